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
	k := c.kernelOf(basis)
	if k == nil {
		return nil
	}
	if err := c.dual.solve(ctx, k, cost); err != nil {
		c.kernel = nil
		return nil
	}
	return c.dual.rationals(1, stopped(ctx))
}

// Bound returns the lower bound on cost·z that any multipliers y prove, or nil if
// they use an infinite bound. A nil cost means zero.
func (c *Checker) Bound(ctx context.Context, y, cost []*big.Rat) *big.Rat {
	d := &dual{c.newSystem(true)}
	for i := range y {
		if x := fractionOf(y[i]); x.num != nil {
			d.assign(int32(i), fraction{}, fraction{x.num, new(big.Int).Mul(x.den, c.matrix.scale[i])})
		}
	}
	d.harmonise()
	least, _ := d.extremes(ctx, cost)
	if least == nil {
		return nil
	}
	return rational(least.value())
}
