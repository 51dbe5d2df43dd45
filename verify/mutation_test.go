package verify_test

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/verify"
)

var statuses = []lp.Status{lp.Optimal, lp.Infeasible, lp.Unbounded}

// A tally counts the mutants that were still true and those that were not.
type tally struct{ accepted, rejected int }

// agree demands that a check gave the oracle's verdict.
func (n *tally) agree(t *testing.T, isTrue bool, err error, context ...any) {
	t.Helper()
	if _, rejected := errors.AsType[*verify.Rejection](err); isTrue && err != nil || !isTrue && !rejected {
		t.Fatalf("the claim is %v, but the check returned %v for\n%+v", isTrue, err, context)
	}
	if isTrue {
		n.accepted++
	} else {
		n.rejected++
	}
}

func (n *tally) demand(t *testing.T, each int) {
	t.Helper()
	t.Logf("%d true mutants accepted, %d false ones rejected", n.accepted, n.rejected)
	assert.Greater(t, min(n.accepted, n.rejected), each)
}

func seeds(n uint64) uint64 {
	if testing.Short() {
		return n / 3
	}
	return n
}

func TestMutatedCertificates(t *testing.T) {
	var n tally
	for seed := range seeds(90) {
		c, err := lptest.Planted(seed, statuses[seed%3], lptest.Options{Degenerate: seed%2 == 0})
		require.NoError(t, err)
		require.NoError(t, verify.Certificate(t.Context(), c.Problem, c.Certificate))
		d := denseOf(c.Problem)
		for _, mutant := range certificateMutants(d, *c.Certificate) {
			n.agree(t, d.isProvedBy(mutant), verify.Certificate(t.Context(), c.Problem, mutant), seed, mutant)
		}
		for _, mutant := range d.mutants() {
			n.agree(t, mutant.isProvedBy(c.Certificate), verify.Certificate(t.Context(), mutant.problem(), c.Certificate), seed, mutant)
		}
	}
	n.demand(t, 1000)
}

// groups are signed and unsigned, and some make a column its own negative.
var groups = [][]lp.Generator{
	{cycle(1, 2)},
	{cycle(1, -2, -1, 2)[:2], cycle(3, 4)},
	{cycle(1, 2, 3)},
	{slices.Concat(cycle(1, 2), cycle(3, -3)[:1])},
	{slices.Concat(cycle(1, -2), cycle(3, 4))},
}

// cycle returns the moves along a cycle of columns, numbered from one.
func cycle(columns ...int) (g lp.Generator) {
	for k, from := range columns {
		to := columns[(k+1)%len(columns)]
		g = append(g, lp.Move{From: max(from, -from) - 1, To: lp.SignedColumn{Column: max(to, -to) - 1, Negated: from*to < 0}})
	}
	return g
}

// orbitStep reduces d by the orbits of a group. The rows of d, each times its
// scale, must be symmetric under it.
func orbitStep(d dense, group []lp.Generator, scales []*big.Rat) lp.Step {
	step := lp.Step{Generators: group}
	seen := map[int]bool{}
	for j := range d.columns {
		if seen[j] {
			continue
		}
		orbit := signedOrbit(j, group)
		for _, x := range orbit {
			if seen[x.Column] = true; !x.Negated && slices.Contains(orbit, lp.SignedColumn{Column: j, Negated: true}) {
				step.Zero = append(step.Zero, x.Column)
			}
		}
		if !slices.Contains(step.Zero, j) {
			step.Columns = append(step.Columns, lp.ColumnClass{Name: fmt.Sprint("y", j), Members: orbit})
		}
	}
	var forms []string
	classes := map[string][]lp.Inequality{}
	for _, q := range d.finiteSides() {
		q.Scale = scales[q.Row]
		form := fmt.Sprint(substitute(d.inequality(q), step))
		if classes[form] = append(classes[form], q); len(classes[form]) == 1 {
			forms = append(forms, form)
		}
	}
	for _, form := range forms {
		step.Rows = placeClass(d, step, classes[form])
	}
	return step
}

func signedOrbit(j int, group []lp.Generator) []lp.SignedColumn {
	orbit := []lp.SignedColumn{{Column: j}}
	for k := 0; k < len(orbit); k++ {
		for _, move := range slices.Concat(group...) {
			image := lp.SignedColumn{Column: move.To.Column, Negated: move.To.Negated != orbit[k].Negated}
			if move.From == orbit[k].Column && !slices.Contains(orbit, image) {
				orbit = append(orbit, image)
			}
		}
	}
	return orbit
}

