package rat_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/rat"
)

// requireParses compares text, so it also finds a result not in lowest terms.
func requireParses(t *testing.T, text, want string) {
	t.Helper()
	x, err := rat.Parse(text)
	require.NoError(t, err)
	require.Equal(t, want, x.RatString(), text)
}

func TestParseForms(t *testing.T) {
	for text, want := range map[string]string{
		"-0": "0", "0e5": "0", "-.0e-30": "0", "+3": "3", "010": "10", ".5": "1/2", "2.": "2",
		"1e-1": "1/10", "1E+02": "100", "1.5D1": "15", "25d-2": "1/4",
		"10/3": "10/3", "-6/04": "-3/2", "0.5/1e-1": "5",
	} {
		requireParses(t, text, want)
	}
}

func TestParseMatchesBigRat(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	mantissas := []string{"4294967295", "4294967296", "9223372036854775808", "18446744073709551615", "18446744073709551616"}
	for _, length := range []int{1, 8, 9, 10, 17, 18, 19, 20, 21, 36, 37, 759, 760, 761, 1521, 4000} {
		random := make([]byte, length)
		for k := range random {
			random[k] = byte('0' + r.IntN(10))
		}
		exp := big.NewInt(int64(length))
		mantissas = append(mantissas, string(random), strings.Repeat("9", length), "1"+strings.Repeat("0", length), strings.Repeat("0", length),
			new(big.Int).Exp(big.NewInt(5), exp, nil).String(), new(big.Int).Exp(big.NewInt(2), exp, nil).String())
	}
	for _, digits := range mantissas {
		for _, point := range []int{0, r.IntN(len(digits)), len(digits)} {
			for _, exp := range []int{-70, -20, -19, -18, -1, 0, 1, 9, 18, 19, 20} {
				text := fmt.Sprintf("-%s.%se%d", digits[:point], digits[point:], exp)
				want, ok := new(big.Rat).SetString(text)
				require.True(t, ok, text)
				requireParses(t, text, want.RatString())
			}
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for _, text := range []string{
		"", "-", ".", "e5", "1e", "1e+", "--1", " 1", "1 ", "1,5", "1.2.3", "1e1.5", "0x10", "1_000", "1p2",
		"nan", "inf", "1/", "/2", "1/-2", "1/+2", "1/0", "1/0.0", "1/2/3", "١",
	} {
		_, err := rat.Parse(text)
		assert.ErrorIs(t, err, rat.ErrSyntax, text)
	}
	for _, text := range []string{"1e100001", "1e-100001", "1/1e99999999999999999999", strings.Repeat("1", 1_000_001)} {
		_, err := rat.Parse(text)
		require.ErrorIs(t, err, rat.ErrLimit)
		assert.Less(t, len(err.Error()), 120)
	}
	requireParses(t, "1e100000", "1"+strings.Repeat("0", 100_000))
}
