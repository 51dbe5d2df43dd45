package ranges

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/ladder"
)

// A lane works through neighbouring ends, whose optima tend to be near one another.
type lane struct {
	*knowledge // a fork of the search's, for one stint
	open       []end
	core       *core
	solver     *ladder.Solver // of the core; made when first needed
}

// work does one stint.
func (l *lane) work(ctx context.Context, s *search) (err error) {
	if l.knowledge = s.fork(); l.core != s.core {
		l.core, l.solver = s.core, nil
	}
	for solved := 0; solved < stint && len(l.open) > 0 && err == nil; l.open = l.open[1:] {
		switch e := l.open[0]; {
		case l.settledByRows(ctx, e):
			continue
		case s.Afresh != nil:
			err = l.solveAfresh(e, s.Afresh)
		default:
			err = l.solveWarm(ctx, e)
		}
		solved++
	}
	return err
}

// settledByRows reports whether an end needs no solve.
func (l *lane) settledByRows(ctx context.Context, e end) bool {
	if !l.settled(e) {
		l.touch(e.column())
		l.propagate(ctx)
	}
	return l.settled(e)
}

// objective returns the one cost of an end's linear program in the core.
func (l *lane) objective(e end) lp.Nonzero {
	j, _ := slices.BinarySearch(l.core.columns, e.column())
	return lp.Nonzero{Index: j, Value: rat.Int(int64(e.sign()))}
}

// solveWarm lets floats find the basis, and solves exactly only the halves of it that
// are needed. If they do not meet, the exact solver goes on from there.
func (l *lane) solveWarm(ctx context.Context, e end) error {
	if l.solver == nil {
		l.solver = ladder.New(form.New(l.core.problem), false)
		l.solver.SetBasis(l.core.start)
	}
	cost := l.objective(e)
	if l.solver.Descend(ctx, lp.Vector{cost}) == form.Optimal && l.confirm(ctx, e, l.solver.Value(cost.Index)) {
		return nil
	}
	answer, err := l.solver.Solve(ctx)
	if err != nil {
		return err
	}
	return l.take(e, answer.Proof.Certificate(l.core.problem, false))
}

// confirm reports whether the basis, which has the given estimate, settles the end.
func (l *lane) confirm(ctx context.Context, e end, estimate float64) bool {
	factors := l.solver.Factors()
	if record := l.records[e].rounded; math.Abs(estimate-record) > closeness*(1+math.Abs(record)) {
		x, feasible := factors.Vertex(ctx)
		if !feasible {
			return false
		}
		if l.note(&witness{vector: renumbered(x, l.core.columns)}); l.settledByRows(ctx, e) {
			return true
		}
	}
	y, bound, ok := factors.Bound(ctx)
	if ok && e.sign() < 0 {
		bound = form.Negated(bound)
	}
	if ok && rat.Equal(bound, l.records[e].exact) {
		l.useDual(e, renumbered(y, l.core.rows))
	}
	return l.settled(e)
}

func (l *lane) solveAfresh(e end, solve func(*lp.Problem) (*lp.Certificate, error)) error {
	p, cost := *l.core.problem, l.objective(e)
	p.Columns = slices.Clone(p.Columns)
	p.Columns[cost.Index].Cost = cost.Value
	c, err := solve(&p)
	if err != nil {
		return err
	}
	return l.take(e, c)
}

// take settles an end by the answer to its linear program.
func (l *lane) take(e end, c *lp.Certificate) error {
	if c.Status == lp.Infeasible {
		return errors.New("internal error: a region that has a point was found empty")
	}
	l.note(&witness{vector: renumbered(lp.Sparse(c.Primal), l.core.columns)})
	if c.Status == lp.Unbounded {
		l.note(&witness{vector: renumbered(lp.Sparse(c.Ray), l.core.columns), isRay: true})
	} else if !l.settled(e) {
		l.useDual(e, renumbered(lp.Sparse(c.Dual), l.core.rows))
	}
	return nil
}
