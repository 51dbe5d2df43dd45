package field_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/internal/field"
)

// randomRat returns a nonzero number whose parts have up to a few words, often
// with long runs of ones.
func randomRat(random *rand.Rand) *big.Rat {
	part := func() *big.Int {
		n := new(big.Int).Lsh(big.NewInt(1+random.Int64N(1<<random.IntN(62))), uint(random.IntN(260)))
		return n.Sub(n.Lsh(n, 1), big.NewInt(random.Int64N(2)))
	}
	x := new(big.Rat).SetFrac(part(), part())
	if random.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

func TestPrimesMatchBigInt(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for k := range field.Primes {
		f := field.NewPrime(k)
		p := new(big.Int).SetUint64(f.P)
		require.True(t, p.ProbablyPrime(10))
		for range 300 {
			a, b, c := randomRat(random).Num(), randomRat(random).Num(), randomRat(random).Num()
			z, x, y := f.Keep(f.Plain(a)), f.Keep(f.Plain(b)), f.Keep(f.Plain(c))
			f.SubMul(&z, &x, &y)
			want := new(big.Int).Mul(b, c)
			assert.Equal(t, want.Mod(want.Sub(a, want), p).Uint64(), f.Product(z, 1))
			f.Inv(&z, &x)
			assert.Equal(t, f.Keep(1), f.Product(z, x))
		}
	}
}

func TestLongsMatchRationals(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, limbs := range []int{3, 4, 7} {
		f := field.NewFloats(limbs)
		long := func(x *big.Rat) *field.Float {
			z := new(field.Float)
			f.SetRat(z, x, 0)
			return z
		}
		for range 1000 {
			a, x, y := randomRat(random), randomRat(random), randomRat(random)
			product := new(big.Rat).Mul(x, y)
			if random.IntN(2) == 0 {
				// Cancel all but some 60 of the significant bits.
				lost := new(big.Int).Lsh(big.NewInt(1), uint(random.IntN(64*(limbs-2))))
				a.Add(product, new(big.Rat).Quo(product, new(big.Rat).SetInt(lost)))
			}
			z, want := long(a), new(big.Rat).Sub(a, product)
			f.SubMul(z, long(x), long(y))
			require.True(t, f.Agree(z, long(want)))
			require.Equal(t, want.Sign(), f.Sign(z))
			ratio, _ := new(big.Rat).Quo(f.Rat(z), want).Float64()
			require.InDelta(t, 1, ratio, 1e-12)
			require.InDelta(t, field.LogUnit*rat.Log2(want), f.Size(z), field.LogUnit/4)
			require.InDelta(t, field.LogUnit*rat.Log2(want), new(field.Rationals).Size(want), field.LogUnit/4)

			f.Inv(z, long(x))
			require.True(t, f.Agree(z, long(new(big.Rat).Inv(x))))
			z = long(product)
			f.SubMul(z, long(x), long(y))
			require.True(t, f.IsZero(z), "rounding must not hide a zero")
		}
	}
}

func TestLongsNoticeLostPrecision(t *testing.T) {
	f := field.NewFloats(3)
	tiny, err := rat.Parse("1e-200")
	require.NoError(t, err)
	var z, one, want field.Float
	f.SetRat(&z, new(big.Rat).Add(tiny, rat.Int(1)), 0)
	f.SetRat(&one, rat.Int(1), 0)
	f.SetRat(&want, tiny, 0)
	f.SubMul(&z, &one, &one)
	assert.False(t, f.IsZero(&z))
	assert.False(t, f.Agree(&z, &want))
}
