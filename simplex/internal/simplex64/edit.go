package simplex64

import (
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
)

// SetBounds changes the bounds of a variable, which must not cross.
func (s *Solver) SetBounds(variable int, lower, upper float64) {
	v := int32(variable)
	s.problem.Lower[v], s.problem.Upper[v], s.lower[v], s.upper[v] = lower, upper, lower, upper
	if position := s.position[v]; position >= 0 {
		s.basics[position].lower, s.basics[position].upper = lower, upper
		return
	}
	value, direction := s.value[v], s.direction[v]
	s.setNonbasic(v, direction < 0 || direction == 0 && value == upper)
	s.stale.values = s.stale.values || s.value[v] != value
	switch column := s.columns.Line(variable); {
	case s.stale.pricing || (direction == 0) == (s.direction[v] == 0):
	case direction != 0:
		s.rows.idle += len(column)
	case s.rows.holds[v]:
		s.rows.idle -= len(column)
	default:
		s.rows.insert(v, column)
		s.stale.reduced = true
	}
}

// SetCost changes the cost of a variable.
func (s *Solver) SetCost(v int, cost float64) {
	s.problem.Cost[v], s.cost[v], s.stale.reduced = cost, cost, true
}

// SetBasis moves to another basis. A variable that stays basic keeps its weight.
func (s *Solver) SetBasis(basis form.Basis) {
	s.restoreCosts()
	s.stale.values = true
	vacant := int32(0)
	for v, at := range basis {
		if at != lp.Basic || s.position[v] >= 0 {
			continue
		}
		for basis[s.head[vacant]] == lp.Basic {
			vacant++
		}
		s.position[s.head[vacant]] = -1
		s.head[vacant], s.position[v], s.basics[vacant].weight = int32(v), vacant, 1
		s.value[v], s.direction[v] = 0, 0
		s.stale = staleParts{factors: true, pricing: true, reduced: true, values: true}
	}
	for v, at := range basis {
		if at != lp.Basic {
			s.setNonbasic(int32(v), at == lp.AtUpper)
		}
	}
}

// Weights returns the dual steepest-edge weights, by variable. A nonbasic variable
// has weight one.
func (s *Solver) Weights() []float64 {
	weights := make([]float64, len(s.cost))
	for v, position := range s.position {
		if weights[v] = 1; position >= 0 {
			weights[v] = s.basics[position].weight
		}
	}
	return weights
}

// SetWeights takes over the weights of a solver for a neighbouring problem.
func (s *Solver) SetWeights(weights []float64) {
	for position, v := range s.head {
		s.basics[position].weight = weights[v]
	}
}

// Distrust makes the next run start from fresh factors and confirm its answer
// through fresh ones. It reports whether the last run did not.
func (s *Solver) Distrust() bool {
	trusted := s.trustedUpdates > 0
	s.factorisations, s.mark.factorisations = 0, -1
	s.stale.factors, s.stale.reduced = true, true
	return trusted
}
