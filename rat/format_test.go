package rat_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/rat"
)

func TestFormatMatchesBigRat(t *testing.T) {
	fractions := boundaryFractions()
	for fives := range int64(70) {
		for _, factor := range []int64{1, -2, 3, 1 << 40} {
			den := new(big.Int).Exp(big.NewInt(5), big.NewInt(fives), nil)
			fractions = append(fractions, new(big.Rat).SetFrac(big.NewInt(7), den.Mul(den, big.NewInt(factor))))
		}
	}
	for _, x := range fractions {
		want := x.RatString()
		if places, exact := x.FloatPrec(); exact {
			want = x.FloatString(places)
		}
		require.Equal(t, want, rat.Format(x))
		requireParses(t, want, x.RatString())
	}
}

func TestApproxForms(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "1": "1", "100": "100", "-10/3": "-3.33", "1.005": "1.01", "-1.005": "-1.01", "0.9995": "1", "999.4": "999",
		"999.5": "1e+3", "0.00001234": "0.0000123", "0.000001234": "1.23e-6", "1.5e400": "1.5e+400", "-9.999e-400": "-1e-399",
	} {
		x, err := rat.Parse(text)
		require.NoError(t, err)
		assert.Equal(t, want, rat.Approx(x, 3), text)
	}
	assert.Equal(t, "7", rat.Approx(big.NewRat(20, 3), -1))
}

func TestApproxRoundsAsStrconvDoes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		f, digits := math.Ldexp(r.NormFloat64(), r.IntN(400)-200), 1+r.IntN(12)
		want, _ := new(big.Rat).SetString(strconv.FormatFloat(f, 'e', digits-1, 64))
		requireParses(t, rat.Approx(new(big.Rat).SetFloat64(f), digits), want.RatString())
	}
}
