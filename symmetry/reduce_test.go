package symmetry_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/simplex"
	"github.com/orbitlp/orbitlp/symmetry"
	"github.com/orbitlp/orbitlp/symmetry/internal/refine"
	"github.com/orbitlp/orbitlp/symmetry/internal/system"
	"github.com/orbitlp/orbitlp/verify"
)

// requireSound has package verify check a reduction and a certificate lifted
// through it, and returns the certificate.
func requireSound(t *testing.T, p *lp.Problem, r *symmetry.Reduction) *lp.Certificate {
	t.Helper()
	require.NoError(t, verify.Reduction(t.Context(), p, r.Map, r.Problem))
	solved, err := simplex.Solve(t.Context(), r.Problem, simplex.Options{})
	require.NoError(t, err)
	lifted, err := r.Lift(solved.Certificate)
	require.NoError(t, err)
	require.NoError(t, verify.Certificate(t.Context(), p, lifted))
	return lifted
}

func reduceSoundly(t *testing.T, p *lp.Problem, o symmetry.ReduceOptions) *symmetry.Reduction {
	t.Helper()
	r, err := symmetry.Reduce(t.Context(), p, o)
	require.NoError(t, err)
	requireSound(t, p, r)
	return r
}

func columnsByRound(r *symmetry.Reduction) (counts []int) {
	for _, step := range r.Map.Steps {
		counts = append(counts, len(step.Columns))
	}
	return counts
}

func TestRefinementEqualsItsPlainTwin(t *testing.T) {
	forAwkwardModels(t, 80, 7, func(t *testing.T, _ *rand.Rand, p *lp.Problem, o symmetry.Options) {
		want := plainClasses(p, o.Signed)
		refined, err := refine.Cells(t.Context(), system.New(p), o.Signed, refine.Prime)
		require.NoError(t, err)
		require.Equal(t, want, imageOf(refined, len(p.Columns)))
		if !o.Signed {
			hashed, settled := refine.Hashed(t.Context(), p)
			require.True(t, settled)
			require.Equal(t, want, imageOf(hashed, len(p.Columns)))
		}
	})
}

func TestEveryWayToReduceIsSound(t *testing.T) {
	statuses := map[lp.Status]int{}
	forAwkwardModels(t, 100, 6, func(t *testing.T, _ *rand.Rand, p *lp.Problem, o symmetry.Options) {
		before := textOf(p)
		group, err := symmetry.Detect(t.Context(), p, o)
		require.NoError(t, err)
		for _, ro := range []symmetry.ReduceOptions{
			{Options: o}, {Options: o, By: symmetry.DetectedOrbits},
			{Options: o, Generators: group.Generators}, {Options: o, Orbits: group.Orbits},
		} {
			r, err := symmetry.Reduce(t.Context(), p, ro)
			require.NoError(t, err)
			if status := requireSound(t, p, r).Status; len(r.Map.Steps) > 0 {
				statuses[status]++
			}
			if !o.Signed || !strings.Contains(before, "<= -1") { // crossed bounds keep x from −x
				require.LessOrEqual(t, len(r.Problem.Columns), len(group.Orbits))
			}
			again, err := symmetry.Apply(t.Context(), p, r.Map)
			require.NoError(t, err)
			require.Equal(t, textOf(r.Problem), textOf(again.Problem))
		}
		require.Equal(t, before, textOf(p))
	})
	for _, status := range []lp.Status{lp.Optimal, lp.Infeasible, lp.Unbounded} {
		assert.Greater(t, statuses[status], 20, status)
	}
}

func TestClaimedOrbitsAreRefutedOrSound(t *testing.T) {
	refuted := 0
	forAwkwardModels(t, 150, 4, func(t *testing.T, r *rand.Rand, p *lp.Problem, o symmetry.Options) {
		orbits, err := symmetry.OrbitsOf(len(p.Columns), drawPermutation(t, r, len(p.Columns), o.Signed))
		require.NoError(t, err)
		reduction, err := symmetry.Reduce(t.Context(), p, symmetry.ReduceOptions{Options: o, Orbits: orbits})
		if err != nil {
			require.ErrorAs(t, err, new(*symmetry.Violation))
			refuted++
			return
		}
		requireSound(t, p, reduction)
	})
	assert.Greater(t, refuted, 20)
}

