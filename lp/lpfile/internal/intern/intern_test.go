package intern

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func randomText(random *rand.Rand, pieces []string, n int) string {
	var b strings.Builder
	for range n {
		b.WriteString(pieces[random.IntN(len(pieces))])
	}
	return b.String()
}

func TestSplitAgreesWithFields(t *testing.T) {
	pieces := []string{"a", "!", "é", "\xa0", "\x80", "\xff", "bcd", "1234567", " ", " ", "         ", "\t", "\x01", "\n"}
	random := rand.New(rand.NewPCG(1, 1))
	for range 20000 {
		text, room := randomText(random, pieces, random.IntN(24)), make([]Word, 1+random.IntN(6))
		line, _, _ := strings.Cut(text, "\n")
		want := []Word{}
		for _, field := range strings.FieldsFunc(line, func(r rune) bool { return r <= ' ' }) {
			want = append(want, Of(field))
		}
		n, end := Split(text, 0, room)
		require.Equal(t, want[:min(len(want), len(room))], room[:n], "%q", text)
		require.Equal(t, len(line), end, "%q", text)
	}
}

func TestTableAgreesWithMap(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	var table Table
	plain := map[string]int32{}
	for step := range 50000 {
		text := randomText(random, []string{"a", "b", "é"}, 1+random.IntN(11))
		want, known := plain[text]
		if !known {
			require.Negative(t, table.Find(Of(text)))
			want = int32(len(plain))
			plain[text] = table.Add(Of(text))
		}
		if step%5000 == 0 {
			table.Reserve(step)
		}
		require.Equal(t, want, table.Find(Of(text)))
		require.Equal(t, text, table.Text(want))
	}
	require.Negative(t, table.Find(Word{}))
}

func TestLongWordsWithOneHashStayApart(t *testing.T) {
	first := Of("a long word")
	second := Word{"another long word", first.key}
	var table Table
	table.Add(first)
	require.Negative(t, table.Find(second))
	require.Equal(t, table.Add(second), table.Find(second))
	require.Zero(t, table.Find(first))
}
