package lptest

import (
	"pgregory.net/rapid"

	"github.com/orbitlp/orbitlp/lp/lptest/internal/models"
)

// PlantedCases generates cases as [Planted] does, with each of the three
// statuses. Here o.Rows and o.Columns are upper limits, so that a failure can
// shrink. Bad options fail the test that draws from it.
func PlantedCases(o Options) *rapid.Generator[Case] {
	return generate(models.Options(o), models.Tapes.Planted)
}

// RandomCases generates problems as [Random] does, and answers them by
// [BruteForce], so keep them small. The options are as in [PlantedCases].
func RandomCases(o Options) *rapid.Generator[Case] {
	return generate(models.Options(o), models.Tapes.Random)
}

// generate draws one tape of rolls for each column and each row. Rapid shrinks a case
// by dropping whole tapes and by lowering single rolls.
func generate(o models.Options, complete func(models.Tapes, models.Options) (models.Case, error)) *rapid.Generator[Case] {
	return rapid.Custom(func(t *rapid.T) Case {
		limits, err := o.Limits()
		if err != nil {
			t.Fatal(err)
		}
		tape := func(rolls int) *rapid.Generator[[]int] {
			return rapid.SliceOfN(rapid.IntRange(0, limits.MaxRoll), rolls, rolls)
		}
		c, err := complete(models.Tapes{
			Model:   tape(limits.Rolls).Draw(t, "model"),
			Columns: rapid.SliceOfN(tape(limits.Rolls), limits.MinColumns, limits.MaxColumns).Draw(t, "columns"),
			Rows:    rapid.SliceOfN(tape(limits.RowRolls), 1, limits.MaxRows).Draw(t, "rows"),
		}, o)
		if err != nil {
			t.Fatal(err)
		}
		return Case(c)
	})
}
