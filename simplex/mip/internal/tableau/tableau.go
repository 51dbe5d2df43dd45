// Package tableau is a dual simplex method in float64 on a dense tableau, for the
// nodes of a search whose relaxation is small. Like every float engine here, it only
// suggests.
//
// On a hundred columns, a pivot is one pass over memory that fits the cache, and costs
// a tenth of the sparse method's three solves. A copy takes the place of a basis and its
// factorisation. And the tableau shrinks as the search goes down: it drops the columns
// that are fixed, and sets slack rows aside until they are violated.
//
// Bounds may only be tightened, so a tableau that is dual feasible stays so. To loosen
// them, go back to a copy. Variables are numbered as in package form.
package tableau

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// A Problem is to minimise Cost·x within the bounds, which are by variable.
type Problem struct {
	Rows               sparse.Lines
	Cost, Lower, Upper []float64

	columns  sparse.Lines
	units    []float64 // by variable: the problem's value is the tableau's times this
	costUnit float64
	scratch  scratch
	mark     *Tableau

	// Pivots and Work count those of all the problem's tableaus. Work is in cells.
	Pivots, Work int
}

// A Tableau gives each basic variable as a combination of the nonbasic ones.
type Tableau struct {
	*Problem

	cells  []float64 // row by row; zero beyond the columns
	stride int

	rows    []row
	columns []column
	place   []int32 // by variable: its row, or ^column, or absent

	// By column: the reduced costs under perturbed costs, and under the true ones.
	reduced, trueReduced []float64
	objective            float64 // under the true costs

	values []float64 // by structural variable that has been dropped

	witness int // the row that is infeasible after a probe that says so, else -1
}

// absent is the place of a fixed column, or a slack row, that the tableau has dropped.
const absent = math.MaxInt32

type variable struct {
	index               int32
	value, lower, upper float64
}

type row struct {
	variable
	weight float64 // the squared length of the row, with its basic variable
}

type column struct {
	variable
	direction float64 // in which it may move: 1, −1, or 0 if it is fixed
}

// lanes is the multiple to which rows are padded for the kernel.
const lanes = 8

func padded(n int) int { return (n + lanes - 1) &^ (lanes - 1) }

func (t *Tableau) line(i int) []float64 { return t.cells[i*t.stride:][:padded(len(t.columns))] }

// New returns the tableau of a basis, or of the logicals if that is nil. It scales the
// problem in place. The result is nil if the basis is singular or not dual feasible.
func New(p *Problem, basis form.Basis) *Tableau {
	n := len(p.Cost)
	p.scale()
	t := &Tableau{
		Problem: p, stride: padded(n), place: slices.Repeat([]int32{absent}, len(p.Lower)), witness: -1,
		reduced: make([]float64, padded(n)), trueReduced: make([]float64, padded(n)), values: make([]float64, n),
	}
	for j := range int32(n) {
		t.place[j], t.columns = ^j, append(t.columns, column{variable: variable{j, 0, p.Lower[j], p.Upper[j]}})
	}
	copy(t.trueReduced, p.Cost)
	if basis != nil && !t.moveTo(basis) {
		return nil
	}
	random := rand.New(rand.NewPCG(7, 8))
	for k := range t.columns {
		c, d := &t.columns[k], t.trueReduced[k]
		atUpper := d < -dualTolerance || d <= dualTolerance && basis != nil && basis[c.index] == lp.AtUpper
		t.move(k, c.nonbasicValue(atUpper))
		if c.direction*d < -1e3*dualTolerance || c.free() && math.Abs(d) > 1e3*dualTolerance {
			return nil
		}
		if !c.free() {
			t.reduced[k] = c.direction * (math.Abs(d) + perturbation*(1+random.Float64()))
		}
	}
	return t
}

