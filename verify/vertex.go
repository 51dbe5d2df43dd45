package verify

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
)

// A vertex is an optimal point and its multipliers, with their basis. All is by
// constraint, as the model numbers them.
type vertex struct {
	*model
	position          []lp.Position
	value, multiplier []*big.Rat
}

// checkVertex checks, for a certificate that is proved optimal, that as many rows and
// columns are basic as there are rows, that these have no multiplier, and that the
// others stand where the basis says. Only a sensitivity proves the basis regular.
func (m *model) checkVertex(ctx context.Context, c *lp.Certificate) error {
	n, claim := len(m.Columns), c.Vertex
	v := &vertex{model: m, position: slices.Concat(claim.Columns, claim.Rows), multiplier: dense(nil, n+len(m.Rows))}
	if len(claim.Columns) != n || len(claim.Rows) != len(m.Rows) || slices.ContainsFunc(v.position, func(at lp.Position) bool { return at < 0 || at > lp.Basic }) {
		return invalid("the basis does not have one known position for each row and column")
	}
	x, basic := vectorOf(ctx, c.Primal), 0
	for k, multiplier := range m.multipliers(ctx, m.cost, vectorOf(ctx, c.Dual)) {
		if v.position[k] == lp.Basic {
			return m.place(k).reject("it is basic, but has the multiplier %s", multiplier)
		} else if claim.Sensitivity != nil {
			v.multiplier[k] = multiplier.rat()
		}
	}
	var s sum
	for k, value := range m.values(ctx, x) {
		if v.position[k] == lp.Basic {
			basic++
		} else if s.compare(value, fractionOf(boundOf(m.bounds(k), v.side(k)))) != 0 {
			return m.place(k).reject("it is nonbasic, but its value %s is not its %s bound", value, sideName(v.side(k)))
		}
		if claim.Sensitivity != nil {
			v.value = append(v.value, value.rat())
		}
	}
	if basic != len(m.Rows) {
		return reject("the basis has %d basic rows and columns instead of %d", basic, len(m.Rows))
	}
	if claim.Sensitivity == nil || ctx.Err() != nil {
		return nil
	}
	return v.checkSensitivity(ctx, claim.Sensitivity)
}

// side returns the side on which a nonbasic constraint stands. If it is free it stands
// at zero.
func (v *vertex) side(k int) lp.Side {
	if b := v.bounds(k); b.Upper != nil && (v.position[k] == lp.AtUpper || b.Lower == nil) {
		return lp.UpperSide
	}
	return lp.LowerSide
}

// leeway returns how far a basic value, or a nonbasic multiplier, may change before the
// basis is no longer optimal.
func (v *vertex) leeway(k int) lp.Bounds {
	b, toZero := v.bounds(k), negated(v.multiplier[k])
	switch {
	case v.position[k] == lp.Basic:
		return shifted(b, negated(v.value[k]))
	case b.Lower == nil && b.Upper == nil:
		return lp.Bounds{Lower: toZero, Upper: toZero}
	case equal(b.Lower, b.Upper):
		return lp.Bounds{}
	case inward(v.side(k)) == direction(v.Sense):
		return lp.Bounds{Lower: toZero}
	}
	return lp.Bounds{Upper: toZero}
}

func shifted(b lp.Bounds, by *big.Rat) lp.Bounds {
	for _, end := range []**big.Rat{&b.Lower, &b.Upper} {
		if *end != nil {
			*end = new(big.Rat).Add(*end, by)
		}
	}
	return b
}

