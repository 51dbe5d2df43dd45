package certified

import (
	"context"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex"
	"github.com/orbitlp/orbitlp/symmetry"
	"github.com/orbitlp/orbitlp/verify"
)

// solveLinear reduces, solves and lifts. What it returns is not yet verified.
func solveLinear(ctx context.Context, p *lp.Problem, o *Options) (*Result, error) {
	if !o.reduces() {
		return solveAsIs(ctx, p, o)
	}
	o.begin(Reducing, p)
	reduction, err := symmetry.Reduce(ctx, p, o.forSymmetry())
	if err != nil {
		return nil, err
	}
	result, err := solveAsIs(ctx, reduction.Problem, o)
	if err != nil {
		return nil, err
	}
	o.begin(Lifting, reduction.Problem)
	if result.Certificate, err = reduction.Lift(result.Certificate); err != nil {
		// Lift's own Violation would pass for a false claim of the caller's.
		return nil, withheld(&verify.Rejection{Reason: err.Error()})
	}
	result.Reduction = reduction
	if len(reduction.Map.Steps) > 0 {
		result.Basis = nil
	}
	return result, nil
}

func solveAsIs(ctx context.Context, p *lp.Problem, o *Options) (*Result, error) {
	o.begin(Solving, p)
	r, err := simplex.Solve(ctx, p, o.forSimplex())
	if err != nil {
		return nil, err
	}
	return &Result{Certificate: r.Certificate, Basis: r.Basis, Pivots: r.Pivots, StartOptimal: r.StartOptimal}, nil
}
