package exact

import (
	"context"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
)

// Factors are a basis made ready for any number of exact solves, under the costs and
// bounds that the model has at the time. A solve fails if it finds the basis singular,
// or if its context ends.
type Factors struct {
	checker *Checker
	kernel  *kernel // nil if the pattern alone makes the basis singular
	basis   form.Basis
}

// Factors prepares a basis, which it keeps.
func (c *Checker) Factors(basis form.Basis) *Factors { return &Factors{c, c.kernelOf(basis), basis} }

// Solve returns the columns, given the nonbasic variables with nil for zero. Any number
// of goroutines may call it at once.
func (f *Factors) Solve(ctx context.Context, nonbasic []*big.Rat) (x lp.Vector, ok bool) {
	point := &primal{f.checker.newSystem(false)}
	if f.kernel == nil || point.solve(ctx, f.kernel, nonbasic) != nil {
		return nil, false
	}
	return point.nonzeros(ctx)
}

// Vertex returns the basic solution, and fails if that is infeasible. Like a check, it
// goes on from the checker's last solution.
func (f *Factors) Vertex(ctx context.Context) (x lp.Vector, ok bool) {
	c := f.checker
	if f.kernel == nil || c.primal.solve(ctx, f.kernel, c.nonbasicValues(f.basis)) != nil {
		c.kernel = nil // its factors may hold the context's error
		return nil, false
	}
	if !c.primal.withinBounds(ctx, f.basis) {
		return nil, false
	}
	return c.primal.nonzeros(ctx)
}

// Bound is Vertex for the multipliers, and also returns the lower bound on the objective
// that they prove. It fails if they use an infinite bound.
func (f *Factors) Bound(ctx context.Context) (y lp.Vector, bound *big.Rat, ok bool) {
	c := f.checker
	if f.kernel == nil || c.dual.solve(ctx, f.kernel, c.model.Cost) != nil {
		c.kernel = nil
		return nil, nil, false
	}
	least, _ := c.dual.extremes(ctx, c.model.Cost)
	if least == nil {
		return nil, nil, false
	}
	y, ok = c.dual.nonzeros(ctx)
	return y, rational(least.value()), ok
}

// nonzeros returns the solution in terms of A, unless ctx ends.
func (s *system) nonzeros(ctx context.Context) (lp.Vector, bool) {
	return lp.Sparse(s.rationals(1, stopped(ctx))), ctx.Err() == nil
}
