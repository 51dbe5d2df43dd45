package symmetry_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/symmetry"
)

func TestDetectEqualsBruteForce(t *testing.T) {
	forAwkwardModels(t, 50, 4, func(t *testing.T, r *rand.Rand, p *lp.Problem, o symmetry.Options) {
		p.Columns[0].Integer = r.IntN(8) == 0
		holds := plainSymmetries(p, o.ScaleRows)
		want := slices.DeleteFunc(everyPermutation(t, len(p.Columns), o.Signed), func(g symmetry.Permutation) bool { return !holds(g) })
		group, err := symmetry.Detect(t.Context(), p, o)
		require.NoError(t, err)
		require.EqualValues(t, len(want), group.Order.Int64())
		generated := listGroup(group.Generators...)
		require.Len(t, generated, len(want))
		for _, g := range group.Generators {
			require.True(t, slices.ContainsFunc(want, g.Equal))
		}
		orbits, err := symmetry.OrbitsOf(len(p.Columns), want...)
		require.NoError(t, err)
		require.Equal(t, orbits, group.Orbits)
		require.False(t, group.Partial)
	})
}

func TestDetectKnownOrders(t *testing.T) {
	signed, scaled := symmetry.Options{Signed: true}, symmetry.Options{ScaleRows: true}
	family := func(c lptest.Case, err error) *lp.Problem {
		require.NoError(t, err)
		return c.Problem
	}
	for name, c := range map[string]struct {
		problem *lp.Problem
		options symmetry.Options
		order   int64
	}{
		"two orbits":           {problem: sampleModel(t, "two-orbits.lp"), order: 2},
		"one orbit":            {problem: sampleModel(t, "one-orbit.lp"), order: 2},
		"redundant row":        {problem: sampleModel(t, "redundant-row.lp"), order: 1},
		"swapped equality":     {problem: sampleModel(t, "swap-equality.lp"), order: 2},
		"twin rows":            {problem: sampleModel(t, "twin-rows.lp"), order: 2},
		"thin cost":            {problem: sampleModel(t, "thin-cost.lp"), order: 1},
		"integer triangle":     {problem: sampleModel(t, "integer-triangle.lp"), order: 6},
		"diamond":              {problem: sampleModel(t, "signed-diamond.lp"), order: 2},
		"signed diamond":       {sampleModel(t, "signed-diamond.lp"), signed, 8},
		"range and two rows":   {problem: modelOf(t, "min x + y; st; 1 <= x <= 2; y <= 2; -y <= -1"), order: 2},
		"one row twice":        {problem: modelOf(t, "min x + y; st; x <= 1; x <= 1; y <= 1"), order: 1},
		"multiple":             {problem: modelOf(t, "min x + y; st; x <= 1; 2 y <= 2"), order: 1},
		"scaled multiple":      {modelOf(t, "min x + y; st; x <= 1; 2 y <= 2"), scaled, 2},
		"no columns":           {problem: &lp.Problem{Constant: new(big.Rat)}, order: 1},
		"covering design":      {problem: family(lptest.CoveringDesign(8, 4, 2)), order: 40320},
		"ternary covering":     {problem: family(lptest.CoveringCode(3, 4, 1)), order: 6 * 6 * 6 * 6 * 24},
		"Delsarte's programme": {problem: family(lptest.Delsarte(6, 4)), order: 720},
	} {
		group, err := symmetry.Detect(t.Context(), c.problem, c.options)
		require.NoError(t, err, name)
		assert.Equal(t, c.order, group.Order.Int64(), name)
	}
}

