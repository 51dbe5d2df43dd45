package mip

import (
	"cmp"
	"math"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/cuts"
)

const (
	// maxRounds bounds the rounds of cuts, and stallRounds those in a row that raise the
	// bound by less than stallShare of what all before them did.
	maxRounds, stallRounds, stallShare = 60, 4, 0.01
	// maxGomory is the most rows of the basis inverse that one round looks at.
	maxGomory = 100
	// roundingWork bounds the main search for cuts in one round, by entry of the matrix, and
	// sideWork one that seldom pays there.
	roundingWork, sideWork = 200, 20
	// Gomory cuts are dense, so they stop once the matrix has grown by the factor gomoryGrowth.
	// Orbits of cuts may add orbitGrowth times its size. A small matrix has spareEntries more.
	gomoryGrowth, orbitGrowth, spareEntries = 2, 5, 4000
	// innerRounds is the number of rounds in the search of a heuristic.
	innerRounds = 3
)

// addCuts cuts off the optimum of the root for as long as that raises the bound.
func (s *search) addCuts() verdict {
	r, separator := s.shared, cuts.New(s.program, s.box)
	rows, columns := r.solver.Dims()
	entries, firstWork := r.solver.Nonzeros(), r.pivotWork
	separator.MaxLength = min(columns, 100+columns/10)
	first, last, stalled := s.objective, s.objective, 0
	rounds := maxRounds
	if s.log == nil {
		rounds = innerRounds
	}
	v := fractional
	for round := 0; round < rounds && stalled < stallRounds && s.stopped() == nil; round++ {
		before := separator.Work
		separator.Begin(s.x, s.rows)
		separator.Covers()
		separator.Rounding(roundingWork * entries)
		starts := slices.Clone(s.rows)
		s.random.Shuffle(len(starts), func(a, b int) { starts[a], starts[b] = starts[b], starts[a] })
		separator.Clusters(starts, sideWork*entries)
		if r.solver.Nonzeros() < gomoryGrowth*entries+spareEntries {
			s.gomoryCuts(separator)
		}
		found := separator.Select(20 + rows/2)
		if s.lpWork += 4 * (separator.Work - before); len(found) == 0 {
			break
		}
		for _, cut := range found {
			i := s.addCut(cut)
			s.rows = append(s.rows, i)
			r.addRow(i, &s.program.Rows[i])
		}
		s.weigh()
		if v = s.relaxRoot(); v != fractional {
			return v
		}
		if stalled++; s.objective-last > stallShare*(last-first)+1e-7*math.Abs(last) {
			stalled = 0
		}
		last = s.objective
		if s.dropCuts(false) {
			v = s.relaxRoot()
		}
		if v != fractional {
			return v
		}
	}
	if !s.cutsPay(first, firstWork) && s.dropCuts(true) {
		return s.relaxRoot()
	}
	return v
}

// cutsPay reports whether the cuts have closed enough of the gap for what they add to a pivot.
func (s *search) cutsPay(first float64, firstWork int) bool {
	// The gap is guessed to be at most this share of the bound. Cuts that double the work of a
	// pivot must close the given share of it.
	const likelyGap, share = 0.1, 0.05
	gap := min(s.best-first, likelyGap*math.Abs(first)+s.program.Step.Float())
	slowdown := float64(s.shared.pivotWork)/float64(firstWork) - 1
	return s.objective-first > share*slowdown*gap || s.hasUnboundedIntegers()
}

func (s *search) hasUnboundedIntegers() bool {
	for j, integer := range s.program.Integer {
		if integer && math.IsInf(s.box.Width(j), 1) {
			return true
		}
	}
	return false
}

func (s *search) gomoryCuts(separator *cuts.Separator) {
	r := s.shared
	order := slices.Clone(s.fractional)
	away := func(j int) float64 { return math.Abs(s.x[j] - math.Floor(s.x[j]) - 0.5) }
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(away(a), away(b)) })
	var row, lifted []sparse.Entry
	for _, j := range order[:min(len(order), maxGomory)] {
		row = r.solver.InverseRow(row[:0], int(r.Class[j]))
		lifted = r.lift(lifted, row)
		separator.Gomory(lifted)
	}
}

// dropCuts removes from the relaxation the cuts that are slack, or all. It reports whether
// there were any.
func (s *search) dropCuts(all bool) bool {
	r := s.shared
	basis, removed := r.solver.Basis(form.Basis{})[len(r.First):], make([]bool, len(s.rows))
	for k, i := range s.rows {
		removed[k] = s.program.Rows[i].Derived && (all || basis[k] == lp.Basic)
	}
	if !slices.Contains(removed, true) {
		return false
	}
	r.removeRows(removed)
	s.rows = s.rows[:0]
	for _, class := range r.rows {
		s.rows = append(s.rows, class[0])
	}
	return true
}

const (
	// maxOrbitRounds bounds the rounds of cuts on a folded root, and maxOrbits the orbits of cuts
	// in one.
	maxOrbitRounds, maxOrbits = 8, 4
	// startsPerClass is the number of rows of one class that clusters grow from. They differ
	// only in how ties fall.
	startsPerClass = 4
)

// addOrbitsOfCuts is addCuts for a folded root, which stays symmetric.
func (s *search) addOrbitsOfCuts() verdict {
	separator := cuts.New(s.program, s.box)
	mirror, entries := separator.NewMirror(s.symmetry.action.Generators()), s.shared.solver.Nonzeros()
	room, known, v := orbitGrowth*entries+spareEntries, len(s.rows), fractional
	for round := 0; round < maxOrbitRounds && v == fractional && s.folded && s.stopped() == nil; round++ {
		var starts []int32
		for k := range startsPerClass {
			for _, class := range s.relaxation.rows {
				starts = append(starts, class[k*len(class)/startsPerClass])
			}
		}
		separator.Begin(s.x, s.rows)
		separator.Covers()
		separator.Rounding(sideWork * entries)
		separator.Clusters(starts, roundingWork*entries)
		before, last, orbits := len(s.rows), s.objective, 0
		for _, cut := range separator.Select(3 * maxOrbits) {
			orbit := mirror.Orbit(cut, room/2)
			for _, image := range orbit {
				s.rows, room = append(s.rows, s.addCut(image)), room-len(image.Row.Literals)
			}
			if orbits += min(len(orbit), 1); orbits == min(maxOrbits, len(s.relaxation.First)) {
				break
			}
		}
		if len(s.rows) == before {
			break
		}
		s.weigh()
		if !s.foldRoot() {
			s.rows = s.rows[:before]
			s.foldRoot()
		}
		if v = s.relaxRoot(); s.objective < last+1e-4*math.Abs(last) && round > 0 {
			break
		}
	}
	if s.lpWork += 4 * separator.Work; len(s.rows) > known {
		s.buildShared()
	}
	return v
}
