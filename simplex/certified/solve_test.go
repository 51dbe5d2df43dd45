package certified_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex"
	"github.com/orbitlp/orbitlp/simplex/certified"
	"github.com/orbitlp/orbitlp/symmetry"
	"github.com/orbitlp/orbitlp/verify"
)

const kite = "max; x + y; st; a: 2 x + y <= 10; b: x + 2 y <= 10"

// modelOf reads a problem in LP format, with semicolons for line ends.
func modelOf(text string) *lp.Problem {
	p, err := lpfile.ReadProblem(strings.NewReader(strings.ReplaceAll(text+";end", ";", "\n")), lpfile.ReadOptions{Format: lpfile.LP})
	if err != nil {
		log.Fatal(err)
	}
	return p
}

func ExampleSolve() {
	p := modelOf("max; x + y; st; 2 x + y <= 10; x + 2 y <= 10")
	result, err := certified.Solve(context.Background(), p, certified.Options{
		Stage: func(stage certified.Stage, p *lp.Problem) { fmt.Println(stage, len(p.Rows), "by", len(p.Columns)) },
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Certificate.Status, result.Certificate.Objective)
	// Output:
	// reducing 2 by 2
	// solving 1 by 1
	// lifting 1 by 1
	// verifying 2 by 2
	// optimal 20/3
}

func TestPlantedAnswers(t *testing.T) {
	for seed := range uint64(30) {
		status := []lp.Status{lp.Optimal, lp.Infeasible, lp.Unbounded}[seed%3]
		c, err := lptest.Planted(seed, status, lptest.Options{Rows: 6, Columns: 6})
		require.NoError(t, err)
		for _, o := range []certified.Options{
			{}, {Reduce: certified.ReduceNone, Method: simplex.Rational}, {Reduce: certified.ReduceOrbits, Signed: true, ScaleRows: true},
		} {
			result, err := certified.Solve(t.Context(), c.Problem, o)
			require.NoError(t, err)
			assert.Equal(t, status, result.Certificate.Status)
			assert.True(t, rat.Equal(c.Certificate.Objective, result.Certificate.Objective))
			assert.NoError(t, verify.Certificate(t.Context(), c.Problem, result.Certificate))
		}
	}
}

func TestOptionsReachTheReduction(t *testing.T) {
	const (
		scaled   = "max; x + y; st; 2 x + y <= 10; 2 x + 4 y <= 20"
		mirrored = "max; x - y; st; 2 x - y <= 10; x - 2 y <= 10; bounds; x free; y free"
	)
	swap, err := symmetry.ParseGenerators("(x y)", modelOf(kite))
	require.NoError(t, err)
	for _, test := range []struct {
		model               string
		options             certified.Options
		columns, generators int
	}{
		{kite, certified.Options{}, 1, 0},
		{kite, certified.Options{Reduce: certified.ReduceOrbits}, 1, 1},
		{kite, certified.Options{Generators: swap}, 1, 1},
		{scaled, certified.Options{}, 2, 0},
		{scaled, certified.Options{ScaleRows: true}, 1, 0},
		{mirrored, certified.Options{}, 2, 0},
		{mirrored, certified.Options{Signed: true}, 1, 0},
	} {
		result, err := certified.Solve(t.Context(), modelOf(test.model), test.options)
		require.NoError(t, err)
		assert.Equal(t, "20/3", result.Certificate.Objective.String())
		assert.Len(t, result.Reduction.Problem.Columns, test.columns, test)
		assert.Equal(t, test.columns == 2, result.Basis != nil, "only an answer that was not lifted has a basis")
		for _, step := range result.Reduction.Map.Steps {
			assert.Len(t, step.Generators, test.generators, test)
		}
	}
}

func TestStartingBasis(t *testing.T) {
	p, pivots := modelOf(kite), 0
	slack := &lp.Basis{Columns: []lp.Position{lp.AtLower, lp.AtLower}, Rows: []lp.Position{lp.Basic, lp.Basic}}
	first, err := certified.Solve(t.Context(), p, certified.Options{Start: slack, Progress: func(now certified.Progress) { pivots = now.Pivots }})
	require.NoError(t, err)
	assert.Nil(t, first.Reduction)
	assert.False(t, first.StartOptimal)
	assert.Positive(t, pivots)
	assert.Equal(t, pivots, first.Pivots)

	second, err := certified.Solve(t.Context(), p, certified.Options{Start: first.Basis})
	require.NoError(t, err)
	assert.True(t, second.StartOptimal)
}

func TestRelax(t *testing.T) {
	p := modelOf(kite + "; general; x y")
	for _, mode := range []certified.ReduceMode{certified.ReduceAuto, certified.ReduceNone} {
		result, err := certified.Solve(t.Context(), p, certified.Options{Reduce: mode, Relax: true})
		require.NoError(t, err)
		assert.True(t, result.Certificate.Relaxed)
	}
}

func TestErrors(t *testing.T) {
	p := modelOf("max; x + 2 y; st; x + y <= 1")
	orbits, err := symmetry.ParseOrbits("x y", p)
	require.NoError(t, err)
	_, err = certified.Solve(t.Context(), p, certified.Options{Orbits: orbits})
	assert.ErrorAs(t, err, new(*symmetry.Violation))

	start := &lp.Basis{Columns: []lp.Position{lp.AtLower, lp.AtLower}, Rows: []lp.Position{lp.Basic}}
	for _, o := range []certified.Options{
		{Reduce: 9}, {Method: 9}, {Reduce: certified.ReduceNone, Orbits: orbits},
		{Start: start, Orbits: orbits}, {Start: start, Reduce: certified.ReduceOrbits},
	} {
		_, err = certified.Solve(t.Context(), p, o)
		assert.ErrorIs(t, err, lp.ErrInvalid, o)
	}
	_, err = certified.Solve(t.Context(), nil, certified.Options{})
	assert.ErrorIs(t, err, lp.ErrInvalid)

	full := errors.New("no space")
	_, err = certified.Solve(t.Context(), p, certified.Options{WhileVerifying: func(*lp.Certificate) error { return full }})
	assert.Equal(t, full, err)
}

func TestStopAtEachStage(t *testing.T) {
	for last := certified.Reducing; last <= certified.Verifying; last++ {
		ctx, stop := context.WithCancel(t.Context())
		_, err := certified.Solve(ctx, modelOf(kite), certified.Options{Stage: func(stage certified.Stage, _ *lp.Problem) {
			if stage == last {
				stop()
			}
		}})
		require.ErrorIs(t, err, context.Canceled, last)
		assert.NotContains(t, err.Error(), "internal error")
		stop()
	}
}

// Spoiling the small problem on its way to the solver stands in for a fault in the reduction.
func TestWrongAnswerIsWithheld(t *testing.T) {
	result, err := certified.Solve(t.Context(), modelOf(kite), certified.Options{Stage: func(stage certified.Stage, p *lp.Problem) {
		if stage == certified.Solving {
			p.Rows[0].Upper = big.NewRat(11, 1)
		}
	}})
	assert.Nil(t, result)
	assert.ErrorAs(t, err, new(*verify.Rejection))
	assert.ErrorContains(t, err, "internal error")
}
