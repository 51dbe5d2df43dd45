package exact

import (
	"context"
	"math/big"

	"github.com/orbitlp/orbitlp/simplex/internal/form"
)

// Multipliers returns the multipliers of the rows that price out the basic
// variables under the given costs, where nil means zero. That is half the work of
// solving a basis. It returns nil if the basis is singular or ctx ends.
func (c *Checker) Multipliers(ctx context.Context, basis form.Basis, cost []*big.Rat) []*big.Rat {
	k := newKernel(c.model, basis)
	if k == nil {
		return nil
	}
	_, y, err := c.solveDual(ctx, k, cost)
	if err != nil {
		return nil
	}
	if rats := lowestTerms(c.unscale(y), stopped(ctx)); ctx.Err() == nil {
		return rats
	}
	return nil
}

// Bound returns the lower bound on cost·z that any multipliers y prove, or nil if
// they use an infinite bound. A nil cost means zero.
func (c *Checker) Bound(ctx context.Context, y, cost []*big.Rat) *big.Rat {
	scaled := make([]fraction, len(y))
	for i := range y {
		if x := fractionOf(y[i]); x.num != nil {
			scaled[i] = fraction{x.num, new(big.Int).Mul(x.den, c.matrix.scale[i])}
		}
	}
	d := &dual{system{Checker: c, transposed: true, x: harmonise(scaled)}}
	least, _ := d.extremes(ctx, cost)
	if least == nil {
		return nil
	}
	return lowestTerms([]fraction{least.value(c.one)}, stopped(ctx))[0]
}
