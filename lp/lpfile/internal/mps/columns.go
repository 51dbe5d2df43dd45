package mps

import (
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/intern"
)

// readEntries reads a line of COLUMNS: a column, then one or two pairs of a row
// and a number.
func (r *reader) readEntries() error {
	pairs := r.fields
	switch n := len(pairs); {
	case n >= 3 && pairs[n-2].Text[0] == '\'' && isMarker(pairs[n-2].Text):
		return r.readMarker(pairs[n-1].Text)
	case n == 3 || n == 5:
		if name := pairs[0]; name != r.columnName {
			if err := r.enterColumn(name); err != nil {
				return err
			}
		}
		pairs = pairs[1:]
	case (n == 2 || n == 4) && r.fixed && r.column >= 0 && r.nameIsBlank():
		// The line continues the column before it.
	default:
		return r.Errorf("expected a column and one or two pairs of a row and a number, found %s", r.quoteLine())
	}
	for ; len(pairs) >= 2; pairs = pairs[2:] {
		id := r.rowNames.Find(pairs[0])
		if id < 0 {
			return r.unknownRow(pairs[0])
		}
		value, err := r.Number(pairs[1])
		if err != nil {
			return err
		}
		row := &r.rows[id]
		if row.lastColumn == r.column || r.filled != nil && !r.fill(id) {
			return r.Errorf("a repeated entry for column %s in row %s",
				draft.Quoted(r.columnName.Text), draft.Quoted(pairs[0].Text))
		}
		row.lastColumn = r.column
		if row.index >= 0 {
			r.Entries = append(r.Entries, lp.Triplet{Row: row.index, Column: r.column, Value: value})
		} else if row.index == objectiveRow {
			r.Columns[r.column].Cost = r.Value(value)
		}
	}
	return nil
}

func (r *reader) enterColumn(name intern.Word) error {
	r.column, r.columnName = r.FindColumn(name), name
	if r.column < 0 {
		if len(r.Columns) == cap(r.Columns) {
			r.ReserveColumns(r.expectedColumns())
		}
		r.column = r.AddColumn(name)
		r.Columns[r.column].Integer = r.integer
		return nil
	}
	if r.Columns[r.column].Integer != r.integer {
		return r.Errorf("column %s stands both inside and outside the integer markers", draft.Quoted(name.Text))
	}
	if r.filled == nil {
		r.Warnf("the entries of column %s are not together; they are read as one column", draft.Quoted(name.Text))
		r.recallEntries()
	}
	return nil
}

// expectedColumns extrapolates from the part of COLUMNS that has been read.
// Growing by doubling alone would touch twice the memory, and fresh memory
// costs more than parsing does.
func (r *reader) expectedColumns() int {
	n := int64(max(len(r.Columns), 8))
	guess := n * int64(r.size-r.columnsOffset) / int64(r.offset-r.columnsOffset)
	return int(min(max(guess+guess/16, 2*n), 32*n))
}

// recallEntries starts r.filled from what has been read.
func (r *reader) recallEntries() {
	r.filled = make(map[[2]int32]struct{}, len(r.Entries))
	idOf := make([]int32, len(r.Rows))
	for id, row := range r.rows {
		if row.index >= 0 {
			idOf[row.index] = int32(id)
		}
		if row.index != objectiveRow {
			continue
		}
		for j := range r.Columns {
			if r.Columns[j].Cost != r.Zero { // even a cost written as 0 is a number of its own
				r.filled[[2]int32{int32(id), int32(j)}] = struct{}{}
			}
		}
	}
	for _, e := range r.Entries {
		r.filled[[2]int32{idOf[e.Row], e.Column}] = struct{}{}
	}
}

// fill records an entry of the current column and reports whether it is new.
func (r *reader) fill(row int32) bool {
	before := len(r.filled)
	r.filled[[2]int32{row, r.column}] = struct{}{}
	return len(r.filled) > before
}

func isMarker(field string) bool { return strings.EqualFold(field, "'MARKER'") }

func (r *reader) readMarker(kind string) error {
	switch strings.ToUpper(kind) {
	case "'INTORG'":
		r.integer = true
	case "'INTEND'":
		r.integer = false
	case "'SOSORG'", "'SOSEND'":
		return r.NotLinear("special ordered sets (SOS)")
	default:
		return r.Errorf("unknown marker %s", draft.Quoted(kind))
	}
	r.columnName = intern.Word{}
	return nil
}
