// Package pivot is a sparse revised simplex with bounded variables over an
// ordered field. It has no tolerances. In rationals it is exact and always ends
// with a proof; in multiprecision floats it suggests a basis where float64 cannot.
//
// From any basis it shifts costs until that basis is dual feasible, and runs
// the dual simplex to reach a feasible point. Then it restores the costs and
// runs the primal simplex. Both choose pivots by Devex weights, kept as integer
// logarithms. After a long run of degenerate pivots they go by least index
// until the objective moves again, so they cannot cycle (Bland, "New finite
// pivoting rules for the simplex method", 1977).
package pivot

import (
	"errors"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/internal/elim"
	"github.com/orbitlp/orbitlp/simplex/internal/field"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
)

// The errors that end a run in floats.
var (
	errPrecision = errors.New("rounding has caught up with the floats")
	errBudget    = errors.New("out of pivots")
)

// A variable is a column of [A −I] with its state.
type variable[T any] struct {
	column       []elim.Entry[T]
	lower, upper *T // nil if infinite
	fixed        bool
	cost         T // as shifted
	trueCost     T

	at             lp.Position
	value, reduced T
	pivotRow       T // its entry in the current pivot row, if it can enter
	weight         int
}

// A solver is the state of one run.
type solver[T any] struct {
	field   field.Ordered[T]
	meter   *form.Meter
	vars    []variable[T]
	head    []int32
	inverse inverse[T]

	// The pivot column by position, the pivot's row of B⁻¹, and a right-hand
	// side that is zero between solves.
	column, inverseRow, rhs []T

	one, zero T
	scratch   [3]T

	witness    int32
	degenerate int // pivots since the objective last moved
	budget     int // pivots left in floats; negative in rationals
}

func newSolver[T any](meter *form.Meter, f field.Ordered[T], model *form.Model, exponents []int, start form.Basis) *solver[T] {
	m, n := model.Rows, model.Columns
	s := &solver[T]{
		field: f, meter: meter, vars: make([]variable[T], n+m), inverse: inverse[T]{field: f},
		column: make([]T, m), inverseRow: make([]T, m), rhs: make([]T, m),
	}
	f.SetRat(&s.one, rat.Int(1), 0)
	convert := func(x *big.Rat, scale int) *T {
		if x == nil {
			return nil
		}
		z := new(T)
		f.SetRat(z, x, scale)
		return z
	}
	for v := range s.vars {
		x, b := &s.vars[v], model.Bounds[v]
		if v < n {
			x.column = s.loadColumn(model, exponents, v)
		} else {
			x.column = []elim.Entry[T]{{Index: int32(v - n)}}
			f.Neg(&x.column[0].Value, &s.one)
		}
		x.lower, x.upper = convert(b.Lower, -exponents[v]), convert(b.Upper, -exponents[v])
		x.fixed = form.Fixed(b)
		f.SetRat(&x.trueCost, model.Cost[v], exponents[v])
		if x.at = start[v]; x.at == lp.Basic {
			s.head = append(s.head, int32(v))
		} else {
			s.setNonbasic(x, x.at)
		}
	}
	return s
}

func (s *solver[T]) loadColumn(model *form.Model, exponents []int, j int) []elim.Entry[T] {
	column := make([]elim.Entry[T], 0, len(model.Matrix.Column(j)))
	for _, e := range model.Matrix.Column(j) {
		column = append(column, elim.Entry[T]{Index: e.Index})
		value := &column[len(column)-1].Value
		s.field.SetRat(value, model.Matrix.Values()[e.Value], exponents[j]-exponents[model.Columns+int(e.Index)])
		if s.field.IsZero(value) { // a multiple of the shadow's prime
			column = column[:len(column)-1]
		}
	}
	return column
}

func (s *solver[T]) run() (lp.Status, error) {
	if err := s.factor(); err != nil {
		return 0, err
	}
	s.restoreCosts()
	s.computeValues(false)
	if leaving, _ := s.chooseLeaving(); leaving >= 0 {
		s.forceDualFeasible()
		if feasible, err := s.dual(); err != nil || !feasible {
			return lp.Infeasible, err
		}
		s.restoreCosts()
	}
	if bounded, err := s.primal(); err != nil || !bounded {
		return lp.Unbounded, err
	}
	return lp.Optimal, nil
}

func (s *solver[T]) basis() form.Basis {
	basis := make(form.Basis, len(s.vars))
	for v := range basis {
		basis[v] = s.vars[v].at
	}
	return basis
}

// setNonbasic puts a nonbasic variable on the bound asked for, or else on one it has.
func (s *solver[T]) setNonbasic(x *variable[T], at lp.Position) {
	value := &s.zero
	x.at = lp.AtLower
	if x.upper != nil && (at == lp.AtUpper || x.lower == nil) {
		x.at, value = lp.AtUpper, x.upper
	} else if x.lower != nil {
		value = x.lower
	}
	s.field.Set(&x.value, value)
}

// canMove reports whether x is nonbasic and free to move in a direction, ±1.
func (x *variable[T]) canMove(direction int) bool {
	if x.at == lp.Basic || x.fixed || direction == 0 {
		return false
	}
	return x.lower == nil && x.upper == nil || direction > 0 == (x.at == lp.AtLower)
}

// bound returns the bound that lies in a direction, ±1, and its position.
func (x *variable[T]) bound(direction int) (*T, lp.Position) {
	if direction > 0 {
		return x.upper, lp.AtUpper
	}
	return x.lower, lp.AtLower
}

// difference sets z to x − y and returns it.
func (s *solver[T]) difference(z, x, y *T) *T {
	s.field.Set(z, x)
	s.field.SubMul(z, y, &s.one)
	return z
}