func TestReduceSamples(t *testing.T) {
	for _, by := range []symmetry.Method{symmetry.Equitable, symmetry.DetectedOrbits} {
		o := symmetry.ReduceOptions{By: by}
		assert.Equal(t, []int{2, 1}, columnsByRound(reduceSoundly(t, sampleModel(t, "second-round.lp"), o)))
		assert.Empty(t, reduceSoundly(t, sampleModel(t, "thin-cost.lp"), o).Map.Steps)
		p := sampleModel(t, "two-orbits.lp")
		assert.Equal(t, "[1/2 1/2 1/1 1/1]", fmt.Sprint(requireSound(t, p, reduceSoundly(t, p, o)).Primal))
		o.Signed = true
		assert.Equal(t, []int{1, 2}, reduceSoundly(t, sampleModel(t, "signed-diamond.lp"), o).Map.Steps[0].Zero)
	}
}

func TestReduceMergesAndPairsInequalities(t *testing.T) {
	r := reduceSoundly(t, modelOf(t, "min x + y; st; a: x >= 1; b: -y <= -1; c: x <= 4; d: y <= 4"), symmetry.ReduceOptions{})
	require.Len(t, r.Problem.Rows, 1)
	assert.Equal(t, "{a {1/1 4/1}}", fmt.Sprint(r.Problem.Rows[0]))

	r = reduceSoundly(t, modelOf(t, "min x + y; st; x + y >= 2; x + y <= 1"), symmetry.ReduceOptions{})
	assert.Len(t, r.Problem.Rows, 2, "sides that contradict each other stay apart")

	multiples := modelOf(t, "min x + 2 y; st; x + y >= 1; 3 x + 3 y >= 3")
	assert.Len(t, reduceSoundly(t, multiples, symmetry.ReduceOptions{Options: symmetry.Options{ScaleRows: true}}).Problem.Rows, 1)
}

func TestScalingRowsLosesNoClass(t *testing.T) {
	// The sums are equal, but the rows have different norms.
	p := modelOf(t, "min x + y + z; st; 3 x >= 1; y + 2 z >= 1; 2 y + z >= 1")
	for _, o := range everyOptions {
		assert.Equal(t, []int{1}, columnsByRound(reduceSoundly(t, p, symmetry.ReduceOptions{Options: o})))
	}
}

func TestReduceSurvivesCollisions(t *testing.T) {
	const prime = "2305843009213693951"
	for _, model := range []string{
		"min x + y + u + v; st; x + 2305843009213693952 y + 2 u + 2 v >= 1",
		"min x + y + u + v; st; 1/" + prime + " x + y + 2 u + 2 v >= 1",
	} {
		for _, o := range everyOptions {
			r := reduceSoundly(t, modelOf(t, model), symmetry.ReduceOptions{Options: o})
			assert.Equal(t, []int{3}, columnsByRound(r), model)
		}
	}
}

func TestReduceFoldsALongPath(t *testing.T) {
	const n = 40_001 // a round for each column would take minutes
	var b lp.Builder
	for j := range n {
		if b.AddColumn(lp.Column{Cost: big.NewRat(1, 1), Bounds: lp.AtLeast(0)}); j > 0 {
			b.AddRow(lp.Row{Bounds: lp.AtLeast(1)}, lp.Times(1, j-1), lp.Times(1, j))
		}
	}
	p, err := b.Build()
	require.NoError(t, err)
	r, err := symmetry.Reduce(t.Context(), p, symmetry.ReduceOptions{})
	require.NoError(t, err)
	assert.Equal(t, []int{n/2 + 1}, columnsByRound(r))
}

