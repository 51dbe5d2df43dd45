package numerals_test

import (
	"bufio"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp/lpfile/internal/numerals"
)

// fractions returns texts that are short and long, repeated and not in lowest
// terms, and enough of them for several cores.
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
	for range 600 {
		text := digits() + "/" + denominators[random.IntN(len(denominators))]
		texts = append(texts, text, "-"+text, texts[random.IntN(len(texts))])
	}
	return texts
}

func TestConversionsAgreeWithRat(t *testing.T) {
	var parser numerals.Parser
	var parsed []*big.Rat
	texts := fractions()
	for _, text := range texts {
		x, err := parser.Parse(text)
		require.NoError(t, err)
		parsed = append(parsed, x)
	}
	parser.Finish()
	printer := numerals.NewPrinter(parsed[:len(parsed)-20])
	for k, x := range parsed {
		var out strings.Builder
		w := bufio.NewWriter(&out)
		printer.Print(w, x)
		require.NoError(t, w.Flush())
		want, _ := new(big.Rat).SetString(texts[k])
		require.Equal(t, want.RatString(), out.String())
	}
}

func TestLongFaultsAreReportedAtOnce(t *testing.T) {
	long := strings.Repeat("7", 200)
	var parser numerals.Parser
	for _, text := range []string{"1/" + strings.Repeat("0", 200), "1/-" + long, "1/+" + long, "x/" + long, "/" + long, "1/" + long + "e1", "1/" + long + "/1"} {
		for range 2 {
			_, err := parser.Parse(text)
			assert.ErrorContains(t, err, "not a number", text)
		}
	}
}
