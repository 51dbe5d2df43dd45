package crossover

import (
	"math"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/scale"
	"github.com/orbitlp/orbitlp/symmetry"
)

// A point that symmetry has spread over all columns needs a push for most of them, each
// with a basis that soon is dense. So it is first thinned out in small problems (Deakins,
// Knueven and Ostrowski, "Orbital Crossover"). Each level sets one column apart, reduces
// by the symmetry that is left, and pushes whole classes of columns to their bounds.

const (
	// minSurplus is the number of pushes from which a level pays for its reduction.
	minSurplus = 300

	// maxLevels ends the thinning of a group that loses little with each column.
	maxLevels = 8
)

// thin returns values of the variables of p that lie on all the bounds that the given
// ones lie on, and on more. Those between their bounds may be rounded.
func thin(meter *form.Meter, p *lp.Problem, values []*big.Rat) []*big.Rat {
	for range maxLevels {
		face, inside := faceOf(p, values)
		if inside-len(p.Rows) < minSurplus || !setApart(face, values) {
			break
		}
		reduction, err := symmetry.Reduce(meter, face, symmetry.ReduceOptions{Relax: true})
		if err != nil || len(reduction.Map.Steps) == 0 {
			break
		}
		x := make([]float64, len(p.Columns))
		for j := range x {
			x[j] = scale.RoundNumber(values[j], 0)
		}
		small := reduction.Problem
		s := newPusher(meter, form.New(small), valuesAt(small, averaged(reduction.Map, x)), nil)
		if !s.refactor() || !s.pushPrimal() {
			break
		}
		thinner := valuesAt(face, lifted(reduction.Map, s.point()))
		if _, left := faceOf(p, thinner); left > inside { // the floats were too short
			break
		}
		values = thinner
	}
	return values
}

// faceOf returns p with each variable that is on a bound fixed there, and the number of
// the others. Its costs are the values, which a reduction then keeps apart.
func faceOf(p *lp.Problem, values []*big.Rat) (face *lp.Problem, inside int) {
	face = &lp.Problem{Constant: p.Constant, Columns: slices.Clone(p.Columns), Rows: slices.Clone(p.Rows), Matrix: p.Matrix}
	for v, x := range values {
		var b *lp.Bounds
		if n := len(p.Columns); v < n {
			b, face.Columns[v].Cost = &face.Columns[v].Bounds, x
		} else {
			b = &face.Rows[v-n].Bounds
		}
		if rat.Equal(x, b.Lower) || rat.Equal(x, b.Upper) {
			*b = lp.Exactly(x)
		} else {
			inside++
		}
	}
	return face, inside
}

// setApart gives a cost of its own to one column that can move, among those that have
// the commonest value. It reports whether there are several.
func setApart(face *lp.Problem, values []*big.Rat) bool {
	counts, chosen, most := map[float64]int{}, -1, 1
	for j, column := range face.Columns {
		if x := scale.RoundNumber(values[j], 0); !form.Fixed(column.Bounds) {
			if counts[x]++; counts[x] > most {
				chosen, most = j, counts[x]
			}
		}
	}
	if chosen >= 0 {
		face.Columns[chosen].Cost = new(big.Rat).Add(values[chosen], big.NewRat(1, 1009)) // unlikely to be another's
	}
	return chosen >= 0
}

// averaged returns the point of the reduced problem that has the mean of each class.
func averaged(m *lp.Map, x []float64) []float64 {
	for _, step := range m.Steps {
		means := make([]float64, len(step.Columns))
		for k, class := range step.Columns {
			for _, member := range class.Members {
				means[k] += x[member.Column] / float64(len(class.Members))
			}
		}
		x = means
	}
	return x
}

// lifted returns the point that gives each column the value of its class.
func lifted(m *lp.Map, y []float64) []float64 {
	for _, step := range slices.Backward(m.Steps) {
		count := 0
		for _, class := range step.Columns {
			count += len(class.Members)
		}
		x := make([]float64, count)
		for k, class := range step.Columns {
			for _, member := range class.Members {
				x[member.Column] = y[k]
			}
		}
		y = x
	}
	return y
}

// valuesAt returns the values of all variables at a point. One that seems to be on a
// bound is put there.
func valuesAt(p *lp.Problem, x []float64) (values []*big.Rat) {
	// A value this near a bound, as a share of the terms that made it, is taken to be on it.
	const near = 1e-10
	add := func(b lp.Bounds, value, size float64) {
		exact := new(big.Rat).SetFloat64(value)
		switch {
		case b.Lower != nil && (form.Fixed(b) || value <= scale.RoundNumber(b.Lower, 0)+near*size):
			exact = b.Lower
		case b.Upper != nil && value >= scale.RoundNumber(b.Upper, 0)-near*size:
			exact = b.Upper
		case exact == nil:
			exact = new(big.Rat)
		}
		values = append(values, exact)
	}
	for j, column := range p.Columns {
		add(column.Bounds, x[j], math.Abs(x[j]))
	}
	entries := make([]float64, len(p.Matrix.Values()))
	for k, entry := range p.Matrix.Values() {
		entries[k] = scale.RoundNumber(entry, 0)
	}
	for i, row := range p.Rows {
		activity, size := 0.0, 0.0
		for _, e := range p.Matrix.Row(i) {
			activity, size = activity+entries[e.Value]*x[e.Index], size+math.Abs(entries[e.Value]*x[e.Index])
		}
		add(row.Bounds, activity, size)
	}
	return values
}
