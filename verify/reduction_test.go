package verify_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/verify"
)

func mapOf(t *testing.T, p *lp.Problem, step string) *lp.Map {
	t.Helper()
	text := `{"format": "orbitlp-map", "version": 1, "steps": [{` + step + "}]}"
	m, err := lpfile.ReadMap(strings.NewReader(text), p, lpfile.ReadOptions{})
	require.NoError(t, err)
	return m
}

func TestReductionVerdicts(t *testing.T) {
	const (
		pair     = "max; x + y; st; a: 2 x + y <= 2; b: x + 2 y <= 2"
		pairStep = `"columns": {"z": ["x", "y"]}, "rows": {"c": {"upper": ["a", "b"]}}`
		single   = "max; 2 z; st; c: 3 z <= 2"

		wedge     = "max; x + 0 y; st; a: x + y <= 1; b: x - y <= 1; bounds; "
		wedgeStep = `"columns": {"z": ["x"]}, "zero": ["y"], "rows": {"c": {"upper": ["a", "b"]}}`
		tip       = "max; z; st; c: z <= 1"

		stretched     = "max; x + y; st; a: 2 x + y <= 2; b: - 3 x - 6 y >= -6"
		stretchedStep = `"columns": {"z": ["x", "y"]}, "rows": {"c": {"upper": ["a", {"row": "b", "side": "lower", "scale": "1/3"}]}}`
		swap          = `, "generators": [{"x": "y", "y": "x"}]`
	)
	for name, test := range map[string]struct{ model, step, small, want string }{
		"plain":  {pair, pairStep + swap, single, ""},
		"scaled": {stretched, stretchedStep + swap, single, ""},
		"zeroed": {wedge + "y free", wedgeStep + `, "generators": [{"y": {"column": "y", "negated": true}}]`, tip, ""},
		"sides of unequal size": {"max; x + y; st; a: 2 x + y <= 2; b: x + 2 y <= 2; d: 1.5 x + 1.5 y >= 1",
			`"columns": {"z": ["x", "y"]}, "rows": {"c": {"lower": ["d"], "upper": ["a", "b"]}}`, "max; 2 z; st; c: 1 <= 3 z <= 2", ""},
		"balanced only across the two sides": {"max; x + y; st; a: 2 x + y <= 2; b: x + 2 y >= 1",
			`"columns": {"z": ["x", "y"]}, "rows": {"c": {"lower": ["b"], "upper": ["a"]}}`, "max; 2 z; st; c: 1 <= 3 z <= 2",
			`step 1: column "x": its coefficients add up to 2 on the upper side of class "c", but with its sign column "y" of the same class has 1`},
		"zeroed with crossed bounds": {wedge + "1 <= y <= -1", wedgeStep, tip, `step 1: column "y": it is zeroed, but has the bounds [1, -1]`},
		"zeroed with a cost": {"max; x + y; st; a: x + y <= 1; b: x - y <= 1", wedgeStep, tip,
			`step 1: column "y": it is zeroed, but has the cost 1`},
		"zeroed but useful": {"max; x + 0 y; st; a: x - y <= 1; b: x - y <= 1", wedgeStep, tip,
			`step 1: column "y": it is zeroed, but its coefficients add up to -2 on the upper side of class "c"`},
		"costs": {"max; x + 2 y; st; a: 2 x + y <= 2; b: x + 2 y <= 2", pairStep, single,
			`step 1: column "y": with its sign it has the cost 2, but column "x" of the same class has 1`},
		"bounds": {pair + "; bounds; y <= 5", pairStep, single,
			`step 1: column "y": with its sign it has the bounds [0, 5], but column "x" of the same class has [0, inf)`},
		"right-hand sides": {"max; x + y; st; a: 2 x + y <= 2; b: x + 2 y <= 3", pairStep, single,
			`step 1: row "b": its upper side gives class "c" the bound 3, but row "a" gives it 2`},
		"row sums": {"max; x + y; st; a: 2 x + y <= 2; b: 2 x + 3 y <= 2", pairStep, single,
			`step 1: row "b": it gives class "c" the coefficient 5 on "z", but row "a" gives it 3`},
		"column left out": {pair, `"columns": {"z": ["x"]}, "rows": {}`, single, `step 1: column "y": it is in no class`},
		"row left out":    {pair + "; d: x + y <= 1", pairStep, single, `step 1: row "d": its upper side is in no class`},
		"infinite side": {pair, `"columns": {"z": ["x", "y"]}, "rows": {"c": {"lower": ["a"], "upper": ["a", "b"]}}`, single,
			`step 1: row "a": its lower side is in a class, but is infinite`},
		"zero scale": {"max; x; st; a: x <= 2", `"columns": {"z": ["x"]}, "rows": {"c": {"upper": [{"row": "a", "scale": "0"}]}}`,
			"max; z; st; c: 0 z <= 0", `step 1: row "a": its upper side has the scale 0, which is not positive`},
		"integer": {pair + "; general; x y", pairStep, single,
			`column "x": it is integer, but the proof holds only for the relaxation and is not marked as relaxed`},
		"generator that is no permutation": {pair, pairStep + `, "generators": [{"x": "y"}]`, single,
			`step 1: generator 1: column "y": it is the image of two columns`},
		"generator that is no symmetry": {"max; x + y; st; a: 4 x + 2 y <= 2; b: x + 2 y <= 2", pairStep + swap, single,
			`step 1: generator 1: row "a": it goes to an inequality that the model lacks, or has fewer times`},
		"generator that needs scales in a step with none": {stretched,
			`"columns": {"x": ["x"], "y": ["y"]}, "rows": {"a": {"upper": ["a"]}, "b": {"lower": ["b"]}}` + swap, stretched,
			`step 1: generator 1: row "a": it goes to an inequality that the model lacks, or has fewer times`},
		"generator that ignores a repeated row": {pair + "; d: 2 x + y <= 2", `"columns": {"z": ["x", "y"]}, "rows": {"c": {"upper": ["a", "b", "d"]}}` + swap,
			single, `step 1: generator 1: row "d": it goes to an inequality that the model lacks, or has fewer times`},
		"coefficient in another column": {"max; x + y; st; a: x <= 1", `"columns": {"x": ["x"], "y": ["y"]}, "rows": {"a": {"upper": ["a"]}}`,
			"max; x + y; st; a: y <= 1", `the reduced model: row "a", column "x": the coefficient is 0 instead of 1`},
		"sense":       {pair, pairStep, "min; 2 z; st; c: 3 z <= 2", "the reduced model: the sense is minimize instead of maximize"},
		"constant":    {pair, pairStep, "max; 2 z + 1; st; c: 3 z <= 2", "the reduced model: the objective constant is 1 instead of 0"},
		"extra row":   {pair, pairStep, single + "; e: z <= 0", `the reduced model: row "e": it is extra: the map does not account for it`},
		"missing row": {pair, pairStep, "max; 2 z; st", `the reduced model: row "c": it is missing`},
	} {
		t.Run(name, func(t *testing.T) {
			p := problemOf(t, test.model)
			assertVerdict(t, test.want, verify.Reduction(t.Context(), p, mapOf(t, p, test.step), problemOf(t, test.small)))
		})
	}
}