func TestDetectOnALargeAssignment(t *testing.T) {
	const n = 60
	var b lp.Builder
	for range n * n {
		b.AddColumn(lp.Column{Bounds: lp.AtLeast(0)})
	}
	for i := range n {
		var across, down []lp.Term
		for j := range n {
			across, down = append(across, lp.Times(1, n*i+j)), append(down, lp.Times(1, n*j+i))
		}
		b.AddRow(lp.Row{Bounds: lp.Exactly(1)}, across...)
		b.AddRow(lp.Row{Bounds: lp.Exactly(1)}, down...)
	}
	p, err := b.Build()
	require.NoError(t, err)
	group, err := symmetry.Detect(t.Context(), p, symmetry.Options{})
	require.NoError(t, err)
	order := new(big.Int).MulRange(1, n)
	assert.Equal(t, order.Mul(order, order).Lsh(order, 1).String(), group.Order.String())
}

// A fuse is a context that ends after it has been asked a number of times.
type fuse struct {
	context.Context
	left *int
}

func (f fuse) Err() error {
	if *f.left--; *f.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestStoppedDetectReturnsASubgroup(t *testing.T) {
	p := modelOf(t, `min a + b + c + d + e + f + g + h + 2 u + 2 v; st
		a + b >= 1; b + c >= 1; c + d >= 1; d + a >= 1; e + f >= 1; f + g >= 1; g + h >= 1; h + e >= 1`)
	orders := map[int64]bool{}
	for asks := 0; ; asks++ {
		group, err := symmetry.Detect(fuse{t.Context(), new(asks)}, p, symmetry.Options{})
		require.Len(t, listGroup(group.Generators...), int(group.Order.Int64()))
		require.Equal(t, err != nil, group.Partial)
		if orders[group.Order.Int64()] = true; err == nil {
			assert.EqualValues(t, 8*8*2*2, group.Order.Int64())
			break
		}
		require.ErrorIs(t, err, context.Canceled)
	}
	assert.Greater(t, len(orders), 3)
}

func TestCheckEqualsTheDefinition(t *testing.T) {
	forAwkwardModels(t, 100, 4, func(t *testing.T, r *rand.Rand, p *lp.Problem, o symmetry.Options) {
		group, err := symmetry.Detect(t.Context(), p, o)
		require.NoError(t, err)
		for _, g := range append(group.Generators, drawPermutation(t, r, len(p.Columns), o.Signed)) {
			sigma, err := symmetry.Check(p, g, o)
			if !plainSymmetries(p, o.ScaleRows)(g) {
				require.ErrorAs(t, err, new(*symmetry.Violation))
				continue
			}
			require.NoError(t, err)
			sides, dense := finiteSides(p)
			var reached []lp.Inequality
			for k, to := range sides {
				if at := slices.IndexFunc(sigma, func(m symmetry.RowMove) bool { return m.From == sides[k] }); at >= 0 {
					to = sigma[at].To
				}
				require.Equal(t, dense[k].renamed(g).spell(false), denseSide(p, to).spell(false))
				reached = append(reached, lp.Inequality{Row: to.Row, Side: to.Side})
			}
			require.ElementsMatch(t, sides, reached)
		}
	})
}

func TestCheckNamesWhatBreaks(t *testing.T) {
	for model, reason := range map[string]string{
		"min x + 2 y; st":                          `the cost of "x" is 1 and that of "y" is 2`,
		"min x + y; st; bounds; y >= 1":            `the lower bound of "x" is 0 and that of "y" is 1`,
		"min x + y; st; bounds; x <= 1/2":          `the upper bound of "x" is 1/2 and that of "y" is inf`,
		"min x + y; st; general; y":                `"y" is an integer column and "x" is not`,
		"min x + y; st; cap: x - 2 y >= 3":         `row "cap" is sent to y - 2 x >= 3, which is not`,
		"min x + y; st; a: x = 1; b: y <= 1":       `the lower side of row "a" is sent to y >= 1`,
		"min x + y; st; a: x <= 1; x <= 1; y <= 1": `has 2 of the first and 1 of the second`,
	} {
		p := modelOf(t, model)
		swap, err := symmetry.ParseGenerators("(x y)", p)
		require.NoError(t, err)
		_, err = symmetry.Check(p, swap[0], symmetry.Options{})
		require.ErrorAs(t, err, new(*symmetry.Violation), model)
		assert.ErrorContains(t, err, reason)
	}
}
