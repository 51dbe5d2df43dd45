package ladder

import (
	"context"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/exact"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
)

// Descend is the probe for a new objective, given by its nonzero costs: a whole run
// in float64, by the primal simplex if the basis is feasible. The methods that speak
// of the last probe then speak of this one.
func (s *Solver) Descend(ctx context.Context, objective lp.Vector) form.Outcome {
	zero := new(big.Rat)
	for j, cost := range s.model.Cost[:s.model.Columns] {
		if cost.Sign() != 0 {
			s.SetCost(j, zero)
		}
	}
	for _, e := range objective {
		s.SetCost(e.Index, e.Value)
	}
	if !s.readyToProbe(ctx) {
		return form.Failed
	}
	return s.Polish()
}

// Factors returns the current basis, ready for exact solves.
func (s *Solver) Factors() *exact.Factors {
	s.settle()
	return s.exactChecker().Factors(s.Basis(nil))
}
