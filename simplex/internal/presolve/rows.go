package presolve

import (
	"math"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// reduceRow removes a row that is redundant, forcing, a bound in disguise, or an
// equation in two columns.
func (w *workspace) reduceRow(row int32) {
	x := &w.vars[row]
	least, most := w.activity(row).without(0, 0)
	switch {
	case below(x.lower, least) && below(most, x.upper):
		w.remove(row)
		w.undo = append(w.undo, redundantRow{})
	case x.count == 0 || !below(least, x.upper) || !below(x.lower, most):
		// Infeasible.
	case x.count == 1:
		w.removeSingleton(row)
	case below(x.upper, least):
		w.removeForcing(row, lp.AtUpper)
	case below(most, x.lower):
		w.removeForcing(row, lp.AtLower)
	case x.count == 2 && x.lower == x.upper:
		w.removeDoubleton(row)
	}
}

// A redundantRow stays basic, as every row starts out.
type redundantRow struct{}

func (redundantRow) undo(*solution) {}

// A movedBounds records that the bounds of one variable were imposed on another,
// given that from = factor·to + constant.
type movedBounds struct {
	from, to     int32
	factor       float64
	lower, upper bool // which bounds of to became tighter
	fixed        bool // whether the bounds of from were equal
}

// moveBounds imposes the bounds of from on to.
func (w *workspace) moveBounds(from, to int32, factor, constant float64) movedBounds {
	source, x := &w.vars[from], &w.vars[to]
	lower, upper := scaled(cancel(source.lower, constant), cancel(source.upper, constant), 1/factor)
	m := movedBounds{from, to, factor, !below(lower, x.lower), !below(x.upper, upper), source.lower == source.upper}
	if m.lower {
		x.lower = min(lower, x.upper)
	}
	if m.upper {
		x.upper = max(upper, x.lower)
	}
	if m.lower || m.upper {
		x.changed = true
		w.touchRows(to)
	}
	return m
}

// undo trades the two variables' roles if to rests on a bound that is not its
// own. from is basic until then.
func (m movedBounds) undo(s *solution) {
	if at := s.at[m.to]; at == lp.AtLower && m.lower || at == lp.AtUpper && m.upper {
		s.at[m.from], s.reduced[m.from] = across(at, m.factor), s.reduced[m.to]/m.factor
		s.at[m.to], s.reduced[m.to] = lp.Basic, 0
		if m.fixed {
			s.placeByCost(m.from)
		}
	}
}

func (w *workspace) removeSingleton(row int32) {
	e := w.remove(row)[0]
	w.undo = append(w.undo, w.moveBounds(row, e.Index, e.Value, 0))
}

// A forcingRow could be met only with every column on one of its bounds.
type forcingRow struct {
	row     int32
	at      lp.Position
	entries []sparse.Entry
	fixed   []bool // whether the column's bounds were equal already
}

func (w *workspace) removeForcing(row int32, at lp.Position) {
	f := &forcingRow{row: row, at: at, entries: w.remove(row)}
	w.undo = append(w.undo, f)
	for _, e := range f.entries {
		f.fixed = append(f.fixed, w.vars[e.Index].lower == w.vars[e.Index].upper)
		w.fix(e.Index, across(at, -e.Value))
	}
}

// undo gives the row the least multiplier that makes all its columns dual
// feasible. The column that needs it becomes basic.
func (f *forcingRow) undo(s *solution) {
	y, critical := 0.0, int32(-1)
	for k, e := range f.entries {
		if ratio := s.reduced[e.Index] / e.Value; !f.fixed[k] && ratio != y && ratio < y == (f.at == lp.AtUpper) {
			y, critical = ratio, e.Index
		}
	}
	if critical < 0 {
		return
	}
	for k, e := range f.entries {
		if s.reduced[e.Index] -= y * e.Value; f.fixed[k] {
			s.placeByCost(e.Index)
		}
	}
	s.at[f.row], s.reduced[f.row] = f.at, y
	s.at[critical], s.reduced[critical] = lp.Basic, 0
}

// removeDoubleton frees one column of an equation by moving its bounds to the
// other, and substitutes it.
func (w *workspace) removeDoubleton(row int32) {
	line := w.line(row)
	out, in := w.cells[line[0]], w.cells[line[1]]
	ratio := math.Abs(out.value / in.value)
	if ratio < minPivot || ratio <= 1/minPivot && w.vars[out.column].count > w.vars[in.column].count {
		out, in = in, out
	}
	moved := w.moveBounds(out.column, in.column, -in.value/out.value, w.vars[row].lower/out.value)
	s := w.substitute(out, lp.AtLower)
	s.moved = &moved
}
