package cplex

import (
	"io"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/names"
	"github.com/orbitlp/orbitlp/rat"
)

// Write writes a valid problem in the part of the format that all its readers
// share: no constants and no rows with two sides.
func Write(out io.Writer, p *lp.Problem) (*draft.Report, error) {
	never := func(lp.Bounds) bool { return false }
	sheet, err := draft.NewSheet(p, draft.Dialect{Name: "LP", Names: nameRule(), HasRange: never, Algebraic: true})
	if err != nil {
		return nil, err
	}
	w := writer{Sheet: sheet, Printer: draft.NewPrinter(out)}
	if w.Name != "" {
		w.Print(`\ Problem name: `, w.Name, "\n")
	}
	for _, note := range w.Notes {
		w.Print(`\ `, note, "\n")
	}
	w.writeObjective()
	w.writeRows()
	w.writeBounds()
	w.writeIntegers()
	w.Print("End\n")
	return &sheet.Report, w.Flush()
}

func nameRule() names.Rule { return names.Rule{Holds: holds, StandIn: names.Plain} }

// holds reports whether every reader takes the word for a name.
func holds(word string) bool {
	const maxBytes = 255
	if word == "" || len(word) > maxBytes || isDigit(word[0]) || word[0] == '.' || word[0] == '(' {
		return false
	}
	for _, c := range []byte(word) {
		if !isAlphanumeric(c) && strings.IndexByte(nameMarks, c) < 0 || c == '/' || c == '|' { // Clp refuses these two
			return false
		}
	}
	switch strings.ToLower(word) {
	case "inf", "infinity", "nan", "free", "subject", "such", "lazy", "user", "prob":
		return false
	}
	return sectionOf(word) == noSection && !isPunctuation(word) && !endsInPunctuation(word)
}

type writer struct {
	*draft.Sheet
	draft.Printer
	width int // of the line so far
}

// put writes pieces that stay together, on a new line if this one is full.
func (w *writer) put(pieces ...string) {
	const maxWidth, indent = 79, "  "
	size := 0
	for _, piece := range pieces {
		size += len(piece)
	}
	if w.width > len(indent) && w.width+size > maxWidth {
		w.Print("\n", indent)
		w.width = len(indent)
	}
	w.Print(pieces...)
	w.width += size
}

func (w *writer) endLine() {
	w.Print("\n")
	w.width = 0
}

func (w *writer) putTerm(first bool, coefficient, column string) {
	sign := " + "
	if magnitude, negative := strings.CutPrefix(coefficient, "-"); negative {
		sign, coefficient = " - ", magnitude
	} else if first {
		sign = " "
	}
	if coefficient == "1" {
		w.put(sign, column)
	} else {
		w.put(sign, coefficient, " ", column)
	}
}

func (w *writer) writeObjective() {
	if w.Sense == lp.Maximize {
		w.Print("Maximize\n")
	} else {
		w.Print("Minimize\n")
	}
	w.put(" ", w.Objective, ":")
	for j, c := range w.Columns[:w.listed()] {
		w.putTerm(j == 0, w.Spell(c.Cost), c.Name)
	}
	w.endLine()
}

// listed returns how many columns the objective must list, with cost 0 if need
// be. Readers number columns as they meet them, so the rest must have no cost
// and turn up in the rows in order.
func (w *writer) listed() int {
	_, inMatrix := w.Matrix.Dims()
	if len(w.Columns) > inMatrix {
		return len(w.Columns)
	}
	n, nextRow := len(w.Columns), int32(len(w.Rows))
	for ; n > 1 && w.Columns[n-1].Cost.Sign() == 0; n-- {
		entries := w.Matrix.Column(n - 1)
		if len(entries) == 0 || entries[0].Index > nextRow {
			break
		}
		nextRow = entries[0].Index
	}
	return n
}

func (w *writer) writeRows() {
	w.Print("Subject To\n")
	for _, row := range w.Rows {
		w.put(" ", row.Name, ":")
		entries := w.Row(row)
		if len(entries) == 0 {
			w.putTerm(true, "0", w.Columns[0].Name)
		}
		for k, e := range entries {
			w.putTerm(k == 0, w.Coefficient(e), w.Columns[e.Index].Name)
		}
		switch {
		case row.Lower == nil && row.Upper == nil:
			w.put(" >= -1e30") // few readers take -inf here
		case row.Lower == nil:
			w.put(" <= ", w.Spell(row.Upper))
		case row.Upper == nil:
			w.put(" >= ", w.Spell(row.Lower))
		default:
			w.put(" = ", w.Spell(row.Lower))
		}
		w.endLine()
	}
}

func (w *writer) writeBounds() {
	header := "Bounds\n"
	for _, c := range w.Columns {
		switch {
		case c.Lower == nil && c.Upper == nil:
			w.Print(header, " ", c.Name, " free\n")
		case c.Lower == nil:
			w.Print(header, " -inf <= ", c.Name, " <= ", w.Spell(c.Upper), "\n")
		case rat.Equal(c.Lower, c.Upper):
			w.Print(header, " ", c.Name, " = ", w.Spell(c.Lower), "\n")
		case c.Upper != nil:
			w.Print(header, " ", w.Spell(c.Lower), " <= ", c.Name, " <= ", w.Spell(c.Upper), "\n")
		case c.Lower.Sign() != 0 || c.Integer: // QSopt_ex takes an integer column without bounds for binary
			w.Print(header, " ", w.Spell(c.Lower), " <= ", c.Name, "\n")
		default:
			continue
		}
		header = ""
	}
}

func (w *writer) writeIntegers() {
	header := "Integer\n"
	for _, c := range w.Columns {
		if c.Integer {
			w.Print(header)
			header = ""
			w.put(" ", c.Name)
		}
	}
	if header == "" {
		w.endLine()
	}
}
