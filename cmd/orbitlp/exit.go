package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"time"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/symmetry"
	"github.com/orbitlp/orbitlp/verify"
)

// The exit codes.
const (
	exitVerified = 0 // an answer with its proof, or a check that holds
	exitFalse    = 1 // a claim was checked and is false
	exitFault    = 2 // bad usage, unreadable input or unwritable output
	exitStopped  = 3 // by the time limit or a signal
)

// A usageError is a fault in the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// A stopError says what cut a run short.
type stopError string

func (e stopError) Error() string { return string(e) }

// explainStop blames any failure after the end of ctx on what ended it. A Ctrl-C
// also kills the writer of a pipe, and the input that it cuts short is not at fault.
func explainStop(ctx context.Context, err error) error {
	if err != nil && ctx.Err() != nil && !is[stopError](err) {
		return context.Cause(ctx)
	}
	return err
}

func is[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}

func isFalse(err error) bool { return is[*verify.Rejection](err) || is[*symmetry.Violation](err) }

func exitCode(err error) int {
	switch {
	case err == nil:
		return exitVerified
	case is[stopError](err):
		return exitStopped
	case isFalse(err):
		return exitFalse
	}
	return exitFault
}

// finish says why cmd failed, if it did, and returns the exit code.
func (s *session) finish(cmd *cobra.Command, err error) int {
	say := func() {
		s.console.Done()
		if err != nil && !isClosedPipe(err) { // its reader has seen enough
			s.console.Printf("%s", describe(cmd, err))
		}
	}
	code := exitCode(err)
	if code != exitStopped {
		say()
		return code
	}
	// Standard error may be the very pipe on which the run has stalled.
	said := make(chan struct{})
	go func() { say(); close(said) }()
	select {
	case <-said:
	case <-time.After(shortGrace):
	}
	return code
}

// describe words an error for the user. A fault in a file stands alone, as
// FILE:LINE: cause, so that an editor can jump to it.
func describe(cmd *cobra.Command, err error) string {
	text := err.Error()
	if !is[*lpfile.Error](err) {
		text = "orbitlp: " + text
	}
	switch {
	case is[usageError](err):
		text += fmt.Sprintf("\nRun '%s --help' for usage.", cmd.CommandPath())
	case is[mixUp](err):
		text += "\nUsage: " + cmd.Root().Name() + " " + cmd.Use
	case errors.Is(err, lpfile.ErrTooLarge):
		text += " (raise it with --max-input)"
	}
	return text
}

// refuseIntegers is the error for a model with integer columns, unless they are
// to be relaxed.
func refuseIntegers(name string, p *lp.Problem, relax bool) error {
	if relax || !p.HasIntegers() {
		return nil
	}
	return &lpfile.Error{File: inputName(name), Err: fmt.Errorf(
		"%w, and orbitlp works on linear programs only; add --relax to take its linear relaxation", lp.ErrInteger)}
}

// ownFault marks the rejection of something that this program computed.
func ownFault(what string, err error) error {
	if isFalse(err) {
		return fmt.Errorf("internal error: %s failed verification and is withheld: %w", what, err)
	}
	return err
}

// systemCause strips the system call and the path from an error about a file.
func systemCause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}

// rejected names the file that made a false claim.
func rejected(name string, err error) error {
	if isFalse(err) {
		return &lpfile.Error{File: inputName(name), Err: fmt.Errorf("rejected: %w", err)}
	}
	return err
}
