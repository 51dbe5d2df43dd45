package lp_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/orbitlp/orbitlp/lp"
)

func TestATreeGivesBackWhatWasAppended(t *testing.T) {
	long := new(big.Int).Lsh(big.NewInt(3), 200)
	var terms []lp.Multiple
	for k, x := range []lp.Whole{
		{}, {Small: -1}, {Small: 1 << 62}, {Small: -1 << 62}, {Small: math.MaxInt64}, {Small: math.MinInt64},
		{Big: long}, {Big: new(big.Int).Neg(long)},
	} {
		terms = append(terms, lp.Multiple{Index: int32(k * k * (k%3 - 1)), Whole: x})
	}
	want := []lp.Inference{
		{Rule: lp.Assume, Terms: terms, Side: lp.Whole{Big: long}},
		{Rule: lp.Pull, Level: 3, Words: []lp.Word{{1, -2, math.MinInt32}, {}, {7}}},
		{Rule: lp.Tighten, Terms: terms[:2]},
		{Rule: lp.Pull, Level: -1, Words: []lp.Word{{4}}},
		{Rule: lp.Close},
		{Rule: 9},
	}
	var first, second lp.Tree
	for k, in := range want {
		[]*lp.Tree{&first, &second}[k/3].Append(in)
	}
	first.Extend(&second)
	var got []string
	for in := range first.Inferences() {
		got = append(got, fmt.Sprint(*in))
	}
	assert.Equal(t, len(want), first.Len())
	for k, in := range want {
		assert.Equal(t, fmt.Sprint(in), got[k])
	}
}
