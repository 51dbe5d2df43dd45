package symmetry

import (
	"errors"
	"fmt"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
	"github.com/orbitlp/orbitlp/symmetry/internal/notation"
)

// A Violation is the error for a claim that was well formed, was checked and is
// false: a permutation that is no symmetry, orbits that are not safe to reduce
// by, or a map that does not fit its problem. Calls return it as a *Violation.
// Data that is not well formed gives [lp.ErrInvalid] instead.
type Violation struct {
	// Reason names the cost, bound or row that refutes the claim.
	Reason string
}

// Error returns the reason.
func (v *Violation) Error() string { return v.Reason }

// A ParseError is a fault in the text given to [ParseGenerators] or
// [ParseOrbits]. Calls return it as a *ParseError. It wraps [lp.ErrInvalid].
type ParseError struct {
	Line   int // counted from one
	Reason string
}

// Error returns "line LINE: reason".
func (e *ParseError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Reason) }

// Unwrap returns [lp.ErrInvalid].
func (e *ParseError) Unwrap() error { return lp.ErrInvalid }

func violation(format string, args ...any) error {
	return &Violation{Reason: fmt.Sprintf(format, args...)}
}

// publicError gives an error of the internal packages the type that this one documents.
func publicError(err error) error {
	if v, ok := errors.AsType[fault.Violation](err); ok {
		return &Violation{Reason: string(v)}
	}
	if e, ok := errors.AsType[*notation.SyntaxError](err); ok {
		return (*ParseError)(e)
	}
	return err
}
