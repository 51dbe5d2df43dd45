package presolve

import "math"

const (
	// boxPasses is how often bounds are carried through all rows. More find little.
	boxPasses = 2

	// An implied bound is moved out by a margin. At a narrower one, columns come to rest
	// just beside their final values and the dual simplex stalls. A wider one gives up
	// some of the gain.
	absoluteMargin, relativeMargin = 0.01, 0.1

	// A bound replaces a finite one if it is tighter by this share of a margin. Less
	// would visit rows again for nothing.
	minProgress = 0.1

	// Beyond maxImplied, a bound adds more rounding error than it saves pivots.
	maxImplied = 1e9
)

// box gives columns the bounds that the rows imply, and reports whether it gave any.
// With two bounds, a column is dual feasible at once, the ratio test can pass it by a
// flip, and a basic one leaves before it strays far.
//
// Each bound is moved out by a margin. So no feasible basis rests on it, and there is
// nothing to undo.
func (w *workspace) box() (found bool) {
	for v := w.columns; v < len(w.vars); v++ {
		w.vars[v].changed = true
	}
	for range boxPasses {
		for v := w.columns; v < len(w.vars) && w.budget > 0; v++ {
			if row := &w.vars[v]; row.changed && !row.removed {
				row.changed = false
				found = w.boxRow(int32(v)) || found
			}
		}
	}
	return found
}

func (w *workspace) boxRow(row int32) (found bool) {
	a, sides := *w.activity(row), &w.vars[row]
	// Only a term that can vary by more than the row has room for gets a new bound.
	room := math.Inf(1)
	if a.leastInfinite == 0 {
		room = sides.upper - a.least
	}
	if a.mostInfinite == 0 {
		room = min(room, a.most-sides.lower)
	}
	if !finite(room) && !(finite(sides.upper) && a.leastInfinite == 1 || finite(sides.lower) && a.mostInfinite == 1) {
		return false
	}
	for _, id := range w.line(row) {
		c := w.cells[id]
		x := &w.vars[c.column]
		free := !finite(x.lower) && !finite(x.upper) // it enters the basis and never leaves
		if free || math.Abs(c.value)*(x.upper-x.lower) < room {
			continue
		}
		lower, upper := w.implied(c, &a)
		raise, cut := tightens(-lower, -x.lower, -x.upper), tightens(upper, x.upper, x.lower)
		if raise {
			x.lower = lower - marginOf(lower)
		}
		if cut {
			x.upper = upper + marginOf(upper)
		}
		if raise || cut {
			found = true
			w.touchRows(c.column)
		}
	}
	return found
}

// tightens reports whether an implied upper bound is worth having, and leaves room.
func tightens(implied, upper, lower float64) bool {
	margin := marginOf(implied)
	return implied+(1+minProgress)*margin < upper && implied+margin/2 > lower && math.Abs(implied) < maxImplied
}

func marginOf(bound float64) float64 { return absoluteMargin + relativeMargin*math.Abs(bound) }
