package verify

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
)

// deduce checks each deduction under the bounds that those before it give, and returns
// m with the bounds of all. Its feasible points are the same.
func (m *model) deduce(ctx context.Context, deductions []lp.Deduction) (*model, error) {
	narrowed := m.rebounded()
	for _, d := range deductions {
		if err := cmp.Or(d.Multipliers.Validate(len(m.Rows)), d.Lower.Validate(len(m.Columns)), d.Upper.Validate(len(m.Columns))); err != nil {
			return nil, err
		}
		narrowed.narrow(d)
	}
	sums := [2]formSum{{sums: make([]sum, len(m.Columns))}, {sums: make([]sum, len(m.Columns))}}
	return narrowed, m.each(ctx, len(deductions), func(own *model, k int) error {
		if k > 0 {
			own.narrow(deductions[k-1]) // which the other goroutine checks
		}
		defer own.narrow(deductions[k])
		return within(fmt.Sprintf("deduction %d", k), own.checkDeduction(ctx, deductions[k], &sums[k%2]))
	})
}

func (m *model) narrow(d lp.Deduction) {
	for _, e := range d.Lower {
		m.Columns[e.Index].Lower = e.Value
	}
	for _, e := range d.Upper {
		m.Columns[e.Index].Upper = e.Value
	}
}

// checkDeduction adds up the rows to a·x ≥ b. Let e_j be the bound at which a_j·x_j is
// greatest, or zero if that bound is infinite, and let slack = a·e − b. If no other
// column has an infinite one, then a_j·(e_j − x_j) ≤ slack, which bounds x_j.
func (m *model) checkDeduction(ctx context.Context, d lp.Deduction, sums *formSum) error {
	var weights, bounds []fraction // whose products add up to the slack
	for k, y := range shared(ctx, d.Multipliers) {
		i, side := d.Multipliers[k].Index, usedSide(lp.Minimize, y)
		bound := boundOf(m.Rows[i].Bounds, side)
		if bound == nil && y.sign() != 0 {
			return place{row: m.Rows[i].Name}.reject("its multiplier %s uses its %s bound, which is infinite", y, sideName(side))
		}
		if bound != nil && bound.Sign() != 0 {
			weights, bounds = append(weights, y.negated()), append(bounds, fractionOf(bound))
		}
		for _, e := range m.Matrix.Row(i) {
			sums.add(int(e.Index), m.coefficients[e.Value], y)
		}
	}
	a := sums.total()
	greatestAt := func(j int, a fraction) *big.Rat { return boundOf(m.Columns[j].Bounds, usedSide(lp.Maximize, a)) }
	var endless []int
	for _, t := range a {
		if bound := greatestAt(t.column, t.coefficient); bound == nil {
			endless = append(endless, t.column)
		} else if bound.Sign() != 0 {
			weights, bounds = append(weights, t.coefficient), append(bounds, fractionOf(bound))
		}
	}
	slack := dot(share(ctx, weights), share(ctx, bounds))
	var s, scratch sum
	for side, claims := range [...]lp.Vector{lp.UpperSide: d.Upper, lp.LowerSide: d.Lower} {
		for _, claim := range claims {
			j, side := claim.Index, lp.Side(side)
			s.add(a.at(j), fractionOf(greatestAt(j, a.at(j))))
			s.add(a.at(j), fractionOf(claim.Value).negated())
			if a.at(j).sign() != inward(side) || len(endless) > 1 || len(endless) == 1 && endless[0] != j || scratch.compare(s.total(), slack) < 0 {
				return m.place(j).reject("the %s bound %s does not follow from the multipliers", sideName(side), claim.Value.RatString())
			}
		}
	}
	return nil
}
