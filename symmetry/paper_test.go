package symmetry_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/symmetry"
)

func assertRefuted(t *testing.T, err error, reason string) {
	t.Helper()
	assert.ErrorAs(t, err, new(*symmetry.Violation), reason)
	assert.ErrorContains(t, err, reason)
}

func TestExample10RedundantRowsDestroyAndRestoreTheGroup(t *testing.T) {
	first := readProgram("max\n x1 + x2\nst\n x1 + x2 <= 2\nend")
	for rows, order := range map[string]int64{"": 2, "x1 <= 2\n": 1, "x1 <= 2\n x2 <= 2\n": 2} {
		p := readProgram("max\n x1 + x2\nst\n x1 + x2 <= 2\n " + rows + "end")
		assert.Equal(t, order, orFatal(symmetry.Detect(t.Context(), p, symmetry.Options{})).Order.Int64(), rows)
		assert.NoError(t, symmetry.Precedes(t.Context(), p, first, lptest.BruteForce), "the region is the same")
		assert.NoError(t, symmetry.Precedes(t.Context(), first, p, lptest.BruteForce), "the region is the same")
	}
}

func TestSystemPairsMatchTheDefinition(t *testing.T) {
	const m, n = 3, 2
	r, accepted := rand.New(rand.NewPCG(5, 5)), 0
	for range 3000 {
		var dense [m][n]int32
		var entries []lp.Triplet
		b := wholePoint(r.Int64N(2), 0, 0)
		for k := range m * n {
			dense[k/n][k%n] = r.Int32N(3) - 1
			entries = append(entries, lp.Triplet{Row: int32(k / n), Column: int32(k % n), Value: 1 + dense[k/n][k%n]})
		}
		a := orFatal(lp.NewMatrix(m, n, wholePoint(-1, 0, 1), entries))
		g, sigma, holds := drawPermutation(t, r, n, true), drawPermutation(t, r, m, false), true
		for k := range m * n {
			i, j := sigma.Image(k/n).Column, g.Image(k%n)
			want := dense[k/n][k%n]
			if j.Negated {
				want = -want
			}
			holds = holds && dense[i][j.Column] == want && b[i].Cmp(b[k/n]) == 0
		}
		err := symmetry.CheckSystemPair(&a, b, g, sigma)
		if !holds {
			require.ErrorAs(t, err, new(*symmetry.Violation), "%v %v %v %v", dense, b, g, sigma)
			continue
		}
		require.NoError(t, err)
		if !g.IsIdentity() && !sigma.IsIdentity() {
			accepted++
		}
	}
	assert.Positive(t, accepted)
}

func TestCheckPairAcceptsWhatCheckFinds(t *testing.T) {
	scaled := symmetry.Options{ScaleRows: true}
	forInvariantPrograms(t, func(p invariantProgram) {
		for _, g := range p.generators {
			for _, o := range []symmetry.Options{{}, scaled} {
				require.NoError(t, symmetry.CheckPair(p.Problem, g, orFatal(symmetry.Check(p.Problem, g, o)), o))
			}
		}
	})
	p := readProgram("max\n x + y\nst\n 2 x <= 2\n -3 y >= -3\nend")
	g := readCycles("(x y)", p)
	sigma := orFatal(symmetry.Check(p, g, scaled))
	assert.NoError(t, symmetry.CheckPair(p, g, sigma, scaled))
	assert.ErrorIs(t, symmetry.CheckPair(p, g, sigma, symmetry.Options{}), lp.ErrInvalid)
	sigma[0].To.Scale = rat.Int(5)
	assertRefuted(t, symmetry.CheckPair(p, g, sigma, scaled), `σ sends row "`)
}

func TestPrecedesNamesTheConditionThatFails(t *testing.T) {
	program := func(objective, rows string) *lp.Problem {
		return readProgram("max\n " + objective + "\nst\n " + rows + "\nend")
	}
	first := program("x + y", "sum: x + y <= 2\n gap: x - y <= 1")
	for reason, second := range map[string]*lp.Problem{
		"Λ₂ has the optimum 1, but Λ₁ has the optimum 2": program("x + y", "x + y <= 1"),
		"Λ₂ is infeasible":                                      program("x + y", "x + y <= -1"),
		"Λ₂ is unbounded":                                       program("x + y", "x - y <= 1"),
		"row gap of Λ₁ must be at most 1, but reaches 2":        program("x + y", "x + y <= 2"),
		"column x of Λ₁ must be at least 0, but is unbounded":   program("x + y", "x + y <= 2\nbounds\n x free"),
		"objectives differ: (c₁ − c₂)·x must be at most 0, but": program("0 x + y", "x + y <= 2\n x - y <= 1"),
	} {
		assertRefuted(t, symmetry.Precedes(t.Context(), second, first, lptest.BruteForce), reason)
	}
	for _, pair := range [][2]*lp.Problem{
		{first, first},
		{program("0 x + 0 y + 2", "x + y = 2\n x <= 1"), first},
		{program("x + y", "x <= -1"), program("x + y", "y <= -1")},
		{program("x + y", "x <= 1"), program("x + y", "x <= 2")},
	} {
		assert.NoError(t, symmetry.Precedes(t.Context(), pair[0], pair[1], lptest.BruteForce))
	}
}

