// Package exact turns an engine's claim about a basis into a proof, or finds it
// false, in integer arithmetic.
//
// It splits the basis into triangular blocks, substitutes through the 1×1 ones
// and lifts the others p-adically. Numbers stay unreduced fractions, mostly with
// shared denominators, until a proof is certain.
package exact

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/padic"
)

// A Checker checks claims about one model.
type Checker struct {
	model  *form.Model
	matrix *integerMatrix
	one    *big.Int
}

// NewChecker prepares a model for checking.
func NewChecker(model *form.Model) *Checker {
	one := big.NewInt(1)
	return &Checker{model, newIntegerMatrix(model.Matrix, one), one}
}

// Check returns the proof of a true claim. For a false claim of optimality it
// returns the basic solution instead, if it found one. Its only errors are the
// context's.
func (c *Checker) Check(ctx context.Context, claim form.Claim) (*form.Proof, *Solution, error) {
	k := newKernel(c.model, claim.Basis)
	if k == nil {
		return nil, nil, nil
	}
	var (
		proof    *form.Proof
		solution *Solution
		err      error
	)
	switch claim.Status {
	case lp.Optimal:
		proof, solution, err = c.checkOptimal(ctx, k, claim.Basis)
	case lp.Infeasible:
		proof, err = c.checkInfeasible(ctx, k, claim.Witness)
	case lp.Unbounded:
		proof, err = c.checkUnbounded(ctx, k, claim)
	}
	if errors.Is(err, padic.ErrSingular) || ctx.Err() != nil {
		return nil, nil, ctx.Err()
	}
	return proof, solution, err
}

// Regular reports whether a basis is nonsingular. Check may prove a claim without
// settling that, as it skips blocks whose solution is plainly zero.
func (c *Checker) Regular(ctx context.Context, basis form.Basis) bool {
	k := newKernel(c.model, basis)
	return k != nil && !slices.ContainsFunc(k.blocks, func(b block) bool {
		if b.factor == nil {
			return false
		}
		_, err := c.factor(ctx, k, b)
		return err != nil
	})
}

func (c *Checker) checkOptimal(ctx context.Context, k *kernel, basis form.Basis) (*form.Proof, *Solution, error) {
	var (
		s                            = &Solution{}
		x, y                         []fraction
		primalErr, dualErr           error
		primalFeasible, dualFeasible bool
		both                         sync.WaitGroup
	)
	both.Go(func() {
		if s.dual, y, dualErr = c.solveDual(ctx, k, c.model.Cost); dualErr == nil {
			dualFeasible = s.dual.noneImproves(ctx, basis)
		}
	})
	if s.primal, x, primalErr = c.solvePrimal(ctx, k, c.nonbasicValues(basis)); primalErr == nil {
		primalFeasible = s.primal.withinBounds(ctx, basis)
	}
	both.Wait()
	if err := errors.Join(primalErr, dualErr); err != nil {
		return nil, nil, err
	}
	if !primalFeasible || !dualFeasible {
		return nil, s, nil
	}
	n := c.model.Columns
	rats := lowestTerms(slices.Concat(x, c.unscale(y), []fraction{s.primal.objective()}), stopped(ctx))
	last := len(rats) - 1
	return &form.Proof{Status: lp.Optimal, Point: rats[:n:n], Multipliers: rats[n:last:last], Value: rats[last]}, nil, nil
}

// checkInfeasible tries the witness's row of the basis inverse, and its
// negative, as a Farkas vector.
func (c *Checker) checkInfeasible(ctx context.Context, k *kernel, witness int) (*form.Proof, error) {
	cost := make([]*big.Rat, len(c.model.Cost))
	cost[witness] = big.NewRat(1, 1)
	dual, y, err := c.solveDual(ctx, k, cost)
	if err != nil {
		return nil, err
	}
	sign := dual.farkasSign(ctx)
	if sign == 0 {
		return nil, nil
	}
	return &form.Proof{Status: lp.Infeasible, Multipliers: lowestTerms(times(sign, c.unscale(y)), stopped(ctx))}, nil
}

// checkUnbounded tries the basic solution and the edge of the witness.
func (c *Checker) checkUnbounded(ctx context.Context, k *kernel, claim form.Claim) (*form.Proof, error) {
	point, x, err := c.solvePrimal(ctx, k, c.nonbasicValues(claim.Basis))
	if err != nil || !point.withinBounds(ctx, claim.Basis) {
		return nil, err
	}
	step := make([]*big.Rat, len(c.model.Cost))
	step[claim.Witness] = big.NewRat(1, 1)
	edge, ray, err := c.solvePrimal(ctx, k, step)
	if err != nil {
		return nil, err
	}
	sign := -edge.objective().sign()
	if sign == 0 || !edge.recedes(ctx, sign) {
		return nil, nil
	}
	return &form.Proof{
		Status: lp.Unbounded,
		Point:  lowestTerms(x, stopped(ctx)), Ray: lowestTerms(times(sign, ray), stopped(ctx)),
	}, nil
}

// nonbasicValues returns the values of the nonbasic variables, with nil for zero.
func (c *Checker) nonbasicValues(basis form.Basis) []*big.Rat {
	values := make([]*big.Rat, len(basis))
	for v, at := range basis {
		if at != lp.Basic {
			values[v], _ = form.NonbasicValue(c.model.Bounds[v], at)
		}
	}
	return values
}

// unscale turns multipliers of the integer matrix's rows into those of A's.
func (c *Checker) unscale(y []fraction) []fraction {
	y = slices.Clone(y)
	for i, scale := range c.matrix.scale {
		if y[i].num != nil && !isOne(scale) {
			y[i].num = new(big.Int).Mul(y[i].num, scale)
		}
	}
	return y
}

// times returns sign·xs, for a sign of ±1.
func times(sign int, xs []fraction) []fraction {
	if sign > 0 {
		return xs
	}
	negated := make([]fraction, len(xs))
	for k, x := range xs {
		if x.num != nil {
			negated[k] = fraction{new(big.Int).Neg(x.num), x.den}
		}
	}
	return negated
}

func stopped(ctx context.Context) func() bool { return func() bool { return ctx.Err() != nil } }
