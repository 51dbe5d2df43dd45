package presolve

import (
	"math"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

const (
	// minPivot is the least size of a pivot relative to the rest of its row. A lower
	// one spoils the scaling.
	minPivot = 0.01
	// maxFill is the number of entries that one substitution may add. More make
	// each iteration dearer than the lost row makes it cheaper.
	maxFill = 20
)

// reduceColumn removes a column that is fixed, best on a bound whatever the
// others do, kept within its bounds by the rows, or a slack in disguise.
func (w *workspace) reduceColumn(column int32) {
	x := &w.vars[column]
	if x.lower == x.upper {
		w.fix(column, lp.AtLower)
		return
	}
	mayFall, mayRise := x.cost >= 0, x.cost <= 0
	pivot, pivotCount := cell{}, int32(math.MaxInt32)
	for _, id := range w.line(column) {
		c := w.cells[id]
		row := &w.vars[c.row]
		lower, upper := scaled(row.lower, row.upper, c.value)
		mayFall, mayRise = mayFall && !finite(lower), mayRise && !finite(upper)
		if (row.lower == row.upper || x.count == 1) && row.count < pivotCount && w.isCheapPivot(c) {
			pivot, pivotCount = c, row.count
		}
	}
	switch {
	case mayFall && finite(x.lower):
		w.fix(column, lp.AtLower)
	case mayRise && finite(x.upper):
		w.fix(column, lp.AtUpper)
	case pivot.value == 0:
	case w.isImpliedFree(column):
		w.removeFree(pivot)
	case x.count == 1 && w.vars[pivot.row].lower == w.vars[pivot.row].upper && x.cost == 0:
		w.removeSlack(pivot)
	}
}

// isCheapPivot reports whether substituting on a cell is stable and sparse.
func (w *workspace) isCheapPivot(c cell) bool {
	inRow, inColumn := int64(w.vars[c.row].count), int64(w.vars[c.column].count)
	return inColumn == 1 ||
		(inRow-1)*(inColumn-1)-(inRow+inColumn-1) <= maxFill && math.Abs(c.value) >= minPivot*w.activity(c.row).largest
}

// isImpliedFree reports whether the rows alone keep a column within its bounds.
func (w *workspace) isImpliedFree(column int32) bool {
	x := &w.vars[column]
	hasLower, hasUpper := !finite(x.lower), !finite(x.upper)
	for _, id := range w.line(column) {
		if hasLower && hasUpper {
			break
		}
		c := w.cells[id]
		lower, upper := w.implied(c, w.activity(c.row))
		hasLower, hasUpper = hasLower || below(x.lower, lower), hasUpper || below(upper, x.upper)
	}
	return hasLower && hasUpper
}

// A fixedColumn was replaced by one of its bounds.
type fixedColumn struct {
	column  int32
	at      lp.Position
	either  bool // whether its bounds were equal
	cost    float64
	entries []sparse.Entry
}

func (w *workspace) fix(column int32, at lp.Position) {
	x := &w.vars[column]
	f := &fixedColumn{column, at, x.lower == x.upper, x.cost, w.remove(column)}
	value := x.lower
	if at == lp.AtUpper {
		value = x.upper
	}
	for _, e := range f.entries {
		w.shift(e.Index, e.Value*value)
	}
	w.undo = append(w.undo, f)
}

func (f *fixedColumn) undo(s *solution) {
	s.at[f.column], s.reduced[f.column] = f.at, f.cost-sparse.Dot(f.entries, s.reduced)
	if f.either {
		s.placeByCost(f.column)
	}
}

// removeFree substitutes a free column. If its only row is an inequality, the
// column's cost decides which side is tight.
func (w *workspace) removeFree(pivot cell) {
	row, y := &w.vars[pivot.row], w.vars[pivot.column].cost/pivot.value
	if y >= 0 && finite(row.lower) {
		w.substitute(pivot, lp.AtLower)
	} else if y <= 0 && finite(row.upper) {
		w.substitute(pivot, lp.AtUpper)
	}
}

// A substitution solved a row for a column and put the result in the other rows.
type substitution struct {
	pivot   cell
	at      lp.Position // of the row
	either  bool        // whether the row was an equation
	cost    float64
	entries []sparse.Entry // of the column, without the pivot
	moved   *movedBounds   // if the column's bounds went to its partner first
}

func (w *workspace) substitute(pivot cell, at lp.Position) *substitution {
	row := &w.vars[pivot.row]
	rhs := row.lower
	if at == lp.AtUpper {
		rhs = row.upper
	}
	terms := w.remove(pivot.row)
	s := &substitution{pivot, at, row.lower == row.upper, w.vars[pivot.column].cost, w.remove(pivot.column), nil}
	for _, e := range s.entries {
		w.shift(e.Index, e.Value/pivot.value*rhs)
	}
	for _, term := range terms {
		if term.Index == pivot.column {
			continue
		}
		factor := term.Value / pivot.value
		w.vars[term.Index].cost = cancel(w.vars[term.Index].cost, factor*s.cost)
		for _, e := range s.entries {
			w.add(e.Index, term.Index, -factor*e.Value)
		}
	}
	w.undo = append(w.undo, s)
	return s
}

func (u *substitution) undo(s *solution) {
	column, row := u.pivot.column, u.pivot.row
	s.at[column], s.reduced[column] = lp.Basic, 0
	if u.moved != nil {
		u.moved.undo(s)
	}
	s.at[row], s.reduced[row] = u.at, (u.cost-sparse.Dot(u.entries, s.reduced)-s.reduced[column])/u.pivot.value
	if u.either {
		s.placeByCost(row)
	}
}

// A slackColumn cost nothing and stood only in one equation, so it became that
// row's logical.
type slackColumn cell

func (w *workspace) removeSlack(pivot cell) {
	x, row := &w.vars[pivot.column], &w.vars[pivot.row]
	w.remove(pivot.column)
	least, most := scaled(x.lower, x.upper, pivot.value)
	row.lower, row.upper = cancel(row.lower, most), cancel(row.upper, least)
	w.undo = append(w.undo, slackColumn(pivot))
}

func (c slackColumn) undo(s *solution) {
	s.at[c.column], s.reduced[c.column] = across(s.at[c.row], -c.value), -c.value*s.reduced[c.row]
	s.placeByCost(c.row)
}
