package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/console"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/output"
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/symmetry"
)

// inputs declares all the files that a command will read, before any output.
// Empty names stand for flags that were not given.
func (s *session) inputs(names ...string) error {
	standard := 0
	for _, name := range names {
		if name == output.Standard {
			standard++
		}
		if name != "" {
			s.outputs.Protect(name)
		}
	}
	if standard > 1 {
		return usagef("only one file can be read from standard input")
	}
	return nil
}

// inputName returns the name of an input for messages.
func inputName(name string) string {
	if name == output.Standard {
		return "<stdin>"
	}
	return name
}

// read opens an input and hands it to one of lpfile's readers.
func read[T any](s *session, name string, parse func(io.Reader, lpfile.ReadOptions) (T, error)) (T, error) {
	s.console.Begin("reading")
	options := lpfile.ReadOptions{Name: inputName(name), MaxBytes: int64(s.maxInput), Warn: s.warn}
	r := s.stdin
	if name != output.Standard {
		f, err := os.Open(name)
		if err != nil {
			var none T
			return none, &lpfile.Error{File: name, Err: systemCause(err)}
		}
		defer func() { _ = f.Close() }()
		r = f
	} else if console.IsTerminal(r) {
		s.console.Begin("") // someone is typing
	}
	value, err := parse(r, options)
	if e, ok := errors.AsType[*lpfile.Error](err); ok {
		e.Err = systemCause(e.Err)
	}
	return value, err
}

// readFor reads a file that speaks of the rows and columns of p.
func readFor[T any](s *session, name string, p *lp.Problem, parse func(io.Reader, *lp.Problem, lpfile.ReadOptions) (T, error)) (T, error) {
	return read(s, name, func(r io.Reader, o lpfile.ReadOptions) (T, error) { return parse(r, p, o) })
}

// readModel reads the model that a command works on, to which --format applies.
func (s *session) readModel(name string) (*lp.Problem, error) {
	p, err := read(s, name, func(r io.Reader, o lpfile.ReadOptions) (*lp.Problem, error) {
		s.expectModel(textSize(r))
		o.Format = s.format
		return lpfile.ReadProblem(r, o)
	})
	return p, s.mistaken(err, name, modelFile)
}

// textSize guesses how long an input is once decompressed. Zero means unknown.
func textSize(r io.Reader) int64 {
	const compression = 10 // typical of model files
	f, ok := r.(*os.File)
	if !ok {
		return 0
	}
	info, err := f.Stat()
	if err != nil {
		return 0
	}
	if extension := strings.ToLower(filepath.Ext(f.Name())); extension == ".gz" || extension == ".bz2" {
		return compression * info.Size()
	}
	return info.Size()
}

func (s *session) readCertificate(name string, p *lp.Problem) (*lp.Certificate, error) {
	c, err := readFor(s, name, p, lpfile.ReadCertificate)
	return c, s.mistaken(err, name, certificateFile)
}

func (s *session) readMap(name string, p *lp.Problem) (*lp.Map, error) {
	m, err := readFor(s, name, p, lpfile.ReadMap)
	return m, s.mistaken(err, name, mapFile)
}

// readCycles reads a file of generators or of orbits.
func readCycles[T any](s *session, name string, p *lp.Problem, parse func(string, *lp.Problem) (T, error)) (value T, err error) {
	text, err := read(s, name, lpfile.ReadText)
	if err != nil {
		return value, err
	}
	value, err = parse(text, p)
	if e, ok := errors.AsType[*symmetry.ParseError](err); ok {
		err = &lpfile.Error{File: inputName(name), Line: e.Line, Err: errors.New(e.Reason)}
	}
	return value, err
}
