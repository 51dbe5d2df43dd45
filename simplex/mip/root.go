package mip

import (
	"math"
	"slices"

	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/cuts"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/program"
)

// A rootState is what the root's relaxation leaves for the rest of the search.
type rootState struct {
	x         []float64
	objective float64
	duals     []sparse.Entry
	passes    int
}

const (
	// restartShare is the share of the integer columns whose fixing makes it worth
	// building the relaxation again, and restartNodes the largest tree to drop for that.
	restartShare, restartNodes = 0.25, 1500
	// maxShrinks bounds the coefficients reduced in one row, each of which is a cut.
	maxShrinks = 30
	// probingWork bounds the work of probing since its last gain, by entry of the matrix, and
	// probingGains how often a gain may renew that.
	probingWork, probingGains = 8, 20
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
	if !s.settle() || !s.probeColumns(probingWork*entries+100_000) {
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
	limit, most := s.work()+work, s.work()+probingGains*work
	orbits := s.symmetry.rootOrbits()
	for l := range program.Literal(len(s.box.Limits)) {
		j := l.Column()
		if s.work() > min(limit, most) || s.ctx.Err() != nil {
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
			if limit = s.work() + work; s.box.Cut(b.Negation()) && !s.settle() {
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
		s.buildShared()
		s.relaxation, s.folded, s.rootState.duals = s.shared, false, nil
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

func (s *search) buildShared() {
	limits := s.relaxedLimits()
	s.rows = s.bindingRows(limits)
	s.shared = s.newRelaxation(s.newShape(program.NewSubstitution(limits, nil), singly(slices.Clone(s.rows))))
}

func (s *search) workOnRoot() (open bool) {
	if s.foldRoot() {
		v := s.relaxRoot()
		if v == fractional && s.folded {
			v = s.addOrbitsOfCuts()
		}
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
	return fixed > 0 && float64(fixed) >= restartShare*float64(len(s.shared.integers)) && s.created < restartNodes
}
