package padic_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/internal/field"
	"github.com/orbitlp/orbitlp/simplex/internal/padic"
)

// randomInt returns a number of about the given length.
func randomInt(random *rand.Rand, bits int) *big.Int {
	n := new(big.Int)
	for n.BitLen() < bits {
		n.Lsh(n, 32).Or(n, big.NewInt(int64(random.Uint32())))
	}
	if n.Rsh(n, uint(n.BitLen()-bits)); random.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

func TestSolutionsSatisfyTheSystem(t *testing.T) {
	lengths := []int{3, 12, 58, 60, 61, 63, 64, 200}
	for seed := range uint64(600) {
		random := rand.New(rand.NewPCG(seed, 0))
		n, length := 1+random.IntN(25), lengths[seed%8]
		rhsLength := 1 + int(seed%3)*400
		if seed >= 120 { // small systems, on both sides of what words can hold
			n, length, rhsLength = 1+random.IntN(6), 8+random.IntN(24), 66
		}
		var entries []padic.Entry
		rhs := make([]*big.Int, n)
		for i := range int32(n) {
			rhs[i] = randomInt(random, random.IntN(rhsLength))
			for j := range int32(n) {
				e := padic.Entry{Row: i, Column: j, Big: randomInt(random, length)}
				if e.Big.IsInt64() {
					e.Small, e.Big = e.Big.Int64(), nil
				}
				if i == j || random.IntN(n) < 4 {
					entries = append(entries, e)
				}
			}
		}
		m, err := padic.Factor(t.Context(), n, entries)
		require.NoError(t, err)
		for _, transposed := range []bool{false, true} {
			x, err := m.Solve(t.Context(), rhs, transposed)
			require.NoError(t, err)
			sums, values := make([]big.Rat, n), x.Rats()
			for _, e := range entries {
				if transposed {
					e.Row, e.Column = e.Column, e.Row
				}
				term := new(big.Rat).SetInt(e.Value(new(big.Int)))
				sums[e.Row].Add(&sums[e.Row], term.Mul(term, values[e.Column]))
			}
			for i := range sums {
				require.Equal(t, rhs[i].String(), sums[i].RatString())
			}
		}
	}
}

func TestSingularity(t *testing.T) {
	// Matrices of 2 rows are eliminated, and those of 20 are lifted.
	for _, n := range []int{2, 20} {
		rhs := slices.Repeat([]*big.Int{big.NewInt(0)}, n)
		rhs[0] = big.NewInt(1)
		solve := func(corner int64) (rat.Vector, error) {
			entries := []padic.Entry{{Small: corner}, {Column: 1, Small: 1}, {Row: 1, Small: 1}}
			for k := int32(1); k < int32(n); k++ {
				entries = append(entries, padic.Entry{Row: k, Column: k, Small: 1})
			}
			m, err := padic.Factor(t.Context(), n, entries)
			if err != nil {
				return rat.Vector{}, err
			}
			assert.Equal(t, corner != 1, m.Regular(t.Context()))
			return m.Solve(t.Context(), rhs, false)
		}
		_, err := solve(1)
		require.ErrorIs(t, err, padic.ErrSingular)

		// A determinant that the first prime divides is no obstacle.
		p := int64(field.NewPrime(0).P)
		x, err := solve(p + 1)
		require.NoError(t, err)
		assert.Equal(t, big.NewRat(1, p).String(), x.Rats()[0].String())
	}
}
