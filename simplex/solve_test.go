package simplex_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex"
	"github.com/orbitlp/orbitlp/verify"
)

var (
	methods  = []simplex.Method{simplex.Auto, simplex.Rational}
	statuses = []lp.Status{lp.Optimal, lp.Infeasible, lp.Unbounded}
)

// solves requires the case's answer, with a certificate that verify accepts.
func solves(t *testing.T, c lptest.Case, o simplex.Options) *simplex.Result {
	t.Helper()
	result, err := simplex.Solve(t.Context(), c.Problem, o)
	require.NoError(t, err, c)
	require.NoError(t, verify.Certificate(t.Context(), c.Problem, result.Certificate), c)
	require.Equal(t, c.Certificate.Status, result.Certificate.Status, c)
	require.True(t, rat.Equal(c.Certificate.Objective, result.Certificate.Objective), c)
	return result
}

func planted(t *testing.T, seed uint64, status lp.Status, rows, columns int) lptest.Case {
	t.Helper()
	c, err := lptest.Planted(seed, status, lptest.Options{Rows: rows, Columns: columns, Degenerate: seed%2 == 0})
	require.NoError(t, err)
	return c
}

func parse(t *testing.T, text string) *lp.Problem {
	t.Helper()
	p, err := lpfile.ReadProblem(strings.NewReader(text), lpfile.ReadOptions{Format: lpfile.LP})
	require.NoError(t, err)
	return p
}

func bruteForced(t *testing.T, p *lp.Problem) lptest.Case {
	t.Helper()
	answer, err := lptest.BruteForce(t.Context(), p)
	require.NoError(t, err)
	return lptest.Case{Problem: p, Certificate: answer}
}

func TestBothMethodsAgreeWithVertexEnumeration(t *testing.T) {
	seen := map[lp.Status]int{}
	for seed := range uint64(600) {
		p, err := lptest.Random(seed, lptest.Options{Degenerate: seed%2 == 0})
		require.NoError(t, err)
		c := bruteForced(t, p)
		seen[c.Certificate.Status]++
		for _, method := range methods {
			solves(t, c, simplex.Options{Method: method})
		}
	}
	for _, status := range statuses {
		assert.Greater(t, seen[status], 40, status)
	}
}

func TestPlantedAnswersAreFound(t *testing.T) {
	for seed := range uint64(30) {
		status := statuses[seed%3]
		solves(t, planted(t, seed, status, 20, 25), simplex.Options{Method: simplex.Rational})
		solves(t, planted(t, seed, status, 150, 200), simplex.Options{})
	}
}

func TestModelsBeyondFloat64(t *testing.T) {
	cube, err := lptest.KleeMinty(80)
	require.NoError(t, err)
	for _, method := range methods {
		solves(t, cube, simplex.Options{Method: method})
	}
	solves(t, hilbert(t, 25), simplex.Options{})
}

// hilbert returns max 1ᵗHx subject to Hx ≤ H·1 for the Hilbert matrix H, whose
// optimum is at x = 1.
func hilbert(t *testing.T, n int) lptest.Case {
	t.Helper()
	b, optimum := lp.Builder{Sense: lp.Maximize}, new(big.Rat)
	for i := range n {
		sum := new(big.Rat)
		for j := range n {
			sum.Add(sum, big.NewRat(1, int64(i+j+1)))
		}
		b.AddColumn(lp.Column{Cost: sum, Bounds: lp.AtLeast(0)})
		optimum.Add(optimum, sum)
	}
	columns, err := b.Build()
	require.NoError(t, err)
	for i := range n {
		var terms []lp.Term
		for j := range n {
			terms = append(terms, lp.Times(big.NewRat(1, int64(i+j+1)), j))
		}
		b.AddRow(lp.Row{Bounds: lp.AtMost(columns.Columns[i].Cost)}, terms...)
	}
	p, err := b.Build()
	require.NoError(t, err)
	return lptest.Case{Problem: p, Certificate: &lp.Certificate{Status: lp.Optimal, Objective: optimum}}
}

