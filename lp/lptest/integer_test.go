package lptest_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex"
	"github.com/orbitlp/orbitlp/symmetry"
)

func domainOf(seed uint64) lptest.Domain {
	return []lptest.Domain{lptest.Mixed, lptest.Binary, lptest.Mixed, lptest.General, lptest.Mixed}[seed%5]
}

// integerOptions plants a group for odd seeds, and one with signs for a few even ones.
func integerOptions(t *testing.T, seed uint64) lptest.Options {
	t.Helper()
	o := lptest.Options{Degenerate: seed%7 == 0}
	if seed%2 == 1 {
		var err error
		o.Columns = 4 + int(seed/2%4)
		o.Group, err = lptest.RandomGroup(seed, o.Columns)
		require.NoError(t, err)
	} else if seed%16 == 0 {
		o.Group = []lp.Generator{cycle(-1, -2), cycle(3, -4)}
	}
	return o
}

func randomInteger(t *testing.T, seed uint64, o lptest.Options) *lp.Problem {
	t.Helper()
	p, err := lptest.RandomInteger(seed, domainOf(seed), o)
	require.NoError(t, err)
	return p
}

func plantedInteger(t *testing.T, seed uint64, o lptest.Options) lptest.IntegerCase {
	t.Helper()
	status := statuses[seed%3]
	if status == lp.Unbounded && domainOf(seed) == lptest.Binary {
		status = lp.Optimal
	}
	c, err := lptest.PlantedInteger(seed, status, domainOf(seed), o)
	require.NoError(t, err)
	require.Equal(t, status, c.Status)
	return c
}

func enumerated(t *testing.T, p *lp.Problem) lptest.IntegerCase {
	t.Helper()
	answer, err := lptest.Enumerate(t.Context(), p)
	require.NoError(t, err)
	c := lptest.IntegerCase{Problem: p, Answer: answer}
	requirePointFits(t, c)
	return c
}

// relaxation solves p without its integer marks, and with the given columns fixed.
func relaxation(t *testing.T, p *lp.Problem, fixed map[int]*big.Rat) *lp.Certificate {
	t.Helper()
	q := *p
	q.Columns = slices.Clone(p.Columns)
	for j := range q.Columns {
		if q.Columns[j].Integer = false; fixed[j] != nil {
			q.Columns[j].Bounds = lp.Exactly(fixed[j])
		}
	}
	result, err := simplex.Solve(t.Context(), &q, simplex.Options{})
	require.NoError(t, err)
	return result.Certificate
}

func within(x *big.Rat, b lp.Bounds) bool {
	return (b.Lower == nil || b.Lower.Cmp(x) <= 0) && (b.Upper == nil || x.Cmp(b.Upper) <= 0)
}

// requirePointFits checks that the point of a case is feasible and has its objective.
func requirePointFits(t *testing.T, c lptest.IntegerCase) {
	t.Helper()
	if c.Status == lp.Infeasible {
		require.Nil(t, c.Point)
		return
	}
	p, value := c.Problem, new(big.Rat).Set(c.Problem.Constant)
	for j, column := range p.Columns {
		require.True(t, within(c.Point[j], column.Bounds) && (c.Point[j].IsInt() || !column.Integer), "%s in\n%v", column.Name, c)
		value.Add(value, new(big.Rat).Mul(column.Cost, c.Point[j]))
	}
	for i, row := range p.Rows {
		sum := new(big.Rat)
		for _, e := range p.Matrix.Row(i) {
			sum.Add(sum, new(big.Rat).Mul(p.Matrix.Values()[e.Value], c.Point[e.Index]))
		}
		require.True(t, within(sum, row.Bounds), "%s in\n%v", row.Name, c)
	}
	require.True(t, c.Status == lp.Unbounded || rat.Equal(value, c.Objective), "%v", c)
}

func requireAnswer(t *testing.T, c lptest.IntegerCase, status lp.Status, objective *big.Rat) {
	t.Helper()
	require.True(t, status == c.Status && rat.Equal(objective, c.Objective), "%v at %v is the answer to\n%v", status, objective, c)
}

func hasGap(t *testing.T, c lptest.IntegerCase) bool {
	t.Helper()
	relaxed := relaxation(t, c.Problem, nil)
	return relaxed.Status != c.Status || !rat.Equal(relaxed.Objective, c.Objective)
}

