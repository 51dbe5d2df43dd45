package lptest_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/verify"
)

var statuses = []lp.Status{lp.Optimal, lp.Infeasible, lp.Unbounded}

func requireProved(t *testing.T, c lptest.Case) {
	t.Helper()
	require.NoError(t, verify.Certificate(t.Context(), c.Problem, c.Certificate), "%v", c)
}

func requireSameAnswer(t *testing.T, want, got *lp.Certificate, c lptest.Case) {
	t.Helper()
	require.Equal(t, want.Status, got.Status, "%v", c)
	require.True(t, rat.Equal(want.Objective, got.Objective), "%v, not %v, in\n%v", got.Objective, want.Objective, c)
}

func planted(t *testing.T, seed uint64, o lptest.Options) lptest.Case {
	t.Helper()
	c, err := lptest.Planted(seed, statuses[seed%3], o)
	require.NoError(t, err)
	return c
}

func random(t *testing.T, seed uint64, o lptest.Options) lptest.Case {
	t.Helper()
	p, err := lptest.Random(seed, o)
	require.NoError(t, err)
	proof, err := lptest.BruteForce(t.Context(), p)
	require.NoError(t, err)
	return lptest.Case{Problem: p, Certificate: proof}
}

// cycle returns the permutation through the given columns, counted from one. A
// minus sign negates the move into that column.
func cycle(columns ...int) lp.Generator {
	var g lp.Generator
	for k, from := range columns {
		to := columns[(k+1)%len(columns)]
		g = append(g, lp.Move{From: max(from, -from) - 1, To: lp.SignedColumn{Column: max(to, -to) - 1, Negated: to < 0}})
	}
	return g
}

func TestPlantedAnswersAreProved(t *testing.T) {
	for _, o := range []lptest.Options{{}, {Degenerate: true}, {Rows: 30, Columns: 20, RowTerms: 9}, {Rows: 1, Columns: 40}} {
		for seed := range uint64(150) {
			c := planted(t, seed, o)
			require.Equal(t, statuses[seed%3], c.Certificate.Status)
			requireProved(t, c)
			if o.Rows > 0 {
				require.Len(t, c.Problem.Rows, o.Rows)
				require.Len(t, c.Problem.Columns, o.Columns)
			}
		}
	}
}

func TestBruteForceFindsPlantedAnswers(t *testing.T) {
	for seed := range uint64(300) {
		c := planted(t, seed, lptest.Options{Degenerate: seed%2 == 0})
		proof, err := lptest.BruteForce(t.Context(), c.Problem)
		require.NoError(t, err)
		requireSameAnswer(t, c.Certificate, proof, c)
	}
}

func TestRandomProblemsAreVariedAndProved(t *testing.T) {
	const runs = 900
	seen := map[any]int{}
	kind := func(b lp.Bounds) string {
		if b.Lower == nil || b.Upper == nil {
			return fmt.Sprint(b.Lower == nil, b.Upper == nil)
		}
		return fmt.Sprint(b.Lower.Cmp(b.Upper))
	}
	for seed := range uint64(runs) {
		c := random(t, seed, lptest.Options{Degenerate: seed%4 == 0})
		requireProved(t, c)
		seen[c.Certificate.Status]++
		seen[c.Problem.Sense]++
		seen["column "+kind(c.Problem.Columns[0].Bounds)]++
		seen["row "+kind(c.Problem.Rows[0].Bounds)]++
	}
	for _, status := range statuses {
		assert.Greater(t, seen[status], runs/8, "%v", seen)
	}
	assert.Len(t, seen, 3+2+6+6, "statuses, senses, and six kinds of bounds on rows and on columns")
}

func TestDegenerateCasesTouchEveryColumnsBound(t *testing.T) {
	for seed := range uint64(50) {
		c := planted(t, 3*seed, lptest.Options{Degenerate: true})
		for j, column := range c.Problem.Columns {
			x := c.Certificate.Primal[j]
			require.True(t, rat.Equal(x, column.Lower) || rat.Equal(x, column.Upper), "%v", c)
		}
	}
}

// describe returns the columns and the sorted rows of p after g, as text.
func describe(p *lp.Problem, g lp.Generator) (columns, rows []string) {
	to := make([]lp.SignedColumn, len(p.Columns))
	for j := range to {
		to[j].Column = j
	}
	for _, m := range g {
		to[m.From] = m.To
	}
	signed := func(j int, x *big.Rat) *big.Rat {
		if x != nil && to[j].Negated {
			return new(big.Rat).Neg(x)
		}
		return x
	}
	columns = make([]string, len(to))
	for j, c := range p.Columns {
		if to[j].Negated {
			c.Lower, c.Upper = c.Upper, c.Lower
		}
		columns[to[j].Column] = fmt.Sprint(signed(j, c.Cost), signed(j, c.Lower), signed(j, c.Upper))
	}
	for i, r := range p.Rows {
		dense := make([]*big.Rat, len(to))
		for _, e := range p.Matrix.Row(i) {
			dense[to[e.Index].Column] = signed(int(e.Index), p.Matrix.Values()[e.Value])
		}
		rows = append(rows, fmt.Sprint(dense, r.Bounds))
	}
	slices.Sort(rows)
	return columns, rows
}

