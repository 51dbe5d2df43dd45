package simplex

import (
	"context"

	"github.com/orbitlp/orbitlp/lp"
)

// Method is a way to search for the answer. Every method is exact.
type Method int8

const (
	// Auto lets floats search and exact arithmetic decide.
	Auto Method = iota
	// Rational pivots in exact arithmetic and uses no floats at all. It is much slower.
	Rational
)

// Options adjust [Solve] and a [Solver]. The zero value is the usual choice.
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

	// StartOptimal reports that Options.Start was exactly optimal as given. In a
	// later solve of a [Solver], it reports that the basis stayed optimal.
	StartOptimal bool
}

// Solve finds the exact answer to p, with a certificate for package verify. The
// same arguments give the same result. It is the one-shot use of a [Solver].
//
// The error wraps [lp.ErrInvalid] for malformed arguments, [lp.ErrInteger] for
// integer columns without Relax, or the context's error if that ends first.
func Solve(ctx context.Context, p *lp.Problem, o Options) (*Result, error) {
	s, err := NewSolver(p, o)
	if err != nil {
		return nil, err
	}
	s.core.OneShot = true
	return s.Solve(ctx)
}
