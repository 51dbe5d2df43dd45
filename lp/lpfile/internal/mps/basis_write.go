package mps

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/names"
)

// WriteBasis writes a basis of a valid problem. Each basic column is paired with
// a row that is not basic, both in their order.
func WriteBasis(out io.Writer, p *lp.Problem, b *lp.Basis) error {
	columns, rows := newDirectory("column", names.OfColumns(p)), newDirectory("row", names.OfRows(p))
	if err := cmp.Or(checkBasis(p, b), columns.checkDistinct(), rows.checkDistinct()); err != nil {
		return err
	}
	columnNames, rowNames := columns.list, rows.list
	if slices.ContainsFunc(slices.Concat(columnNames, rowNames), needsFreeLayout) {
		columnNames, rowNames = columns.written(), rows.written()
	}
	w := writer{Printer: draft.NewPrinter(out)}
	w.Print("NAME          basis\n")
	i := 0
	for j, at := range b.Columns {
		if at == lp.Basic {
			for b.Rows[i] == lp.Basic {
				i++
			}
			w.line("X"+sideLetter(b.Rows[i], p.Rows[i].Bounds), columnNames[j], rowNames[i], "")
			i++
		} else if sideLetter(at, p.Columns[j].Bounds) == "U" {
			w.line("UL", columnNames[j], "_dummy_", "") // Clp skips a line with one name
		}
	}
	w.Print("ENDATA\n")
	return w.Flush()
}

func checkBasis(p *lp.Problem, b *lp.Basis) error {
	if b == nil || len(b.Columns) != len(p.Columns) || len(b.Rows) != len(p.Rows) {
		return draft.Invalidf("the basis must have a position for each of %d columns and %d rows", len(p.Columns), len(p.Rows))
	}
	basic := 0
	for _, at := range slices.Concat(b.Columns, b.Rows) {
		if at == lp.Basic {
			basic++
		} else if at != lp.AtLower && at != lp.AtUpper {
			return draft.Invalidf("the basis has the unknown position %d", at)
		}
	}
	if basic != len(p.Rows) {
		return draft.Invalidf("the basis has %d basic positions for %d rows", basic, len(p.Rows))
	}
	return nil
}

func (d *directory) checkDistinct() error {
	for _, name := range d.list {
		if name != "" && d.names[name] == ambiguous {
			return draft.Invalidf("two %ss are named %q", d.kind, name)
		}
	}
	return nil
}

// needsFreeLayout reports whether a name cannot stand as it is in the fixed
// layout, which alone allows spaces within it.
func needsFreeLayout(name string) bool {
	return len(name) > nameWidth || strings.Trim(name, " ") != name || !holds(strings.ReplaceAll(name, " ", "_"))
}

// sideLetter returns U or L for the bound that a nonbasic position stands for.
func sideLetter(at lp.Position, b lp.Bounds) string {
	if b.Upper != nil && (at == lp.AtUpper || b.Lower == nil) {
		return "U"
	}
	return "L"
}
