package mip_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex"
	"github.com/orbitlp/orbitlp/simplex/mip"
	"github.com/orbitlp/orbitlp/verify"
)

// The problems here are too large or too wild to enumerate. The checker judges their proofs.

// proves requires a proof that verify accepts, and returns nil if the search needs many nodes.
func proves(t *testing.T, seed uint64, p *lp.Problem, o mip.Options) *mip.Result {
	t.Helper()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	o.Progress = func(now mip.Progress) {
		if now.Nodes > 1500 {
			stop()
		}
	}
	result, err := mip.Solve(ctx, p, o)
	if errors.Is(err, context.Canceled) {
		return nil
	}
	require.NoError(t, err, seed)
	require.NoError(t, verify.Certificate(t.Context(), p, result.Certificate), seed)
	return result
}

// messy returns a problem with a feasible point, missing bounds, and numbers of very different sizes.
func messy(t *testing.T, seed uint64) *lp.Problem {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 9))
	spread := []int{1, 1, 4, 10, 25, 400}[random.IntN(6)]
	number := func() *big.Rat {
		x := big.NewRat(random.Int64N(61)-30, 1+random.Int64N(2)*random.Int64N(9))
		if random.IntN(4) == 0 {
			x.Mul(x, new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(random.IntN(spread))), nil)))
		}
		if x.Sign() != 0 && random.IntN(8) == 0 {
			x.Inv(x)
		}
		return x
	}
	around := func(x *big.Rat, open int) lp.Bounds {
		var b lp.Bounds
		if random.IntN(open) > 0 {
			b.Lower = new(big.Rat).Sub(x, new(big.Rat).Abs(number()))
		}
		if random.IntN(open) > 0 {
			b.Upper = new(big.Rat).Add(x, new(big.Rat).Abs(number()))
		}
		return b
	}
	b, point := lp.Builder{Sense: lp.Sense(seed % 2), Constant: number()}, make([]*big.Rat, 3+random.IntN(10))
	for j := range point {
		point[j] = rat.Int(random.Int64N(5))
		b.AddColumn(lp.Column{Cost: number(), Bounds: around(point[j], 6), Integer: random.IntN(3) > 0})
	}
	for range 2 + random.IntN(9) {
		var terms []lp.Term
		activity := new(big.Rat)
		for range 2 + random.IntN(4) {
			term := lp.Times(number(), random.IntN(len(point)))
			terms = append(terms, term)
			activity.Add(activity, new(big.Rat).Mul(term.Coefficient, point[term.Column]))
		}
		row := lp.Row{Bounds: around(activity, 3)}
		if random.IntN(8) == 0 {
			row.Bounds = lp.Exactly(activity)
		}
		b.AddRow(row, terms...)
	}
	p, err := b.Build()
	require.NoError(t, err)
	return p
}

func TestMessyProblemsGetProofs(t *testing.T) {
	t.Parallel()
	count, unfinished := seeds(100), 0
	for seed := range count {
		if result := proves(t, seed, messy(t, seed), mip.Options{}); result == nil {
			unfinished++
		} else {
			require.NotEqual(t, lp.Infeasible, result.Certificate.Status, seed)
		}
	}
	t.Log(unfinished, "of", count, "unfinished")
	assert.Less(t, 6*unfinished, int(count))
}

// onPairs returns a problem with a column for each pair of some points, and a few random rows with
// all their images under the permutations of the points.
func onPairs(t *testing.T, seed uint64) *lp.Problem {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 10))
	points, top := 5+random.IntN(2), int64(1+random.IntN(3))
	b, column := lp.Builder{Sense: lp.Maximize}, map[[2]int]int{}
	bounds := lp.Between(-top*int64(seed%2), top)
	for u := range points {
		for v := range u {
			j := b.AddColumn(lp.Column{Cost: rat.Int(1), Bounds: bounds, Integer: true})
			column[[2]int{u, v}], column[[2]int{v, u}] = j, j
		}
	}
	for range 2 {
		var weights [4]int64
		for k := range weights {
			weights[k] = random.Int64N(9) - 1
		}
		row := lp.Row{Bounds: lp.AtMost(top * (3 + random.Int64N(10)))}
		for code := range points * points * points * points {
			u, v, w, x := code%points, code/points%points, code/points/points%points, code/points/points/points
			if len(map[int]bool{u: true, v: true, w: true, x: true}) == 4 {
				b.AddRow(row, lp.Times(weights[0], column[[2]int{u, v}]), lp.Times(weights[1], column[[2]int{v, w}]),
					lp.Times(weights[2], column[[2]int{u, w}]), lp.Times(weights[3], column[[2]int{w, x}]))
			}
		}
	}
	p, err := b.Build()
	require.NoError(t, err)
	return p
}

