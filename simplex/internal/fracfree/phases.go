package fracfree

import (
	"math"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/exact"
	"github.com/orbitlp/orbitlp/simplex/internal/field"
)

// dual runs the dual simplex and reports whether it reached a feasible basis. If
// not, witness is a basic variable that nothing can bring within its bounds.
func (s *solver) dual(cost []*big.Rat) (feasible bool, err error) {
	t := s.tableau
	copy(s.weights, s.scales)
	for err == nil {
		if err = t.Load(s.meter, s.basis, cost); err != nil {
			break
		}
		leaving, direction := s.chooseLeaving()
		if leaving < 0 {
			return true, nil
		}
		if err = t.SolveRow(s.meter, leaving); err != nil {
			break
		}
		s.ratio.reset()
		weight := s.scales[leaving] // the size of the row of B⁻¹
		for v, at := range s.basis {
			if at == lp.Basic || s.fixed[v] && v < s.model.Columns {
				continue
			}
			rate := t.InRow(v)
			if rate.Sign() != 0 && v >= s.model.Columns {
				weight = max(weight, rate.Size()+s.scales[v])
			}
			if s.canMove(v, -direction*rate.Sign()) {
				s.ratio.offer(v, t.Reduced(v), rate, s.scales[v])
			}
		}
		entering := s.ratio.variable
		if entering < 0 {
			s.witness = leaving
			return false, nil
		}
		if err = t.SolveColumn(s.meter, entering); err != nil {
			break
		}
		s.updateWeights(entering, weight-s.ratio.rateSize, func(v int) bool { return s.basis[v] == lp.Basic }, t.InColumn)
		err = s.exchange(entering, leaving, direction, s.ratio.zero)
	}
	return false, err
}

// updateWeights is the Devex update along a line of the tableau, given the new weight
// of the variable that joins those on it.
func (s *solver) updateWeights(joining, weight int, onLine func(v int) bool, entry func(v int) exact.Number) {
	// A weight that has grown too large is never chosen, and so never corrected. It
	// halves in sixteen updates instead. Faster decay lets the numbers grow long.
	const decay = field.LogUnit / 16
	for v := range s.weights {
		if !onLine(v) {
			continue
		}
		if x := entry(v); x.Sign() != 0 {
			s.weights[v] = max(s.weights[v]-decay, weight+x.Size())
		}
	}
	s.weights[joining] = weight
}

// chooseLeaving returns an infeasible variable, or -1, and the direction in which
// it has passed a bound.
func (s *solver) chooseLeaving() (leaving, direction int) {
	leaving, best := -1, math.MinInt
	for v, at := range s.basis {
		if at != lp.Basic {
			continue
		}
		if way := s.tableau.Violation(v); way != 0 {
			if merit := s.tableau.Beyond(v, s.bound(v, way)).Size() - s.weights[v]; merit > best {
				leaving, direction, best = v, way, merit
			}
		}
	}
	return leaving, direction
}

// primal runs the primal simplex from a feasible basis and reports whether it
// reached an optimal one. If not, witness is a nonbasic variable that improves
// the objective without limit.
func (s *solver) primal() (bounded bool, err error) {
	t := s.tableau
	for v, scale := range s.scales {
		s.weights[v] = -scale
	}
	for err == nil {
		if err = t.Load(s.meter, s.basis, s.model.Cost); err != nil {
			break
		}
		entering, direction := s.chooseEntering()
		if entering < 0 {
			return true, nil
		}
		if err = t.SolveColumn(s.meter, entering); err != nil {
			break
		}
		weight := s.blocking(entering, direction)
		leaving := s.ratio.variable
		if leaving < 0 {
			s.witness = entering
			return false, nil
		}
		if leaving != entering {
			if err = t.SolveRow(s.meter, leaving); err != nil {
				break
			}
			s.updateWeights(leaving, weight-s.ratio.rateSize, s.canEnter, t.InRow)
		}
		err = s.exchange(entering, leaving, direction*t.InColumn(leaving).Sign(), s.ratio.zero)
	}
	return false, err
}

// blocking finds the first variable to reach a bound as one enters, which may be
// that one itself. It returns the size of the edge.
func (s *solver) blocking(entering, direction int) (weight int) {
	s.ratio.reset()
	weight = -s.scales[entering]
	for v, at := range s.basis {
		if at != lp.Basic && v != entering {
			continue
		}
		rate := s.tableau.InColumn(v)
		if rate.Sign() == 0 {
			continue
		}
		weight = max(weight, rate.Size()-s.scales[v])
		if bound := s.bound(v, direction*rate.Sign()); bound != nil {
			s.ratio.offer(v, s.tableau.Beyond(v, bound), rate, -s.scales[v])
		}
	}
	return weight
}

// chooseEntering returns a variable that improves the objective, or -1, and the
// direction in which it does.
func (s *solver) chooseEntering() (entering, direction int) {
	entering, best := -1, math.MinInt
	for v := range s.basis {
		if !s.canEnter(v) {
			continue
		}
		if way := -s.tableau.ReducedSign(v); s.canMove(v, way) {
			if merit := s.tableau.Reduced(v).Size() - s.weights[v]; merit > best {
				entering, direction, best = v, way, merit
			}
		}
	}
	return entering, direction
}
