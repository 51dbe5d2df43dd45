package lp_test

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

func TestActivitiesAndReducedCostsEqualPlainSums(t *testing.T) {
	for seed := range uint64(100) {
		planted, err := lptest.Planted(seed, lp.Optimal, lptest.Options{Rows: 8, Columns: 9})
		require.NoError(t, err)
		p, c := planted.Problem, planted.Certificate
		var wantActivities, wantCosts []*big.Rat
		for _, column := range p.Columns {
			wantCosts = append(wantCosts, new(big.Rat).Set(column.Cost))
		}
		for i := range p.Rows {
			sum := new(big.Rat)
			for _, e := range p.Matrix.Row(i) {
				a, d := p.Matrix.Values()[e.Value], wantCosts[e.Index]
				sum.Add(sum, new(big.Rat).Mul(a, c.Primal[e.Index]))
				d.Sub(d, new(big.Rat).Mul(a, c.Dual[i]))
			}
			wantActivities = append(wantActivities, sum)
		}
		activities, err := c.Activities(p)
		require.NoError(t, err)
		costs, err := c.ReducedCosts(p)
		require.NoError(t, err)
		assert.Equal(t, fmt.Sprint(wantActivities, wantCosts), fmt.Sprint(activities, costs))
	}
}

func TestDerivedVectorsNeedAFittingCertificate(t *testing.T) {
	planted, err := lptest.Planted(1, lp.Infeasible, lptest.Options{Rows: 2, Columns: 2})
	require.NoError(t, err)
	holes := make([]*big.Rat, 2)
	for _, c := range []*lp.Certificate{nil, planted.Certificate, {Status: lp.Optimal}, {Status: lp.Optimal, Primal: holes, Dual: holes}} {
		_, err = c.Activities(planted.Problem)
		assert.ErrorIs(t, err, lp.ErrInvalid)
		_, err = c.ReducedCosts(planted.Problem)
		assert.ErrorIs(t, err, lp.ErrInvalid)
	}
}

func ExampleCertificate_ReducedCosts() {
	var b lp.Builder // minimises 2x + 5y with 3x + y ≥ 1
	x := b.AddColumn(lp.Column{Cost: rat.Int(2), Bounds: lp.AtLeast(0)})
	y := b.AddColumn(lp.Column{Cost: rat.Int(5), Bounds: lp.AtLeast(0)})
	b.AddRow(lp.Row{Bounds: lp.AtLeast(1)}, lp.Times(3, x), lp.Times(1, y))
	p, err := b.Build()
	check(err)
	c := &lp.Certificate{
		Status:    lp.Optimal,
		Objective: big.NewRat(2, 3),
		Primal:    []*big.Rat{big.NewRat(1, 3), rat.Int(0)},
		Dual:      []*big.Rat{big.NewRat(2, 3)},
	}
	fmt.Println(c.ReducedCosts(p))
	fmt.Println(c.Activities(p))
	// Output:
	// [0/1 13/3] <nil>
	// [1/1] <nil>
}
