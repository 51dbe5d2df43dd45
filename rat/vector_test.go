package rat_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/rat"
)

// productOf returns the product of count random positive factors.
func productOf(random *rand.Rand, count int) *big.Int {
	n := big.NewInt(1)
	for range count {
		n.Mul(n, big.NewInt(1+random.Int64N(1<<(1+random.IntN(40)))))
	}
	return n
}

func TestRatsAreInLowestTerms(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		shared := productOf(random, random.IntN(20))
		v := rat.Vector{Den: new(big.Int).Mul(shared, productOf(random, random.IntN(20)))}
		for range random.IntN(60) {
			num := productOf(random, random.IntN(30))
			if random.IntN(20) == 0 {
				num.Mul(num, shared)
			}
			v.Num = append(v.Num, num.Mul(num, big.NewInt(random.Int64N(7)-3)))
		}
		rats := v.Rats()
		require.Len(t, rats, len(v.Num))
		for k, num := range v.Num {
			require.Equal(t, new(big.Rat).SetFrac(num, v.Den).String(), rats[k].String())
		}
	}
}

func TestReconstructMatchesASearch(t *testing.T) {
	const modulus, bound = 210, 10
	found := map[int64]*big.Rat{}
	for den := int64(1); den <= bound; den++ {
		inverse := new(big.Int).ModInverse(big.NewInt(den), big.NewInt(modulus))
		for num := int64(-bound); num <= bound && inverse != nil; num++ {
			found[(num+modulus)*inverse.Int64()%modulus] = big.NewRat(num, den)
		}
	}
	for residue := range int64(modulus) {
		got, ok := rat.Reconstruct(big.NewInt(residue), big.NewInt(modulus), big.NewInt(bound), big.NewInt(bound))
		assert.Equal(t, found[residue] != nil, ok, residue)
		assert.True(t, rat.Equal(found[residue], got), residue)
	}
}

func TestReconstructLongFractionsWithNoRoomToSpare(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for k := range 300 {
		want := new(big.Rat).SetFrac(productOf(random, random.IntN(60)), productOf(random, random.IntN(60)))
		maxNum := new(big.Int).Set(want.Num())
		if k%2 == 0 {
			want.Neg(want)
		}
		modulus := new(big.Int).Mul(maxNum, want.Denom())
		modulus.Lsh(modulus, 1).Add(modulus, big.NewInt(1))
		residue := new(big.Int).ModInverse(want.Denom(), modulus)
		got, ok := rat.Reconstruct(residue.Mul(residue, want.Num()), modulus, maxNum, want.Denom())
		require.True(t, ok)
		require.Equal(t, want.String(), got.String())
	}
}

func ExampleReconstruct() {
	// 7·431 ≡ −10 (mod 1009)
	fmt.Println(rat.Reconstruct(big.NewInt(431), big.NewInt(1009), big.NewInt(22), big.NewInt(22)))
	// Output: -10/7 true
}

func ExampleVector_Rats() {
	v := rat.Vector{Num: []*big.Int{big.NewInt(3), big.NewInt(-8)}, Den: big.NewInt(12)}
	fmt.Println(v.Rats())
	// Output: [1/4 -2/3]
}
