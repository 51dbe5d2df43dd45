package verify_test

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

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
				in.Terms = append(in.Terms, lp.Multiple{Index: int32(number(index)), Whole: wholeOf(ratOf(multiple))})
			case field != ">":
				in.Side = wholeOf(ratOf(field))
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

func wholeOf(x *big.Rat) lp.Whole {
	if x.Num().IsInt64() {
		return lp.Whole{Small: x.Num().Int64()}
	}
	return lp.Whole{Big: x.Num()}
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

// triangle has the rows 0 to 2, so row 3 is x + y + z ≥ 2 for the claim 1.
const triangle = "max; x + y + z; st; a: x + y <= 1; b: y + z <= 1; c: x + z <= 1; binary; x y z"

func notEmpty(step, level int) string {
	return "step " + strconv.Itoa(step) + " (close): level " + strconv.Itoa(level) + " has not been shown to be empty"
}

func TestTreeVerdicts(t *testing.T) {
	const (
		parity = "min; x; st; a: 2 x - 2 y = 1; general; x y"
		mixed  = "min; t; st; a: t - x >= -0.5; b: t + x >= 0.5; binary; x"
		chain  = "min; 0 x; st; a: x - y >= 1; b: y - z >= 1; c: z - x >= 1; bounds; x <= 2; y free; z free"
	)
	for name, test := range map[string]struct{ model, claim, steps, want string }{
		"one sum":                     {triangle, "1 1 0 0", "tighten 0:-1 1:-1 2:-1 3:-2; close", ""},
		"a branch":                    {triangle, "1 1 0 0", "assume 0:1 > 0; tighten 0:-1; tighten 2:-1; tighten 3:-1; close; tighten 1:-1 3:-1; close", ""},
		"a branch down":               {triangle, "1 1 0 0", "assume 0:-1 > -1; tighten 1:-1 3:-1; close; tighten 0:-1 2:-1 3:-1; close", ""},
		"a cut":                       {triangle, "1 1 0 0", "assume 0:1 1:1 2:1 > 1; tighten 0:-1 1:-1 2:-1 4:2; close; tighten 3:-1 4:-1; close", ""},
		"a worse point":               {triangle, "0 0 0 0", "tighten 0:-1 1:-1 2:-1 3:-2; close", notEmpty(2, 0)},
		"a wrong value":               {triangle, "2 1 0 0", "tighten 0:-1 1:-1 2:-1 3:-2; close", "the objective is given as 2, but the point has the value 1, which differs by 1"},
		"an infeasible point":         {triangle, "2 1 1 0", "tighten 0:-1 1:-1 2:-1 3:-2; close", `row "a": its value 2 is above its upper bound 1 by 1`},
		"a fractional point":          {triangle, "3/2 1/2 1/2 1/2", "tighten 0:-1 1:-1 2:-1 3:-2; close", `column "x": it is integer, but its value is 1/2`},
		"no steps":                    {triangle, "1 1 0 0", "", "the tree ends after 0 steps, and level 0 is still open"},
		"no last close":               {triangle, "1 1 0 0", "tighten 0:-1 1:-1 2:-1 3:-2; assume 0:1 > 0", "the tree ends after 2 steps, and level 1 is still open"},
		"a step too many":             {triangle, "1 1 0 0", "tighten 0:-1 1:-1 2:-1 3:-2; close; tighten", "step 3 (tighten): it comes after the end of the proof"},
		"an infinite side":            {triangle, "1 1 0 0", "tighten 1:2", `step 1 (tighten): row "b": its multiplier 2 uses its lower side, which is infinite`},
		"no objective row":            {triangle, "infeasible", "tighten 3:-1", "step 1 (tighten): row 3, the objective: its multiplier -1 uses its upper side, which is infinite"},
		"a closed assumption":         {triangle, "1 1 0 0", "assume 0:1 1:1 > 1; tighten 0:-1 4:1; close; tighten 4:1", "step 4 (tighten): row 4, from an assumption: its multiplier 1 uses its lower side, which is infinite"},
		"an empty level":              {triangle, "1 1 0 0", "tighten 0:-1 1:-1 2:-1 3:-2; tighten 0:1; assume 0:1 1:1 > 0; pull 1 e; close; close", ""},
		"bounds end with their level": {triangle, "1 1 0 0", "assume 0:1 > 0; tighten 0:-1; tighten 2:-1; tighten 3:-1; close; assume 1:1 > 0; close", notEmpty(7, 1)},

		"a split":                           {parity, "infeasible", "assume 0:1 1:-1 > 0; tighten 0:-1 2:2; close; tighten 0:1 2:-2; close", ""},
		"a continuous split":                {"min; x; st; a: 2 x - 2 y = 1; general; x", "infeasible", "assume 0:1 1:-1 > 0; tighten 0:-1 2:2; close", notEmpty(3, 1)},
		"a continuous branch":               {"min; x; st; a: 2 x = 1", "infeasible", "assume 0:1 > 0; tighten 0:-1; close", notEmpty(3, 1)},
		"a multiple of a column is a row":   {"min; x; st; a: 2 x = 1; general; x", "infeasible", "assume 0:2 > 1; tighten 0:-1 2:1; close; tighten 2:-1; tighten 0:1; close", ""},
		"crossed bounds":                    {"min; x; st; a: x >= 0; bounds; 0.2 <= x <= 0.8; general; x", "infeasible", "close", ""},
		"uncrossed bounds":                  {"min; x; st; a: x >= 0; bounds; 0.2 <= x <= 0.8", "infeasible", "close", notEmpty(1, 0)},
		"a strict objective":                {mixed, "1/2 1/2 0", "assume 1:1 > 0; tighten 0:1 2:-2; close; tighten 1:1 2:-2; close", ""},
		"a strict objective fixes a column": {mixed, "1/2 1/2 0", "tighten 0:1 2:-2; tighten 1:1 2:-2; close", ""},
		"by a hair too high": {mixed, "0.5000000000000000000000000000000000000000001 0.5000000000000000000000000000000000000000001 0",
			"assume 1:1 > 0; tighten 0:1 2:-2; close", notEmpty(3, 1)},
		"no costs":              {"min; 0 x; st; a: x >= 1; general; x", "0 5", "tighten 1:-1; close", ""},
		"the objective's step":  {"min; 6 x + 9 y; st; a: 2 x + 3 y >= 1.5; general; x y", "6 1 0", "tighten 0:3 1:-2; close", ""},
		"no more than its step": {"min; 6 x + 9 y; st; a: 2 x + 3 y >= 2; general; x y", "9 0 1", "tighten 0:3 1:-1; close", notEmpty(2, 0)},
		"a column's unit":       {"min; x; st; a: x >= 0.75; bounds; 0.5 <= x <= 1", "3/4 3/4", "assume 0:-1 > -1; tighten 2:1; close; tighten 0:1 1:-2; close", ""},
		"one infinite bound":    {chain, "infeasible", "tighten 0:1; tighten 1:1; tighten 2:1; tighten 0:1; tighten 1:1; tighten 2:1; close", ""},
		"two infinite bounds":   {"min; 0 x; st; a: x + y >= 1; b: x <= 0", "infeasible", "tighten 0:1; tighten 1:-1; close", notEmpty(3, 0)},
		"the second of the two": {"min; 0 x; st; a: x + y >= 1; b: y <= 0", "infeasible", "tighten 0:1; tighten 1:-1; close", notEmpty(3, 0)},
	} {
		t.Run(name, func(t *testing.T) {
			c := claimOf(test.claim, treeOf(stepsOf(test.steps), nil))
			assertVerdict(t, test.want, verify.Certificate(t.Context(), problemOf(t, test.model), c))
		})
	}
}

func TestCrossedSidesMakeLevel0Empty(t *testing.T) {
	p, c := problemOf(t, triangle), claimOf("infeasible", treeOf(stepsOf("close"), nil))
	p.Rows[1].Bounds = lp.Between(1, 1)
	assertVerdict(t, notEmpty(1, 0), verify.Certificate(t.Context(), p, c))
	p.Rows[1].Bounds = lp.Between(big.NewRat(1, 2), big.NewRat(1, 3))
	assert.NoError(t, verify.Certificate(t.Context(), p, c))
}

func TestRelaxedTreeHasNoIntegerColumn(t *testing.T) {
	p, steps := problemOf(t, triangle), stepsOf("tighten 0:-1 1:-1 2:-1 3:-2; close")
	for claim, want := range map[string]string{"1 1 0 0": notEmpty(2, 0), "3/2 1/2 1/2 1/2": ""} {
		c := claimOf(claim, treeOf(steps, nil))
		c.Relaxed = true
		assertVerdict(t, want, verify.Certificate(t.Context(), p, c))
	}
}

// In a ring, no two neighbours of five may be chosen. Row 5 asks for three, and the
// symmetries are a turn, a reflection, and their product.
const ring = "max; a + b + c + d + e; st; a + b <= 1; b + c <= 1; c + d <= 1; d + e <= 1; e + a <= 1; binary; a b c d e"

func ringProof(steps string) *lp.Certificate {
	return claimOf("2 1 0 1 0 0", treeOf(stepsOf(steps), []lp.Generator{cycle(1, 2, 3, 4, 5), slices.Concat(cycle(2, 5), cycle(3, 4))}, lp.Word{1, 2}))
}

func TestPullVerdicts(t *testing.T) {
	const (
		withoutA = "assume 0:1 > 0; tighten 0:-1 2:-1 4:-1 5:-1; close;"
		underA   = "assume 0:1 > 0; assume 2:1 > 0; tighten 0:-1 2:-1 4:-1 5:-1; close;" // c ≤ 0 if a ≥ 1
		noD      = "assume 3:1 > 0; close; tighten 0:-1 4:-1 5:-1; close; pull 0 1; tighten 5:-1; close"
	)
	for name, test := range map[string]struct{ steps, want string }{
		"an orbit":              {withoutA + "pull 0 1; tighten 5:-1; close", ""},
		"an orbit of two words": {withoutA + "pull 0 2 3; tighten 5:-1; close", ""},
		"too small an orbit":    {withoutA + "pull 0 2 e; tighten 5:-1; close", notEmpty(6, 0)},
		"no word":               {withoutA + "pull 0; tighten 5:-1; close", notEmpty(6, 0)},
		"a stabiliser":          {underA + "pull 1 2;" + noD, ""},
		"no stabiliser": {underA + "pull 1 2 1",
			`step 5 (pull): column "e": word 2 meets the assumption of level 1 only if this column is at least 1, which is not known`},
		"an upper bound": {"assume 0:-1 > -1; pull 1 -1",
			`step 2 (pull): column "b": word 1 meets the assumption of level 1 only if this column is at most 0, which is not known`},
		"a row assumption": {"assume 0:1 1:1 > 0; pull 1 e", "step 2 (pull): level 1 assumes a row, and only bounds can be pulled through"},
		// b goes to a under the inverse turn, and under the turn followed by the reflection e does.
		"a lower level":               {withoutA + "assume 1:1 2:1 > 0; pull 0 -1; assume 1:1 > 0; close", "the tree ends after 7 steps, and level 1 is still open"},
		"the other direction":         {withoutA + "assume 1:1 2:1 > 0; pull 0 1; assume 1:1 > 0; close", notEmpty(7, 2)},
		"first to last":               {withoutA + "assume 1:1 2:1 > 0; pull 0 2,1; assume 1:1 > 0; close", "the tree ends after 7 steps, and level 1 is still open"},
		"last to first":               {withoutA + "assume 1:1 2:1 > 0; pull 0 3; assume 1:1 > 0; close", notEmpty(7, 2)},
		"only the level's own bounds": {"assume 0:-1 > -1; pull 0 -1; assume 1:1 > 0; close", notEmpty(4, 2)},
	} {
		t.Run(name, func(t *testing.T) {
			assertVerdict(t, test.want, verify.Certificate(t.Context(), problemOf(t, ring), ringProof(test.steps)))
		})
	}
}

func TestSignedPull(t *testing.T) {
	p := problemOf(t, "min; 0 x; st; a: 2 x - 3 y = 0; bounds; -2 <= x <= 2; -1 <= y <= 1; general; x y")
	steps := "assume 1:1 > 0; tighten 0:1; tighten 0:-1; close; pull 0 1; assume 1:-1 > 0; close"
	c := claimOf("infeasible", treeOf(stepsOf(steps), []lp.Generator{{cycle(1, -1)[0], cycle(2, -2)[0]}}))
	assertVerdict(t, "the tree ends after 7 steps, and level 0 is still open", verify.Certificate(t.Context(), p, c))
}

func TestProofFailsWhereItsSymmetryIsBroken(t *testing.T) {
	const steps = "assume 0:1 > 0; tighten 0:-1 2:-1 4:-1 5:-1; close; pull 0 1; tighten 5:-1; close"
	for want, change := range map[string]func(*dense){
		`generator 1: column "b": with its sign it has the cost 2, but column "a" that goes to it has 1`:             func(d *dense) { d.columns[1].Cost = whole(2) },
		`generator 1: column "b": with its sign it has the bounds [0, 2], but column "a" that goes to it has [0, 1]`: func(d *dense) { d.columns[1].Upper = whole(2) },
		`generator 1: column "a": it goes to column "b", but only one of the two is integer`:                         func(d *dense) { d.columns[1].Integer = false },
		`generator 1: row "c1": it goes to an inequality that the model lacks, or has fewer times`:                   func(d *dense) { d.rows[1].Upper = whole(2) },
		"": func(d *dense) { d.a[1], d.rows[1].Upper = scaled(d.a[1], whole(3)), whole(3) }, // a multiple of a row breaks nothing
	} {
		d := denseOf(problemOf(t, ring))
		d.rows[0].Name = "c1"
		change(&d)
		assertVerdict(t, want, verify.Certificate(t.Context(), d.problem(), ringProof(steps)))
	}
}

func TestBrokenGeneratorAfterASoundOne(t *testing.T) {
	c := ringProof("close")
	c.Tree.Generators[1] = cycle(1, 2)
	assert.Regexp(t, "^generator 2: row .* goes to an inequality that the model lacks", verify.Certificate(t.Context(), problemOf(t, ring), c))
}

func TestMalformedTrees(t *testing.T) {
	p, long := problemOf(t, ring), "0x1"+strings.Repeat("0", 1<<18+9)
	for steps, want := range map[string]string{
		"leap":                 "step 1 (Rule(0)): there is no such rule",
		"assume > 0":           "step 1 (assume): it has no term",
		"assume 5:1 > 0":       "step 1 (assume): it names column 5, but there are 5 columns, numbered from 0",
		"assume -1:1 > 0":      "step 1 (assume): it names column -1, but there are 5 columns, numbered from 0",
		"assume 1:1 1:1 > 0":   "step 1 (assume): it names column 1 after column 1, but the indices must rise",
		"assume 1:0 > 0":       "step 1 (assume): it takes column 1 zero times",
		"tighten 6:1":          "step 1 (tighten): it names row 6, but there are 6 rows, numbered from 0",
		"tighten 2:-1 1:-1":    "step 1 (tighten): it names row 1 after row 2, but the indices must rise",
		"pull 1":               "step 1 (pull): it names level 1, but the top level is 0",
		"pull -1":              "step 1 (pull): it names level -1, but the top level is 0",
		"pull 0 1,0":           "step 1 (pull): a word has the letter 0, but there are 3 symmetries",
		"pull 0 1 4":           "step 1 (pull): a word has the letter 4, but there are 3 symmetries",
		"pull 0 -2147483648":   "step 1 (pull): a word has the letter -2147483648, but there are 3 symmetries",
		"tighten 0:" + long:    "step 1 (tighten): it has a number of more than 1048584 bits, which is the checker's limit",
		"assume 0:1 > " + long: "step 1 (assume): it has a number of more than 1048584 bits, which is the checker's limit",

		"assume 0:1 > 1; tighten 6:1":                                    "step 2 (tighten): it names row 6, but there are 6 rows, numbered from 0",
		"assume 0:1 > 1; assume 0:1 1:1 > 0; close; close; tighten 6:-1": "step 5 (tighten): it names row 6, but there are 6 rows, numbered from 0",
	} {
		err := verify.Certificate(t.Context(), p, ringProof(steps))
		assert.ErrorIs(t, err, lp.ErrInvalid, want)
		assert.EqualError(t, err, "verify: invalid input: "+want)
	}
	for want, change := range map[string]func(*lp.Certificate){
		"product 1: a word has the letter 3": func(c *lp.Certificate) { c.Tree.Products[0][1] = 3 },
		"a generator sends column":           func(c *lp.Certificate) { c.Tree.Generators[0][0].From = math.MaxInt },
		"no objective value":                 func(c *lp.Certificate) { c.Objective = nil },
		"the primal vector has 4 entries":    func(c *lp.Certificate) { c.Primal = c.Primal[1:] },
		"unknown status":                     func(c *lp.Certificate) { c.Status = 0 },
	} {
		c := ringProof("close")
		change(c)
		err := verify.Certificate(t.Context(), p, c)
		assert.ErrorIs(t, err, lp.ErrInvalid, want)
		assert.ErrorContains(t, err, want)
	}
}

func repeat(tree *lp.Tree, steps string, count int) *lp.Tree {
	once := treeOf(stepsOf(steps), nil)
	for range count {
		tree.Extend(once)
	}
	return tree
}

func TestVeryDeepTree(t *testing.T) {
	const depth = 200_000
	p, tree := problemOf(t, "min; 0 x; st; a: x - y >= 1; b: y - x >= 1; general; x y"), new(lp.Tree)
	for k := range int64(depth) {
		tree.Append(lp.Inference{Rule: lp.Assume, Terms: []lp.Multiple{{Whole: lp.Whole{Small: 1}}}, Side: lp.Whole{Small: k}})
	}
	c := claimOf("infeasible", repeat(tree, "tighten 0:1 1:1; close", depth))
	assertVerdict(t, "the tree ends after 600000 steps, and level 0 is still open", verify.Certificate(t.Context(), p, c))
	repeat(tree, "tighten 0:1 1:1; close", 1)
	assert.NoError(t, verify.Certificate(t.Context(), p, c))
}

func TestUsualStepsDoNotAllocate(t *testing.T) {
	const nodes, y = 1000, "-2305843009213693952"
	p := problemOf(t, "min; 0 w; st; a: x + y <= 1; b: x + y >= 2; bounds; w free; general; w; binary; x y")
	node := stepsOf("assume 0:-1 > 0; assume 1:-1 > -1; tighten 0:" + y + "; pull 1 1 -1; pull 2 1,1; tighten 0:" + y + " 1:" + y[1:] + "; close; tighten 0:-1 1:1; close")
	c := claimOf("infeasible", treeOf(nil, []lp.Generator{cycle(2, 3)}))
	for k := range int64(nodes) {
		node[0].Side = lp.Whole{Small: -k - 1} // w ≤ k, so that the level is not empty at once
		c.Tree.Extend(treeOf(node, nil))
	}
	repeat(c.Tree, "tighten 0:-1 1:1; close", 1)
	assert.Less(t, testing.AllocsPerRun(1, func() { require.NoError(t, verify.Certificate(t.Context(), p, c)) }), nodes/2.0)
}

// Two rows make each other's bounds grow, with every step, by the length of a factor.
func TestGrowingBoundsAreStopped(t *testing.T) {
	p := problemOf(t, "min; 0 x; st; a: x - 1e3000 y >= 0; b: y - 1e3000 x >= 0; bounds; x >= 1; general; x y")
	err := verify.Certificate(t.Context(), p, claimOf("infeasible", repeat(new(lp.Tree), "tighten 1:1; tighten 0:1", 100_000)))
	assert.ErrorIs(t, err, lp.ErrInvalid)
	assert.ErrorContains(t, err, "step 110 (tighten): a bound grows beyond 1088440 bits")
}
