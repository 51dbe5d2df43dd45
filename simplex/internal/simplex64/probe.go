package simplex64

import (
	"math"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// maxShift is the greatest change of a cost that a probe leaves in place. Above it
// the objective of a probe means little; below it, the perturbation of one probe
// would make the next one a full run.
const maxShift = 1e-5

// Probe makes dual iterations until the basis is optimal, the problem infeasible,
// the objective above the cutoff, or the pivots used up. It trusts its factors,
// may leave costs slightly shifted, and allocates nothing once its buffers have
// grown. From a basis that is far from dual feasible it makes a full run.
func (s *Solver) Probe(cutoff float64, maxPivots int) form.Outcome {
	s.begin(maxPivots)
	for progress := s.newProgress(1); ; {
		if !s.catchUp() {
			return form.Failed
		}
		if s.forceDualFeasible() > maxShift {
			return s.finish(maxPivots)
		}
		if s.stale.values {
			s.computeValues()
		}
		s.objective = s.computeObjective()
		s.queue.reset(s.basics)
		for usable := true; usable && !s.factor.Full() && (s.mark.set || !s.wantsRefresh()); {
			switch {
			case s.objective > cutoff:
				return form.CutOff
			case s.pivots >= maxPivots && s.queue.best() >= 0:
				return form.OutOfPivots
			}
			var result outcome
			switch result, usable = s.dualStep(); result {
			case finished:
				return form.Optimal
			case noBlocking:
				return form.Infeasible
			case gaveUp:
				return form.Failed
			}
		}
		if !progress.made() {
			return form.Failed
		}
		s.stale.factors, s.stale.reduced, s.stale.values = true, true, true
	}
}

// Polish goes on from a probe to a basis that is optimal for the true costs.
func (s *Solver) Polish() form.Outcome {
	s.begin(math.MaxInt)
	return s.finish(math.MaxInt)
}

// finish makes a full run within a probe.
func (s *Solver) finish(maxPivots int) form.Outcome {
	s.budget = min(s.budget, maxPivots-1)
	status := s.run(false)
	s.objective = s.computeObjective()
	switch {
	case status == lp.Optimal:
		return form.Optimal
	case status == lp.Infeasible:
		return form.Infeasible
	case status == lp.Unbounded:
		return form.Unbounded
	case s.pivots >= maxPivots:
		return form.OutOfPivots
	}
	return form.Failed
}

// Objective returns the value of the basic solution after a probe.
func (s *Solver) Objective() float64 { return s.objective }

// Value returns the value of a variable after a probe.
func (s *Solver) Value(v int) float64 {
	if position := s.position[v]; position >= 0 {
		return s.basics[position].value
	}
	return s.value[v]
}

// Duals returns the multipliers of the rows after a probe that did not fail. The
// vector holds until the next call of any method.
func (s *Solver) Duals() *sparse.Vector { return s.computeDuals() }

// Witness returns, after an infeasible probe, the basic variable that cannot be
// brought within its bounds, and the sign that makes its row of B⁻¹ a Farkas
// vector.
func (s *Solver) Witness() (v int, sign float64) {
	return int(s.witness), math.Copysign(1, s.basics[s.position[s.witness]].infeasibility())
}

// InverseRow returns the row of B⁻¹ that belongs to a variable, or nil if that is
// not basic. The vector holds until the next call of any method.
func (s *Solver) InverseRow(v int) *sparse.Vector {
	if s.position[v] < 0 {
		return nil
	}
	s.factor.BTRANUnit(&s.inverseRow, s.position[v])
	return &s.inverseRow
}

// A mark is a state to return to.
type mark struct {
	set                     bool
	factorisations, updates int

	head, position                  []int32
	basics                          []basic
	cost, value, direction, reduced []float64
	objective                       float64
	hasFree                         bool
	stale                           staleParts
}

// Mark remembers the state after a probe. Until Unmark, probes keep their factors
// as long as they can, which makes Return cheap.
func (s *Solver) Mark() {
	m := &s.mark
	m.set, m.factorisations, m.updates = true, s.factorisations, s.factor.Updates()
	m.head, m.position = append(m.head[:0], s.head...), append(m.position[:0], s.position...)
	m.basics, m.cost = append(m.basics[:0], s.basics...), append(m.cost[:0], s.cost...)
	m.value, m.direction = append(m.value[:0], s.value...), append(m.direction[:0], s.direction...)
	m.reduced, m.objective, m.hasFree, m.stale = append(m.reduced[:0], s.reduced...), s.objective, s.hasFree, s.stale
}

// Return goes back to the mark. The caller has put the bounds back as they were.
func (s *Solver) Return() {
	m := &s.mark
	s.stale = m.stale
	for position, v := range m.head {
		if s.head[position] != v && s.rows.holds[v] {
			s.rows.remove(v, s.columns.Line(int(v)))
		}
	}
	for _, v := range s.head {
		if m.direction[v] != 0 {
			s.rows.insert(v, s.columns.Line(int(v)))
		}
	}
	copy(s.head, m.head)
	copy(s.position, m.position)
	copy(s.basics, m.basics)
	copy(s.cost, m.cost)
	copy(s.value, m.value)
	copy(s.direction, m.direction)
	copy(s.reduced, m.reduced)
	s.objective, s.hasFree = m.objective, m.hasFree
	if m.factorisations == s.factorisations && !m.stale.factors {
		s.factor.Rewind(m.updates)
	} else if s.refactor() && !s.stale.values {
		m.factorisations, m.updates = s.factorisations, 0
	}
}

// Unmark forgets the mark.
func (s *Solver) Unmark() { s.mark.set = false }

// Infeasibility returns how far the witness lies outside its bounds.
func (s *Solver) Infeasibility() float64 {
	return math.Abs(s.basics[s.position[s.witness]].infeasibility())
}
