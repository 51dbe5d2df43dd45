package verify_test

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/verify"
)

// neighbours returns p and problems that differ from it in one part each.
func neighbours(t *testing.T, p *lp.Problem, seed uint64) []*lp.Problem {
	other, err := lptest.Random(seed, lptest.Options{Rows: len(p.Rows), Columns: len(p.Columns)})
	require.NoError(t, err)
	problems := []*lp.Problem{p}
	for _, change := range []func(q *lp.Problem){
		func(q *lp.Problem) { q.Sense = lp.Maximize - q.Sense },
		func(q *lp.Problem) { q.Columns[0].Cost = whole(1000) },
		func(q *lp.Problem) { q.Columns[0].Bounds = lp.Bounds{} },
		func(q *lp.Problem) { q.Columns[0].Integer = true },
		func(q *lp.Problem) { q.Rows[0].Bounds = lp.Bounds{} },
		func(q *lp.Problem) { q.Matrix = other.Matrix },
	} {
		q := *p
		q.Columns, q.Rows = slices.Clone(p.Columns), slices.Clone(p.Rows)
		change(&q)
		problems = append(problems, &q)
	}
	return problems
}

func TestSharedCheckerGivesTheVerdictsOfFreshOnes(t *testing.T) {
	ctx := t.Context()
	for seed := range uint64(30) {
		c, err := lptest.Planted(seed, statuses[seed%3], lptest.Options{Rows: 6, Columns: 6})
		require.NoError(t, err)
		shared, err := verify.NewChecker(ctx, c.Problem)
		require.NoError(t, err)
		var all sync.WaitGroup
		for _, q := range neighbours(t, c.Problem, seed) {
			all.Go(func() {
				checker, err := shared.For(ctx, q)
				if assert.NoError(t, err) {
					assert.Equal(t, verify.Certificate(ctx, q, c.Certificate), checker.Certificate(ctx, c.Certificate))
				}
				assert.NoError(t, shared.Certificate(ctx, c.Certificate))
			})
		}
		all.Wait()
	}
}

func TestCheckerPreparesAMatrixOnce(t *testing.T) {
	var b lp.Builder
	x := b.AddColumn(lp.Column{})
	for i := range 1000 {
		b.AddRow(lp.Row{}, lp.Times(big.NewRat(int64(1+i), int64(2+i%50)), x))
	}
	p, err := b.Build()
	require.NoError(t, err)
	checker, err := verify.NewChecker(t.Context(), p)
	require.NoError(t, err)
	q := *p
	q.Sense = lp.Maximize
	fresh := testing.AllocsPerRun(1, func() { _, _ = verify.NewChecker(t.Context(), &q) })
	again := testing.AllocsPerRun(1, func() { _, _ = checker.For(t.Context(), &q) })
	assert.Less(t, 10*again, fresh)
}

// A preparation that is cut short must not outlive its context as a checker.
func TestStoppedPreparationGivesNoChecker(t *testing.T) {
	c, err := lptest.Planted(1, lp.Optimal, lptest.Options{})
	require.NoError(t, err)
	assertStopsAnywhere(t, func(ctx context.Context) error {
		checker, err := verify.NewChecker(ctx, c.Problem)
		if err == nil {
			checker, err = checker.For(ctx, c.Problem)
		}
		if err != nil {
			return err
		}
		return checker.Certificate(t.Context(), c.Certificate)
	})
	assert.ErrorIs(t, new(verify.Checker).Certificate(t.Context(), c.Certificate), lp.ErrInvalid)
}

func ExampleChecker() {
	ctx := context.Background()
	p := twins() // maximise x + y with 2x + y ≤ 2 and x + 2y ≤ 2
	checker, err := verify.NewChecker(ctx, p)
	if err != nil {
		log.Fatal(err)
	}

	// The greatest x is 1. That is a claim about the same matrix under other costs.
	greatestX := *p
	greatestX.Columns = slices.Clone(p.Columns)
	greatestX.Columns[1].Cost = new(big.Rat)
	other, err := checker.For(ctx, &greatestX)
	if err != nil {
		log.Fatal(err)
	}
	c := &lp.Certificate{
		Status:    lp.Optimal,
		Objective: big.NewRat(1, 1),
		Primal:    []*big.Rat{big.NewRat(1, 1), new(big.Rat)},
		Dual:      []*big.Rat{big.NewRat(1, 2), new(big.Rat)},
	}
	fmt.Println(other.Certificate(ctx, c))
	fmt.Println(checker.Certificate(ctx, c))
	// Output:
	// <nil>
	// column "y": its multiplier 1/2 uses its upper bound, which is infinite
}