func TestAwkwardModels(t *testing.T) {
	const prime = "4611686018427387847" // the first that lifting and multiprecision floats use
	for name, text := range map[string]string{
		"no rows":                "max\n x - y\nst\nbounds\n x <= 3\nend",
		"no rows, unbounded":     "max\n x\nst\nend",
		"empty row":              "min\n x\nst\n 0 x >= 1\nend",
		"crossed column":         "min\n x\nst\n x + y >= 1\nbounds\n 2 <= y <= 1\nend",
		"thin gap":               "min\n x\nst\n x + y <= 1\n x + y >= 1.00000000000000000000000000000000000001\nend",
		"thin ray":               "max\n 1e-60 x + y\nst\n y <= 1\n x - y >= 0\nend",
		"thin blocking entry":    "max\n x + y\nst\n x - y <= 1\n y - 0.9999999999999999999999999999999999 x <= 1\nend",
		"beyond the float range": "max\n 1e900 x + y\nst\n 1e-900 x + 1e700 y <= 1e-800\n x + y <= 1e999\nend",
		"determinant is a prime": "max\n x + y\nst\n 4611686018427387848 x + y <= 1\n x + y <= 1e-9\nend",
		"entry is a prime":       "max\n x + y\nst\n " + prime + " x + 1e-70 y <= 1\n x + 1/" + prime + " y <= 1e80\nend",
		"cycles under Dantzig's rule": "min\n -3/4 a + 150 b - 1/50 c + 6 d\nst\n" +
			" 1/4 a - 60 b - 1/25 c + 9 d <= 0\n 1/2 a - 90 b - 1/50 c + 3 d <= 0\n c <= 1\nend",
	} {
		t.Run(name, func(t *testing.T) {
			for _, method := range methods {
				solves(t, bruteForced(t, parse(t, text)), simplex.Options{Method: method})
			}
		})
	}
	for _, method := range methods {
		solves(t, lptest.Case{
			Problem:     &lp.Problem{Constant: rat.Int(7)},
			Certificate: &lp.Certificate{Status: lp.Optimal, Objective: rat.Int(7)},
		}, simplex.Options{Method: method})
	}
}

// Thousands of unrelated denominators must not end up in one common denominator
// for every entry.
func TestUnrelatedDenominators(t *testing.T) {
	var b lp.Builder
	for j := range 3000 {
		b.AddRow(lp.Row{Bounds: lp.AtLeast(1)}, lp.Times(1_000_003+2*j, b.AddColumn(lp.Column{Bounds: lp.AtLeast(0)})))
	}
	p, err := b.Build()
	require.NoError(t, err)
	c := lptest.Case{Problem: p, Certificate: &lp.Certificate{Status: lp.Optimal, Objective: rat.Int(0)}}
	assert.Equal(t, "1/1000005", solves(t, c, simplex.Options{}).Certificate.Primal[1].String())
}

// One row over many boxed columns is a single long step of the dual simplex. Its
// dual, with a row for each of them, would need a pivot for each.
func TestAKnapsackTakesFewPivots(t *testing.T) {
	b := lp.Builder{Sense: lp.Maximize}
	terms := make([]lp.Term, 1000)
	for j := range terms {
		terms[j] = lp.Times(1, b.AddColumn(lp.Column{Cost: rat.Int(int64(j + 1)), Bounds: lp.Between(0, 1)}))
	}
	b.AddRow(lp.Row{Bounds: lp.AtMost(500)}, terms...)
	p, err := b.Build()
	require.NoError(t, err)
	c := lptest.Case{Problem: p, Certificate: &lp.Certificate{Status: lp.Optimal, Objective: rat.Int(500 * 1501 / 2)}}
	assert.Less(t, solves(t, c, simplex.Options{}).Pivots, 5)
}

func TestAnOptimalStartNeedsNoPivots(t *testing.T) {
	for seed := range uint64(40) {
		c := planted(t, seed, lp.Optimal, 12, 15)
		first := solves(t, c, simplex.Options{Method: methods[seed/2%2]})
		assert.False(t, first.StartOptimal)
		for _, method := range methods {
			again := solves(t, c, simplex.Options{Method: method, Start: first.Basis})
			assert.True(t, again.StartOptimal, c)
			assert.Zero(t, again.Pivots, c)
		}
	}
}

