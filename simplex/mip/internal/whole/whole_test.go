package whole

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestArithmeticAgreesWithBigAtEveryBoundary(t *testing.T) {
	var numbers []*big.Int
	for _, bits := range []uint{0, 1, 31, 61, 62, 63, 64, 65, 124, 125, 126, 127, 128, 200} {
		for offset := int64(-1); offset <= 1; offset++ {
			x := new(big.Int).Lsh(big.NewInt(1), bits)
			x.Add(x, big.NewInt(offset))
			numbers = append(numbers, x, new(big.Int).Neg(x))
		}
	}
	same := func(want *big.Int, got Int) {
		t.Helper()
		require.Equal(t, want.String(), got.Big().String())
		require.Equal(t, want.Sign(), got.Sign())
		_, fits := got.Int64()
		require.Equal(t, want.IsInt64(), fits)
	}
	for _, a := range numbers {
		for _, b := range numbers {
			x, y := OfBig(a), OfBig(b)
			same(new(big.Int).Add(a, b), x.Add(y))
			same(new(big.Int).Sub(a, b), x.Sub(y))
			same(new(big.Int).Mul(a, b), x.Mul(y))
			same(new(big.Int).GCD(nil, nil, a, b), GCD(x, y))
			if b.Sign() > 0 {
				same(new(big.Int).Div(a, b), x.Div(y))
				up := new(big.Int).Div(new(big.Int).Neg(a), b)
				same(up.Neg(up), x.DivUp(y))
			}
		}
	}
}

func TestCommonDenominator(t *testing.T) {
	assert.InDelta(t, 84, CommonDenominator([]float64{2, 1.0 / 3, -5.0 / 28, 1e3 + 1.0/6 + 1e-13}, 1000), 0)
	assert.Zero(t, CommonDenominator([]float64{1.0 / 3, 1.0 / 997}, 1000))
}
