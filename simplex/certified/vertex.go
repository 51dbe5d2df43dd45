package certified

import (
	"context"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex"
	"github.com/orbitlp/orbitlp/simplex/certified/internal/crossover"
	"github.com/orbitlp/orbitlp/simplex/certified/internal/sensitivity"
	"github.com/orbitlp/orbitlp/simplex/internal/exact"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
)

// addVertex goes on from an optimum to a basic one, and to its sensitivity, as far as
// the options ask. What it leaves is not yet verified.
func addVertex(ctx context.Context, p *lp.Problem, result *Result, o *Options) (err error) {
	if !o.Vertex && !o.Sensitivity || result.Certificate.Status != lp.Optimal {
		return nil
	}
	if err := reachVertex(ctx, p, result, o); err != nil {
		return err
	}
	basis, c := result.Basis, result.Certificate
	for j, at := range basis.Columns {
		basis.Columns[j] = truePosition(p.Columns[j].Bounds, at)
	}
	for i, at := range basis.Rows {
		basis.Rows[i] = truePosition(p.Rows[i].Bounds, at)
	}
	if c.Vertex = (&lp.Vertex{Basis: *basis}); o.Sensitivity {
		o.begin(Ranging, p)
		c.Vertex.Sensitivity, err = sensitivity.Of(ctx, p, c, func(done, total int) {
			if o.Progress != nil {
				o.Progress(Progress{Done: done, Total: total})
			}
		})
	}
	return err
}

func truePosition(b lp.Bounds, at lp.Position) lp.Position {
	if at != lp.Basic {
		_, at = form.NonbasicValue(b, at)
	}
	return at
}

// reachVertex gives an optimal result a basis that is exactly regular.
func reachVertex(ctx context.Context, p *lp.Problem, result *Result, o *Options) error {
	goOn := func(start *lp.Basis, method simplex.Method) (regular bool, err error) {
		options := *o
		options.Start, options.Method = start, method
		next, err := solveAsIs(ctx, p, &options)
		if err != nil {
			return false, err
		}
		result.Certificate, result.Basis, result.Pivots = next.Certificate, next.Basis, result.Pivots+next.Pivots
		return next.StartOptimal, nil
	}
	// A basis that the caller gave, and that is optimal, is the one to speak of.
	if result.StartOptimal {
		return nil
	}
	if result.Basis == nil || hasNonbasicFreeColumn(p, result.Basis) {
		o.begin(Crossing, p)
		start, err := crossover.Basis(ctx, p, result.Certificate, o.forSimplex().Progress)
		if err != nil {
			return err
		}
		if regular, err := goOn(start, o.Method); regular || err != nil {
			return err
		}
	}
	if exact.NewChecker(form.New(p)).Regular(ctx, slices.Concat(result.Basis.Columns, result.Basis.Rows)) {
		return nil
	}
	_, err := goOn(result.Basis, simplex.Rational) // which repairs the basis exactly
	return err
}

// hasNonbasicFreeColumn reports whether the point of a basis may lie inside an edge.
func hasNonbasicFreeColumn(p *lp.Problem, basis *lp.Basis) bool {
	for j, column := range p.Columns {
		if basis.Columns[j] != lp.Basic && column.Lower == nil && column.Upper == nil {
			return true
		}
	}
	return false
}
