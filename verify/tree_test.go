package verify_test

import (
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/verify"
)

// stepsOf reads inferences between semicolons. A term is INDEX:MULTIPLE, and the
// letters of a word are joined by commas, with e for the empty word:
//
//	assume 0:1 2:-3 > 4; tighten 1:5; pull 0 1,-2 e; close
func stepsOf(text string) (steps []lp.Inference) {
	number := func(s string) int {
		k, err := strconv.Atoi(s)
		if err != nil {
			panic(err)
		}
		return k
	}
	for step := range strings.SplitSeq(text, ";") {
		fields := strings.Fields(step)
		if len(fields) == 0 {
			continue
		}
		in := lp.Inference{Rule: map[string]lp.Rule{"assume": lp.Assume, "tighten": lp.Tighten, "close": lp.Close, "pull": lp.Pull}[fields[0]]}
		for k, field := range fields[1:] {
			index, multiple, isTerm := strings.Cut(field, ":")
			switch {
			case in.Rule == lp.Pull && k == 0:
				in.Level = number(field)
			case in.Rule == lp.Pull:
				var word lp.Word
				for letter := range strings.FieldsFuncSeq(field, func(r rune) bool { return r == ',' || r == 'e' }) {
					word = append(word, int32(number(letter)))
				}
				in.Words = append(in.Words, word)
			case isTerm:
				in.Terms = append(in.Terms, lp.Multiple{Index: int32(number(index)), Whole: lp.Whole{Big: ratOf(multiple).Num()}})
			case field != ">":
				in.Side.Big = ratOf(field).Num()
			}
		}
		steps = append(steps, in)
	}
	return steps
}

func ratOf(text string) *big.Rat {
	x, ok := new(big.Rat).SetString(text)
	if !ok {
		panic("not a number: " + text)
	}
	return x
}

func treeOf(steps []lp.Inference, generators []lp.Generator, products ...lp.Word) *lp.Tree {
	tree := &lp.Tree{Generators: generators, Products: products}
	for _, in := range steps {
		tree.Append(in)
	}
	return tree
}

// claimOf reads "infeasible", or an objective value followed by a point.
func claimOf(text string, tree *lp.Tree) *lp.Certificate {
	if text == "infeasible" {
		return &lp.Certificate{Status: lp.Infeasible, Tree: tree}
	}
	var numbers []*big.Rat
	for field := range strings.FieldsSeq(text) {
		numbers = append(numbers, ratOf(field))
	}
	return &lp.Certificate{Status: lp.Optimal, Objective: numbers[0], Primal: numbers[1:], Tree: tree}
}

func TestTreeVerdicts(t *testing.T) {
	const triangle = "max; x + y + z; st; a: x + y <= 1; b: y + z <= 1; c: x + z <= 1; binary; x y z"
	for _, test := range []struct{ model, claim, steps, want string }{
		{triangle, "1 1 0 0", "tighten 0:-1 1:-1 2:-1 3:-2; close", ""},
		{triangle, "1 1 0 0", "assume 0:1 > 0; tighten 0:-1; tighten 2:-1; tighten 3:-1; close; pull 0 1; tighten 3:-1; close", ""},
		{triangle, "0 0 0 0", "tighten 0:-1 1:-1 2:-1 3:-2; close", "step 2 (close): level 0 has not been shown to be empty"},
		{triangle, "1 1 0 0", "assume 0:1 1:1 2:1 > 1; tighten 0:-1 1:-1 2:-1 4:2; close; tighten 3:-1 4:-1; close", ""},
	} {
		c := claimOf(test.claim, treeOf(stepsOf(test.steps), []lp.Generator{cycle(1, 2, 3)}))
		assertVerdict(t, test.want, verify.Certificate(t.Context(), problemOf(t, test.model), c))
	}
}
