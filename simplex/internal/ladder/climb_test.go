package ladder

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/presolve"
	"github.com/orbitlp/orbitlp/simplex/internal/scale"
	"github.com/orbitlp/orbitlp/simplex/internal/simplex64"
	"github.com/orbitlp/orbitlp/verify"
)

// The ladder hides a broken rung by climbing past it. These tests stand on one.

func newTestLadder(t *testing.T, p *lp.Problem) *climb {
	t.Helper()
	s := New(form.New(p), false)
	s.begin(t.Context())
	return &climb{Solver: s}
}

func (l *climb) requireProof(t *testing.T, c lptest.Case) {
	t.Helper()
	require.NotNil(t, l.Proof, c)
	require.NoError(t, verify.Certificate(t.Context(), c.Problem, l.Proof.Certificate(c.Problem, false)), c)
}

// eachCase runs a test on planted cases of all three kinds without crossed bounds.
func eachCase(t *testing.T, count uint64, test func(c lptest.Case, l *climb)) {
	t.Helper()
	for seed := range count {
		o := lptest.Options{Rows: 3 + int(seed%23), Columns: 3 + int(seed%29), RowTerms: 2 + int(seed%5), Degenerate: seed%2 == 0}
		c, err := lptest.Planted(seed, lp.Optimal+lp.Status(seed%3), o)
		require.NoError(t, err)
		if l := newTestLadder(t, c.Problem); l.crossed == 0 {
			test(c, l)
		}
	}
}

func TestFloat64SufficesForOrdinaryModels(t *testing.T) {
	eachCase(t, 600, func(c lptest.Case, l *climb) {
		require.NoError(t, l.floats())
		l.requireProof(t, c)
	})
}

func TestTheDenseTableauSufficesForNearlyAllSmallModels(t *testing.T) {
	tried, proved := 0, 0
	eachCase(t, 300, func(c lptest.Case, l *climb) {
		require.NoError(t, l.tableau())
		if tried++; l.Proof != nil {
			proved++
			l.requireProof(t, c)
		}
	})
	assert.Greater(t, proved, tried*9/10)
}

func TestMultiprecisionSufficesFromScratch(t *testing.T) {
	eachCase(t, 300, func(c lptest.Case, l *climb) {
		l.ensureBasis()
		l.scaling.exponents = scale.Exponents(l.model)
		require.NoError(t, l.multiprecision())
		l.requireProof(t, c)
	})
}

func TestIntegersAndRationalsEachSufficeFromScratch(t *testing.T) {
	eachCase(t, 150, func(c lptest.Case, l *climb) {
		require.NoError(t, l.integers())
		l.requireProof(t, c)
		l = newTestLadder(t, c.Problem)
		require.NoError(t, l.rationals())
		l.requireProof(t, c)
	})
}

func TestRefinementSeesWhatFloat64RoundsAway(t *testing.T) {
	refined := 0
	eachCase(t, 300, func(c lptest.Case, _ *climb) {
		if c.Certificate.Status != lp.Optimal {
			return
		}
		// Loosening the rows by a hair keeps the model feasible and bounded.
		random := rand.New(rand.NewPCG(uint64(refined), 1))
		for i, row := range c.Problem.Rows {
			hair := new(big.Rat).SetFrac(big.NewInt(1+random.Int64N(100)), new(big.Int).Lsh(big.NewInt(1), 200))
			if row.Upper != nil {
				c.Problem.Rows[i].Upper = hair.Add(hair, row.Upper)
			}
		}
		l := newTestLadder(t, c.Problem)
		claim, _ := simplex64.Solve(&l.Meter, scale.Round(l.model, scale.Exponents(l.model)), nil)
		require.NoError(t, l.try(claim))
		if l.Proof == nil {
			refined++
			l.OneShot = refined%2 == 0 // so that a false optimum of presolve comes first
			require.NoError(t, l.floats())
		}
		l.requireProof(t, c)
	})
	assert.Greater(t, refined, 10)
}

func TestPresolveExpandsToAnOptimalBasis(t *testing.T) {
	shrunk := 0
	eachCase(t, 1500, func(c lptest.Case, l *climb) {
		basis, optimal := presolve.Start(&l.Meter, scale.Round(l.model, scale.Exponents(l.model)))
		if basis == nil || c.Certificate.Status != lp.Optimal {
			return
		}
		shrunk++
		require.True(t, optimal)
		require.NoError(t, l.try(form.Claim{Status: lp.Optimal, Basis: basis}))
		l.requireProof(t, c)
	})
	assert.Greater(t, shrunk, 300)
}

// Whatever an engine claims, the checker's proofs are true.
func TestRandomClaimsAreProvedOnlyIfTrue(t *testing.T) {
	proved := map[lp.Status]int{}
	for seed := range uint64(400) {
		p, err := lptest.Random(seed, lptest.Options{Rows: 3, Columns: 3})
		require.NoError(t, err)
		l, random := newTestLadder(t, p), rand.New(rand.NewPCG(seed, 2))
		for k := 0; k < 30 && l.crossed == 0; k++ {
			order := random.Perm(6)
			claim := form.Claim{Status: lp.Optimal + lp.Status(k%3), Basis: make(form.Basis, 6), Witness: order[0]}
			for _, v := range order[:3] {
				claim.Basis[v] = lp.Basic
			}
			for _, v := range order[3:] {
				claim.Basis[v] = lp.Position(random.IntN(2))
			}
			if claim.Status == lp.Unbounded {
				claim.Witness = order[3]
			}
			require.NoError(t, l.try(claim))
			if l.Proof != nil {
				proved[claim.Status]++
				l.requireProof(t, lptest.Case{Problem: p, Certificate: &lp.Certificate{Status: claim.Status}})
			}
		}
	}
	assert.Len(t, proved, 3)
}