func TestGroupsArePlanted(t *testing.T) {
	for name, group := range map[string][]lp.Generator{
		"swap":         {cycle(1, 2)},
		"diagonal":     {append(cycle(1, 2, 3), cycle(4, 5, 6)...)},
		"symmetric":    {cycle(1, 2), cycle(1, 2, 3, 4, 5, 6, 7, 8, 9)},
		"signed swap":  {cycle(-1, -2)},
		"quarter turn": {cycle(2, -3), cycle(-4)},
	} {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(45) {
				o := lptest.Options{Group: group, Degenerate: seed%2 == 0}
				c := planted(t, seed, o)
				requireProved(t, c)
				arbitrary, err := lptest.Random(seed, o)
				require.NoError(t, err)
				for _, p := range []*lp.Problem{c.Problem, arbitrary} {
					wantColumns, wantRows := describe(p, nil)
					for _, g := range group {
						columns, rows := describe(p, g)
						require.Equal(t, wantColumns, columns)
						require.Equal(t, wantRows, rows)
					}
				}
			}
		})
	}
}

func TestSeedDecidesTheCase(t *testing.T) {
	o := lptest.Options{Columns: 8, Group: []lp.Generator{cycle(1, 2, 3), cycle(1, 2)}}
	assert.Equal(t, planted(t, 3, o), planted(t, 3, o))
	assert.NotEqual(t, planted(t, 3, o), planted(t, 6, o))
}

func TestBadOptionsAreRefused(t *testing.T) {
	for name, o := range map[string]lptest.Options{
		"negative rows":    {Rows: -1},
		"too many columns": {Columns: math.MaxInt},
		"too many terms":   {Rows: 1 << 20, RowTerms: 1 << 20},
		"too few columns":  {Columns: 2, Group: []lp.Generator{cycle(1, 3)}},
		"no bijection":     {Group: []lp.Generator{cycle(1, 2)[:1]}},
		"moved twice":      {Group: []lp.Generator{append(cycle(1, 2), cycle(1, 2)...)}},
		"negative column":  {Group: []lp.Generator{cycle(0, 1)}},
		"huge column":      {Group: []lp.Generator{{{From: math.MaxInt}}}},
	} {
		_, err := lptest.Planted(1, lp.Optimal, o)
		assert.ErrorIs(t, err, lp.ErrInvalid, name)
		_, err = lptest.Random(1, o)
		assert.ErrorIs(t, err, lp.ErrInvalid, name)
	}
	_, err := lptest.Planted(1, 0, lptest.Options{})
	assert.ErrorIs(t, err, lp.ErrInvalid)
	_, err = lptest.Planted(1, lp.Unbounded, lptest.Options{Columns: 1, Group: []lp.Generator{cycle(-1)}})
	assert.ErrorContains(t, err, "fixes the origin alone")
}

func TestBruteForceWithoutVertices(t *testing.T) {
	for name, test := range map[string]struct {
		costs []int64
		row   lp.Bounds // on the sum of the columns, which are free
		want  lp.Certificate
	}{
		"optimal along a line":   {[]int64{2, 2}, lp.Between(3, 4), lp.Certificate{Status: lp.Optimal, Objective: rat.Int(6)}},
		"unbounded along a line": {[]int64{2, 1}, lp.Between(3, 4), lp.Certificate{Status: lp.Unbounded}},
		"all of space":           {[]int64{0, 0}, lp.Bounds{}, lp.Certificate{Status: lp.Optimal, Objective: rat.Int(0)}},
		"no columns":             {nil, lp.AtMost(1), lp.Certificate{Status: lp.Optimal, Objective: rat.Int(0)}},
		"no columns, no point":   {nil, lp.AtLeast(1), lp.Certificate{Status: lp.Infeasible}},
	} {
		t.Run(name, func(t *testing.T) {
			var b lp.Builder
			var terms []lp.Term
			for _, cost := range test.costs {
				terms = append(terms, lp.Times(1, b.AddColumn(lp.Column{Cost: rat.Int(cost), Integer: true})))
			}
			b.AddRow(lp.Row{Bounds: test.row}, terms...)
			p, err := b.Build()
			require.NoError(t, err)
			proof, err := lptest.BruteForce(t.Context(), p)
			require.NoError(t, err)
			c := lptest.Case{Problem: p, Certificate: proof}
			requireSameAnswer(t, &test.want, proof, c)
			requireProved(t, c)
		})
	}
}

func TestBruteForceStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := lptest.BruteForce(ctx, planted(t, 0, lptest.Options{Rows: 20, Columns: 20}).Problem)
	require.ErrorIs(t, err, context.Canceled)
	_, err = lptest.BruteForce(t.Context(), planted(t, 0, lptest.Options{Rows: 200}).Problem)
	require.ErrorIs(t, err, lp.ErrInvalid)
	_, err = lptest.BruteForce(t.Context(), nil)
	require.ErrorIs(t, err, lp.ErrInvalid)
}
