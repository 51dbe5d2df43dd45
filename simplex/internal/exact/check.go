// Package exact turns an engine's claim about a basis into a proof, or finds it
// false, in integer arithmetic.
//
// It splits the basis into triangular blocks, substitutes through the 1×1 ones
// and lifts the others p-adically. Numbers stay unreduced fractions, mostly with
// shared denominators, until a proof is certain. A neighbouring basis is solved
// from the last one's solution, in the blocks that the change reaches.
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

// A Checker checks claims about one model, whose bounds and costs may be replaced
// between them. It knows a number that it has seen by its address.
type Checker struct {
	model  *form.Model
	matrix *integerMatrix

	// What the last check left.
	kernel *kernel
	primal primal
	dual   dual
}

// MinConcurrent is the number of nonzeros from which the primal and the dual are
// solved side by side. Below it, waking a thread takes longer than either.
const MinConcurrent = 1000

// NewChecker prepares a model for checking.
func NewChecker(model *form.Model) *Checker {
	c := &Checker{model: model, matrix: newIntegerMatrix(model.Matrix)}
	c.primal.system, c.dual.system = c.newSystem(false), c.newSystem(true)
	return c
}

// kernelOf returns nil if the pattern of the basis alone makes it singular.
func (c *Checker) kernelOf(basis form.Basis) *kernel {
	if c.kernel == nil || !c.kernel.describes(basis) {
		c.kernel = newKernel(c.model, basis)
	}
	return c.kernel
}

// Check returns the proof of a true claim. For a false claim of optimality it
// returns the basic solution instead, if it found one. Its only errors are the
// context's.
func (c *Checker) Check(ctx context.Context, claim form.Claim) (*form.Proof, *Solution, error) {
	k := c.kernelOf(claim.Basis)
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
		c.kernel = nil // its factors may hold the context's error
		return nil, nil, ctx.Err()
	}
	return proof, solution, err
}

// Regular reports whether a basis is nonsingular. Check may prove a claim without
// settling that, as it skips blocks whose solution is plainly zero or as it was.
func (c *Checker) Regular(ctx context.Context, basis form.Basis) bool {
	k := c.kernelOf(basis)
	c.kernel = nil // its factors may come to hold the context's error
	return k != nil && !slices.ContainsFunc(k.blocks, func(b block) bool {
		if b.factor == nil {
			return false
		}
		matrix, err := c.factor(ctx, k, b)
		return err != nil || !matrix.Regular(ctx)
	})
}

func (c *Checker) checkOptimal(ctx context.Context, k *kernel, basis form.Basis) (*form.Proof, *Solution, error) {
	var (
		primalErr, dualErr           error
		primalFeasible, dualFeasible bool
	)
	c.both(func() {
		primalErr = c.primal.solve(ctx, k, c.nonbasicValues(basis))
		primalFeasible = primalErr == nil && c.primal.withinBounds(ctx, basis)
	}, func() {
		dualErr = c.dual.solve(ctx, k, c.model.Cost)
		dualFeasible = dualErr == nil && c.dual.noneImproves(ctx, basis)
	})
	if err := errors.Join(primalErr, dualErr); err != nil {
		return nil, nil, err
	}
	if !primalFeasible || !dualFeasible {
		return nil, &Solution{&c.primal, &c.dual}, nil
	}
	proof := &form.Proof{Status: lp.Optimal}
	c.both(func() {
		proof.Point, proof.Value = c.primal.rationals(1, stopped(ctx)), rational(c.primal.objective())
	}, func() {
		proof.Multipliers = c.dual.rationals(1, stopped(ctx))
	})
	return proof, nil, nil
}

// both runs two functions, side by side if the model is large enough.
func (c *Checker) both(first, second func()) {
	if c.matrix.Nonzeros() < MinConcurrent {
		first()
		second()
		return
	}
	var other sync.WaitGroup
	other.Go(second)
	first()
	other.Wait()
}

// checkInfeasible tries the witness's row of the basis inverse, and its
// negative, as a Farkas vector.
func (c *Checker) checkInfeasible(ctx context.Context, k *kernel, witness int) (*form.Proof, error) {
	cost := make([]*big.Rat, len(c.model.Cost))
	cost[witness] = big.NewRat(1, 1)
	farkas := &dual{c.newSystem(true)}
	if err := farkas.solve(ctx, k, cost); err != nil {
		return nil, err
	}
	sign := farkas.farkasSign(ctx)
	if sign == 0 {
		return nil, nil
	}
	return &form.Proof{Status: lp.Infeasible, Multipliers: farkas.rationals(sign, stopped(ctx))}, nil
}

// checkUnbounded tries the basic solution and the edge of the witness.
func (c *Checker) checkUnbounded(ctx context.Context, k *kernel, claim form.Claim) (*form.Proof, error) {
	if err := c.primal.solve(ctx, k, c.nonbasicValues(claim.Basis)); err != nil || !c.primal.withinBounds(ctx, claim.Basis) {
		return nil, err
	}
	step := make([]*big.Rat, len(c.model.Cost))
	step[claim.Witness] = big.NewRat(1, 1)
	edge := &primal{c.newSystem(false)}
	if err := edge.solve(ctx, k, step); err != nil {
		return nil, err
	}
	sign := -edge.objective().sign()
	if sign == 0 || !edge.recedes(ctx, sign) {
		return nil, nil
	}
	return &form.Proof{Status: lp.Unbounded, Point: c.primal.rationals(1, stopped(ctx)), Ray: edge.rationals(sign, stopped(ctx))}, nil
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

func stopped(ctx context.Context) func() bool { return func() bool { return ctx.Err() != nil } }
