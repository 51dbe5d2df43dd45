package verify

import (
	"context"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
)

// Point returns nil if x satisfies every row, bound and integer mark of p, and has
// the given objective value. That says nothing of whether x is optimal.
func Point(ctx context.Context, p *lp.Problem, x []*big.Rat, objective *big.Rat) error {
	checker, err := NewChecker(ctx, p)
	if err != nil {
		return err
	}
	integer := make([]bool, len(p.Columns))
	for j := range integer {
		integer[j] = p.Columns[j].Integer
	}
	if err = checker.model.attained(ctx, &lp.Certificate{Primal: x, Objective: objective}); err == nil {
		err = checker.model.checkWhole(integer, "its value", x)
	}
	return verdict(ctx, err)
}
