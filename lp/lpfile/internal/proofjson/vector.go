package proofjson

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/numerals"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/strictjson"
)

// A sparseWriter writes proofs that have many vectors, each on one line.
type sparseWriter struct {
	mapWriter
	printer *numerals.Printer
}

func newSparseWriter(out proofWriter, p *lp.Problem, vectors []lp.Vector) *sparseWriter {
	var numbers []*big.Rat
	for _, v := range vectors {
		for _, e := range v {
			if e.Value != nil {
				numbers = append(numbers, e.Value)
			}
		}
	}
	w := &sparseWriter{mapWriter{proofWriter: out}, numerals.NewPrinter(numbers)}
	w.enter(namesOf(p))
	return w
}

// misfit records data that cannot be written.
func (w *sparseWriter) misfit(format string, args ...any) {
	w.err = cmp.Or(w.err, draft.Invalidf(format, args...))
}

// key starts a member of an object that has one already.
func (w *sparseWriter) key(indent, name string) { w.WriteString(",\n" + indent + `"` + name + `": `) }

func (w *sparseWriter) number(x *big.Rat) {
	if x == nil {
		w.misfit("a number is nil")
		return
	}
	w.WriteByte('"')
	w.printer.Print(w.Writer, x)
	w.WriteByte('"')
}

func (w *sparseWriter) vector(v lp.Vector, names *nameList) {
	w.err = cmp.Or(w.err, v.Validate(len(names.list)))
	w.inline("{}", len(v), func(k int) {
		w.name(names, v[k].Index)
		w.WriteString(": ")
		w.number(v[k].Value)
	})
}

// infinities are the missing ends of an interval.
var infinities = [2]string{"-inf", "inf"}

func (w *sparseWriter) interval(b lp.Bounds) {
	w.inline("[]", 2, func(k int) {
		if end := [2]*big.Rat{b.Lower, b.Upper}[k]; end != nil {
			w.number(end)
		} else {
			w.quoted(infinities[k])
		}
	})
}

// readSparse reads an object of numbers by name.
func readSparse(in *strictjson.Reader, what string, names *nameList) (v lp.Vector, err error) {
	err = names.readObject(in, what, func(k int) error {
		x, err := readNumber(in, "a number")
		v = append(v, lp.Nonzero{Index: k, Value: x})
		return err
	})
	slices.SortFunc(v, func(a, b lp.Nonzero) int { return a.Index - b.Index })
	return v, err
}

// readObject reads an object whose keys are among the names.
func (n *nameList) readObject(in *strictjson.Reader, what string, member func(k int) error) error {
	return in.Object(what, func(name string) error {
		k, err := n.find(name)
		if err != nil {
			return fmt.Errorf("%w in %s", err, what)
		}
		if err := member(k); err != nil {
			return fmt.Errorf("%s %.200q in %s: %w", n.kind, name, what, err)
		}
		return nil
	})
}

// readPair reads an array of two values.
func readPair(in *strictjson.Reader, what string, element func(k int) error) error {
	count := 0
	err := in.Array(what, func() error {
		if count++; count > 2 {
			return nil
		}
		return element(count - 1)
	})
	if err == nil && count != 2 {
		return fmt.Errorf("%s must have two ends, not %d", what, count)
	}
	return err
}

func readInterval(in *strictjson.Reader) (lp.Bounds, error) {
	var ends [2]*big.Rat
	err := readPair(in, "an interval", func(k int) error {
		text, err := in.Text("an end")
		if err == nil && text != infinities[k] {
			ends[k], err = parseNumber(text)
		}
		return err
	})
	return lp.Bounds{Lower: ends[0], Upper: ends[1]}, err
}
