package symmetry

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
)

// A Solver answers a linear program exactly.
type Solver func(context.Context, *lp.Problem) (*lp.Certificate, error)

// Precedes decides the paper's order Λ₂ ⪯ Λ₁, under which every solution of Λ₂
// solves Λ₁. It returns nil if all of the following hold, and otherwise a
// [*Violation] that says which does not:
//
//   - both have the same status and, if there is one, the same optimum;
//   - the feasible region X₂ lies within X₁;
//   - the objectives agree on X₂. The paper writes one c for both, but c and
//     the cᵗP of Sub(Λ) agree only there.
//
// The programs must have the same sense and equally many columns, which are
// matched by position, and no integer marks ([lp.ErrInteger]). Precedes calls
// solve up to four times, and once more for each finite bound of Λ₁ that is not
// plainly one of Λ₂. It believes the answers; let solve verify them.
func Precedes(ctx context.Context, lambda2, lambda1 *lp.Problem, solve Solver) error {
	switch err := cmp.Or(lambda2.Validate(), lambda1.Validate()); {
	case err != nil:
		return err
	case solve == nil:
		return fault.Invalid("the solver is nil")
	case len(lambda2.Columns) != len(lambda1.Columns) || lambda2.Sense != lambda1.Sense:
		return fault.Invalid("cannot compare a program to %v over %d columns with one to %v over %d",
			lambda2.Sense, len(lambda2.Columns), lambda1.Sense, len(lambda1.Columns))
	case lambda2.HasIntegers() || lambda1.HasIntegers():
		return lp.ErrInteger
	}
	second, err := solve.answer(ctx, lambda2)
	if err != nil {
		return err
	}
	first, err := solve.answer(ctx, lambda1)
	if err != nil {
		return err
	}
	if second.Status != first.Status || first.Status == lp.Optimal && !rat.Equal(second.Objective, first.Objective) {
		return violation("Λ₂ %s, but Λ₁ %s", describeAnswer(second), describeAnswer(first))
	}
	if second.Status == lp.Infeasible {
		return nil
	}
	return feasibleRegion{lambda2, solve}.checkWithin(ctx, lambda1)
}

// answer calls the solver and checks the shape of what it returns.
func (solve Solver) answer(ctx context.Context, p *lp.Problem) (*lp.Certificate, error) {
	if err := ctx.Err(); err != nil {
		return nil, fmt.Errorf("symmetry: %w", err)
	}
	c, err := solve(ctx, p)
	if err != nil {
		return nil, err
	}
	if c == nil || c.Status < lp.Optimal || c.Status > lp.Unbounded || c.Status == lp.Optimal && c.Objective == nil {
		return nil, fault.Invalid("the solver returned no answer")
	}
	return c, nil
}

func describeAnswer(c *lp.Certificate) string {
	if c.Status == lp.Optimal {
		return "has the optimum " + c.Objective.RatString()
	}
	return "is " + c.Status.String()
}

// A feasibleRegion is X₂, which is not empty, with a way to optimise over it.
type feasibleRegion struct {
	problem *lp.Problem
	solve   Solver
}

// checkWithin checks that on the region p's bounds hold and its objective is the
// region's own.
func (r feasibleRegion) checkWithin(ctx context.Context, p *lp.Problem) error {
	own, difference := r.problem, make([]lp.Term, len(p.Columns))
	for j, c := range p.Columns {
		difference[j] = lp.Times(new(big.Rat).Sub(c.Cost, own.Columns[j].Cost), j)
		if err := r.checkBounds(ctx, "column "+c.Name+" of Λ₁", []lp.Term{lp.Times(1, j)}, c.Bounds, own.Columns[j].Bounds); err != nil {
			return err
		}
	}
	for i, row := range p.Rows {
		terms, known := termsOfRow(&p.Matrix, i), lp.Bounds{}
		sameTerm := func(s, t lp.Term) bool { return s.Column == t.Column && rat.Equal(s.Coefficient, t.Coefficient) }
		if i < len(own.Rows) && slices.EqualFunc(terms, termsOfRow(&own.Matrix, i), sameTerm) {
			known = own.Rows[i].Bounds
		}
		if err := r.checkBounds(ctx, "row "+row.Name+" of Λ₁", terms, row.Bounds, known); err != nil {
			return err
		}
	}
	gap := lp.Exactly(new(big.Rat).Sub(own.Constant, p.Constant))
	return r.checkBounds(ctx, "the objectives differ: (c₁ − c₂)·x", difference, gap, lp.Bounds{})
}

// checkBounds checks that a linear form, known to keep some bounds on the
// region, keeps the wanted ones.
func (r feasibleRegion) checkBounds(ctx context.Context, name string, form []lp.Term, wanted, known lp.Bounds) error {
	for _, side := range []struct {
		wanted, known *big.Rat
		sense         lp.Sense
		beyond        int // how a value past the bound compares with it
		word          string
	}{
		{wanted.Lower, known.Lower, lp.Minimize, -1, "at least"},
		{wanted.Upper, known.Upper, lp.Maximize, 1, "at most"},
	} {
		if side.wanted == nil || side.known != nil && side.known.Cmp(side.wanted) != side.beyond {
			continue
		}
		switch extreme, err := r.optimize(ctx, side.sense, form); {
		case err != nil:
			return err
		case extreme.Status != lp.Optimal:
			return violation("%s must be %s %s, but is unbounded in Λ₂", name, side.word, side.wanted.RatString())
		case extreme.Objective.Cmp(side.wanted) == side.beyond:
			return violation("%s must be %s %s, but reaches %s in Λ₂", name, side.word, side.wanted.RatString(), extreme.Objective.RatString())
		}
	}
	return nil
}

func (r feasibleRegion) optimize(ctx context.Context, sense lp.Sense, form []lp.Term) (*lp.Certificate, error) {
	p := *r.problem
	p.Sense, p.Constant, p.Columns = sense, new(big.Rat), slices.Clone(p.Columns)
	for j := range p.Columns {
		p.Columns[j].Cost = p.Constant
	}
	for _, t := range form {
		p.Columns[t.Column].Cost = t.Coefficient
	}
	return r.solve.answer(ctx, &p)
}

func termsOfRow(a *lp.Matrix, i int) []lp.Term {
	terms := make([]lp.Term, len(a.Row(i)))
	for k, e := range a.Row(i) {
		terms[k] = lp.Times(a.Values()[e.Value], int(e.Index))
	}
	return terms
}
