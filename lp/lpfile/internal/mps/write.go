package mps

import (
	"cmp"
	"io"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/names"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/text"
	"github.com/orbitlp/orbitlp/rat"
)

// Write writes a valid problem in the free layout. Fields stand in the columns
// of the fixed layout where they fit, so a model with short names and numbers is
// in both.
func Write(out io.Writer, p *lp.Problem) (*draft.Report, error) {
	sheet, err := draft.NewSheet(p, draft.Dialect{Name: "MPS", Names: nameRule(), HasRange: hasRange})
	if err != nil {
		return nil, err
	}
	w := writer{Sheet: sheet, Printer: draft.NewPrinter(out)}
	w.writeHead()
	w.writeRows()
	w.writeColumns()
	w.writeSides()
	w.writeBounds()
	w.Print("ENDATA\n")
	w.WarnOfFractions()
	return &sheet.Report, w.Flush()
}

func nameRule() names.Rule { return names.Rule{Holds: holds, StandIn: names.Plain} }

// holds reports whether every reader takes the name for one. Clp has the lowest
// limit on length, and joins a lone sign to the field after it.
func holds(name string) bool {
	const maxBytes = 150
	for _, keyword := range [...]string{"NAME", "OBJSENSE", "QCMATRIX", "QSECTION", "CSECTION"} {
		if strings.EqualFold(name, keyword) { // HiGHS opens these sections whatever follows on the line
			return false
		}
	}
	return name != "" && len(name) <= maxBytes && name[0] != '$' && name != "+" && name != "-" && !isMarker(name) &&
		utf8.ValidString(name) && !strings.ContainsFunc(name, text.IsAltered)
}

// hasRange reports whether RANGES can give a row these sides.
func hasRange(b lp.Bounds) bool {
	_, err := draft.Spell(width(b))
	return rat.Cmp(b.Lower, b.Upper) < 0 && err == nil
}

func width(b lp.Bounds) *big.Rat { return new(big.Rat).Sub(b.Upper, b.Lower) }

type writer struct {
	*draft.Sheet
	draft.Printer
	header string // of a section that is left out unless it gets a line
}

// line writes a code and up to three more fields.
func (w *writer) line(code, first, second, value string) {
	const blanks = "          "
	w.Print(w.header, " ", code, blanks[:3-len(code)], first)
	w.header = ""
	if second != "" {
		w.Print(blanks[:max(len(blanks)-len(first), 1)], second)
	}
	if value != "" {
		w.Print(blanks[:max(len(blanks)-len(second), 1)], value)
	}
	w.Print("\n")
}

func (w *writer) writeHead() {
	for _, note := range w.Notes {
		w.Print("* ", note, "\n")
	}
	w.Print(strings.TrimSpace("NAME          " + w.Name))
	if modelName(w.Name) != w.Name {
		w.Print(" FREE") // for the reader to drop instead
	}
	w.Print("\n")
	if w.Sense == lp.Maximize {
		w.Print("OBJSENSE\n    MAX\n")
	}
}

func kindOf(b lp.Bounds) string {
	switch {
	case b.Lower == nil && b.Upper == nil:
		return "N"
	case b.Lower == nil:
		return "L"
	case rat.Equal(b.Lower, b.Upper):
		return "E"
	}
	return "G"
}

func (w *writer) writeRows() {
	w.Print("ROWS\n")
	w.line("N", w.Objective, "", "")
	for _, row := range w.Rows {
		w.line(kindOf(row.Bounds), row.Name, "", "")
	}
}

func (w *writer) writeColumns() {
	w.Print("COLUMNS\n")
	rows, _ := w.Matrix.Dims()
	first := make([]int, rows) // the first of w.Rows with each source
	for k, row := range slices.Backward(w.Rows) {
		if row.Source >= 0 {
			first[row.Source] = k
		}
	}
	constrains := func(e lp.Entry) bool { return w.Rows[first[e.Index]].Bounds != lp.Bounds{} }
	integer := false
	for j, c := range w.Columns {
		if c.Integer != integer {
			integer = c.Integer
			w.writeMarker(integer)
		}
		entries := w.Matrix.Column(j)
		// QSopt_ex drops a column that is only in rows without bounds.
		if c.Cost.Sign() != 0 || !slices.ContainsFunc(entries, constrains) {
			w.line("", c.Name, w.Objective, w.Spell(c.Cost))
		}
		for _, e := range entries {
			for k := first[e.Index]; k < len(w.Rows) && w.Rows[k].Source == int(e.Index); k++ {
				w.line("", c.Name, w.Rows[k].Name, w.Coefficient(e))
			}
		}
	}
	if integer {
		w.writeMarker(false)
	}
}

func (w *writer) writeMarker(opens bool) {
	kind := "'INTEND'"
	if opens {
		kind = "'INTORG'"
	}
	w.Print("    MARKER    'MARKER'                 ", kind, "\n")
}

func (w *writer) writeSides() {
	w.Print("RHS\n")
	if w.Constant.Sign() != 0 {
		w.line("", "RHS", w.Objective, w.Spell(new(big.Rat).Neg(w.Constant)))
	}
	for _, row := range w.Rows {
		if rhs := cmp.Or(row.Lower, row.Upper); rhs != nil && rhs.Sign() != 0 {
			w.line("", "RHS", row.Name, w.Spell(rhs))
		}
	}
	w.header = "RANGES\n"
	for _, row := range w.Rows {
		if row.Upper != nil && kindOf(row.Bounds) == "G" {
			w.line("", "RANGE", row.Name, w.Spell(width(row.Bounds)))
		}
	}
}

// writeBounds spells out whatever readers have different defaults for: the upper
// bound of an integer column, and the lower one under a negative upper.
func (w *writer) writeBounds() {
	w.header = "BOUNDS\n"
	for _, c := range w.Columns {
		switch {
		case c.Lower == nil && c.Upper == nil:
			w.line("FR", "BOUND", c.Name, "")
			continue
		case c.Lower == nil:
			w.line("MI", "BOUND", c.Name, "")
		case rat.Equal(c.Lower, c.Upper):
			w.line("FX", "BOUND", c.Name, w.Spell(c.Lower))
			continue
		case c.Lower.Sign() != 0 || isNegative(c.Upper):
			w.line("LO", "BOUND", c.Name, w.Spell(c.Lower))
		}
		if c.Upper != nil {
			w.line("UP", "BOUND", c.Name, w.Spell(c.Upper))
		} else if c.Integer {
			w.line("PL", "BOUND", c.Name, "")
		}
	}
}
