package lptest

import (
	"cmp"
	"context"

	"pgregory.net/rapid"

	"github.com/orbitlp/orbitlp/lp"
)

// PlantedCases generates cases as [Planted] does, with each of the three
// statuses. Here o.Rows and o.Columns are upper limits, so that a failure can
// shrink. Bad options fail the test that draws from it.
func PlantedCases(o Options) *rapid.Generator[Case] {
	return generate(o, func(d *draft) (Case, error) {
		status := lp.Optimal + lp.Status(d.roll(3))
		if status == lp.Unbounded && d.firstLiveOrbit() < 0 {
			status = lp.Optimal
		}
		return d.plant(status)
	})
}

// RandomCases generates problems as [Random] does, and answers them by
// [BruteForce], so keep them small. The options are as in [PlantedCases].
func RandomCases(o Options) *rapid.Generator[Case] {
	return generate(o, func(d *draft) (Case, error) {
		p, err := d.random()
		if err != nil {
			return Case{}, err
		}
		proof, err := BruteForce(context.Background(), p)
		return Case{p, proof}, err
	})
}

func generate(o Options, complete func(*draft) (Case, error)) *rapid.Generator[Case] {
	return rapid.Custom(func(t *rapid.T) Case {
		d, err := rapidDraft(t, o)
		if err != nil {
			t.Fatal(err)
		}
		c, err := complete(d)
		if err != nil {
			t.Fatal(err)
		}
		return c
	})
}

// rapidDraft draws one tape of rolls for each column and each row. Rapid shrinks
// a case by dropping whole tapes and by lowering single rolls.
func rapidDraft(t *rapid.T, o Options) (*draft, error) {
	if err := o.validate(); err != nil {
		return nil, err
	}
	const (
		largestDie  = 60
		termRolls   = 4  // for one term of a row
		commonRolls = 12 // for all else that a row, a column or the model chooses
	)
	least := max(degree(o.Group), 1)
	columns := cmp.Or(o.Columns, max(least, smallSize))
	tapes := func(rolls int) *rapid.Generator[dice] {
		return rapid.Map(rapid.SliceOfN(rapid.IntRange(0, max(largestDie, columns)-1), rolls, rolls), taped)
	}
	rowTapes := tapes(commonRolls + termRolls*cmp.Or(o.RowTerms, smallSize))
	return newDraft(o, tapes(commonRolls).Draw(t, "model"),
		rapid.SliceOfN(tapes(commonRolls), min(least, columns), columns).Draw(t, "columns"),
		rapid.SliceOfN(rowTapes, 1, cmp.Or(o.Rows, smallSize)).Draw(t, "rows"))
}
