package tableau

import (
	"cmp"
	"slices"

	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// scratch is the space that all tableaus of a problem share.
type scratch struct {
	activities, pivotRow []float64
	violated             []violation
	points               []breakpoint
}

type violation struct {
	row  int
	size float64
}

// addRow brings in a row of the problem, whose logical is basic and has the given value.
func (t *Tableau) addRow(i int, value float64) {
	v, at := int32(len(t.Cost)+i), len(t.rows)
	t.cells = slices.Grow(t.cells[:at*t.stride], t.stride)[:(at+1)*t.stride]
	clear(t.cells[at*t.stride:])
	line := t.line(at)
	for _, e := range t.Rows.Line(i) {
		switch place := t.place[e.Index]; {
		case place < 0:
			line[^place] += e.Value
		case place != absent:
			addMultiple(line, t.line(int(place)), e.Value)
			t.Work += len(line)
		}
	}
	t.place[v] = int32(at)
	t.rows = append(t.rows, row{variable{v, value, t.Lower[v], t.Upper[v]}, 1 + addMultiple(line, line, 0)})
}

// addViolated brings in rows that have been set aside and do not hold, and reports whether
// there were any.
func (t *Tableau) addViolated() bool {
	n, s := len(t.Cost), &t.scratch
	s.activities, s.violated = sparse.Zeroed(s.activities, t.Rows.Len()), s.violated[:0]
	for j := range n {
		if x := t.value(j); x != 0 {
			sparse.Subtract(s.activities, t.Problem.columns.Line(j), -x)
			t.Work += 6 * len(t.Problem.columns.Line(j))
		}
	}
	for i, activity := range s.activities {
		if t.place[n+i] != absent {
			continue
		}
		if size := max(t.Lower[n+i]-activity, activity-t.Upper[n+i]); size > primalTolerance {
			s.violated = append(s.violated, violation{i, size})
		}
	}
	t.Work += 10 * (n + len(s.activities))
	// As many rows as there are columns can settle a vertex, and more would mostly be slack.
	if most := len(t.columns) + lanes; len(s.violated) > most {
		slices.SortFunc(s.violated, func(a, b violation) int { return cmp.Or(cmp.Compare(b.size, a.size), a.row-b.row) })
		s.violated = s.violated[:most]
	}
	for _, v := range s.violated {
		t.addRow(v.row, s.activities[v.row])
	}
	return len(s.violated) > 0
}

// dropFixed drops the structural columns that are fixed. A fixed logical stays, for its
// multiplier.
func (t *Tableau) dropFixed() {
	for k := len(t.columns) - 1; k >= 0; k-- {
		c, last := t.columns[k], len(t.columns)-1
		if c.direction != 0 || int(c.index) >= len(t.Cost) {
			continue
		}
		for i := range t.rows {
			line := t.cells[i*t.stride:]
			t.rows[i].weight = max(t.rows[i].weight-line[k]*line[k], 1)
			line[k], line[last] = line[last], 0
		}
		t.reduced[k], t.reduced[last] = t.reduced[last], 0
		t.trueReduced[k], t.trueReduced[last] = t.trueReduced[last], 0
		t.columns[k], t.place[t.columns[last].index] = t.columns[last], ^int32(k)
		t.columns, t.place[c.index], t.values[c.index] = t.columns[:last], absent, c.value
		t.Work += 8 * len(t.rows)
	}
}

// Shrink sets aside the rows that are farther from their sides than the given share of
// their length.
func (t *Tableau) Shrink(share float64) {
	t.dropFixed()
	for i := len(t.rows) - 1; i >= 0; i-- {
		r, last := t.rows[i], len(t.rows)-1
		slack := min(r.value-r.lower, r.upper-r.value)
		if int(r.index) < len(t.Cost) || slack <= 0 || slack*slack <= share*share*(r.weight-1) && r.weight > 1+dualTolerance {
			continue
		}
		copy(t.line(i), t.line(last))
		t.rows[i], t.place[t.rows[last].index] = t.rows[last], int32(i)
		t.rows, t.place[r.index] = t.rows[:last], absent
	}
}

// Cells returns the size of the tableau.
func (t *Tableau) Cells() int { return len(t.rows) * len(t.columns) }

// Set makes t a copy of another tableau, in its own storage.
func (t *Tableau) Set(from *Tableau) {
	t.Problem, t.stride, t.objective, t.witness = from.Problem, padded(len(from.columns)), from.objective, from.witness
	t.rows, t.columns = append(t.rows[:0], from.rows...), append(t.columns[:0], from.columns...)
	t.place, t.values = append(t.place[:0], from.place...), append(t.values[:0], from.values...)
	t.reduced, t.trueReduced = append(t.reduced[:0], from.reduced[:t.stride]...), append(t.trueReduced[:0], from.trueReduced[:t.stride]...)
	t.cells = sparse.Resized(t.cells, len(t.rows)*t.stride)
	for i := range t.rows {
		copy(t.line(i), from.line(i))
	}
	t.Work += len(t.cells) + len(t.place)
}

// Mark remembers the tableau, for trial probes.
func (t *Tableau) Mark() {
	if t.mark == nil {
		t.mark = new(Tableau)
	}
	t.dropFixed()
	t.mark.Set(t)
}

// Return goes back to the mark.
func (t *Tableau) Return() { t.Set(t.mark) }

// Unmark ends the trial probes.
func (t *Tableau) Unmark() {}
