package simplex

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/ladder"
)

// A Solver holds one linear program that can be edited and solved again. It keeps
// its scaling, basis, factors and pricing weights from one solve to the next.
// After a changed bound or a new row it goes on with the dual simplex method, and
// after a changed cost or a new column with the primal.
//
// An edit that returns an error changes nothing, and the error wraps
// [lp.ErrInvalid]. Edits copy the numbers that they are given. A Solver serves one
// goroutine at a time.
type Solver struct {
	problem lp.Problem // as edited, but for its matrix
	shared  bool       // whether its rows and columns are still the caller's
	names   *names     // made for the first new row or column
	options Options
	core    *ladder.Solver

	estimated form.Outcome // of the last Estimate, if nothing has happened since
}

// NewSolver returns a solver for p, which it never changes. The caller must not
// change p either while the solver is in use. Options.Start applies to the first
// solve.
//
// The error wraps [lp.ErrInvalid] for malformed arguments, or [lp.ErrInteger] for
// integer columns without Relax.
func NewSolver(p *lp.Problem, o Options) (*Solver, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	switch {
	case o.Method != Auto && o.Method != Rational:
		return nil, invalid("unknown method %d", o.Method)
	case !o.Relax && p.HasIntegers():
		return nil, fmt.Errorf("simplex: %w", lp.ErrInteger)
	}
	s := &Solver{problem: *p, shared: true, options: o, core: ladder.New(form.New(p), o.Method == Rational)}
	if o.Start != nil {
		start, err := s.checkBasis(o.Start)
		if err != nil {
			return nil, err
		}
		s.core.Start(start)
	}
	s.core.Meter.Progress = o.Progress
	return s, nil
}

// Solve finds the exact answer to the problem as it now stands. Its only errors
// are those of ctx, after which the solver can be used again.
func (s *Solver) Solve(ctx context.Context) (*Result, error) {
	s.core.Meter.Pivots, s.estimated = 0, form.Failed
	answer, err := s.core.Solve(ctx)
	if err != nil {
		return nil, fmt.Errorf("simplex: %w", err)
	}
	return &Result{
		Certificate:  answer.Proof.Certificate(&s.problem, s.options.Relax),
		Basis:        s.split(answer.Basis),
		Pivots:       s.core.Meter.Pivots,
		StartOptimal: answer.StartOptimal,
	}, nil
}

// Problem returns the problem as it now stands. Later edits do not change it.
func (s *Solver) Problem() *lp.Problem {
	p := s.problem
	p.Columns, p.Rows, p.Matrix = slices.Clone(p.Columns), slices.Clone(p.Rows), *s.core.Model().Matrix
	return &p
}

// Basis returns a copy of the basis that the next solve starts from.
func (s *Solver) Basis() *lp.Basis { return s.split(s.core.Basis(nil)) }

// SetBasis makes the next solve start from b, such as one that Basis returned. It
// may be singular or infeasible, but must have as many basic variables as the
// problem has rows.
func (s *Solver) SetBasis(b *lp.Basis) error {
	basis, err := s.checkBasis(b)
	if err == nil {
		s.estimated = form.Failed
		s.core.SetBasis(basis)
	}
	return err
}

func (s *Solver) split(basis form.Basis) *lp.Basis {
	n := len(s.problem.Columns)
	return &lp.Basis{Columns: basis[:n:n], Rows: basis[n:]}
}

func (s *Solver) checkBasis(b *lp.Basis) (form.Basis, error) {
	rows, columns := s.core.Dims()
	if b == nil {
		return nil, invalid("the basis is nil")
	}
	if len(b.Columns) != columns || len(b.Rows) != rows {
		return nil, invalid("the basis is for %d rows and %d columns, not %d and %d", len(b.Rows), len(b.Columns), rows, columns)
	}
	basis, basic := append(form.Basis{}, slices.Concat(b.Columns, b.Rows)...), 0
	for _, at := range basis {
		if at == lp.Basic {
			basic++
		} else if at != lp.AtLower && at != lp.AtUpper {
			return nil, invalid("unknown position %d in the basis", at)
		}
	}
	if basic != rows {
		return nil, invalid("the basis has %d basic variables for %d rows", basic, rows)
	}
	return basis, nil
}

// minimised turns a number in the problem's sense into the minimising one, or back.
func (s *Solver) minimised(x *big.Rat) *big.Rat {
	if s.problem.Sense == lp.Maximize {
		return form.Negated(x)
	}
	return x
}

func invalid(format string, args ...any) error {
	return fmt.Errorf("simplex: %w: %s", lp.ErrInvalid, fmt.Sprintf(format, args...))
}
