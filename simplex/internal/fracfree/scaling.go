package fracfree

import (
	"math"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/field"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
)

// scaleFactors returns the size of each variable's scale factor, which brings its
// entries near one. Pricing and ties are judged on the scaled model, so that the path
// hardly depends on how the given one was scaled. It is the rule of package scale,
// which cannot be called here because it uses floats.
func scaleFactors(model *form.Model) []int {
	const passes = 2 // more change little
	a := model.Matrix
	sizes := make([]int, len(a.Values()))
	for k, x := range a.Values() {
		sizes[k] = new(field.Rationals).Size(x)
	}
	scales := make([]int, model.Columns+model.Rows)
	columns, rows := scales[:model.Columns], scales[model.Columns:]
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
	return scales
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