func TestSymmetryKeepsTheAnswerOfLargerProblems(t *testing.T) {
	t.Parallel()
	lower, compared := 0, 0
	for seed := range seeds(12) {
		p := onPairs(t, seed)
		with := proves(t, seed, p, withGroup(t, p))
		if with == nil {
			continue
		}
		level := 0
		for in := range with.Certificate.Tree.Inferences() {
			level += map[lp.Rule]int{lp.Assume: 1, lp.Close: -1}[in.Rule]
			if in.Rule == lp.Pull && in.Level < level {
				lower++
			}
		}
		if seed%5 != 0 {
			continue
		}
		if without := proves(t, seed, p, mip.Options{}); without != nil {
			require.True(t, rat.Equal(with.Value, without.Value), seed)
			compared++
		}
	}
	assert.Positive(t, lower, "no bound came from a lower level")
	assert.Positive(t, compared)
}

// The rows of these problems come with all their images under signed shifts of the columns.
func TestSignedSymmetriesKeepTheAnswer(t *testing.T) {
	t.Parallel()
	fixed := 0
	for seed := range seeds(40) {
		const n = 4
		random, b := rand.New(rand.NewPCG(seed, 11)), lp.Builder{}
		for range n {
			b.AddColumn(lp.Column{Bounds: lp.Between(-3, 3), Integer: true})
		}
		u, v, w := 2+random.Int64N(9), random.Int64N(9), random.Int64N(5)
		for j := range n {
			side := b.AddColumn(lp.Column{Bounds: lp.Between(-1, 1), Integer: true})
			b.AddRow(lp.Row{Bounds: lp.Between(-1, 1)}, lp.Times(u, j), lp.Times(v, (j+1)%n), lp.Times(w, (j+2)%n), lp.Times(-7, side))
			low := b.AddColumn(lp.Column{Cost: rat.Int(-1), Bounds: lp.Between(0, 9), Integer: seed%2 == 0})
			b.AddRow(lp.Row{Bounds: lp.AtMost(9)}, lp.Times(u, j), lp.Times(-v, (j+1)%n), lp.Times(2, low))
			b.AddRow(lp.Row{Bounds: lp.AtMost(9)}, lp.Times(-u, j), lp.Times(v, (j+1)%n), lp.Times(2, low))
		}
		p, err := b.Build()
		require.NoError(t, err)
		o := withGroup(t, p)
		o.Method = simplex.Method(seed / 2 % 2)
		with, without := proves(t, seed, p, o), proves(t, seed, p, mip.Options{})
		require.True(t, rat.Equal(with.Value, without.Value), seed)
		fixed += with.SymmetryFixed
	}
	assert.Positive(t, fixed)
}

// A row of numbers too large for a tableau keeps the whole search on the sparse solver.
func TestKnapsacksOnTheSparseSolver(t *testing.T) {
	t.Parallel()
	vast := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 400))
	for seed := range seeds(20) {
		random, b := rand.New(rand.NewPCG(seed, 12)), lp.Builder{Sense: lp.Maximize}
		rows := make([][]lp.Term, 3)
		for range 20 {
			j := b.AddColumn(lp.Column{Cost: rat.Int(50 + random.Int64N(50)), Bounds: lp.Between(0, 1), Integer: true})
			for i := range rows {
				rows[i] = append(rows[i], lp.Times(20+random.Int64N(60), j))
			}
		}
		overtime := b.AddColumn(lp.Column{Cost: rat.Int(-3), Bounds: lp.AtLeast(0)})
		for _, terms := range rows {
			b.AddRow(lp.Row{Bounds: lp.AtMost(400)}, append(terms, lp.Times(-1, overtime))...)
		}
		dense, err := b.Build()
		require.NoError(t, err)
		spare := func() int { return b.AddColumn(lp.Column{Bounds: lp.AtLeast(0)}) }
		b.AddRow(lp.Row{Bounds: lp.AtMost(0)}, lp.Times(vast, spare()), lp.Times(new(big.Rat).Neg(vast), spare()))
		sparse, err := b.Build()
		require.NoError(t, err)
		require.True(t, rat.Equal(proves(t, seed, dense, mip.Options{}).Value, proves(t, seed, sparse, mip.Options{}).Value), seed)
	}
}

// Here the pseudocosts overflow, and no branch has a score.
func TestABranchIsChosenWithoutScores(t *testing.T) {
	require.NotNil(t, proves(t, 1707, messy(t, 1707), mip.Options{}))
}