// checkSensitivity computes each range by a ratio test. The edges are the columns of the
// basis inverse, along which the point moves with a side. Its rows are the directions in
// which the multipliers move with the cost of a basic column.
func (v *vertex) checkSensitivity(ctx context.Context, s *lp.Sensitivity) error {
	n, m := len(v.Columns), len(v.Rows)
	if len(s.CostRanges) != n || len(s.SideRanges) != m || len(s.Edges) != m {
		return invalid("the sensitivity does not have a range for each column, and a range and an edge for each row")
	}
	err, inverseRows := checkShape("reduced cost", s.ReducedCosts, n), make([]lp.Vector, n)
	for i, edge := range s.Edges {
		if err = cmp.Or(err, edge.Validate(n)); err == nil && v.position[n+i] != lp.Basic {
			for _, e := range edge {
				inverseRows[e.Index] = append(inverseRows[e.Index], lp.Nonzero{Index: i, Value: e.Value})
			}
		}
	}
	leeways, degenerate := make([]lp.Bounds, n+m), false
	for k := range leeways {
		b := v.leeway(k)
		leeways[k], degenerate = b, degenerate || equal(b.Lower, new(big.Rat)) || equal(b.Upper, new(big.Rat))
	}
	if err == nil && degenerate != s.Degenerate {
		err = reject("the claim that the basis is degenerate is given as %t", s.Degenerate)
	}
	if err != nil {
		return err
	}
	return cmp.Or(v.each(ctx, m, func(_ *model, i int) error {
		b, err := v.sideRange(ctx, n+i, s.Edges[i], leeways)
		if err == nil && !equalBounds(b, s.SideRanges[i]) {
			return v.place(n+i).reject("the range of its side is %s, not %s", interval(b), interval(s.SideRanges[i]))
		}
		return err
	}), v.each(ctx, n, func(_ *model, j int) error {
		if b := v.costRange(ctx, j, inverseRows[j], leeways); !equalBounds(b, s.CostRanges[j]) || !equal(s.ReducedCosts[j], v.multiplier[j]) {
			return v.place(j).reject("its reduced cost is %s and the range of its cost %s, not %s and %s",
				v.multiplier[j].RatString(), interval(b), s.ReducedCosts[j].RatString(), interval(s.CostRanges[j]))
		}
		return nil
	}))
}

func (v *vertex) sideRange(ctx context.Context, row int, edge lp.Vector, leeways []lp.Bounds) (lp.Bounds, error) {
	b, value := v.bounds(row), v.value[row]
	isFree, isEquation := b.Lower == nil && b.Upper == nil, b.Lower != nil && equal(b.Lower, b.Upper)
	if room := leeways[row]; v.position[row] == lp.Basic {
		switch {
		case isFree || isEquation:
			return b, nil
		case b.Upper == nil || b.Lower != nil && negated(room.Lower).Cmp(room.Upper) <= 0:
			return lp.Bounds{Upper: value}, nil
		}
		return lp.Bounds{Lower: value}, nil
	}
	var w window
	one := fractionOf(big.NewRat(1, 1))
	for k, rate := range v.values(ctx, spread(ctx, edge, len(v.Columns))) {
		if v.position[k] == lp.Basic {
			w.confine(rate, leeways[k])
		} else if k == row && w.compare(rate, one) != 0 || k != row && rate.sign() != 0 {
			return b, v.place(k).reject("it is nonbasic, but changes by %s along the edge of row %q", rate, v.place(row).row)
		}
	}
	if isFree {
		return b, nil
	} else if !isEquation { // a side cannot pass the other
		w.confine(one, shifted(withBound(b, v.side(row), nil), negated(value)))
	}
	return shifted(w.bounds(), value), nil
}

func (v *vertex) costRange(ctx context.Context, j int, inverseRow lp.Vector, leeways []lp.Bounds) lp.Bounds {
	if v.position[j] != lp.Basic {
		return shifted(leeways[j], v.Columns[j].Cost)
	}
	var w window
	for k, rate := range v.multipliers(ctx, make([]fraction, len(v.Columns)), spread(ctx, inverseRow, len(v.Rows))) {
		if v.position[k] != lp.Basic {
			w.confine(rate, leeways[k])
		}
	}
	return shifted(w.bounds(), v.Columns[j].Cost)
}

// A window is an interval of steps t. The zero value has no ends.
type window struct {
	ends [2]*fraction // by side
	sum               // scratch
}

// confine narrows the window to the steps for which t·rate lies within b.
func (w *window) confine(rate fraction, b lp.Bounds) {
	if rate.sign() < 0 {
		b.Lower, b.Upper = b.Upper, b.Lower
	}
	for _, side := range [...]lp.Side{lp.LowerSide, lp.UpperSide} {
		if rate.sign() == 0 || boundOf(b, side) == nil {
			continue
		}
		t := fractionOf(boundOf(b, side))
		if t.sign() != 0 {
			t = fraction{num: new(big.Int).Mul(t.num, rate.den), den: new(big.Int).Mul(t.den, rate.num)}
			if rate.sign() < 0 {
				t.num.Neg(t.num)
				t.den.Neg(t.den)
			}
		}
		if w.ends[side] == nil || w.compare(t, *w.ends[side])*inward(side) > 0 {
			w.ends[side] = &t
		}
	}
}

func (w *window) bounds() (b lp.Bounds) {
	for side, end := range w.ends {
		if end != nil {
			b = withBound(b, lp.Side(side), end.rat())
		}
	}
	return b
}
