package mip

import (
	"math"
	"math/big"

	"github.com/orbitlp/orbitlp/simplex/mip/internal/program"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/whole"
)

const (
	// A search of a smaller program may cost so many pivots of the shared relaxation, and one part in
	// laterShare of all the work so far.
	neighbourhoodPivots, fixedSpacePivots, laterShare = 1000, 100, 50
	// setUpPivots is the work of setting up such a search.
	setUpPivots = 10
)

// searchNeighbourhood searches the points that agree with the current optimum wherever the
// incumbent does (Danna, Rothberg and Le Pape, "Exploring relaxation induced neighborhoods to
// improve MIP solutions", 2005). With no incumbent, it searches the roundings of the optimum.
func (s *search) searchNeighbourhood() {
	box := s.globalBox()
	free, fixed := 0, 0
	for j, integer := range s.program.Integer {
		if !integer || box.Fixed(j) || !(math.Abs(s.x[j]) < maxFloatBound) {
			continue
		}
		lower, upper := math.Floor(s.x[j]+wholeness), math.Ceil(s.x[j]-wholeness)
		if s.incumbent != nil {
			value, _ := s.incumbent[j].Float64()
			lower, upper = min(lower, value), max(upper, value)
		}
		if math.Abs(lower) < maxFloatBound && math.Abs(upper) < maxFloatBound {
			box.Cut(program.Bound{Literal: program.Up(j), Limit: program.Limit{Float: upper}})
			box.Cut(program.Bound{Literal: program.Down(j), Limit: program.Limit{Float: -lower}})
		}
		if free++; lower == upper {
			fixed++
		}
	}
	if s.lpWork += setUpPivots * s.shared.pivotWork; !box.Empty() && 3*fixed >= free {
		s.searchQuotient(program.NewSubstitution(box.Limits, nil), neighbourhoodPivots*s.shared.pivotWork+s.work()/laterShare)
	}
}

const (
	// The first fixed space should have at most firstFixedSpace columns, and each later one may have
	// fixedSpaceGrowth more. Up to maxDraws symmetries are drawn to find one.
	firstFixedSpace, fixedSpaceGrowth, maxDraws = 40, 4, 10
)

// searchFixedSpace searches the points that a random symmetry fixes: those that are constant on
// its cycles. Many of the best codes and designs are such points (Kramer and Mesner, "t-designs
// on hypergraphs", 1976).
func (s *search) searchFixedSpace() {
	box, a := s.globalBox(), &s.heuristics.fixedSpace
	// Small spaces come first, since they are searched in no time.
	most := min(firstFixedSpace+fixedSpaceGrowth*a.calls, 2*len(s.shared.First)/3)
	var leader []int32
	for least, draws := math.MaxInt, 0; least > most && draws < maxDraws; draws++ {
		cycles := s.symmetry.action.RandomCycles(s.program.Columns())
		if count := len(program.NewSubstitution(box.Limits, cycles).First); count < least {
			leader, least = cycles, count
		}
		s.lpWork += 4 * len(cycles)
	}
	for j, first := range leader {
		for side := range program.Literal(2) {
			box.Cut(program.Bound{Literal: program.Up(int(first)) ^ side, Limit: box.Limits[program.Up(j)^side]})
		}
	}
	for j, first := range leader {
		copy(box.Limits[2*j:2*j+2], box.Limits[2*first:])
	}
	substitution := program.NewSubstitution(box.Limits, leader)
	if s.lpWork += setUpPivots * s.shared.pivotWork; !box.Empty() && 3*len(substitution.First) <= 2*len(s.shared.First) {
		s.searchQuotient(substitution, fixedSpacePivots*s.shared.pivotWork+s.work()/laterShare/4)
	}
}

// globalBox returns a new box with the limits that hold everywhere.
func (s *search) globalBox() *program.Box {
	box := program.NewBox(s.program.Limits)
	for _, b := range s.box.Trail[:s.globalMark] {
		if s.program.Integer[b.Literal.Column()] {
			box.Cut(b)
		}
	}
	return box
}

// searchQuotient spends some work on a smaller program, and offers its best point.
func (s *search) searchQuotient(substitution *program.Substitution, work int) {
	rows := make([]int32, s.program.Objective)
	for i := range rows {
		rows[i] = int32(i)
	}
	q, constant := s.program.Quotient(substitution, rows)
	inner := newSearch(s.ctx, q, nil, false)
	if inner.workLimit = work; s.program.Best() != nil {
		inner.setBest(new(big.Rat).Sub(s.program.Best(), constant.Rat()))
	}
	_, _ = inner.run() // a search that fails has found what it has found
	s.lpWork, s.pivots = s.lpWork+inner.work(), s.pivots+inner.pivots
	if inner.incumbent == nil {
		return
	}
	values := make([]whole.Int, s.program.Columns())
	for j, class := range substitution.Class {
		if class == program.Constant {
			values[j] = substitution.Limits[program.Up(j)].Exact()
		} else {
			values[j] = whole.Floor(inner.incumbent[class])
		}
	}
	s.offer(values)
}
