// Package dense64 is the textbook simplex method on a dense float64 tableau. On a
// small model it ends before package simplex64 would have scaled, presolved and
// factored. It has no defence against rounding or cycling but to give up.
package dense64

import (
	"math"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/scale"
)

const (
	// maxSide is the most rows, and the most columns. Beyond it the sparse engine wins,
	// by its cheaper and fewer pivots.
	maxSide = 110

	// Numbers further from one than maxSize would need scaling.
	maxSize = 1e7

	// tolerance is the size up to which a number is noise. A pivot below minPivot
	// would spoil the tableau, which is never computed afresh.
	tolerance, minPivot = 1e-9, 1e-6

	// pivotsPerVariable is several times what a run that ends well takes.
	pivotsPerVariable = 3
)

// A tableau gives each basic variable as a sum over the nonbasic ones. Two last rows
// do so for the objective: the true one, and one that suits the first basis.
type tableau struct {
	meter           *form.Meter
	m, n            int
	cells           []float64 // row by row
	basic, nonbasic []int     // by row, and by column
	basis           form.Basis

	value, lower, upper []float64 // by variable

	tame   bool // whether all numbers so far are near enough to one
	budget int
}

// Solve runs from the basis of the logicals. If the model is too large or too wild,
// or the meter stops the run, the claim has no status.
func Solve(meter *form.Meter, model *form.Model) form.Claim {
	if max(model.Rows, model.Columns) > maxSide {
		return form.Claim{}
	}
	t := newTableau(meter, model)
	if !t.tame {
		return form.Claim{}
	}
	status, witness := t.dual()
	if status == lp.Optimal {
		status, witness = t.primal()
	}
	return form.Claim{Status: status, Basis: t.basis, Witness: witness}
}

func newTableau(meter *form.Meter, model *form.Model) *tableau {
	m, n := model.Rows, model.Columns
	vars, distinct := m+n, model.Matrix.Values()
	floats, indices := make([]float64, 3*vars+len(distinct)+(m+2)*n), make([]int, vars)
	t := &tableau{
		meter: meter, m: m, n: n, basis: form.SlackBasis(m, n), nonbasic: indices[:n], basic: indices[n:],
		value: floats[:vars], lower: floats[vars : 2*vars], upper: floats[2*vars : 3*vars],
		cells: floats[3*vars+len(distinct):], tame: true, budget: pivotsPerVariable * vars,
	}
	values := floats[3*vars:]
	for k, x := range distinct {
		values[k] = t.round(x, 0)
	}
	for v, b := range model.Bounds {
		indices[v], t.lower[v], t.upper[v] = v, t.round(b.Lower, math.Inf(-1)), t.round(b.Upper, math.Inf(1))
	}
	for j := range n {
		t.place(j, t.round(model.Cost[j], 0))
		for _, e := range model.Matrix.Column(j) {
			t.row(int(e.Index))[j] = values[e.Value]
			t.value[n+int(e.Index)] += values[e.Value] * t.value[j]
		}
	}
	return t
}

func (t *tableau) round(x *big.Rat, missing float64) float64 {
	if x == nil {
		return missing
	}
	y := scale.RoundNumber(x, 0)
	t.tame = t.tame && (x.Sign() == 0 || 1/maxSize < math.Abs(y) && math.Abs(y) < maxSize)
	return y
}

// place puts a column on the bound that its cost favours, or else on one it has,
// and gives it a second cost that keeps it there. Those differ a little from column
// to column, against ties.
func (t *tableau) place(j int, cost float64) {
	const spread = 1e-6
	suited := math.Abs(cost) + spread*(1+float64(j)/float64(t.n))
	switch hasLower, hasUpper := !math.IsInf(t.lower[j], 0), !math.IsInf(t.upper[j], 0); {
	case hasUpper && (cost < 0 || !hasLower):
		t.basis[j], t.value[j], suited = lp.AtUpper, t.upper[j], -suited
	case hasLower:
		t.value[j] = t.lower[j]
	default:
		suited = 0
	}
	t.row(t.m)[j], t.row(t.m + 1)[j] = cost, suited
}

func (t *tableau) row(i int) []float64 { return t.cells[i*t.n:][:t.n] }

// canMove reports whether a nonbasic variable is free to move with the sign of way.
func (t *tableau) canMove(v int, way float64) bool {
	return way > 0 && t.value[v] < t.upper[v] || way < 0 && t.value[v] > t.lower[v]
}

// move changes the nonbasic variable of a column.
func (t *tableau) move(column int, step float64) {
	t.value[t.nonbasic[column]] += step
	for i, v := range t.basic {
		t.value[v] += step * t.cells[i*t.n+column]
	}
}

// settle makes a variable nonbasic on one of its bounds.
func (t *tableau) settle(v int, atUpper bool) {
	if t.basis[v], t.value[v] = lp.AtLower, t.lower[v]; atUpper {
		t.basis[v], t.value[v] = lp.AtUpper, t.upper[v]
	}
}

// exchange pivots, so that the row's variable leaves for a bound. It reports whether
// the run can go on.
func (t *tableau) exchange(row, column int, toUpper bool) bool {
	pivotRow, entering, leaving := t.row(row), t.nonbasic[column], t.basic[row]
	pivot, before := pivotRow[column], t.value[leaving]
	if math.Abs(pivot) < minPivot {
		return false
	}
	t.settle(leaving, toUpper)
	bound := t.value[leaving]
	t.move(column, (bound-before)/pivot)
	t.value[leaving], t.basis[entering] = bound, lp.Basic
	t.basic[row], t.nonbasic[column] = entering, leaving

	pivotRow[column] = -1
	for j := range pivotRow {
		pivotRow[j] /= -pivot
	}
	for i := range t.m + 2 {
		other := t.row(i)[:len(pivotRow)]
		if factor := other[column]; i != row && factor != 0 {
			other[column] = 0
			for j, x := range pivotRow {
				other[j] += factor * x
			}
		}
	}
	return t.spend()
}

func (t *tableau) spend() bool {
	t.budget--
	return t.meter.Pivot() == nil && t.budget >= 0
}
