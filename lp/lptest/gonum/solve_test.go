package gonum

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/rat"
)

// requireRightAnswer compares Gonum's answer with the exact one.
func requireRightAnswer(t require.TestingT, c lptest.Case) {
	status, value, err := solve(c.Problem)
	require.NoError(t, err, "%v", c)
	require.Equal(t, c.Certificate.Status, status, "%v", c)
	if status == lp.Optimal {
		exact := toFloat(c.Certificate.Objective)
		require.InDelta(t, exact, value, 1e-8*max(1, exact, -exact), "%v", c)
	}
}

// hasIdleColumn reports whether some column is in no inequality, which Gonum
// does not allow.
func hasIdleColumn(c lptest.Case) bool {
	g, h := inequalities(c.Problem)
	for j := range c.Problem.Columns {
		idle := true
		for i := range h {
			idle = idle && g.At(i, j) == 0
		}
		if idle {
			return true
		}
	}
	return false
}

func TestPlantedAnswers(t *testing.T) {
	for seed := range uint64(300) {
		for _, status := range []lp.Status{lp.Optimal, lp.Infeasible, lp.Unbounded} {
			c, err := lptest.Planted(seed, status, lptest.Options{Degenerate: seed%2 == 0})
			require.NoError(t, err)
			if !hasIdleColumn(c) {
				requireRightAnswer(t, c)
			}
		}
	}
}

// Take the filter away, and rapid prints the smallest model that Gonum refuses.
func TestRandomModels(t *testing.T) {
	cases := lptest.RandomCases(lptest.Options{Rows: 3, Columns: 3}).Filter(func(c lptest.Case) bool { return !hasIdleColumn(c) })
	rapid.Check(t, func(t *rapid.T) { requireRightAnswer(t, cases.Draw(t, "case")) })
}

// A fault that planted cases bring to light: a column in no inequality, with a
// cost, makes Gonum answer "unbounded" before it has looked for a feasible point.
func TestInfeasibleIsMistakenForUnbounded(t *testing.T) {
	var b lp.Builder
	b.AddColumn(lp.Column{Cost: rat.Int(-1)})
	b.AddColumn(lp.Column{Bounds: lp.Between(1, 0)})
	p, err := b.Build()
	require.NoError(t, err)
	exact, err := lptest.BruteForce(t.Context(), p)
	require.NoError(t, err)
	status, _, err := solve(p)
	require.NoError(t, err)
	require.Equal(t, lp.Infeasible, exact.Status)
	require.Equal(t, lp.Unbounded, status)
}

// Floats manage Delsarte's bound for short codes, and give up on longer ones.
func TestDelsartesBoundOutgrowsFloats(t *testing.T) {
	short, err := lptest.DelsarteKrawtchouk(12, 4)
	require.NoError(t, err)
	requireRightAnswer(t, short)

	long, err := lptest.DelsarteKrawtchouk(40, 13)
	require.NoError(t, err)
	_, _, err = solve(long.Problem)
	require.Error(t, err)
}