// placeClass makes a class the free side of an opposite row, or else a new row.
func placeClass(d dense, step lp.Step, class []lp.Inequality) []lp.RowClass {
	left := func(q lp.Inequality, sign int64) string {
		return fmt.Sprint(scaled(substitute(d.inequality(q), step)[:len(step.Columns)], whole(sign)))
	}
	for k, row := range step.Rows {
		if row.Lower == nil && left(row.Upper[0], 1) == left(class[0], -1) {
			step.Rows[k].Lower = class
			return step.Rows
		}
	}
	name := fmt.Sprint("c", len(step.Rows))
	if class[0].Side == lp.LowerSide {
		return append(step.Rows, lp.RowClass{Name: name, Lower: class})
	}
	return append(step.Rows, lp.RowClass{Name: name, Upper: class})
}

// symmetricCase returns a problem and a sound map for it. By turns its rows are
// scaled, it has integer columns, and the map lists generators or has two steps.
func symmetricCase(t *testing.T, seed uint64) (dense, *lp.Map) {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 0))
	group := groups[seed%uint64(len(groups))]
	c, err := lptest.Planted(seed, statuses[seed%3], lptest.Options{Rows: 1 + random.IntN(2), Columns: 4, Group: group})
	require.NoError(t, err)
	d := denseOf(c.Problem)
	scales := make([]*big.Rat, len(d.rows))
	for i := 0; i < len(d.rows) && seed%4 == 1; i++ {
		factor := big.NewRat(1+random.Int64N(5), 1+random.Int64N(5))
		d.a[i], d.rows[i].Lower, d.rows[i].Upper = scaled(d.a[i], factor), times(d.rows[i].Lower, factor), times(d.rows[i].Upper, factor)
		scales[i] = new(big.Rat).Inv(factor)
	}
	m := &lp.Map{Steps: []lp.Step{orbitStep(d, group, scales)}, Relaxed: seed%7 == 0}
	d.columns[0].Integer = m.Relaxed
	if random.IntN(2) == 0 {
		m.Steps[0].Generators = nil
	}
	if random.IntN(3) == 0 {
		middle, _ := d.follow(m)
		m.Steps = append(m.Steps, orbitStep(middle, nil, make([]*big.Rat, len(middle.rows))))
	}
	return d, m
}

func TestMutatedReductions(t *testing.T) {
	var n tally
	for seed := range seeds(24) {
		d, m := symmetricCase(t, seed)
		p := d.problem()
		small, sound := d.follow(m)
		require.True(t, sound, "seed %d", seed)
		require.NoError(t, verify.Reduction(t.Context(), p, m, small.problem()), "seed %d", seed)
		facts := small.facts()
		for _, mutant := range slices.Concat(small.mutants(), small.reshaped()) {
			n.agree(t, sameElements(mutant.facts(), facts), verify.Reduction(t.Context(), p, m, mutant.problem()), seed, mutant)
		}
		// A changed model or map is tried with the old reduced model, and with
		// one made to fit, which only the checks of the step can expose.
		try := func(d dense, m *lp.Map) {
			fitted, sound := d.follow(m)
			p := d.problem()
			n.agree(t, sound, verify.Reduction(t.Context(), p, m, fitted.problem()), seed, d, m)
			n.agree(t, sound && sameElements(fitted.facts(), facts), verify.Reduction(t.Context(), p, m, small.problem()), seed, d, m)
		}
		for _, mutant := range d.mutants() {
			try(mutant, m)
		}
		for _, mutant := range mapMutants(m) {
			try(d, mutant)
		}
	}
	n.demand(t, 100)
}

// The oracle shares the package's definition of a sound step. This test holds
// the definition itself against vertex enumeration.
func TestAcceptedReductionsKeepTheAnswer(t *testing.T) {
	checked := 0
	for seed := range seeds(60) {
		d, m := symmetricCase(t, seed)
		if len(d.rows) > 4 {
			continue
		}
		p := d.problem()
		want, err := lptest.BruteForce(t.Context(), p)
		require.NoError(t, err)
		for _, mutant := range append(mapMutants(m), m) {
			fitted, _ := d.follow(mutant)
			if verify.Reduction(t.Context(), p, mutant, fitted.problem()) != nil {
				continue
			}
			got, err := lptest.BruteForce(t.Context(), fitted.problem())
			require.NoError(t, err)
			require.Equal(t, want.Status, got.Status, "seed %d", seed)
			require.Zero(t, cmp.Or(want.Objective, whole(0)).Cmp(cmp.Or(got.Objective, whole(0))), "seed %d", seed)
			checked++
		}
	}
	assert.Greater(t, checked, 30)
}
