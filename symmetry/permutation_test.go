package symmetry_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/symmetry"
)

// drawPermutation permutes a random subset of n columns.
func drawPermutation(t testing.TB, r *rand.Rand, n int, signed bool) symmetry.Permutation {
	t.Helper()
	support := r.Perm(n)[:1+r.IntN(n)]
	var moves lp.Generator
	for k, to := range r.Perm(len(support)) {
		moves = append(moves, lp.Move{From: support[k], To: lp.SignedColumn{Column: support[to], Negated: signed && r.IntN(4) == 0}})
	}
	g, err := symmetry.NewPermutation(moves)
	require.NoError(t, err)
	return g
}

// listGroup returns every element of a small group.
func listGroup(generators ...symmetry.Permutation) []symmetry.Permutation {
	group, seen := []symmetry.Permutation{{}}, map[string]bool{"()": true}
	for k := 0; k < len(group); k++ {
		for _, g := range generators {
			if h := group[k].Compose(g); !seen[h.String()] {
				seen[h.String()] = true
				group = append(group, h)
			}
		}
	}
	return group
}

func wholePoint(entries ...int64) []*big.Rat {
	x := make([]*big.Rat, len(entries))
	for j, entry := range entries {
		x[j] = rat.Int(entry)
	}
	return x
}

func mustAct(t testing.TB, g symmetry.Permutation, x []*big.Rat) []*big.Rat {
	t.Helper()
	y, err := g.Act(x)
	require.NoError(t, err)
	return y
}

func TestPermutationsActAsAGroup(t *testing.T) {
	r, x := rand.New(rand.NewPCG(1, 1)), wholePoint(1, 2, 3, 4, 5, 6, 7)
	for range 500 {
		g, h := drawPermutation(t, r, len(x), true), drawPermutation(t, r, len(x), true)
		require.Equal(t, fmt.Sprint(mustAct(t, h, mustAct(t, g, x))), fmt.Sprint(mustAct(t, g.Compose(h), x)), "%v then %v", g, h)
		require.Equal(t, symmetry.Permutation{}, g.Compose(g.Inverse()))
		require.True(t, g.Compose(h).Inverse().Equal(h.Inverse().Compose(g.Inverse())))
		require.Equal(t, g.Equal(h), fmt.Sprint(mustAct(t, g, x)) == fmt.Sprint(mustAct(t, h, x)))
		for j := range x {
			image, want := g.Image(j), int64(j+1)
			if image.Negated {
				want = -want
			}
			require.Equal(t, want, mustAct(t, g, x)[image.Column].Num().Int64())
		}
	}
}

func TestPermutationSharesNoMemory(t *testing.T) {
	moves := lp.Generator{{From: 5, To: lp.SignedColumn{Column: 2}}, {From: 3, To: lp.SignedColumn{Column: 3}}, {From: 2, To: lp.SignedColumn{Column: 5}}}
	given := slices.Clone(moves)
	g, err := symmetry.NewPermutation(given)
	require.NoError(t, err)
	assert.Equal(t, moves, given)
	clear(given)
	clear(g.Moves())
	assert.Equal(t, lp.Generator{moves[2], moves[0]}, g.Moves())
}

func TestMisshapenPermutationsAreRefused(t *testing.T) {
	move := func(from, to int) lp.Move { return lp.Move{From: from, To: lp.SignedColumn{Column: to}} }
	for _, moves := range []lp.Generator{
		{move(0, 1)},
		{move(-1, -1)},
		{move(0, -1)},
		{move(0, 1), move(1, 1)},
		{move(0, 1), move(1, 0), move(1, 0)},
	} {
		_, err := symmetry.NewPermutation(moves)
		assert.ErrorIs(t, err, lp.ErrInvalid, "%v", moves)
	}
	g, err := symmetry.NewPermutation(lp.Generator{move(0, 2), move(2, 0)})
	require.NoError(t, err)
	_, err = g.Act(wholePoint(1, 2))
	assert.ErrorIs(t, err, lp.ErrInvalid)
	_, err = g.Act(make([]*big.Rat, 3))
	assert.ErrorIs(t, err, lp.ErrInvalid)
	_, err = symmetry.OrbitsOf(2, g)
	assert.ErrorIs(t, err, lp.ErrInvalid)
	_, err = symmetry.OrbitsOf(-1)
	assert.ErrorIs(t, err, lp.ErrInvalid)
}

func TestOrbitsMatchTheListedGroup(t *testing.T) {
	const n = 5
	r := rand.New(rand.NewPCG(2, 2))
	for range 150 {
		generators := []symmetry.Permutation{drawPermutation(t, r, n, true), drawPermutation(t, r, n, false)}
		group := listGroup(generators...)
		var want symmetry.Orbits
		for j := range n {
			reached := map[lp.SignedColumn]bool{}
			for _, g := range group {
				reached[g.Image(j)] = true
			}
			orbit := symmetry.Orbit{Zero: reached[lp.SignedColumn{Column: j, Negated: true}]}
			for k := range n {
				if plus := reached[lp.SignedColumn{Column: k}]; plus || reached[lp.SignedColumn{Column: k, Negated: true}] {
					orbit.Members = append(orbit.Members, lp.SignedColumn{Column: k, Negated: !plus})
				}
			}
			if orbit.Members[0].Column == j {
				want = append(want, orbit)
			}
		}
		got, err := symmetry.OrbitsOf(n, generators...)
		require.NoError(t, err)
		require.Equal(t, want, got, "%v", generators)
	}
}
