package exit

import (
	"context"
	"errors"
	"fmt"
	"io/fs"

	"github.com/orbitlp/orbitlp/symmetry"
	"github.com/orbitlp/orbitlp/verify"
)

// The exit codes.
const (
	Verified = 0 // an answer with its proof, or a check that holds
	False    = 1 // a claim was checked and is false
	Fault    = 2 // bad usage, unreadable input or unwritable output
	Stopped  = 3 // by the time limit or a signal
)

// A UsageError is a fault in the command line.
type UsageError struct{ error }

// Usagef returns a [UsageError].
func Usagef(format string, args ...any) error { return UsageError{fmt.Errorf(format, args...)} }

// A StopError says what cut a run short.
type StopError string

func (e StopError) Error() string { return string(e) }

// A FalseError says why a claim that the command checks by itself is false.
type FalseError string

func (e FalseError) Error() string { return string(e) }

// ExplainStop blames any failure after the end of ctx on what ended it. A Ctrl-C
// also kills the writer of a pipe, and the input that it cuts short is not at fault.
func ExplainStop(ctx context.Context, err error) error {
	if err != nil && ctx.Err() != nil && !Is[StopError](err) {
		return context.Cause(ctx)
	}
	return err
}

// Is reports whether err wraps an error of type E.
func Is[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}

// IsFalse reports whether err says that a claim was checked and is false.
func IsFalse(err error) bool {
	return Is[*verify.Rejection](err) || Is[*symmetry.Violation](err) || Is[FalseError](err)
}

// Code returns the exit code of a run that ended with err.
func Code(err error) int {
	switch {
	case err == nil:
		return Verified
	case Is[StopError](err):
		return Stopped
	case IsFalse(err):
		return False
	}
	return Fault
}

// OwnFault marks the rejection of something that this program computed.
func OwnFault(what string, err error) error {
	if IsFalse(err) {
		return fmt.Errorf("internal error: %s failed verification and is withheld: %w", what, err)
	}
	return err
}

// SystemCause strips the system call and the path from an error about a file.
func SystemCause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}
