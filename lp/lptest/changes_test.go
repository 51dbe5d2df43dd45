package lptest_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/rat"
)

var changes = map[string]func(uint64, lptest.Case) (lptest.Case, error){
	"shuffle":   lptest.Shuffle,
	"scale":     lptest.Scale,
	"redundant": func(seed uint64, c lptest.Case) (lptest.Case, error) { return lptest.AddRedundantRows(seed, c, 2) },
	"dual":      func(_ uint64, c lptest.Case) (lptest.Case, error) { return lptest.Dual(c) },
}

func TestChangesKeepTheAnswer(t *testing.T) {
	const runs = 300
	dualStatus := map[lp.Status]lp.Status{lp.Optimal: lp.Optimal, lp.Infeasible: lp.Unbounded, lp.Unbounded: lp.Infeasible}
	differed := map[string]int{}
	for seed := range uint64(runs) {
		c := random(t, seed, lptest.Options{})
		if seed%2 == 0 {
			c = planted(t, seed, lptest.Options{Rows: 6, Columns: 7})
		}
		before := fmt.Sprint(c, *c.Certificate)
		for name, change := range changes {
			changed, err := change(seed, c)
			require.NoError(t, err, name)
			requireProved(t, changed)
			want := *c.Certificate
			if name == "dual" {
				want.Status = dualStatus[want.Status]
			}
			requireSameAnswer(t, &want, changed.Certificate, c)
			require.Equal(t, before, fmt.Sprint(c, *c.Certificate), "%s changed its argument", name)
			if changed.String() != c.String() {
				differed[name]++
			}
		}
	}
	for name := range changes {
		assert.Greater(t, differed[name], runs*3/4, name)
	}
}

func TestRedundantRowsCutNothingOff(t *testing.T) {
	for seed := range uint64(100) {
		c := random(t, seed, lptest.Options{Rows: 2, Columns: 3})
		larger, err := lptest.AddRedundantRows(seed, c, 2)
		require.NoError(t, err)
		// A new objective looks at another part of the region.
		for j := range c.Problem.Columns {
			cost := rat.Int(int64(seed>>j%3) - 1)
			c.Problem.Columns[j].Cost, larger.Problem.Columns[j].Cost = cost, cost
		}
		want, err := lptest.BruteForce(t.Context(), c.Problem)
		require.NoError(t, err)
		got, err := lptest.BruteForce(t.Context(), larger.Problem)
		require.NoError(t, err)
		requireSameAnswer(t, want, got, larger)
	}
}

func TestDualOfCrossedBounds(t *testing.T) {
	for _, sense := range []lp.Sense{lp.Minimize, lp.Maximize} {
		for _, bounds := range []lp.Bounds{lp.Between(0, -1), lp.Between(1, 0), lp.Between(3, 2)} {
			b := lp.Builder{Sense: sense}
			b.AddColumn(lp.Column{Bounds: bounds})
			p, err := b.Build()
			require.NoError(t, err)
			dual, err := lptest.Dual(lptest.Case{Problem: p, Certificate: &lp.Certificate{Status: lp.Infeasible}})
			require.NoError(t, err)
			requireProved(t, dual)
		}
	}
}

func TestScaleLeavesIntegerColumnsAlone(t *testing.T) {
	c := planted(t, 0, lptest.Options{Columns: 5})
	c.Problem.Columns[2].Integer, c.Certificate.Relaxed = true, true
	scaled, err := lptest.Scale(1, c)
	require.NoError(t, err)
	requireProved(t, scaled)
	assert.Equal(t, fmt.Sprint(c.Problem.Columns[2]), fmt.Sprint(scaled.Problem.Columns[2]))
}

func TestChangesRefuseMisshapenCases(t *testing.T) {
	p := planted(t, 0, lptest.Options{Rows: 1}).Problem
	for name, change := range changes {
		for _, c := range []lptest.Case{
			{},
			{Problem: p},
			{Problem: p, Certificate: &lp.Certificate{Status: lp.Optimal}},
			{Problem: p, Certificate: &lp.Certificate{Status: lp.Infeasible, Farkas: []*big.Rat{nil}}},
		} {
			_, err := change(1, c)
			assert.ErrorIs(t, err, lp.ErrInvalid, name)
		}
	}
	_, err := lptest.AddRedundantRows(1, planted(t, 0, lptest.Options{}), -1)
	assert.ErrorIs(t, err, lp.ErrInvalid)
}
