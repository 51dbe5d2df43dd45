package lpfile

import (
	"errors"
	"strconv"
)

// ErrTooLarge is wrapped by the error about input that is longer, once
// decompressed, than [ReadOptions] allow.
var ErrTooLarge = errors.New("the input is too large")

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
