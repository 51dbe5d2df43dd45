package lpfile

import (
	"errors"
	"strconv"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/text"
)

// ErrTooLarge is wrapped by the error about input that is longer, once
// decompressed, than [ReadOptions] allow.
var ErrTooLarge = text.ErrTooLarge

// An Error is a fault in a file, or a warning about one.
type Error struct {
	File string // may be empty
	Line int    // from 1; zero if no one line is at fault
	Err  error  // the cause
}

// Error returns "FILE:LINE: cause", or as much of that as is known.
func (e *Error) Error() string {
	switch {
	case e.File != "" && e.Line > 0:
		return e.File + ":" + strconv.Itoa(e.Line) + ": " + e.Err.Error()
	case e.File != "":
		return e.File + ": " + e.Err.Error()
	case e.Line > 0:
		return "line " + strconv.Itoa(e.Line) + ": " + e.Err.Error()
	}
	return e.Err.Error()
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// locate turns an error of a parser into an [*Error]. Nil stays nil.
func (o ReadOptions) locate(err error) error {
	if fault, ok := errors.AsType[*draft.Fault](err); ok {
		return &Error{o.Name, fault.Line, fault.Err}
	} else if err != nil {
		return &Error{File: o.Name, Err: err}
	}
	return nil
}

// passWarnings hands a report's warnings to warn, unless that is nil.
func passWarnings(report *draft.Report, file string, warn func(*Error)) {
	if warn == nil {
		return
	}
	for _, w := range report.Warnings() {
		warn(&Error{file, w.Line, w.Err})
	}
}
