package mip

import (
	"errors"
	"math"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/cuts"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/program"
)

var errNotRefuted = errors.New("internal error: an exact solve does not refute its node")

// A rootState is what the root's relaxation leaves for the rest of the search.
type rootState struct {
	x         []float64
	objective float64
	duals     []sparse.Entry
	passes    int
	free      int // integer columns that were not fixed when the relaxation was built
}

const (
	// restartShare is the share of the integer columns whose fixing makes it worth
	// building the relaxation again, and restartNodes the largest tree to drop for that.
	restartShare, restartNodes = 0.25, 1500
	// maxShrinks bounds the coefficients reduced in one row, each of which is a cut.
	maxShrinks = 30
	// probingWork bounds the work of probing, by entry of the matrix.
	probingWork = 300
)

// settle makes all that the box has gained global, and reports whether it is open.
func (s *search) settle() bool {
	open := s.propagate()
	for open && s.spread(s.symmetry.rootOrbits(), 0, s.globalMark) {
		open = s.propagate()
	}
	s.log.FlushGlobal()
	s.globalMark = s.box.Mark()
	return open
}

// presolve narrows the global box and strengthens the rows. It reports whether the box
// is still open.
func (s *search) presolve() bool {
	p, entries := s.program, 0
	for i := range p.Objective + 1 {
		row := &p.Rows[i]
		entries += len(row.Literals)
		for side, limit := range row.Sides {
			if limit.Finite() {
				s.propagator.Enqueue(program.SideOf(i, side))
			}
		}
		if upper, lower := row.Sides[program.Upper], row.Sides[program.Lower]; lower.Finite() && upper.Below(lower.Negated()) {
			return false // the checker sees that too
		}
	}
	if !s.settle() || !s.probeColumns(probingWork*entries) {
		return false
	}
	separator := cuts.New(p, s.box)
	for i := range int32(p.Objective) {
		s.rows = append(s.rows, s.strengthen(separator, i)...)
	}
	return true
}

// probeColumns tries each end of the integer columns, and cuts off those that propagation
// refutes. It reports whether the box is still open.
func (s *search) probeColumns(work int) bool {
	const patience = 200 // columns without a gain
	limit, last := s.work()+work, 0
	orbits := s.symmetry.rootOrbits()
	for l := range program.Literal(len(s.box.Limits)) {
		j := l.Column()
		if s.work() > limit || j > last+patience || s.ctx.Err() != nil {
			break
		}
		if !s.program.Integer[j] || s.box.Width(j) != 1 || orbits.Leader(l) != l {
			continue
		}
		mark := s.box.Mark()
		b := program.Bound{Literal: l, Limit: s.box.Limits[l.Opposite()].Negated()}
		open := s.try(b)
		if s.branching.noteInferences(l, s.box.Mark()-mark); !open {
			s.log.Assume(b)
			s.log.Propagate(s.propagator.Used)
			s.log.Close()
		}
		if s.undo(mark); !open {
			if last = j; s.box.Cut(b.Negation()) && !s.settle() {
				return false
			}
		}
	}
	return true
}

// strengthen returns the rows that take the place of one in the relaxation.
func (s *search) strengthen(separator *cuts.Separator, i int32) (rows []int32) {
	sides := s.program.Rows[i].Sides
	kept := false
	for side, limit := range sides {
		row, from := i, side
		for range maxShrinks {
			cut, ok := separator.Divide(row, from)
			if !ok && !sides[1-side].Finite() {
				cut, ok = separator.Shrink(row, from)
			}
			if !ok {
				break
			}
			row, from = s.addCut(cut), program.Upper
		}
		if row != i {
			rows = append(rows, row)
		} else if limit.Finite() && !kept {
			rows, kept = append(rows, i), true
		}
	}
	return rows
}

// addCut makes a cut a row of the program.
func (s *search) addCut(cut cuts.Cut) int32 {
	i := int32(len(s.program.Rows))
	s.program.Rows = append(s.program.Rows, cut.Row)
	s.log.AddCut(i, cut.Derivation)
	return i
}

// solveRoot builds the relaxation, adds cuts and looks for points, and does so again
// while that fixes many columns. It reports whether the global box is still open.
func (s *search) solveRoot() (open bool, err error) {
	for {
		s.rootState.passes++
		limits := s.relaxedLimits()
		s.rows = s.bindingRows(limits)
		s.shared = s.newRelaxation(program.NewSubstitution(limits, nil), singly(slices.Clone(s.rows)))
		s.relaxation, s.rootState.free, s.rootState.duals = s.shared, len(s.shared.integers), nil
		s.weigh()
		if s.rational {
			return true, nil
		}
		if open := s.workOnRoot(); !open || !s.wantsRestart() {
			return open, s.ctx.Err()
		}
		if err := s.stopped(); err != nil {
			return false, err
		}
	}
}

