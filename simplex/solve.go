package simplex

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
)

// Method is a way to search for the answer. Every method is exact.
type Method int8

const (
	// Auto lets floats search and exact arithmetic decide.
	Auto Method = iota
	// Rational pivots in rationals and uses no floats at all. It is much slower.
	Rational
)

// Options adjust [Solve]. The zero value is the usual choice.
type Options struct {
	Method Method

	// Relax ignores the integer marks. Without it they are an error.
	Relax bool

	// Start is a basis to begin from, such as another solver's or that of an
	// earlier Result. It may be singular or infeasible, but must have as many
	// basic variables as the problem has rows.
	Start *lp.Basis

	// Progress, if set, is called after each pivot with the number so far. It
	// runs on the caller's goroutine and should return quickly.
	Progress func(pivots int)
}

// A Result is the answer to a problem. Infeasible and unbounded are answers too.
type Result struct {
	Certificate *lp.Certificate

	// Basis is the basis from which the certificate follows.
	Basis *lp.Basis

	// Pivots counts the iterations, in whatever arithmetic.
	Pivots int

	// StartOptimal reports that Options.Start was exactly optimal as given.
	StartOptimal bool
}

// Solve finds the exact answer to p, with a certificate for package verify. The
// same arguments give the same result.
//
// The error wraps [lp.ErrInvalid] for malformed arguments, [lp.ErrInteger] for
// integer columns without Relax, or the context's error if that ends first.
func Solve(ctx context.Context, p *lp.Problem, o Options) (*Result, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	start, err := checkOptions(p, o)
	if err != nil {
		return nil, fmt.Errorf("simplex: %w", err)
	}
	l := ladder{meter: &form.Meter{Context: ctx, Progress: o.Progress}, model: form.New(p), basis: start}
	if err := l.climb(o.Method); err != nil {
		return nil, fmt.Errorf("simplex: %w", err)
	}
	n := len(p.Columns)
	return &Result{
		Certificate:  certificate(p, l.proof, o.Relax),
		Basis:        &lp.Basis{Columns: l.basis[:n:n], Rows: l.basis[n:]},
		Pivots:       l.meter.Pivots,
		StartOptimal: l.startOptimal,
	}, nil
}

// checkOptions returns the starting basis, if there is one.
func checkOptions(p *lp.Problem, o Options) (form.Basis, error) {
	switch {
	case o.Method != Auto && o.Method != Rational:
		return nil, fmt.Errorf("%w: unknown method %d", lp.ErrInvalid, o.Method)
	case !o.Relax && p.HasIntegers():
		return nil, lp.ErrInteger
	case o.Start == nil:
		return nil, nil
	case len(o.Start.Columns) != len(p.Columns) || len(o.Start.Rows) != len(p.Rows):
		return nil, fmt.Errorf("%w: the basis is for %d rows and %d columns, not %d and %d",
			lp.ErrInvalid, len(o.Start.Rows), len(o.Start.Columns), len(p.Rows), len(p.Columns))
	}
	start, basic := append(form.Basis{}, slices.Concat(o.Start.Columns, o.Start.Rows)...), 0
	for _, at := range start {
		if at == lp.Basic {
			basic++
		} else if at != lp.AtLower && at != lp.AtUpper {
			return nil, fmt.Errorf("%w: unknown position %d in the basis", lp.ErrInvalid, at)
		}
	}
	if basic != len(p.Rows) {
		return nil, fmt.Errorf("%w: the basis has %d basic variables for %d rows", lp.ErrInvalid, basic, len(p.Rows))
	}
	return start, nil
}

// certificate restates a proof in the problem's own sense.
func certificate(p *lp.Problem, proof *form.Proof, relaxed bool) *lp.Certificate {
	c := &lp.Certificate{Status: proof.Status, Primal: proof.Point, Ray: proof.Ray, Relaxed: relaxed}
	switch proof.Status {
	case lp.Infeasible:
		c.Farkas = proof.Multipliers
	case lp.Optimal:
		c.Dual, c.Objective = proof.Multipliers, proof.Value
		if p.Sense == lp.Maximize {
			c.Objective = negated(c.Objective)
			for i, y := range c.Dual {
				c.Dual[i] = negated(y)
			}
		}
		if p.Constant.Sign() != 0 {
			c.Objective = new(big.Rat).Add(c.Objective, p.Constant)
		}
	}
	return c
}

func negated(x *big.Rat) *big.Rat {
	if x.Sign() == 0 {
		return x
	}
	return new(big.Rat).Neg(x)
}

func zeros(n int) []*big.Rat { return slices.Repeat([]*big.Rat{rat.Int(0)}, n) }