func TestReduceByClaim(t *testing.T) {
	p := modelOf(t, "min a + b + c + d; st; ab: a + b >= 1; bc: b + c >= 1; cd: c + d >= 1; da: d + a >= 1")
	generators := func(text string) symmetry.ReduceOptions {
		list, err := symmetry.ParseGenerators(text, p)
		require.NoError(t, err)
		return symmetry.ReduceOptions{Generators: list}
	}
	orbits := func(text string) symmetry.ReduceOptions {
		list, err := symmetry.ParseOrbits(text, p)
		require.NoError(t, err)
		return symmetry.ReduceOptions{Orbits: list}
	}
	r := reduceSoundly(t, p, generators("(a c)(b d)"))
	assert.Equal(t, []int{2, 1}, columnsByRound(r))
	assert.Len(t, r.Map.Steps[0].Generators, 1)
	assert.Equal(t, 3, columnsByRound(reduceSoundly(t, p, orbits("a c")))[0])

	for reason, o := range map[string]symmetry.ReduceOptions{
		`generator 2 is no symmetry: row "bc" is sent to a + c >= 1`:             generators("(a c)\n(a b)"),
		`"a" and "b" cannot share a class: their coefficients add up to 0 and 1`: orbits("a b"),
		`"a" and -"b" cannot share a class: the cost`:                            orbits("a -b"),
		`"a" cannot be fixed at zero`:                                            orbits("a -a"),
	} {
		_, err := symmetry.Reduce(t.Context(), p, o)
		require.ErrorAs(t, err, new(*symmetry.Violation))
		assert.ErrorContains(t, err, reason)
	}
}

func TestReduceNeedsRelaxForIntegers(t *testing.T) {
	for _, p := range []*lp.Problem{sampleModel(t, "integer-triangle.lp"), modelOf(t, "min x + 2 y; st; general; x")} {
		_, err := symmetry.Reduce(t.Context(), p, symmetry.ReduceOptions{})
		require.ErrorIs(t, err, lp.ErrInteger)
		r := reduceSoundly(t, p, symmetry.ReduceOptions{Relax: true})
		assert.True(t, r.Map.Relaxed && requireSound(t, p, r).Relaxed)
		assert.True(t, p.HasIntegers() && !r.Problem.HasIntegers())
		_, err = symmetry.Apply(t.Context(), p, &lp.Map{Steps: r.Map.Steps})
		require.ErrorIs(t, err, lp.ErrInteger)
	}
}

func TestReducedNamesSuitBothFormats(t *testing.T) {
	names := []string{
		"", "", "a b", "a_b", "x[1]", "x(1)", "1", ".5", "e1", "E", "End", "st", "FREE", "obj", "inf", "RHS", "BOUNDS", "ENDATA",
		"é", "变量", "*", "$x", "'MARKER'", "x:y", "-x", "x_1", "x_1", "x_1_27", "a#b", "q?", "a;b", "a,", "Problem", "SubjectTo", "x/2",
		"inflow", "Nanny", "x.1", "subj", "NAME", "OBJSENSE",
		strings.Repeat("n", 300), strings.Repeat("n", 301),
	}
	var b lp.Builder
	for k := range names {
		twin := lp.Column{Cost: big.NewRat(int64(k), 1), Bounds: lp.AtLeast(0)}
		b.AddRow(lp.Row{Bounds: lp.AtLeast(1)}, lp.Times(1, b.AddColumn(twin)), lp.Times(1, b.AddColumn(twin)))
	}
	p, err := b.Build()
	require.NoError(t, err)
	for k, name := range names {
		p.Columns[2*k].Name, p.Rows[k].Name = name, name
	}
	r, err := symmetry.Reduce(t.Context(), p, symmetry.ReduceOptions{})
	require.NoError(t, err)
	assert.Equal(t, "a_b", r.Problem.Columns[3].Name, "a portable name stays")
	for _, format := range []lpfile.Format{lpfile.LP, lpfile.MPS} {
		var text strings.Builder
		warn := func(e *lpfile.Error) { t.Error(e) }
		require.NoError(t, lpfile.WriteProblem(&text, r.Problem, lpfile.WriteOptions{Format: format, Warn: warn}))
		small, err := lpfile.ReadProblem(strings.NewReader(text.String()), lpfile.ReadOptions{Warn: warn})
		require.NoError(t, err)
		require.NoError(t, verify.Reduction(t.Context(), p, r.Map, small))
	}
}

