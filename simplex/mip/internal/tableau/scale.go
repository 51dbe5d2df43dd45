package tableau

import (
	"math"
	"slices"

	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// scalingPasses is the number of times that rows and columns are centred in turn. A big-M row
// needs a few to pass its scale on along the flows that it bounds.
const scalingPasses = 4

// scale centres each row and each column on the geometric mean of its extremes, and the costs on
// theirs, all by powers of two.
func (p *Problem) scale() {
	n := len(p.Cost)
	p.columns.Transpose(&p.Rows, n)
	// Until the end, an entry is scaled by the factors of its row and of its column.
	factors := slices.Repeat([]float64{1}, len(p.Lower))
	for range scalingPasses {
		changed := centre(&p.Rows, factors[n:], factors[:n])
		if p.Work += 20 * len(p.Rows.Entries); !centre(&p.columns, factors[:n], factors[n:]) && !changed {
			break
		}
	}
	for i := range p.Rows.Len() {
		for k, e := range p.Rows.Line(i) {
			p.Rows.Line(i)[k].Value *= factors[n+i] * factors[e.Index]
		}
		factors[n+i] = 1 / factors[n+i]
	}
	p.columns.Transpose(&p.Rows, n)
	p.units = factors
	for v, unit := range p.units {
		p.Lower[v], p.Upper[v] = p.Lower[v]/unit, p.Upper[v]/unit
	}
	logs, count := 0, 0
	for j, cost := range p.Cost {
		if cost != 0 {
			logs, count = logs+math.Ilogb(cost*p.units[j]), count+1
		}
	}
	p.costUnit = math.Ldexp(1, logs/max(count, 1))
	for j := range p.Cost {
		p.Cost[j] *= p.units[j] / p.costUnit
	}
}

// centre sets the factors of the lines, given those that cross them, and reports whether any
// has changed.
func centre(lines *sparse.Lines, factors, crossing []float64) (changed bool) {
	for k := range factors {
		least, most := math.MaxInt, math.MinInt
		for _, e := range lines.Line(k) {
			exponent := int(math.Float64bits(e.Value*crossing[e.Index])>>52&0x7ff) - 1023
			least, most = min(least, exponent), max(most, exponent)
		}
		if factor := math.Ldexp(1, -(least+most)/2); least <= most && factor != factors[k] {
			factors[k], changed = factor, true
		}
	}
	return changed
}
