package exact

import (
	"context"
	"math/big"

	"github.com/orbitlp/orbitlp/simplex/internal/field"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/padic"
)

// A Tableau gives the entries of the simplex tableau of a basis, one row and one
// column at a time. Each is solved for afresh over a common denominator, so no
// entry costs a GCD. It shares the point and the multipliers with its Checker.
type Tableau struct {
	checker *Checker
	kernel  *kernel
	cost    []*big.Rat

	row    dual
	column primal
	unit   []*big.Rat // by variable; nil between calls
}

// A Number is an entry of a tableau. It holds until the method that gave it is next
// called.
type Number struct {
	fraction
	scale *big.Int // by which the fraction exceeds the number
}

// Sign returns -1, 0 or 1.
func (x Number) Sign() int { return x.sign() }

// Size is the logarithm of x ≠ 0, as in package field.
func (x Number) Size() int { return field.Size(x.num) - field.Size(x.den) - field.Size(x.scale) }

// Quotient sets num and den so that num/den is ±x/y, for two nonzero numbers that
// belong to the same variable.
func (x Number) Quotient(y Number, num, den *big.Int) {
	num.Mul(x.num, y.den)
	den.Mul(x.den, y.num)
}

// NewTableau returns a tableau that has no basis yet.
func (c *Checker) NewTableau() *Tableau {
	return &Tableau{
		checker: c, row: dual{c.newSystem(true)}, column: primal{c.newSystem(false)},
		unit: make([]*big.Rat, len(c.model.Cost)),
	}
}

// Load moves to a basis, under costs that are zero on the logicals. Like the other
// methods, it fails if ctx ends or the basis turns out singular.
func (t *Tableau) Load(ctx context.Context, basis form.Basis, cost []*big.Rat) error {
	c := t.checker
	if t.kernel, t.cost = newKernel(c.model, basis), cost; t.kernel == nil {
		return padic.ErrSingular
	}
	if err := c.primal.solve(ctx, t.kernel, c.nonbasicValues(basis)); err != nil {
		return err
	}
	return c.dual.solve(ctx, t.kernel, cost)
}

// Violation returns 1 if a variable is above its upper bound, -1 if it is below its
// lower one, and else 0.
func (t *Tableau) Violation(v int) int { return t.checker.primal.violation(v) }

// Beyond returns the value of a variable minus a bound.
func (t *Tableau) Beyond(v int, bound *big.Rat) Number {
	p := &t.checker.primal
	scale := p.loadBeyond(v, bound)
	return Number{p.sum.view(), scale}
}

// ReducedSign returns the sign of Reduced, for less work.
func (t *Tableau) ReducedSign(v int) int { return t.checker.dual.reducedSign(v, t.cost[v]) }

// Reduced returns the reduced cost of a nonbasic variable.
func (t *Tableau) Reduced(v int) Number { return Number{t.checker.dual.reduced(v, t.cost[v]), one} }

// SolveRow prepares InRow for a basic variable.
func (t *Tableau) SolveRow(ctx context.Context, basic int) error {
	t.unit[basic] = big.NewRat(1, 1)
	defer func() { t.unit[basic] = nil }()
	return t.row.solve(ctx, t.kernel, t.unit)
}

// InRow returns the rate at which the row's variable rises with a nonbasic one.
func (t *Tableau) InRow(v int) Number {
	if v < t.checker.model.Columns {
		if sign, known := t.row.recall(int32(v), nil); known && sign == 0 {
			return Number{}
		}
	}
	x := t.row.reduced(v, nil)
	if v < t.checker.model.Columns && x.num == nil {
		t.row.remember(int32(v), nil, 0)
	}
	return Number{x, one}
}

// SolveColumn prepares InColumn for a nonbasic variable.
func (t *Tableau) SolveColumn(ctx context.Context, nonbasic int) error {
	t.unit[nonbasic] = big.NewRat(1, 1)
	defer func() { t.unit[nonbasic] = nil }()
	return t.column.solve(ctx, t.kernel, t.unit)
}

// InColumn returns the rate at which a basic variable rises with the column's.
func (t *Tableau) InColumn(v int) Number {
	i := int32(v - t.checker.model.Columns)
	if i >= 0 {
		if sign, known := t.column.recall(i, nil); known && sign == 0 {
			return Number{}
		}
	}
	scale := t.column.load(v)
	if i >= 0 && t.column.sum.num.Sign() == 0 {
		t.column.remember(i, nil, 0)
	}
	return Number{t.column.sum.view(), scale}
}