func TestReduceStopsWhereverItsContextEnds(t *testing.T) {
	p := sampleModel(t, "second-round.lp")
	for _, options := range everyOptions {
		for _, by := range []symmetry.Method{symmetry.Equitable, symmetry.DetectedOrbits} {
			for asks := 0; ; asks++ {
				r, err := symmetry.Reduce(fuse{t.Context(), new(asks)}, p, symmetry.ReduceOptions{Options: options, By: by})
				if err == nil {
					require.Len(t, r.Problem.Columns, 1)
					break
				}
				require.ErrorIs(t, err, context.Canceled)
			}
		}
	}
}

func TestMisshapenArguments(t *testing.T) {
	ctx, p := t.Context(), sampleModel(t, "two-orbits.lp")
	far, err := symmetry.NewPermutation(lp.Generator{{From: 9, To: lp.SignedColumn{Column: 9, Negated: true}}})
	require.NoError(t, err)
	r := reduceSoundly(t, p, symmetry.ReduceOptions{})
	errorOf := func(_ any, err error) error { return err }
	one := symmetry.Orbits{{Members: []lp.SignedColumn{{}}}}
	for k, err := range []error{
		errorOf(symmetry.Reduce(ctx, nil, symmetry.ReduceOptions{})),
		errorOf(symmetry.Reduce(ctx, p, symmetry.ReduceOptions{By: 7})),
		errorOf(symmetry.Reduce(ctx, p, symmetry.ReduceOptions{Generators: []symmetry.Permutation{far}})),
		errorOf(symmetry.Reduce(ctx, p, symmetry.ReduceOptions{Orbits: symmetry.Orbits{{}}})),
		errorOf(symmetry.Reduce(ctx, p, symmetry.ReduceOptions{Orbits: one, Generators: []symmetry.Permutation{{}}})),
		errorOf(symmetry.Detect(ctx, &lp.Problem{}, symmetry.Options{})),
		errorOf(symmetry.Check(nil, far, symmetry.Options{})),
		errorOf(symmetry.Check(p, far, symmetry.Options{})),
		errorOf(symmetry.Apply(ctx, p, nil)),
		errorOf(symmetry.Apply(ctx, nil, r.Map)),
		errorOf(r.Lift(nil)),
		errorOf(r.Lift(&lp.Certificate{})),
		errorOf(r.Lift(&lp.Certificate{Status: lp.Optimal})),
		errorOf(r.Lift(&lp.Certificate{Status: lp.Unbounded})),
		errorOf(r.Lift(&lp.Certificate{Status: lp.Infeasible, Farkas: make([]*big.Rat, 3)})),
		errorOf((&symmetry.Reduction{Problem: r.Problem, Map: r.Map}).Lift(&lp.Certificate{})),
	} {
		assert.ErrorIs(t, err, lp.ErrInvalid, k)
	}
	_, err = r.Lift(&lp.Certificate{Status: lp.Infeasible, Farkas: wholePoint(1, 0, 0)})
	assert.ErrorAs(t, err, new(*symmetry.Violation), "the row has no lower side")
}

// imageOf returns ±(class+1) or 0 by column. Nil classes leave every column alone.
func imageOf(classes *system.Classes, n int) []int {
	if classes == nil {
		classes = system.Singletons(n)
	}
	image := make([]int, n)
	for j, y := range classes.Image {
		image[j] = int(y)
	}
	return image
}
