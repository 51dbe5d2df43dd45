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
	sheet, err := draft.NewSheet(p, draft.Dialect{Name: "LP", Names: nameRule(), HasRange: never, NoConstant: true, NeedsColumn: true})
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
	w.WarnOfFractions()
	return &sheet.Report, w.Flush()
}

func nameRule() names.Rule {
	return names.Rule{Holds: holds, StandIn: func(name string) string { return strings.ReplaceAll(names.Plain(name), ".", "_") }}
}

// holds reports whether every reader takes the word for a name.
func holds(word string) bool {
	// To HiGHS, a semicolon at the start of a word opens a comment.
	if word == "" || len(word) > maxNameBytes || isDigit(word[0]) || word[0] == '(' || word[0] == ';' {
		return false
	}
	for _, c := range []byte(word) {
		// Clp refuses / and |, and SoPlex ends a name at a point.
		if !isAlphanumeric(c) && strings.IndexByte(nameMarks, c) < 0 || c == '/' || c == '|' || c == '.' {
			return false
		}
	}
	lower := strings.ToLower(word)
	switch lower {
	case "free", "lazy", "user", "prob", "subj":
		return false
	}
	// HiGHS reads a number off the start of inflow or nanny.
	return !strings.HasPrefix(lower, "inf") && !strings.HasPrefix(lower, "nan") &&
		sectionOf(word) == noSection && rareSectionOf(word) == noSection && !isPunctuation(word) && !endsInPunctuation(word)
}

type writer struct {
	*draft.Sheet
	draft.Printer
}

func (w *writer) writeObjective() {
	if w.Sense == lp.Maximize {
		w.Print("Maximize\n")
	} else {
		w.Print("Minimize\n")
	}
	w.Put(" ", w.Objective, ":")
	for j, c := range w.Columns[:w.Listed()] {
		w.PutTerm(j == 0, w.Spell(c.Cost), c.Name)
	}
	w.EndLine()
}

func (w *writer) writeRows() {
	w.Print("Subject To\n")
	for _, row := range w.Rows {
		w.Put(" ", row.Name, ":")
		entries := w.Row(row)
		if len(entries) == 0 {
			w.PutTerm(true, "0", w.Columns[0].Name)
		}
		for k, e := range entries {
			w.PutTerm(k == 0, w.Coefficient(e), w.Columns[e.Index].Name)
		}
		switch {
		case row.Lower == nil && row.Upper == nil:
			w.Put(" >= -1e30") // few readers take -inf here
		case row.Lower == nil:
			w.Put(" <= ", w.Spell(row.Upper))
		case row.Upper == nil:
			w.Put(" >= ", w.Spell(row.Lower))
		default:
			w.Put(" = ", w.Spell(row.Lower))
		}
		w.EndLine()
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
			w.Put(" ", c.Name)
		}
	}
	if header == "" {
		w.EndLine()
	}
}
