package presolve

import (
	"math"

	"github.com/orbitlp/orbitlp/simplex/internal/simplex64"
	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// A workspace is a problem that rules can edit. Rows and columns alike are known
// by their variable: row i by its logical, n+i.
type workspace struct {
	vars       []variable
	activities []activity // by row
	cells      []cell
	columns    int

	undo    []undoer
	ids     sparse.Arena[int32]
	entries sparse.Arena[sparse.Entry]
	budget  int // cell visits left, which keeps the time linear
}

// A variable is a column or a row.
type variable struct {
	cost, lower, upper float64
	cells              []int32 // may include deleted ones
	count              int32   // of those not deleted
	removed            bool
	changed            bool // since the rules last looked at it
}

// A cell is an entry of the matrix. Deleting it sets its value to zero.
type cell struct {
	row, column int32
	value       float64
}

// An activity is the range of a row over the bounds of its columns: the finite
// part of each end, and how many terms make that end infinite.
type activity struct {
	least, most                 float64
	leastInfinite, mostInfinite int32
	largest                     float64 // magnitude of an entry
	current                     bool
}

func newWorkspace(p *simplex64.Problem) *workspace {
	n, nonzeros := p.Columns.Len(), len(p.Columns.Entries)
	w := &workspace{
		vars: make([]variable, len(p.Cost)), activities: make([]activity, p.Rows),
		cells: make([]cell, 0, nonzeros+nonzeros/4), columns: n, budget: visitsPerEntry * (nonzeros + len(p.Cost)),
	}
	for _, e := range p.Columns.Entries {
		w.vars[n+int(e.Index)].count++
	}
	room := make([]int32, 2*nonzeros)
	for v := range w.vars {
		x := &w.vars[v]
		if v < n {
			x.count = int32(len(p.Columns.Line(v)))
		}
		x.cost, x.lower, x.upper, x.changed = p.Cost[v], p.Lower[v], p.Upper[v], true
		x.cells, room = room[:0:x.count], room[x.count:]
	}
	for j := range n {
		for _, e := range p.Columns.Line(j) {
			id, row := int32(len(w.cells)), &w.vars[n+int(e.Index)]
			w.cells = append(w.cells, cell{int32(n) + e.Index, int32(j), e.Value})
			row.cells, w.vars[j].cells = append(row.cells, id), append(w.vars[j].cells, id)
		}
	}
	return w
}

// line returns the cells of a row or a column.
func (w *workspace) line(v int32) []int32 {
	x := &w.vars[v]
	w.budget -= len(x.cells)
	if len(x.cells) > int(x.count) {
		kept := x.cells[:0]
		for _, id := range x.cells {
			if w.cells[id].value != 0 {
				kept = append(kept, id)
			}
		}
		x.cells = kept
	}
	return x.cells
}

// touch notes a change to a row's entries or to the bounds of its columns.
func (w *workspace) touch(row int32) {
	w.vars[row].changed, w.activities[int(row)-w.columns].current = true, false
}

// touchRows notes a change to the bounds of a column.
func (w *workspace) touchRows(column int32) {
	for _, id := range w.line(column) {
		w.touch(w.cells[id].row)
	}
}

func (w *workspace) deleteCell(c *cell) {
	c.value = 0
	w.vars[c.row].count--
	w.vars[c.column].count--
	w.vars[c.column].changed = true
	w.touch(c.row)
}

// remove takes out a row or a column and returns its entries, each indexed by the
// variable that crosses it.
func (w *workspace) remove(v int32) []sparse.Entry {
	entries := w.entries.Make(int(w.vars[v].count))
	for _, id := range w.line(v) {
		c := &w.cells[id]
		entries = append(entries, sparse.Entry{Index: c.row + c.column - v, Value: c.value})
		w.deleteCell(c)
	}
	w.vars[v].removed = true
	return entries
}

// add adds to an entry, which it creates or deletes as needed.
func (w *workspace) add(row, column int32, value float64) {
	w.vars[column].changed = true
	w.touch(row)
	shorter := column
	if w.vars[row].count < w.vars[column].count {
		shorter = row
	}
	for _, id := range w.line(shorter) {
		if c := &w.cells[id]; c.row == row && c.column == column {
			if c.value += value; math.Abs(c.value) <= tolerance*math.Abs(value) {
				w.deleteCell(c)
			}
			return
		}
	}
	if value == 0 {
		return
	}
	for _, v := range [2]int32{row, column} {
		w.vars[v].cells = w.ids.Append(w.vars[v].cells, int32(len(w.cells)))
		w.vars[v].count++
	}
	w.cells = append(w.cells, cell{row, column, value})
}

// shift takes a constant term out of a row.
func (w *workspace) shift(row int32, term float64) {
	x := &w.vars[row]
	x.lower, x.upper = cancel(x.lower, term), cancel(x.upper, term)
}

// cancel returns x − y, or zero if that is only rounding noise.
func cancel(x, y float64) float64 {
	const noise = 1e-14 // some dozens of roundings
	if math.Abs(x-y) < noise*math.Abs(y) {
		return 0
	}
	return x - y
}

// activity returns the range of a row.
func (w *workspace) activity(row int32) *activity {
	a := &w.activities[int(row)-w.columns]
	if a.current {
		return a
	}
	var (
		least, most, largest        float64
		leastInfinite, mostInfinite int
	)
	for _, id := range w.line(row) {
		c := &w.cells[id]
		x := &w.vars[c.column]
		// Signs and infinities come in no order, so none of this branches.
		ends, down := [2]float64{c.value * x.lower, c.value * x.upper}, sparse.OneIf(c.value < 0)&1
		low, lowInfinite := finitePart(ends[down])
		high, highInfinite := finitePart(ends[1-down])
		least, most, largest = least+low, most+high, max(largest, math.Abs(c.value))
		leastInfinite, mostInfinite = leastInfinite+lowInfinite, mostInfinite+highInfinite
	}
	*a = activity{least, most, int32(leastInfinite), int32(mostInfinite), largest, true}
	return a
}

// finitePart returns x and zero, or zero and one if x is infinite.
func finitePart(x float64) (float64, int) {
	infinite := sparse.OneIf(math.Abs(x) > math.MaxFloat64)
	return math.Float64frombits(math.Float64bits(x) & uint64(infinite-1)), infinite
}

// implied returns the bounds that a cell's row, of the given range, puts on its column.
func (w *workspace) implied(c cell, a *activity) (lower, upper float64) {
	x, row := &w.vars[c.column], &w.vars[c.row]
	least, most := a.without(scaled(x.lower, x.upper, c.value))
	return scaled(row.lower-most, row.upper-least, 1/c.value)
}

// without returns the range of the row without a term that has the given range.
func (a *activity) without(least, most float64) (float64, float64) {
	end := func(sum float64, infinite int32, term, infinity float64) float64 {
		switch {
		case infinite == 0:
			return sum - term
		case infinite == 1 && !finite(term):
			return sum
		}
		return infinity
	}
	return end(a.least, a.leastInfinite, least, math.Inf(-1)), end(a.most, a.mostInfinite, most, math.Inf(1))
}
