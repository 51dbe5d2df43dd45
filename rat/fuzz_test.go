package rat_test

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/rat"
)

// FuzzParse checks that what Parse accepts is in lowest terms, is what math/big
// makes of it, and survives printing.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"0", "-0.0", "+2.", ".5", "010", "1e-1", "1.5D1", "10/3", "-2.5e3/0.75", "18446744073709551616", "0.0000000000000000001",
		strings.Repeat("1234567890", 80) + ".0625", "1e400", "1e999999999", "1/0", "1/-2", "0x10", "1_000", "nan", "1,5", "",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		x, err := rat.Parse(text)
		if err != nil {
			require.True(t, errors.Is(err, rat.ErrSyntax) || errors.Is(err, rat.ErrLimit), err)
			return
		}
		above, below, isFraction := strings.Cut(strings.NewReplacer("d", "e", "D", "e").Replace(text), "/")
		want, ok := new(big.Rat).SetString(above)
		require.True(t, ok)
		if isFraction {
			divisor, ok := new(big.Rat).SetString(below)
			require.True(t, ok)
			want.Quo(want, divisor)
		}
		require.True(t, rat.Equal(want, x))
		back, err := rat.Parse(rat.Format(x))
		require.NoError(t, err)
		require.True(t, rat.Equal(x, back))
	})
}