// moveTo brings the basic columns into the basis, while all values are zero.
func (t *Tableau) moveTo(basis form.Basis) bool {
	n := len(t.Cost)
	for i, at := range basis[n:] {
		if at != lp.Basic {
			t.addRow(i, 0)
		}
	}
	for j, at := range basis[:n] {
		if at != lp.Basic {
			continue
		}
		best, largest := -1, pivotFloor
		for i := range t.rows {
			if size := math.Abs(t.line(i)[j]); size > largest && int(t.rows[i].index) >= n {
				best, largest = i, size
			}
		}
		if best < 0 {
			return false
		}
		t.exchange(best, j, 0)
	}
	return true
}

func (c *column) free() bool { return math.IsInf(c.lower, -1) && math.IsInf(c.upper, 1) }

// nonbasicValue returns the bound asked for, or else one that the column has, and sets the
// direction to match.
func (c *column) nonbasicValue(atUpper bool) float64 {
	switch {
	case c.lower == c.upper:
		c.direction = 0
		return c.lower
	case !math.IsInf(c.upper, 1) && (atUpper || math.IsInf(c.lower, -1)):
		c.direction = -1
		return c.upper
	case math.IsInf(c.lower, -1):
		c.direction = 1
		return 0
	}
	c.direction = 1
	return c.lower
}

// move gives column k a new value, and the basic variables theirs.
func (t *Tableau) move(k int, value float64) {
	step := value - t.columns[k].value
	if t.columns[k].value = value; step == 0 {
		return
	}
	t.objective += step * t.trueReduced[k]
	for i := range t.rows {
		t.rows[i].value += step * t.cells[i*t.stride+k]
	}
	t.Work += 4 * len(t.rows)
}

// SetBounds tightens the bounds of a structural variable.
func (t *Tableau) SetBounds(j int, lower, upper float64) {
	place := t.place[j]
	if place == absent {
		return
	}
	lower, upper = lower/t.units[j], upper/t.units[j]
	if place >= 0 {
		t.rows[place].lower, t.rows[place].upper = lower, upper
		return
	}
	if c := &t.columns[^place]; c.lower != lower || c.upper != upper {
		c.lower, c.upper = lower, upper
		t.move(int(^place), c.nonbasicValue(c.direction < 0))
	}
}

// Value returns the value of a structural variable.
func (t *Tableau) Value(j int) float64 { return t.value(j) * t.units[j] }

func (t *Tableau) value(j int) float64 {
	switch place := t.place[j]; {
	case place == absent:
		return t.values[j]
	case place >= 0:
		return t.rows[place].value
	default:
		return t.columns[^place].value
	}
}

// Objective returns the value of the basic solution.
func (t *Tableau) Objective() float64 { return t.objective * t.costUnit }

// Infeasibility returns, after an infeasible probe, by how much the Farkas vector's
// variable is out of its bounds.
func (t *Tableau) Infeasibility() float64 { return math.Abs(t.rows[t.witness].infeasibility()) }

// Multipliers appends the nonzero multipliers of the rows: the duals or, after an
// infeasible probe, a Farkas vector.
func (t *Tableau) Multipliers(y []sparse.Entry) []sparse.Entry {
	const noise = 1e-11
	n, line, factor := int32(len(t.Cost)), t.trueReduced, t.costUnit
	if t.witness >= 0 {
		r := &t.rows[t.witness]
		line, factor = t.line(t.witness), math.Copysign(1, r.infeasibility())
		if r.index >= n {
			y = append(y, sparse.Entry{Index: r.index - n, Value: -factor / t.units[r.index]})
		}
	}
	for k := range t.columns {
		if v := t.columns[k].index; v >= n && math.Abs(line[k]) > noise {
			y = append(y, sparse.Entry{Index: v - n, Value: factor * line[k] / t.units[v]})
		}
	}
	return y
}

// Basis returns the basis, in which a row that has been set aside is basic.
func (t *Tableau) Basis() form.Basis {
	basis := form.SlackBasis(t.Rows.Len(), len(t.Cost))
	for i := range t.rows {
		basis[t.rows[i].index] = lp.Basic
	}
	for _, c := range t.columns {
		if basis[c.index] = lp.AtLower; c.direction < 0 {
			basis[c.index] = lp.AtUpper
		}
	}
	return basis
}
