package cdd

import (
	"fmt"
	"io"
	"math/big"
	"regexp"
	"slices"
	"strconv"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/names"
	"github.com/orbitlp/orbitlp/rat"
)

// maxEntries is the size of a matrix of zeros that fills the 1 GiB that a reader
// takes by default.
const maxEntries = 1 << 29

// A line is one side of a row or of a column, as b + a·x ≥ 0.
type line struct {
	entries  []lp.Entry // of a row of the matrix
	column   int        // the one that is bounded, or -1 for a row
	side     *big.Rat
	negated  bool // it is an upper side
	equation bool
}

type writer struct {
	draft.Report
	draft.Printer
	problem *lp.Problem
	lines   []line
	notes   draft.Notes
}

// Write writes a valid problem. Bounds become rows after the others, and all
// numbers are integers or fractions, as lrs demands.
func Write(out io.Writer, p *lp.Problem) (*draft.Report, error) {
	w := writer{Printer: draft.NewPrinter(out), problem: p}
	w.layOut()
	if int64(len(w.lines))*int64(len(p.Columns)+1) > maxEntries {
		return nil, fmt.Errorf("%w: an ine file lists every zero, and %d rows of %d columns would take over 1 GiB",
			lp.ErrInvalid, len(w.lines), len(p.Columns))
	}
	if err := w.checkNumbers(); err != nil {
		return nil, err
	}
	if p.HasIntegers() {
		w.Warnf("an ine file has no integer marks, so it holds the linear relaxation")
	}
	w.writeHead()
	w.writeMatrix()
	w.writeObjective()
	for _, note := range w.notes {
		w.Print("* ", note, "\n")
	}
	return &w.Report, w.Flush()
}

func (w *writer) layOut() {
	p := w.problem
	columns, rows := names.NewNamer(len(p.Columns)), names.NewNamer(len(p.Rows))
	for i, row := range p.Rows {
		first := len(w.lines)
		if w.addSides(line{entries: p.Matrix.Row(i), column: -1}, row.Bounds); len(w.lines) == first+2 {
			w.notes.UpperSide(rowName(first+1), rowName(first))
		}
		if len(w.lines) > first {
			w.noteName(rowName(first), row.Name, rows, w.notes.RowName)
		}
	}
	for j, c := range p.Columns {
		first := len(w.lines)
		w.addSides(line{column: j}, c.Bounds)
		for k := first; k < len(w.lines); k++ {
			w.notes.Bound(rowName(k), columnName(j))
		}
		w.noteName(columnName(j), c.Name, columns, w.notes.ColumnName)
	}
	if len(w.lines) == 0 { // lrs refuses an empty matrix
		w.lines = append(w.lines, line{column: -1, side: rat.Int(-1)})
		w.notes.Placeholder(rowName(0))
	}
}

func (w *writer) addSides(l line, b lp.Bounds) {
	if b.Lower != nil {
		l.side, l.equation = b.Lower, rat.Equal(b.Lower, b.Upper)
		w.lines = append(w.lines, l)
	}
	if b.Upper != nil && !l.equation {
		l.side, l.negated = b.Upper, true
		w.notes.Scaled(rowName(len(w.lines)), rat.Int(-1))
		w.lines = append(w.lines, l)
	}
}

func (w *writer) noteName(written, name string, seen *names.Namer, note func(written, name string) bool) {
	if isFirst := seen.Take(name); written != name && (!isFirst || !note(written, name)) {
		w.Warnf("no comment can keep the name %s, so it is read back as %s", draft.Quoted(name), draft.Quoted(written))
	}
}

// checkNumbers fails if a number is too long to be read back.
func (w *writer) checkNumbers() error {
	p := w.problem
	numbers := append(slices.Clone(p.Matrix.Values()), p.Constant)
	for _, c := range p.Columns {
		numbers = append(numbers, c.Cost)
	}
	for _, l := range w.lines {
		numbers = append(numbers, l.side)
	}
	for _, x := range numbers {
		if err := draft.CheckReadable(x.RatString()); err != nil {
			return err
		}
	}
	return nil
}

// optionStart matches a name that a reader could take for an option. cdd compares
// only the first letters of a word.
const optionStart = `(?i)^(begin|hull|digits|linearity|equality|partial_enum|nonnegative|(max|min)imi[sz]e|[hv]-rep|\*)`

func (w *writer) writeHead() {
	if name := w.problem.Name; name != "" {
		written := name
		if !regexp.MustCompile(`^[!-~]{1,80}$`).MatchString(name) || regexp.MustCompile(optionStart).MatchString(name) {
			written = "_" + names.Plain(name)
			w.Warnf("the model's name %s is written as %s", draft.Quoted(name), draft.Quoted(written))
		}
		w.Print(written, "\n")
	}
	w.Print("H-representation\n")
	var equations []string
	for k, l := range w.lines {
		if l.equation {
			equations = append(equations, " "+strconv.Itoa(k+1))
		}
	}
	if len(equations) > 0 {
		w.Print("linearity ", strconv.Itoa(len(equations)))
		w.Print(equations...)
		w.Print("\n")
	}
}

func (w *writer) writeMatrix() {
	n := len(w.problem.Columns)
	w.Print("begin\n", strconv.Itoa(len(w.lines)), " ", strconv.Itoa(n+1), " rational\n")
	values := make([]string, len(w.problem.Matrix.Values()))
	for k, x := range w.problem.Matrix.Values() {
		values[k] = x.RatString()
	}
	dense := make([]string, n)
	for _, l := range w.lines {
		clear(dense)
		for _, e := range l.entries {
			dense[e.Index] = values[e.Value]
		}
		if l.column >= 0 {
			dense[l.column] = "1"
		}
		w.writeEntry(l.side.RatString(), !l.negated)
		for _, entry := range dense {
			w.writeEntry(entry, l.negated)
		}
		w.Print("\n")
	}
	w.Print("end\n")
}

// writeEntry writes a number or its negative. The empty string is zero.
func (w *writer) writeEntry(number string, negated bool) {
	switch {
	case number == "" || number == "0":
		w.Print(" 0")
	case !negated:
		w.Print(" ", number)
	case number[0] == '-':
		w.Print(" ", number[1:])
	default:
		w.Print(" -", number)
	}
}

// writeObjective leaves out an empty objective, with which cdd would solve a
// linear program rather than list the vertices.
func (w *writer) writeObjective() {
	p := w.problem
	if p.Sense == lp.Minimize && p.Constant.Sign() == 0 && !slices.ContainsFunc(p.Columns, func(c lp.Column) bool { return c.Cost.Sign() != 0 }) {
		return
	}
	w.Print(p.Sense.String(), "\n ", p.Constant.RatString())
	for _, c := range p.Columns {
		w.Print(" ", c.Cost.RatString())
	}
	w.Print("\n")
}
