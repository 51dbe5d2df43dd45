// Package fault makes the three kinds of error that the symmetry code returns: a
// false claim, malformed data, and a stopped context.
package fault

import (
	"context"
	"errors"
	"fmt"

	"github.com/orbitlp/orbitlp/lp"
)

// A Violation says why a well-formed claim is false. Package symmetry turns it
// into its public type of the same name.
type Violation string

// Error returns the reason.
func (v Violation) Error() string { return string(v) }

// Violationf returns a [Violation] with a formatted reason.
func Violationf(format string, args ...any) error { return Violation(fmt.Sprintf(format, args...)) }

// IsViolation reports whether err is a [Violation].
func IsViolation(err error) bool {
	_, ok := errors.AsType[Violation](err)
	return ok
}

// Invalid returns an error that wraps [lp.ErrInvalid].
func Invalid(format string, args ...any) error {
	return fmt.Errorf("symmetry: %w: %s", lp.ErrInvalid, fmt.Sprintf(format, args...))
}

// Stopped returns an error that wraps that of ctx, once ctx has ended.
func Stopped(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return fmt.Errorf("symmetry: stopped: %w", err)
	}
	return nil
}
