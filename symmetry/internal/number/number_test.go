package number

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// awkward returns numbers around the limits of a word, with both signs.
func awkward() (values []*big.Rat) {
	for _, num := range []int64{1, 3, 1 << 31, math.MaxInt64 / 9, math.MaxInt64} {
		for _, den := range []int64{1, 10, 1<<31 - 1, 1 << 40} {
			x := big.NewRat(num, den)
			values = append(values, x, new(big.Rat).Neg(x), new(big.Rat).Mul(x, x))
		}
	}
	return values
}

func TestTableAgreesWithBigRat(t *testing.T) {
	table := NewTable()
	for _, x := range append(awkward(), new(big.Rat)) {
		for _, y := range awkward() {
			a, b := table.ID(x), table.ID(y)
			require.Equal(t, x.Cmp(y) == 0, a == b)
			require.Equal(t, x.Cmp(y) < 0, table.Less(a, b))
			require.True(t, table.Less(a, Infinite) && table.Less(-Infinite, a))
			require.Zero(t, table.Rat(-a).Cmp(new(big.Rat).Neg(x)))
			require.Zero(t, table.Rat(table.Mul(a, b)).Cmp(new(big.Rat).Mul(x, y)))
			require.Zero(t, table.Rat(table.Quo(a, b)).Cmp(new(big.Rat).Quo(x, y)))
		}
	}
}

func TestSumsAgreeWithBigRat(t *testing.T) {
	const dimension, terms = 3, 8
	r, values := rand.New(rand.NewPCG(1, 1)), awkward()
	for range 600 {
		table := NewTable()
		ids := make([]ID, 1+r.IntN(3))
		for k := range ids {
			ids[k] = table.ID(values[r.IntN(len(values))])
		}
		sums := NewSums(table, ids[r.IntN(2):], dimension, terms)
		for range 2 {
			var rest [dimension]big.Rat
			for range terms {
				at, x := r.Int32N(1+r.Int32N(dimension)), ids[r.IntN(len(ids))]*ID(1-r.IntN(4)/3*2)
				sums.Add([]Term{{at, x}})
				rest[at].Add(&rest[at], table.Rat(x))
			}
			for _, term := range sums.Take(nil) {
				require.NotEqual(t, Zero, term.Value)
				rest[term.Index].Sub(&rest[term.Index], table.Rat(term.Value))
			}
			require.Zero(t, rest[0].Sign()|rest[1].Sign()|rest[2].Sign())
		}
	}
}

func TestResidues(t *testing.T) {
	const m = 1<<61 - 1
	values, modulus := awkward(), big.NewInt(m)
	residues, ok := Residues(values, m)
	require.True(t, ok)
	for k, x := range values {
		want := new(big.Int).ModInverse(x.Denom(), modulus)
		assert.Equal(t, want.Mul(want, x.Num()).Mod(want, modulus).Uint64(), residues[k])
	}
	_, ok = Residues([]*big.Rat{big.NewRat(1, 6)}, 9)
	assert.False(t, ok)
}

func TestVectorsIgnoreTheOrderOfTerms(t *testing.T) {
	s := NewVectors(3, 0, 0)
	for k := range int32(100) {
		require.EqualValues(t, -1, s.Find([]Term{{0, ID(k + 1)}, {2, -One}}))
		require.Equal(t, k, s.Add([]Term{{0, ID(k + 1)}, {2, -One}}))
	}
	assert.EqualValues(t, 6, s.Add([]Term{{2, -One}, {0, 7}}))
	assert.False(t, s.equal([]Term{{0, One}, {1, One}}, []Term{{0, One}, {2, One}}))
	assert.Equal(t, 100, s.Len())
}
