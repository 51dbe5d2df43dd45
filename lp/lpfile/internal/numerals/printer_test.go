package numerals_test

import (
	"bufio"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/numerals"
)

// fractions returns texts that are short, long and repeated, and enough of them
// for several cores.
func fractions() []string {
	random := rand.New(rand.NewPCG(5, 6))
	digits := func() string {
		text := make([]byte, 1+random.IntN(600))
		for k := range text {
			text[k] = '1' + byte(random.IntN(9))
		}
		return string(text)
	}
	denominators := []string{"1", "6", digits() + "0", digits() + "0", strings.Repeat("9", 300)}
	texts := []string{"0", "0/" + denominators[4], big.NewInt(math.MinInt64).String(), "9223372036854775808", "1/9223372036854775808"}
	texts = append(texts, "18446744073709551557", "36893488147419103114", "18446744073709551557") // with one residue
	for range 600 {
		text := digits() + "/" + denominators[random.IntN(len(denominators))]
		texts = append(texts, text, "-"+text, texts[random.IntN(len(texts))])
	}
	return texts
}

func TestPrinterAgreesWithRat(t *testing.T) {
	var xs []*big.Rat
	for _, text := range fractions() {
		x, ok := new(big.Rat).SetString(text)
		require.True(t, ok)
		xs = append(xs, x, x)
	}
	printer := numerals.NewPrinter(xs[:len(xs)-20])
	for _, x := range xs {
		var out strings.Builder
		w := bufio.NewWriter(&out)
		printer.Print(w, x)
		require.NoError(t, w.Flush())
		require.Equal(t, x.RatString(), out.String())
	}
}
