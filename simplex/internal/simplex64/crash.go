package simplex64

import (
	"cmp"
	"math"
	"slices"
)

// crashShare is the least size of a crash pivot relative to the rest of its column.
// A lower one finds few more, and lets rounding errors grow along a chain of them.
const crashShare = 0.5

// crash improves on the basis of the logicals without a solve (Bixby, "Implementing
// the simplex method: the initial basis", 1992). It replaces the logicals of equations,
// which would have to leave anyway, by columns that keep the basis triangular. Only
// free columns and those that cost nothing are taken: others would spoil the signs of
// the reduced costs. A free column may take any row.
//
// The weights stay at one. Computing them saves no time, as chooseLeaving corrects
// those that matter.
func (s *Solver) crash() {
	// Without an objective nearly any column would do, and the proofs of infeasibility
	// that lie near the logicals are much shorter than those near so arbitrary a basis.
	if !slices.ContainsFunc(s.cost, func(cost float64) bool { return cost != 0 }) {
		return
	}
	n := int32(s.problem.Columns.Len())
	covered := make([]bool, len(s.head)) // by row: whether a column taken has an entry there
	for _, v := range s.crashCandidates() {
		row, pivot, largest := int32(-1), 0.0, 0.0
		for _, e := range s.columns.Line(int(v)) {
			size, logical := math.Abs(e.Value), n+e.Index
			largest = max(largest, size)
			if size > pivot && !covered[e.Index] && (s.lower[logical] == s.upper[logical] || s.isFree(v)) {
				row, pivot = e.Index, size
			}
		}
		if row < 0 || pivot < crashShare*largest {
			continue
		}
		for _, e := range s.columns.Line(int(v)) {
			covered[e.Index] = true
		}
		s.head[row], s.position[v], s.position[n+row] = v, row, -1
		s.value[v], s.direction[v] = 0, 0
		s.setNonbasic(n+row, false)
	}
}

// crashCandidates lists the free columns, and then the short ones first.
func (s *Solver) crashCandidates() []int32 {
	var candidates []int32
	rank := make([]int32, s.problem.Columns.Len())
	for v := range int32(len(rank)) {
		switch {
		case s.isFree(v):
			candidates = append(candidates, v)
		case s.cost[v] == 0 && s.direction[v] != 0:
			candidates, rank[v] = append(candidates, v), int32(len(s.columns.Line(int(v))))
		}
	}
	slices.SortFunc(candidates, func(v, w int32) int { return cmp.Or(cmp.Compare(rank[v], rank[w]), cmp.Compare(v, w)) })
	return candidates
}