func (s *search) workOnRoot() (open bool) {
	if s.foldRoot() {
		v := s.relaxRoot()
		if v == fractional {
			s.searchAtRoot()
		}
		return v != refuted && s.learnOfIncumbent()
	}
	v := s.relaxRoot()
	if v == fractional && s.rootState.passes == 1 {
		s.quickHeuristics()
		if !s.learnOfIncumbent() {
			return false
		}
		if s.wantsRestart() {
			return true
		}
		v = s.relaxRoot()
	}
	if v == fractional {
		v = s.addCuts()
	}
	if v == fractional {
		s.searchAtRoot()
	}
	return v != refuted && s.learnOfIncumbent()
}

// relaxRoot is relax for the global box.
func (s *search) relaxRoot() verdict {
	v := s.relax()
	if s.log.FlushGlobal(); v == fractional {
		r := &s.rootState
		s.readMultipliers()
		r.x, r.objective, r.duals = append(r.x[:0], s.x...), s.objective, append(r.duals[:0], s.prover.floats...)
	}
	s.debug("root %v %v rows %d cols %d nz %d", v, s.objective, len(s.relaxation.rows), len(s.relaxation.First), s.relaxation.solver.Nonzeros())
	if s.report != nil {
		s.report()
	}
	return v
}

// learnOfIncumbent narrows the global box by the objective and by the reduced costs of
// the root. It reports whether the box is still open.
func (s *search) learnOfIncumbent() bool {
	if s.improved = false; s.program.Best() == nil {
		return s.settle()
	}
	s.propagator.Enqueue(program.SideOf(s.program.Objective, program.Upper))
	if !s.settle() {
		return false
	}
	if r, p := &s.rootState, &s.prover; r.duals != nil {
		p.floats = append(p.floats[:0], r.duals...)
		largest := 1e-9
		for _, e := range p.floats {
			largest = max(largest, math.Abs(e.Value))
		}
		if mark := s.box.Mark(); s.addUp(1<<40/largest, true) {
			if p.sum.Refutes() {
				s.box.Void()
			} else {
				p.sum.Narrow(s.program, s.box)
			}
			if s.box.Empty() || s.box.Mark() > mark {
				s.log.Tighten(p.terms...)
			}
		}
	}
	open := s.settle()
	s.weigh()
	return open
}

// wantsRestart reports whether the global box has become much smaller than the relaxation.
func (s *search) wantsRestart() bool {
	fixed := 0
	for _, k := range s.shared.integers {
		if s.box.Fixed(int(s.shared.First[k])) {
			fixed++
		}
	}
	return fixed > 0 && float64(fixed) >= restartShare*float64(s.rootState.free) && s.created < restartNodes
}

const (
	// maxRounds bounds the rounds of cuts, and stallRounds those in a row that raise the
	// bound by less than stallShare of what all before them did.
	maxRounds, stallRounds, stallShare = 60, 4, 0.01
	// maxGomory is the most rows of the basis inverse that one round looks at.
	maxGomory = 100
	// roundingWork bounds the search for rounding cuts in one round, by entry of the matrix.
	roundingWork = 200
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
		rounds = 3
	}
	v := fractional
	for round := 0; round < rounds && stalled < stallRounds && s.stopped() == nil; round++ {
		before := separator.Work
		separator.Begin(s.x, s.rows)
		separator.Covers()
		separator.Rounding(roundingWork * entries)
		if r.solver.Nonzeros() < 2*entries+3000 {
			s.gomoryCuts(separator)
		}
		found := separator.Select(20 + rows/2)
		if s.lpWork += 4 * (separator.Work - before); len(found) == 0 {
			break
		}
		for _, cut := range found {
			s.rows = append(s.rows, s.addCut(cut))
			r.addRow(s.rows[len(s.rows)-1])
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
	gap := min(s.best-first, 0.1*math.Abs(first)+s.program.Step.Float())
	slowdown := float64(s.shared.pivotWork)/float64(firstWork) - 1
	return s.objective-first > 0.05*slowdown*gap || s.hasUnboundedIntegers()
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
	slices.SortStableFunc(order, func(a, b int) int { return compareFloats(away(a), away(b)) })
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