// plainEnumerate solves a linear program at every integer point with entries from −2 to 5.
func plainEnumerate(t *testing.T, p *lp.Problem, j int, fixed map[int]*big.Rat) *lp.Certificate {
	t.Helper()
	if j == len(p.Columns) {
		return relaxation(t, p, fixed)
	}
	if !p.Columns[j].Integer {
		return plainEnumerate(t, p, j+1, fixed)
	}
	best, better := &lp.Certificate{Status: lp.Infeasible}, map[lp.Sense]int{lp.Minimize: -1, lp.Maximize: 1}[p.Sense]
	for value := int64(-2); value <= 5 && best.Status != lp.Unbounded; value++ {
		if fixed[j] = rat.Int(value); !within(fixed[j], p.Columns[j].Bounds) {
			continue
		}
		c := plainEnumerate(t, p, j+1, fixed)
		if best.Status == lp.Infeasible || c.Status == lp.Unbounded || c.Status == lp.Optimal && c.Objective.Cmp(best.Objective) == better {
			best = c
		}
	}
	return best
}

func TestEnumerateEqualsItsPlainTwin(t *testing.T) {
	for seed := range uint64(200) {
		p := randomInteger(t, seed, lptest.Options{Columns: 4})
		want := plainEnumerate(t, p, 0, map[int]*big.Rat{})
		requireAnswer(t, enumerated(t, p), want.Status, want.Objective)
	}
}

func TestEnumerateSolvesLinearPrograms(t *testing.T) {
	for seed := range uint64(300) {
		c := planted(t, seed, lptest.Options{Rows: 6, Columns: 5, Degenerate: seed%2 == 0})
		requireAnswer(t, enumerated(t, c.Problem), c.Certificate.Status, c.Certificate.Objective)
	}
}

func TestPlantedIntegerAnswersAreTrueAndHidden(t *testing.T) {
	const runs = 450
	hidden := map[lp.Status]int{}
	for seed := range uint64(runs) {
		c := plantedInteger(t, seed, integerOptions(t, seed))
		requirePointFits(t, c)
		if c.Status == lp.Unbounded {
			// With rational data and an integer point, that is enough (Meyer's theorem).
			require.Equal(t, lp.Unbounded, relaxation(t, c.Problem, nil).Status, "%v", c)
			continue
		}
		want := enumerated(t, c.Problem)
		requireAnswer(t, c, want.Status, want.Objective)
		if hasGap(t, c) {
			hidden[c.Status]++
		}
	}
	assert.Greater(t, min(hidden[lp.Optimal], hidden[lp.Infeasible]), runs/6, "the relaxation should mostly miss the answer")
}

func TestRandomIntegerProblemsAreVaried(t *testing.T) {
	const runs = 600
	seen := map[string]int{}
	for seed := range uint64(runs) {
		o := integerOptions(t, seed)
		c := enumerated(t, randomInteger(t, seed, o))
		seen[fmt.Sprint(c.Status, " group=", o.Group != nil, " gap=", c.Status != lp.Unbounded && hasGap(t, c))]++
	}
	assert.Len(t, seen, 10)
	for _, group := range []string{"true", "false"} {
		assert.Greater(t, seen["optimal group="+group+" gap=true"], runs/10, "%v", seen)
	}
}

func TestPlantedGroupsKeepIntegerProblems(t *testing.T) {
	for seed := range uint64(200) {
		o := integerOptions(t, seed)
		for _, p := range []*lp.Problem{randomInteger(t, seed, o), plantedInteger(t, seed, o).Problem} {
			for _, moves := range o.Group {
				g, err := symmetry.NewPermutation(moves)
				require.NoError(t, err)
				_, err = symmetry.Check(p, g, symmetry.Options{})
				require.NoError(t, err, "seed %d", seed)
			}
		}
	}
}

