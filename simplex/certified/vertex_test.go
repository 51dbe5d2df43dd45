package certified_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex"
	"github.com/orbitlp/orbitlp/simplex/certified"
	"github.com/orbitlp/orbitlp/verify"
)

func ExampleSolve_sensitivity() {
	p := modelOf("max; x + y; st; 2 x + y <= 10; x + 2 y <= 10")
	result, err := certified.Solve(context.Background(), p, certified.Options{Sensitivity: true})
	if err != nil {
		log.Fatal(err)
	}
	costs := result.Certificate.Vertex.Sensitivity.CostRanges[0]
	fmt.Println("the cost of x may lie between", costs.Lower.RatString(), "and", costs.Upper.RatString())
	// Output: the cost of x may lie between 1/2 and 2
}

func staysOptimal(t *testing.T, p *lp.Problem, basis *lp.Basis) bool {
	result, err := simplex.Solve(t.Context(), p, simplex.Options{Start: basis})
	require.NoError(t, err)
	return result.StartOptimal
}

// requireRange demands that a test pass at each end of a range, or far out where there is
// none, and fail just beyond.
func requireRange(t *testing.T, b lp.Bounds, holds func(*big.Rat) bool) {
	for outward, end := range map[int64]*big.Rat{-1: b.Lower, 1: b.Upper} {
		if end == nil {
			require.True(t, holds(rat.Int(outward<<60)))
			continue
		}
		require.True(t, holds(end))
		require.False(t, holds(new(big.Rat).Add(end, big.NewRat(outward, 1<<60))))
	}
}

// withSide returns the bounds of a row whose side, as a sensitivity means it, is x.
func withSide(b lp.Bounds, activity, x *big.Rat) lp.Bounds {
	switch {
	case b.Lower == nil && b.Upper == nil:
		return b
	case rat.Equal(b.Lower, b.Upper):
		return lp.Exactly(x)
	case b.Upper == nil || b.Lower != nil && new(big.Rat).Add(activity, activity).Cmp(new(big.Rat).Add(b.Lower, b.Upper)) <= 0:
		return lp.Bounds{Lower: x, Upper: b.Upper}
	}
	return lp.Bounds{Lower: b.Lower, Upper: x}
}

// genericModel has numbers without ties, and rows and columns with bounds of every kind.
func genericModel(t *testing.T, seed uint64) *lp.Problem {
	random := rand.New(rand.NewPCG(seed, 2))
	number := func() int { return random.IntN(1999) - 999 }
	bounds := func() lp.Bounds {
		lower, upper := -1-random.IntN(999), 1+random.IntN(999)
		return []lp.Bounds{lp.Between(lower, upper), lp.Between(lower, upper), lp.AtLeast(lower), lp.AtMost(upper), lp.Exactly(0), {}}[random.IntN(6)]
	}
	b := lp.Builder{Sense: lp.Sense(random.IntN(2))}
	for range 3 {
		b.AddColumn(lp.Column{Cost: rat.Int(int64(number())), Bounds: bounds()})
	}
	for range 4 {
		b.AddRow(lp.Row{Bounds: bounds()}, lp.Times(number(), 0), lp.Times(number(), 1), lp.Times(number(), 2))
	}
	p, err := b.Build()
	require.NoError(t, err)
	return p
}

func TestSensitivityAgainstPlainSolving(t *testing.T) {
	degenerate := map[bool]int{}
	for seed := range uint64(80) {
		p := randomModel(t, seed)
		if seed >= 50 {
			p = genericModel(t, seed)
		}
		result, err := certified.Solve(t.Context(), p, certified.Options{Sensitivity: true, Signed: seed%2 == 0})
		require.NoError(t, err)
		var file bytes.Buffer
		require.NoError(t, lpfile.WriteCertificate(&file, p, result.Certificate))
		c, err := lpfile.ReadCertificate(&file, p, lpfile.ReadOptions{})
		require.NoError(t, err)
		require.NoError(t, verify.Certificate(t.Context(), p, c))
		if require.Equal(t, c.Status == lp.Optimal, c.Vertex != nil); c.Vertex == nil {
			continue
		}
		basis, s := &c.Vertex.Basis, c.Vertex.Sensitivity
		degenerate[s.Degenerate]++
		for j, b := range s.CostRanges {
			requireRange(t, b, func(x *big.Rat) bool {
				q := edited(p)
				q.Columns[j].Cost = x
				return staysOptimal(t, q, basis)
			})
		}
		activities, err := c.Activities(p)
		require.NoError(t, err)
		for i, b := range s.SideRanges {
			requireRange(t, b, func(x *big.Rat) bool {
				q := edited(p)
				q.Rows[i].Bounds = withSide(p.Rows[i].Bounds, activities[i], x)
				return staysOptimal(t, q, basis)
			})
		}
	}
	assert.Greater(t, min(degenerate[true], degenerate[false]), 3)
}

// The crossover alone must find the basis, and leave the simplex method nothing to do.
func TestCrossover(t *testing.T) {
	code, err := lptest.CoveringCode(2, 5, 1)
	require.NoError(t, err)
	design, err := lptest.CoveringDesign(11, 5, 2) // so wide that it is thinned out first
	require.NoError(t, err)
	problems := []*lp.Problem{code.Problem, design.Problem, modelOf("min; 0 x; st; -1 <= x <= 1; bounds; x free")}
	for seed := range uint64(20) {
		group, err := lptest.RandomGroup(seed, 6)
		require.NoError(t, err)
		c, err := lptest.Planted(seed, lp.Optimal, lptest.Options{Rows: 3, Columns: 6, Group: group, Degenerate: seed%2 == 0})
		require.NoError(t, err)
		problems = append(problems, c.Problem)
	}
	for k, p := range problems {
		plain, err := certified.Solve(t.Context(), p, certified.Options{Signed: true})
		require.NoError(t, err)
		result, err := certified.Solve(t.Context(), p, certified.Options{Signed: true, Vertex: true})
		require.NoError(t, err)
		assert.Equal(t, plain.Pivots, result.Pivots, k)
		assert.True(t, rat.Equal(plain.Certificate.Objective, result.Certificate.Objective), k)
		assert.True(t, staysOptimal(t, p, &result.Certificate.Vertex.Basis), k)
		if len(p.Columns) == 1 {
			assert.NotZero(t, result.Certificate.Primal[0].Sign(), "the middle of an edge is no vertex")
		}
	}
}

func TestOnlyLinearProgramsHaveVertices(t *testing.T) {
	_, err := certified.Solve(t.Context(), modelOf("max; x; st; 2 x <= 1; general; x"), certified.Options{Vertex: true})
	require.ErrorIs(t, err, lp.ErrInteger)
}