func TestReductionIgnoresOrderAndFreeRows(t *testing.T) {
	p := problemOf(t, "min; x + 2 y; st; a: x + 3 y >= 1; b: 4 x + y >= 2; spare: x >= -inf")
	small := problemOf(t, "min; 2 y + x; st; b: y + 4 x >= 2; unused: y <= inf; a: 3 y + x >= 1")
	assert.NoError(t, verify.Reduction(t.Context(), p, &lp.Map{}, small))
}

// With a name used twice, one row could stand for two.
func TestReductionNeedsDistinctNames(t *testing.T) {
	p := problemOf(t, "max; x; st; a: x <= 1; b: x <= 2")
	p.Rows[1].Name = "a"
	assertVerdict(t, `the reduced model: row "a": the map gives two of that name`,
		verify.Reduction(t.Context(), p, &lp.Map{}, problemOf(t, "max; x; st; a: x <= 2")))
}

func TestMisshapenMaps(t *testing.T) {
	p := twins()
	step := func(change func(*lp.Step)) *lp.Map {
		m := mapOf(t, p, `"columns": {"z": ["x", "y"]}, "rows": {"c": {"upper": ["left", "right"]}}`)
		change(&m.Steps[0])
		return m
	}
	for name, m := range map[string]*lp.Map{
		"nil":             nil,
		"column too low":  step(func(s *lp.Step) { s.Columns[0].Members[0].Column = -1 }),
		"column too high": step(func(s *lp.Step) { s.Zero = []int{2} }),
		"row too low":     step(func(s *lp.Step) { s.Rows[0].Upper[0].Row = -1 }),
		"row too high":    step(func(s *lp.Step) { s.Rows[0].Upper[0].Row = 2 }),
		"side":            step(func(s *lp.Step) { s.Rows[0].Upper[0].Side = 2 }),
		"move too low":    step(func(s *lp.Step) { s.Generators = []lp.Generator{{{From: -1}}} }),
		"move too high":   step(func(s *lp.Step) { s.Generators = []lp.Generator{{{To: lp.SignedColumn{Column: 2}}}} }),
	} {
		assert.ErrorIs(t, verify.Reduction(t.Context(), p, m, p), lp.ErrInvalid, name)
	}
	assert.ErrorIs(t, verify.Reduction(t.Context(), nil, &lp.Map{}, p), lp.ErrInvalid)
	assert.ErrorIs(t, verify.Reduction(t.Context(), p, &lp.Map{}, nil), lp.ErrInvalid)

	for want, m := range map[string]*lp.Map{
		`the column class "w" is empty`:                     step(func(s *lp.Step) { s.Columns = append(s.Columns, lp.ColumnClass{Name: "w"}) }),
		`the row class "d" is empty`:                        step(func(s *lp.Step) { s.Rows = append(s.Rows, lp.RowClass{Name: "d"}) }),
		`column "x": it is in two classes, or twice in one`: step(func(s *lp.Step) { s.Zero = []int{0} }),
		`generator 1: column "x": it is moved twice`:        step(func(s *lp.Step) { s.Generators = []lp.Generator{{{}, {}}} }),
	} {
		assertVerdict(t, "step 1: "+want, verify.Reduction(t.Context(), p, m, p))
	}
}