func TestAnyStartLeadsToTheAnswer(t *testing.T) {
	for seed := range uint64(300) {
		c := planted(t, seed, statuses[seed%3], 2+int(seed%7), 2+int(seed%5))
		random, n := rand.New(rand.NewPCG(seed, 0)), len(c.Problem.Columns)
		positions := make([]lp.Position, n+len(c.Problem.Rows))
		for k, v := range random.Perm(len(positions)) {
			if positions[v] = lp.Position(random.IntN(2)); k >= n {
				positions[v] = lp.Basic
			}
		}
		start := &lp.Basis{Columns: positions[:n], Rows: positions[n:]}
		before := fmt.Sprint(start)
		auto := solves(t, c, simplex.Options{Start: start})
		rational := solves(t, c, simplex.Options{Start: start, Method: simplex.Rational})
		assert.Equal(t, rational.StartOptimal, auto.StartOptimal, "%v\n%v", c, start)
		assert.Equal(t, before, fmt.Sprint(start))
	}
}

func TestASingularStartIsNotOptimal(t *testing.T) {
	c := bruteForced(t, parse(t, "min\n 0 x\nst\n x + y >= 0\n 2 x + 2 y >= 0\nend"))
	start := &lp.Basis{Columns: []lp.Position{lp.Basic, lp.Basic}, Rows: make([]lp.Position, 2)}
	for _, method := range methods {
		assert.False(t, solves(t, c, simplex.Options{Method: method, Start: start}).StartOptimal)
	}
}

func TestBadArguments(t *testing.T) {
	p := parse(t, "max\n x\nst\n 2 x <= 3\ngeneral\n x\nend")
	_, err := simplex.Solve(t.Context(), p, simplex.Options{})
	require.ErrorIs(t, err, lp.ErrInteger)
	result, err := simplex.Solve(t.Context(), p, simplex.Options{Relax: true})
	require.NoError(t, err)
	assert.True(t, result.Certificate.Relaxed)
	assert.Equal(t, "3/2", result.Certificate.Objective.String())

	basis := func(column, row lp.Position) *lp.Basis {
		return &lp.Basis{Columns: []lp.Position{column}, Rows: []lp.Position{row}}
	}
	for cause, o := range map[string]simplex.Options{
		"unknown method":    {Method: 9},
		"is for 0 rows":     {Start: &lp.Basis{}},
		"2 basic variables": {Start: basis(lp.Basic, lp.Basic)},
		"unknown position":  {Start: basis(lp.Basic, 7)},
	} {
		o.Relax = true
		_, err = simplex.Solve(t.Context(), p, o)
		require.ErrorIs(t, err, lp.ErrInvalid)
		require.ErrorContains(t, err, cause)
	}
	_, err = simplex.Solve(t.Context(), nil, simplex.Options{})
	assert.ErrorIs(t, err, lp.ErrInvalid)
}

func TestCancellingStopsAtThatPivot(t *testing.T) {
	c := hilbert(t, 14)
	for _, method := range methods {
		total := solves(t, c, simplex.Options{Method: method}).Pivots
		for stop := 1; stop <= total; stop += 1 + total/20 {
			ctx, cancel := context.WithCancel(t.Context())
			last := 0
			_, err := simplex.Solve(ctx, c.Problem, simplex.Options{Method: method, Progress: func(pivots int) {
				if last = pivots; pivots == stop {
					cancel()
				}
			}})
			cancel()
			require.ErrorIs(t, err, context.Canceled)
			assert.Equal(t, stop, last)
		}
	}
}

func TestSolvesSideBySideGiveTheSameResult(t *testing.T) {
	c := planted(t, 2, lp.Optimal, 60, 80)
	results := make([]*simplex.Result, 4)
	var all sync.WaitGroup
	for k := range results {
		all.Go(func() { results[k], _ = simplex.Solve(t.Context(), c.Problem, simplex.Options{}) })
	}
	all.Wait()
	want := solves(t, c, simplex.Options{})
	for _, got := range results {
		assert.Equal(t, fmt.Sprint(want.Certificate, want.Basis), fmt.Sprint(got.Certificate, got.Basis))
	}
}
