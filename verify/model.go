package verify

import (
	"cmp"
	"context"
	"iter"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
)

// A model is a problem made ready for sums. It numbers the constraints: first
// the n columns, then row i as n+i. No check changes it.
type model struct {
	*lp.Problem
	cost         []fraction // by column
	coefficients []fraction // by position in Matrix.Values
}

func newModel(ctx context.Context, p *lp.Problem) *model {
	return &model{p, costOf(ctx, p), vectorOf(ctx, p.Matrix.Values())}
}

func costOf(ctx context.Context, p *lp.Problem) []fraction {
	cost := make([]fraction, len(p.Columns))
	for j := range cost {
		cost[j] = fractionOf(p.Columns[j].Cost)
	}
	return share(ctx, cost)
}

func (m *model) bounds(k int) lp.Bounds {
	if n := len(m.Columns); k >= n {
		return m.Rows[k-n].Bounds
	}
	return m.Columns[k].Bounds
}

func (m *model) place(k int) place {
	if n := len(m.Columns); k >= n {
		return place{row: m.Rows[k-n].Name}
	}
	return place{column: m.Columns[k].Name}
}

// values yields the value of every constraint at x: each x_j, then each A_i·x.
// A value lasts until the next is yielded.
func (m *model) values(ctx context.Context, x []fraction) iter.Seq2[int, fraction] {
	return func(yield func(int, fraction) bool) {
		for j := range m.Columns {
			if ctx.Err() != nil || !yield(j, x[j]) {
				return
			}
		}
		var s sum
		for i := range m.Rows {
			for _, e := range m.Matrix.Row(i) {
				s.add(m.coefficients[e.Value], x[e.Index])
			}
			if ctx.Err() != nil || !yield(len(m.Columns)+i, s.total()) {
				return
			}
		}
	}
}

// multipliers yields the constraints that have a nonzero multiplier: y_i for a
// row, then d_j = cost_j − (Aᵗy)_j for a column. A column's multiplier lasts
// only until the next is yielded.
func (m *model) multipliers(ctx context.Context, cost, y []fraction) iter.Seq2[int, fraction] {
	return func(yield func(int, fraction) bool) {
		for i := range m.Rows {
			if y[i].sign() != 0 && !yield(len(m.Columns)+i, y[i]) {
				return
			}
		}
		var s sum
		minusOne := fraction{big.NewInt(-1), big.NewInt(1), -1}
		for j := 0; j < len(m.Columns) && ctx.Err() == nil; j++ {
			s.add(cost[j], minusOne)
			for _, e := range m.Matrix.Column(j) {
				s.add(m.coefficients[e.Value], y[e.Index])
			}
			if d := s.total(); d.sign() != 0 {
				d.num.Neg(d.num)
				if !yield(j, d) {
					return
				}
			}
		}
	}
}

// isLarge guesses from the size of one of its numbers whether a proof is worth
// a second goroutine.
func (m *model) isLarge(sample *big.Rat) bool {
	const wordOperations = 10_000
	return m.Matrix.Nonzeros() > wordOperations/len(sample.Denom().Bits())
}

// both runs two checks, side by side if asked. Either way a fault found by the
// first comes before one found by the second.
func both(sideBySide bool, first, second func() error) error {
	done := make(chan error, 1)
	if sideBySide {
		go func() { done <- second() }()
	} else {
		done <- second()
	}
	return cmp.Or(first(), <-done)
}