func TestRandomGroupsAreOfEveryKind(t *testing.T) {
	orders := map[int]bool{}
	for seed := range uint64(200) {
		group, err := lptest.RandomGroup(seed, 6)
		require.NoError(t, err)
		var generators []symmetry.Permutation
		for _, moves := range group {
			g, err := symmetry.NewPermutation(moves)
			require.NoError(t, err)
			generators = append(generators, g)
		}
		// A point with distinct entries has one image for each element of the group.
		images, err := symmetry.OrbitOfPoint([]*big.Rat{rat.Int(1), rat.Int(2), rat.Int(3), rat.Int(4), rat.Int(5), rat.Int(6)}, generators...)
		require.NoError(t, err)
		orders[len(slices.Collect(images))] = true
	}
	assert.False(t, orders[1])
	for name, order := range map[string]int{"C₅": 5, "D₅": 10, "S₆": 720, "S₂ wr S₃": 48, "C₃ × S₃": 18} {
		assert.True(t, orders[order], name)
	}
}

func TestIntegerFamiliesHaveTheirKnownAnswers(t *testing.T) {
	must := func(c lptest.IntegerCase, err error) lptest.IntegerCase {
		require.NoError(t, err)
		return c
	}
	for _, family := range []struct {
		lptest.IntegerCase
		status  lp.Status
		optimum *big.Rat
	}{
		{must(lptest.Turan(5, 3)), lp.Optimal, rat.Int(6)},
		{must(lptest.Turan(6, 5)), lp.Optimal, rat.Int(13)},
		{must(lptest.Turan(6, 3)), lp.Optimal, rat.Int(9)},
		{must(lptest.Rooks(1)), lp.Optimal, rat.Int(1)},
		{must(lptest.Rooks(4)), lp.Optimal, rat.Int(4)},
		{must(lptest.Jeroslow(1)), lp.Optimal, rat.Int(1)},
		{must(lptest.Jeroslow(9)), lp.Optimal, rat.Int(1)},
		{must(lptest.Pigeonhole(1)), lp.Infeasible, nil},
		{must(lptest.Pigeonhole(4)), lp.Infeasible, nil},
	} {
		requirePointFits(t, family.IntegerCase)
		requireAnswer(t, family.IntegerCase, family.status, family.optimum)
		requireAnswer(t, enumerated(t, family.Problem), family.status, family.optimum)
	}
}

func second[T any](_ T, err error) error { return err }

func TestIntegerGeneratorsRefuseBadArguments(t *testing.T) {
	var b lp.Builder
	b.AddColumn(lp.Column{Bounds: lp.AtLeast(0), Integer: true})
	endless, err := b.Build()
	require.NoError(t, err)
	for k, err := range []error{
		second(lptest.Enumerate(t.Context(), nil)),
		second(lptest.Enumerate(t.Context(), endless)),
		second(lptest.Enumerate(t.Context(), randomInteger(t, 1, lptest.Options{Columns: 101}))),
		second(lptest.RandomInteger(1, 3, lptest.Options{})),
		second(lptest.RandomInteger(1, lptest.Mixed, lptest.Options{Rows: -1})),
		second(lptest.PlantedInteger(1, 0, lptest.Mixed, lptest.Options{})),
		second(lptest.PlantedInteger(1, lp.Unbounded, lptest.Binary, lptest.Options{})),
		second(lptest.RandomGroup(1, 1)),
		second(lptest.Turan(4, 2)), second(lptest.Turan(1000, 9)), second(lptest.Rooks(0)), second(lptest.Rooks(1000)),
		second(lptest.Jeroslow(4)), second(lptest.Pigeonhole(0)), second(lptest.Pigeonhole(1000)),
	} {
		assert.ErrorIs(t, err, lp.ErrInvalid, k)
	}
}

func TestEnumerateStops(t *testing.T) {
	c, err := lptest.Jeroslow(99)
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	go cancel()
	assert.ErrorIs(t, second(lptest.Enumerate(ctx, c.Problem)), context.Canceled)
}

func ExampleEnumerate() {
	group, _ := lptest.RandomGroup(7, 6)
	p, _ := lptest.RandomInteger(7, lptest.Binary, lptest.Options{Columns: 6, Group: group})
	answer, _ := lptest.Enumerate(context.Background(), p)
	fmt.Println(answer.Status, answer.Objective.RatString())
	// Output: optimal -25
}

func ExampleTuran() {
	c, _ := lptest.Turan(7, 3)
	fmt.Println(len(c.Problem.Columns), "edges, at most", c.Objective.RatString(), "without a triangle")
	// Output: 21 edges, at most 12 without a triangle
}
