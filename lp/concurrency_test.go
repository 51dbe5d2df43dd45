package lp_test

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/simplex"
	"github.com/orbitlp/orbitlp/symmetry"
	"github.com/orbitlp/orbitlp/verify"
)

// The race detector gives this test its force.
func TestGoroutinesShareAProblem(t *testing.T) {
	swap := lp.Generator{{From: 0, To: lp.SignedColumn{Column: 1}}, {From: 1, To: lp.SignedColumn{Column: 0}}}
	for _, status := range []lp.Status{lp.Optimal, lp.Infeasible, lp.Unbounded} {
		c, err := lptest.Planted(1, status, lptest.Options{Rows: 12, Columns: 12, Group: []lp.Generator{swap}})
		require.NoError(t, err)
		ctx, before := t.Context(), c.String()
		shared, err := symmetry.Reduce(ctx, c.Problem, symmetry.ReduceOptions{})
		require.NoError(t, err)
		var group sync.WaitGroup
		for k := range 4 {
			group.Go(func() {
				_, err := symmetry.Reduce(ctx, c.Problem, symmetry.ReduceOptions{By: symmetry.Method(k % 2)})
				assert.NoError(t, err)
				assert.NoError(t, verify.Reduction(ctx, c.Problem, shared.Map, shared.Problem))
				result, err := simplex.Solve(ctx, shared.Problem, simplex.Options{Method: simplex.Method(k / 2)})
				if !assert.NoError(t, err) {
					return
				}
				answer, err := shared.Lift(result.Certificate)
				assert.NoError(t, err)
				assert.NoError(t, verify.Certificate(ctx, c.Problem, answer))
				assert.Equal(t, before, c.String())
			})
		}
		group.Wait()
	}
}