func TestSubstituteChecksItsOrbits(t *testing.T) {
	for reason, claim := range map[string][2]string{
		"cost":                    {example22, "x2 x3"},
		"cannot share a class":    {example22, "x1 x2"},
		"cannot be fixed at zero": {"max\n 0 x\nst\n 0 x <= 1\nbounds\n 1 <= x <= -1\nend", "x -x"},
	} {
		p := readProgram(claim[0])
		_, err := symmetry.Substitute(t.Context(), p, orFatal(symmetry.ParseOrbits(claim[1], p)), symmetry.Options{})
		assertRefuted(t, err, reason)
	}
}

func TestSubstitutionKeepsRowNamesDistinct(t *testing.T) {
	p := readProgram("max\n x + y\nst\n fix_y: x + y <= 1\nend")
	sub := orFatal(symmetry.Substitute(t.Context(), p, orFatal(symmetry.ParseOrbits("y x", p)), symmetry.Options{}))
	assert.Equal(t, "fix_y_2", sub.Problem.Rows[1].Name)
}

func TestOrbitOfPointIsLazy(t *testing.T) {
	r, x := rand.New(rand.NewPCG(1, 1)), make([]*big.Rat, 40)
	var generators []symmetry.Permutation
	for j := range x {
		x[j], generators = rat.Int(int64(j)), append(generators, drawPermutation(t, r, len(x), true))
	}
	seen := map[string]bool{}
	for y := range orFatal(symmetry.OrbitOfPoint(x, generators...)) {
		if seen[showPoint(y)] = true; len(seen) == 100 {
			break
		}
		clear(y) // it is the caller's
	}
	assert.Len(t, seen, 100)
}

func TestThePapersStepsRefuseBadArguments(t *testing.T) {
	ctx, p, none := t.Context(), readProgram(example22), symmetry.Options{}
	g, fix := readCycles("(x1 x2)(x3 x4)", p), orFatal(symmetry.NewFixedSpace(2, nil))
	second := func(_ any, err error) error { return err }
	orbit := func(columns ...int) (o symmetry.Orbit) {
		for _, j := range columns {
			o.Members = append(o.Members, lp.SignedColumn{Column: j})
		}
		return o
	}
	move := func(from, to lp.Inequality) []symmetry.RowMove { return []symmetry.RowMove{{From: from, To: to}} }
	mute := func(context.Context, *lp.Problem) (*lp.Certificate, error) { return new(lp.Certificate), nil }
	for k, err := range []error{
		second(symmetry.NewFixedSpace(-1, nil)),
		second(symmetry.NewFixedSpace(math.MaxInt, nil)),
		second(symmetry.NewFixedSpace(2, symmetry.Orbits{orbit()})),
		second(symmetry.NewFixedSpace(2, symmetry.Orbits{orbit(0, 2)})),
		second(symmetry.NewFixedSpace(2, symmetry.Orbits{orbit(0, 1), orbit(1)})),
		second(fix.Lift(wholePoint(1))),
		second(fix.Barycenter(make([]*big.Rat, 2))),
		second(symmetry.OrbitOfPoint(wholePoint(1), g)),
		second(symmetry.OrbitOfPoint(make([]*big.Rat, 1))),
		second(symmetry.CheckMatrix(nil, g)),
		second(symmetry.CheckMatrix(new(lp.Matrix), g)),
		second(symmetry.CheckSystem(&p.Matrix, wholePoint(1), g)),
		symmetry.CheckSystemPair(&p.Matrix, nil, g, readCycles("(x1 -x1)", p)),
		symmetry.CheckPair(nil, g, nil, none),
		symmetry.CheckPair(p, g, move(lp.Inequality{}, lp.Inequality{Row: 1}), none),
		symmetry.CheckPair(p, g, move(lp.Inequality{Row: 9}, lp.Inequality{Row: 9}), none),
		symmetry.CheckPair(p, g, move(lp.Inequality{Side: lp.LowerSide}, lp.Inequality{Side: lp.LowerSide}), none),
		symmetry.CheckPair(p, g, slices.Repeat(move(lp.Inequality{}, lp.Inequality{}), 2), none),
		symmetry.CheckPair(p, g, move(lp.Inequality{Scale: rat.Int(0)}, lp.Inequality{}), symmetry.Options{ScaleRows: true}),
		second(symmetry.Substitute(ctx, nil, nil, none)),
		second(new(symmetry.Substitution).Retract(ctx)),
		second((&symmetry.Substitution{Problem: p}).Retract(ctx)),
		second((&symmetry.Retraction{Problem: readProgram(example16), Fix: fix}).Include()),
		symmetry.Precedes(ctx, p, nil, mute),
		symmetry.Precedes(ctx, p, p, nil),
		symmetry.Precedes(ctx, p, p, mute),
		symmetry.Precedes(ctx, p, readProgram(example16), lptest.BruteForce),
	} {
		assert.ErrorIs(t, err, lp.ErrInvalid, "call %d", k)
	}

	broken := errors.New("broken")
	assert.ErrorIs(t, symmetry.Precedes(ctx, p, p, func(context.Context, *lp.Problem) (*lp.Certificate, error) { return nil, broken }), broken)
	ended, cancel := context.WithCancel(ctx)
	cancel()
	assert.ErrorIs(t, symmetry.Precedes(ended, p, p, mute), context.Canceled)
	assert.ErrorIs(t, second(symmetry.Substitute(ended, p, nil, none)), context.Canceled)
}
