package symmetry_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry"
	"github.com/orbitlp/orbitlp/verify"
)

// damageStep makes one random change to a step.
func damageStep(r *rand.Rand, step *lp.Step) {
	index := r.IntN(8) - 1
	if r.IntN(2) == 0 && len(step.Columns) > 0 {
		k := r.IntN(len(step.Columns))
		class, other := &step.Columns[k], &step.Columns[r.IntN(len(step.Columns))]
		x := &class.Members[r.IntN(len(class.Members))]
		pick(r,
			func() { x.Negated = !x.Negated },
			func() { x.Column = index },
			func() { *x, other.Members[0] = other.Members[0], *x },
			func() { class.Members = class.Members[1:] },
			func() { step.Zero, class.Members = append(step.Zero, class.Members[0].Column), class.Members[1:] },
			func() {
				other.Members = slices.Concat(other.Members, class.Members)
				step.Columns = slices.Delete(step.Columns, k, k+1)
			},
			func() {
				step.Generators = append(step.Generators, lp.Generator{{From: x.Column, To: lp.SignedColumn{Column: index, Negated: true}}})
			},
		)()
	} else if len(step.Rows) > 0 {
		k := r.IntN(len(step.Rows))
		class, other := &step.Rows[k], &step.Rows[r.IntN(len(step.Rows))]
		if len(class.Upper) == 0 {
			class.Lower, class.Upper = class.Upper, class.Lower
		}
		q := &class.Upper[r.IntN(len(class.Upper))]
		pick(r,
			func() { q.Row = index },
			func() { q.Side = lp.Side(r.IntN(4) - 1) },
			func() { q.Scale = big.NewRat(int64(index), 2) },
			func() { class.Upper = class.Upper[1:] },
			func() { class.Upper, class.Lower = class.Upper[1:], slices.Concat(class.Lower, class.Upper[:1]) },
			func() {
				other.Lower, other.Upper = slices.Concat(other.Lower, class.Upper), slices.Concat(other.Upper, class.Lower)
				step.Rows = slices.Delete(step.Rows, k, k+1)
			},
			func() {
				first := class.Upper[:1]
				class.Upper = class.Upper[1:]
				step.Rows = append(step.Rows, lp.RowClass{Name: "split", Upper: first})
			},
		)()
	}
}

func TestApplyRefusesADamagedMapOrIsSound(t *testing.T) {
	var accepted, refuted, misshapen int
	forAwkwardModels(t, 400, 5, func(t *testing.T, r *rand.Rand, p *lp.Problem, o symmetry.Options) {
		original, err := symmetry.Reduce(t.Context(), p, symmetry.ReduceOptions{Options: o})
		require.NoError(t, err)
		m := original.Map
		if len(m.Steps) == 0 {
			return
		}
		damageStep(r, &m.Steps[r.IntN(len(m.Steps))])
		reduction, err := symmetry.Apply(t.Context(), p, m)
		switch {
		case err == nil:
			accepted++
			requireSound(t, p, reduction)
			return
		case errors.Is(err, lp.ErrInvalid):
			misshapen++
		default:
			refuted++
			require.ErrorAs(t, err, new(*symmetry.Violation))
		}
		require.Error(t, verify.Reduction(t.Context(), p, m, original.Problem), "%v in %+v", err, m)
	})
	assert.Greater(t, min(accepted, refuted, misshapen), 20)
}

func TestLiftThroughACrossedRow(t *testing.T) {
	p := modelOf(t, "min x + y; st; x + y >= 2; 2 x + 2 y <= 2")
	r, err := symmetry.Apply(t.Context(), p, &lp.Map{Steps: []lp.Step{{
		Columns: []lp.ColumnClass{{Name: "x", Members: []lp.SignedColumn{{Column: 0}, {Column: 1}}}},
		Rows: []lp.RowClass{{
			Name:  "both",
			Lower: []lp.Inequality{{Row: 0, Side: lp.LowerSide}},
			Upper: []lp.Inequality{{Row: 1, Side: lp.UpperSide, Scale: big.NewRat(1, 2)}},
		}},
	}}})
	require.NoError(t, err)
	lifted, err := r.Lift(&lp.Certificate{Status: lp.Infeasible, Farkas: wholePoint(0)})
	require.NoError(t, err)
	assert.NoError(t, verify.Certificate(t.Context(), p, lifted))
}

func TestCrossedBoundsAreNeverZeroed(t *testing.T) {
	p := modelOf(t, "min z; st; x + z >= 0; -x + z >= 0; bounds; 1 <= x <= -1")
	zero := symmetry.Orbits{{Members: []lp.SignedColumn{{Column: 1}}, Zero: true}}
	for _, o := range []symmetry.ReduceOptions{{}, {By: symmetry.DetectedOrbits}, {Orbits: zero}} {
		o.Signed = true
		assert.Equal(t, lp.Infeasible, requireSound(t, p, reduceSoundly(t, p, o)).Status)
	}
	_, err := symmetry.Apply(t.Context(), p, &lp.Map{Steps: []lp.Step{{
		Columns: []lp.ColumnClass{{Name: "z", Members: []lp.SignedColumn{{Column: 0}}}},
		Zero:    []int{1},
		Rows:    []lp.RowClass{{Name: "r", Lower: []lp.Inequality{{Row: 0, Side: lp.LowerSide}, {Row: 1, Side: lp.LowerSide}}}},
	}}})
	assert.ErrorContains(t, err, "outside its bounds")
}
