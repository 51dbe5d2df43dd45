// Package crossover leads from an optimal point and its multipliers to an optimal basis,
// in floats (Megiddo, "On finding primal- and dual-optimal bases", 1991). It only
// suggests: the exact solver then starts from that basis.
//
// It takes any basis. The primal push moves each nonbasic variable that lies between its
// bounds to one of them, or into the basis. The dual push then brings the reduced cost of
// each basic variable to zero, or takes it out of the basis. Neither changes the objective.
package crossover

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/lu64"
	"github.com/orbitlp/orbitlp/simplex/internal/scale"
	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// A pusher is a problem in the shape of package form, scaled and rounded, with a basis
// and a pair of solutions that need not be those of the basis.
type pusher struct {
	meter        *form.Meter
	columns      sparse.Lines // of [A −I]
	rows         sparse.Lines
	lower, upper []float64
	exponents    []int // of the scaling, by variable

	value, reduced []float64 // by variable
	head           []int32
	position       []int32 // inverts head; nonbasic variables hold -1
	factor         *lu64.Factor

	column, inverseRow, pivotRow sparse.Vector
}

// Basis returns a basis that seems optimal, given an optimal certificate of p. It reports
// the number of its pivots as they go. Its only errors are those of ctx.
func Basis(ctx context.Context, p *lp.Problem, c *lp.Certificate, progress func(pivots int)) (*lp.Basis, error) {
	activities, err := c.Activities(p)
	if err != nil {
		return nil, err
	}
	reduced, err := c.ReducedCosts(p)
	if err != nil {
		return nil, err
	}
	reduced = append(reduced, c.Dual...)
	if p.Sense == lp.Maximize {
		for v, d := range reduced {
			reduced[v] = form.Negated(d)
		}
	}
	meter := &form.Meter{Context: ctx, Progress: progress}
	s := newPusher(meter, form.New(p), thin(meter, p, slices.Concat(c.Primal, activities)), reduced)
	if s.refactor() && s.pushPrimal() {
		s.pushDual()
	}
	basis, n := s.basis(), len(p.Columns)
	return &lp.Basis{Columns: basis[:n:n], Rows: basis[n:]}, ctx.Err()
}

// newPusher takes the values and the reduced costs by variable. Nil means no reduced costs.
func newPusher(meter *form.Meter, model *form.Model, values, reduced []*big.Rat) *pusher {
	exponents := scale.Exponents(model)
	rounded, costExponent, m := scale.Round(model, exponents), scale.CostExponent(model, exponents), model.Rows
	s := &pusher{
		meter: meter, columns: rounded.Columns, lower: rounded.Lower, upper: rounded.Upper, exponents: exponents,
		value: make([]float64, len(values)), reduced: make([]float64, len(values)), factor: lu64.New(m),
		column: sparse.NewVector(m), inverseRow: sparse.NewVector(m), pivotRow: sparse.NewVector(len(values)),
	}
	for i := range int32(m) {
		s.columns.Add(i, -1)
		s.columns.EndLine()
	}
	s.rows.Transpose(&s.columns, m)
	for v, x := range values {
		s.value[v] = scale.RoundNumber(x, -exponents[v])
	}
	for v, d := range reduced {
		s.reduced[v] = scale.RoundNumber(d, exponents[v]-costExponent)
	}
	s.crash(model, values)
	return s
}

// crash guesses a basis: variables between their bounds, then those without a reduced
// cost, then logicals. Within each kind it prefers short columns.
func (s *pusher) crash(model *form.Model, values []*big.Rat) {
	rank, order := make([]int, len(values)), make([]int32, len(values))
	for v, b := range model.Bounds {
		switch order[v] = int32(v); {
		case !rat.Equal(values[v], b.Lower) && !rat.Equal(values[v], b.Upper):
		case s.reduced[v] == 0 && !form.Fixed(b):
			rank[v] = 1
		case v >= model.Columns:
			rank[v] = 2
		default:
			rank[v] = 3
		}
	}
	slices.SortStableFunc(order, func(v, w int32) int {
		return cmp.Or(rank[v]-rank[w], len(s.columns.Line(int(v)))-len(s.columns.Line(int(w))))
	})
	s.head, s.position = order[:model.Rows], slices.Repeat([]int32{-1}, len(values))
	for position, v := range s.head {
		s.position[v] = int32(position)
	}
}

// refactor factors the basis anew, replacing dependent columns by logicals. It reports
// whether the work can go on.
func (s *pusher) refactor() bool {
	const maxRepairs = 10
	stopped, firstLogical := func() bool { return s.meter.Err() != nil }, int32(len(s.value)-len(s.head))
	for range maxRepairs {
		defects := s.factor.Factorize(&s.columns, s.head, stopped)
		if len(defects) == 0 {
			return !stopped()
		}
		for _, d := range defects {
			s.position[s.head[d.Position]] = -1
		}
		for _, d := range defects {
			s.head[d.Position], s.position[firstLogical+d.Row] = firstLogical+d.Row, d.Position
		}
	}
	return false
}

func (s *pusher) solveColumn(v int32) {
	s.column.Clear()
	s.column.AddScaled(s.columns.Line(int(v)), 1)
	s.factor.FTRANSpike(&s.column)
}

// exchange makes a variable basic, once its column and the row of the position have
// been solved for. It reports whether the work can go on.
func (s *pusher) exchange(entering, position int32) bool {
	s.position[s.head[position]] = -1
	s.head[position], s.position[entering] = entering, position
	s.factor.Update(position, s.column.Values[position])
	return s.meter.Pivot() == nil && (!s.factor.Stale(len(s.columns.Entries)) || s.refactor())
}

// point returns the columns, with those that seem to be on a bound put there.
func (s *pusher) point() []float64 {
	x := make([]float64, len(s.value)-len(s.head))
	for j := range x {
		if min(s.value[j]-s.lower[j], s.upper[j]-s.value[j]) < tolerance {
			s.snap(int32(j))
		}
		x[j] = math.Ldexp(s.value[j], s.exponents[j])
	}
	return x
}

func (s *pusher) basis() form.Basis {
	basis := make(form.Basis, len(s.value))
	for v, x := range s.value {
		if s.position[v] >= 0 {
			basis[v] = lp.Basic
		} else if math.Abs(s.upper[v]-x) < math.Abs(x-s.lower[v]) {
			basis[v] = lp.AtUpper
		}
	}
	return basis
}
