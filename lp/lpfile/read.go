package lpfile

import (
	"errors"
	"io"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/mps"
)

// ReadProblem reads a model.
func ReadProblem(r io.Reader, o ReadOptions) (*lp.Problem, error) {
	text, err := ReadText(r, o)
	if err != nil {
		return nil, err
	}
	d, err := mps.Read(text)
	if f, ok := errors.AsType[*draft.Fault](err); ok {
		return nil, &Error{o.Name, f.Line, f.Err}
	}
	for _, w := range d.Warnings() {
		if o.Warn != nil {
			o.Warn(&Error{o.Name, w.Line, w.Err})
		}
	}
	return d.Finish()
}
