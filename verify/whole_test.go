package verify

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
)

// edges returns the numbers around each power of two at which a fast path ends.
func edges() (all []*big.Int) {
	for _, bits := range []uint{0, 2, 32, 62, 63, 64, 65, 125, 126, 127, 128, 200} {
		for offset := range int64(3) {
			x := new(big.Int).Lsh(big.NewInt(1), bits)
			all = append(all, x.Add(x, big.NewInt(offset-1)), new(big.Int).Neg(x))
		}
	}
	return all
}

func TestWholeAgreesWithBigInt(t *testing.T) {
	numbers, random := edges(), rand.New(rand.NewPCG(1, 1))
	for range 40 {
		x := big.NewInt(int64(random.Uint64()))
		numbers = append(numbers, x.Rsh(x.Mul(x, new(big.Int).SetUint64(random.Uint64())), random.UintN(120)))
	}
	// The least number of 128 bits can be reached only by arithmetic.
	wholes := []whole{{hi: math.MinInt64}}
	for _, x := range numbers {
		wholes = append(wholes, wholeOfBig(x))
		require.Zero(t, x.Cmp(wholeOfBig(x).big()))
	}
	for _, x := range wholes {
		a := x.big()
		require.Equal(t, a.Sign(), x.sign())
		require.LessOrEqual(t, a.CmpAbs(new(big.Int).Lsh(big.NewInt(1), uint(x.length()))), 0)
		for _, y := range wholes {
			b := y.big()
			same := func(operation string, want *big.Int, got whole) {
				if want.Cmp(got.big()) != 0 || want.Sign() != got.sign() {
					t.Fatalf("%s %s %s is %s, not %s", a, operation, b, want, got)
				}
			}
			same("+", new(big.Int).Add(a, b), x.add(y))
			same("−", new(big.Int).Sub(a, b), x.sub(y))
			same("·", new(big.Int).Mul(a, b), x.mul(y))
			if x.less(y) != (a.Cmp(b) < 0) {
				t.Fatalf("%s < %s is not %v", a, b, x.less(y))
			}
			if b.Sign() > 0 {
				same("floorDiv", new(big.Int).Div(a, b), x.floorDiv(y))
				down := new(big.Int).Div(new(big.Int).Neg(a), b)
				same("ceilDiv", down.Neg(down), x.ceilDiv(y))
			}
		}
	}
}

func TestRowSumsDoNotOverflow(t *testing.T) {
	s := rowSum{sums: make([]whole, 1), listed: make([]bool, 1)}
	for _, y := range edges() {
		for _, a := range edges() {
			term := lp.Multiple{Whole: lp.Whole{Big: a}}
			if a.IsInt64() {
				term.Whole = lp.Whole{Small: a.Int64()}
			}
			const times = 9
			for range times {
				s.add(wholeOfBig(y), []lp.Multiple{term})
			}
			got := new(big.Int)
			for _, sum := range s.total() {
				require.Positive(t, sum.size.sign())
				if got.Set(sum.size.big()); sum.column != plus(0) {
					got.Neg(got)
				}
			}
			if want := new(big.Int).Mul(y, a); want.Mul(want, big.NewInt(times)).Cmp(got) != 0 {
				t.Fatalf("%d·%s·%s is not %s", times, y, a, got)
			}
		}
	}
}

func TestWholesOf128BitsDoNotAllocate(t *testing.T) {
	x, y := short(math.MinInt64), short(1<<50+1)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		z := x.mul(y).mul(short(-100)).add(x).sub(y)
		x.mul(x).ceilDiv(y).floorDiv(z).neg().less(z)
	}))
}
