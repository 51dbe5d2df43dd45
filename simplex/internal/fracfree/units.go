package fracfree

import (
	"math"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/field"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
)

// units returns, for each variable, the size of the unit that brings its entries
// near one. Pricing and ties are judged in these units, so that the path hardly
// depends on how the model was scaled. It is the rule of package scale, without
// floats.
func units(model *form.Model) []int {
	const passes = 2 // more change little
	a := model.Matrix
	sizes := make([]int, len(a.Values()))
	for k, x := range a.Values() {
		sizes[k] = size(x)
	}
	units := make([]int, model.Columns+model.Rows)
	columns, rows := units[:model.Columns], units[model.Columns:]
	for pass := range passes {
		for i := range rows {
			least, most := extremes(a.Row(i), func(e lp.Entry) int { return sizes[e.Value] + columns[e.Index] })
			rows[i] = (least + most) / 2
		}
		for j := range columns {
			least, most := extremes(a.Column(j), func(e lp.Entry) int { return rows[e.Index] - sizes[e.Value] })
			if columns[j] = (least + most) / 2; pass == passes-1 {
				columns[j] = least // the largest entry becomes one
			}
		}
	}
	return units
}

// extremes returns zeros for an empty line.
func extremes(line []lp.Entry, measure func(lp.Entry) int) (least, most int) {
	if len(line) == 0 {
		return 0, 0
	}
	least, most = math.MaxInt, math.MinInt
	for _, e := range line {
		x := measure(e)
		least, most = min(least, x), max(most, x)
	}
	return least, most
}

func size(x *big.Rat) int { return field.Size(x.Num()) - field.Size(x.Denom()) }
