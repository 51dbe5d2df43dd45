package pivot

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/field"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
)

// hallMcKinnon is the objective to maximise and two rows that must not be positive,
// in hundredths, from "The simplest examples where the simplex method cycles and
// conditions where EXPAND fails to prevent cycling" (2004). It is unbounded.
var hallMcKinnon = [3][4]int64{{230, 215, -1355, -40}, {40, 20, -140, -20}, {-780, -140, 780, 40}}

// cyclingModel returns that example or its dual.
func cyclingModel(t *testing.T, dual bool) *form.Model {
	t.Helper()
	var b lp.Builder
	entry := func(i, j int) *big.Rat { return big.NewRat(hallMcKinnon[i][j], 100) }
	if dual {
		u, v := b.AddColumn(lp.Column{Bounds: lp.AtLeast(0)}), b.AddColumn(lp.Column{Bounds: lp.AtLeast(0)})
		for j := range 4 {
			b.AddRow(lp.Row{Bounds: lp.AtLeast(entry(0, j))}, lp.Times(entry(1, j), u), lp.Times(entry(2, j), v))
		}
	} else {
		b.Sense = lp.Maximize
		var terms [3][]lp.Term
		for j := range 4 {
			b.AddColumn(lp.Column{Cost: entry(0, j), Bounds: lp.AtLeast(0)})
			for i, x := range []*big.Rat{entry(1, j), entry(2, j), big.NewRat(16, 1)} {
				terms[i] = append(terms[i], lp.Times(x, j))
			}
		}
		b.AddRow(lp.Row{Bounds: lp.AtMost(0)}, terms[0]...)
		b.AddRow(lp.Row{Bounds: lp.AtMost(0)}, terms[1]...)
		b.AddRow(lp.Row{}, terms[2]...) // binds nothing, and makes the first weights equal
	}
	p, err := b.Build()
	require.NoError(t, err)
	return form.New(p)
}

// The example cycles under the textbook rules. Devex weights happen to lead out of
// it, so the test clears them after each pivot.
func TestBlandsRuleEndsCycles(t *testing.T) {
	for dual, want := range map[bool]lp.Status{false: lp.Unbounded, true: lp.Infeasible} {
		model := cyclingModel(t, dual)
		ctx, cancel := context.WithCancel(t.Context())
		meter, start := &form.Meter{Context: ctx}, form.SlackBasis(model.Rows, model.Columns)
		s := newSolver[big.Rat](meter, new(field.Rationals), model, make([]int, len(start)), start)
		meter.Progress = func(pivots int) {
			for v := range s.vars {
				s.vars[v].weight = 0
			}
			if pivots == 200 {
				cancel()
			}
		}
		status, err := s.run()
		cancel()
		assert.NoError(t, err, "it cycles; dual: %v", dual)
		assert.Equal(t, want, status)
		assert.Greater(t, meter.Pivots, 2*len(start), "it did not cycle first; dual: %v", dual)
	}
}
