package certified_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/certified"
	"github.com/orbitlp/orbitlp/symmetry"
	"github.com/orbitlp/orbitlp/verify"
)

// mixedKite has the optimum 13/2, at x = 3 and y = 7/2.
const mixedKite = kite + "; general; x"

func ExampleSolve_integer() {
	p := modelOf("max; x + y; st; 2 x + y <= 10; x + 2 y <= 10; general; x y")
	guess := []*big.Rat{big.NewRat(2999, 1000), big.NewRat(2, 1)}
	result, err := certified.Solve(context.Background(), p, certified.Options{Point: guess})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Certificate.Status, result.Certificate.Objective.RatString(), "with a group of order", result.Search.Group.Order)
	fmt.Println("the guess has the value", result.Verdict.Value.RatString())
	// Output:
	// optimal 6 with a group of order 2
	// the guess has the value 5
}

func pointOf(t *testing.T, values ...string) (x []*big.Rat) {
	for _, text := range values {
		value, err := rat.Parse(text)
		require.NoError(t, err)
		x = append(x, value)
	}
	return x
}

func TestPlantedIntegerAnswers(t *testing.T) {
	for seed := range uint64(15) {
		status := []lp.Status{lp.Optimal, lp.Infeasible, lp.Unbounded}[seed%3]
		c, err := lptest.PlantedInteger(seed, status, lptest.Mixed, lptest.Options{Rows: 5, Columns: 6})
		require.NoError(t, err)
		for _, o := range []certified.Options{{}, {Reduce: certified.ReduceNone, Point: c.Point}, {Signed: true, ScaleRows: true}} {
			result, err := certified.Solve(t.Context(), c.Problem, o)
			require.NoError(t, err, c)
			assert.Equal(t, status, result.Certificate.Status, c)
			assert.True(t, rat.Equal(c.Objective, result.Certificate.Objective), c)
			assert.Equal(t, o.Reduce == certified.ReduceNone, result.Search.Group == nil)
			if o.Point != nil {
				assert.NotNil(t, result.Verdict.Point, c)
				assert.Equal(t, status == lp.Optimal, result.Verdict.Optimal, c)
			}
		}
	}
}

func TestWhatCountsAsASymmetryOfASearch(t *testing.T) {
	p := modelOf("max; x - y; st; 2 x - y <= 10; 2 x - 4 y <= 20; bounds; -inf <= y <= 0; general; x y")
	for order, o := range map[string]certified.Options{"1": {Signed: true}, "2": {Signed: true, ScaleRows: true}} {
		result, err := certified.Solve(t.Context(), p, o)
		require.NoError(t, err)
		assert.Equal(t, order, result.Search.Group.Order.String())
	}
}

func TestClaimsAboutAnIntegerProgram(t *testing.T) {
	p := modelOf(mixedKite + " y")
	swap, err := symmetry.ParseGenerators("(x y)", p)
	require.NoError(t, err)
	result, err := certified.Solve(t.Context(), p, certified.Options{Generators: swap})
	require.NoError(t, err)
	assert.Equal(t, swap, result.Search.Group.Generators)
	assert.Len(t, result.Search.Group.Orbits, 1)

	_, err = certified.Solve(t.Context(), modelOf(mixedKite), certified.Options{Generators: swap})
	assert.ErrorAs(t, err, new(*symmetry.Violation), "the marks differ")

	for _, o := range []certified.Options{{Orbits: result.Search.Group.Orbits}, {Start: &lp.Basis{}}, {Point: pointOf(t, "1")}} {
		result, err = certified.Solve(t.Context(), p, o)
		assert.ErrorIs(t, err, lp.ErrInvalid)
		assert.Nil(t, result)
	}
}

func TestVerdicts(t *testing.T) {
	for _, test := range []struct {
		model, x, y string
		relax       bool
		want        string
	}{
		{mixedKite, "3.0000001", "-99", false, "[3/1 7/2] 13/2 true"},
		{mixedKite, "1.5", "0", false, "[2/1 4/1] 6/1 false"},
		{mixedKite, "-0.4", "0", false, "[0/1 5/1] 5/1 false"},
		{mixedKite, "-0.6", "0", false, `column "x": its value -1 is below`},
		{mixedKite, "6", "0", false, "no values of the continuous columns fit"},
		{mixedKite + " y", "4", "3", false, `row "a": its value 11 is above`},
		{mixedKite, "10/3", "10/3", true, "[10/3 10/3] 20/3 true"},
		{kite, "3.3333", "3.3333", false, "33333/5000 false"},
		{kite, "3.3334", "3.3333", false, `row "a"`},
	} {
		result, err := certified.Solve(t.Context(), modelOf(test.model), certified.Options{Point: pointOf(t, test.x, test.y), Relax: test.relax})
		require.NoError(t, err)
		v := result.Verdict
		assert.Contains(t, fmt.Sprint(v.Point, v.Value, v.Optimal, v.Fault), test.want)
		assert.Equal(t, v.Point == nil, v.Fault != "")
	}
}

func TestAStopAtAnyStageKeepsTheBestPoint(t *testing.T) {
	p := modelOf(mixedKite)
	for _, last := range []certified.Stage{certified.Detecting, certified.Searching, certified.Verifying} {
		ctx, stop := context.WithCancel(t.Context())
		result, err := certified.Solve(ctx, p, certified.Options{Point: pointOf(t, "1", "0"), Stage: func(stage certified.Stage, _ *lp.Problem) {
			if stage == last {
				stop()
			}
		}})
		stop()
		require.ErrorIs(t, err, context.Canceled, last)
		assert.Nil(t, result.Certificate)
		assert.False(t, result.Verdict.Optimal)
		assert.NoError(t, verify.Point(t.Context(), p, result.Search.Point, result.Search.Value))
		assert.GreaterOrEqual(t, result.Search.Value.Cmp(big.NewRat(11, 2)), 0)
		if last == certified.Verifying {
			assert.Equal(t, "13/2", result.Search.Value.RatString())
		}
	}
}

func TestAStopAtTheFirstPoint(t *testing.T) {
	c, err := lptest.Turan(9, 3)
	require.NoError(t, err)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	result, err := certified.Solve(ctx, c.Problem, certified.Options{Progress: func(now certified.Progress) {
		if !math.IsNaN(now.Best) {
			stop()
		}
	}})
	require.ErrorIs(t, err, context.Canceled)
	assert.NoError(t, verify.Point(t.Context(), c.Problem, result.Search.Point, result.Search.Value))
}
