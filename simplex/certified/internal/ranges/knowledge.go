package ranges

import (
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/internal/scale"
)

// An end is the minimum of x_j, numbered 2j, or that of −x_j, numbered 2j+1.
type end int

func endsOf(column int) (lower, upper end) { return end(2 * column), end(2*column + 1) }

// boundedBy returns the end that a·x_j ≥ b bounds, given the sign of a.
func boundedBy(column int, positive bool) end {
	if positive {
		return end(2 * column)
	}
	return end(2*column + 1)
}

func (e end) column() int   { return int(e / 2) }
func (e end) opposite() end { return e ^ 1 }

// sign is the column's cost in the end's objective.
func (e end) sign() int { return 1 - 2*int(e%2) }

// of returns the bound on this end.
func (e end) of(b lp.Bounds) *big.Rat {
	if e.sign() > 0 {
		return b.Lower
	}
	return b.Upper
}

// A number is a value of a column. Both parts are zero for an infinite one.
type number struct {
	exact   *big.Rat
	rounded float64
}

func numberOf(x *big.Rat) number {
	if x == nil {
		return number{}
	}
	return number{x, scale.RoundNumber(x, 0)}
}

// A witness is a point of the region, or a ray.
type witness struct {
	vector lp.Vector
	isRay  bool
}

// A record is the furthest that a column is known to go towards one end.
type record struct {
	number
	witness *witness
}

// A deduction proves the records of some ends to be limits.
type deduction struct {
	multipliers lp.Vector
	ends        []end
}

// knowledge is what has been found and proved about the ends of all columns.
type knowledge struct {
	region  *lp.Problem
	entries []float64 // the values of its matrix

	records    []record // by end
	limits     []number // by end: the column's own bound, until its record is proved
	deductions []deduction

	dirty   []int  // the rows in which a limit has changed
	isDirty []bool // by row
}

func newKnowledge(region *lp.Problem) *knowledge {
	k := &knowledge{region: region, records: make([]record, 2*len(region.Columns)), isDirty: make([]bool, len(region.Rows))}
	for _, x := range region.Matrix.Values() {
		k.entries = append(k.entries, scale.RoundNumber(x, 0))
	}
	for j, column := range region.Columns {
		k.limits = append(k.limits, numberOf(column.Lower), numberOf(column.Upper))
		k.touch(j)
	}
	return k
}

// fork returns a copy that has no deductions, to be joined again.
func (k *knowledge) fork() *knowledge {
	return &knowledge{
		region: k.region, entries: k.entries,
		records: slices.Clone(k.records), limits: slices.Clone(k.limits), isDirty: make([]bool, len(k.isDirty)),
	}
}

// join takes over what a fork has learnt.
func (k *knowledge) join(fork *knowledge) {
	for e, r := range fork.records {
		k.offer(end(e), r)
	}
	for _, d := range fork.deductions {
		k.conclude(d.multipliers, slices.DeleteFunc(d.ends, k.settled))
	}
}

func (k *knowledge) settled(e end) bool {
	r, limit := k.records[e], k.limits[e]
	return r.rounded == limit.rounded && rat.Equal(r.exact, limit.exact)
}

// fixedValue returns the one value that the limits leave a column, or nil.
func (k *knowledge) fixedValue(j int) *big.Rat {
	if lower, upper := endsOf(j); rat.Equal(k.limits[lower].exact, k.limits[upper].exact) {
		return k.limits[lower].exact
	}
	return nil
}

// offer keeps r if it goes further than the record so far.
func (k *knowledge) offer(e end, r record) {
	// Rounding keeps the order of numbers that differ by more than this share.
	const apart = 1e-12
	old := k.records[e]
	switch gain := (old.rounded - r.rounded) * float64(e.sign()); {
	case old.witness == r.witness || old.witness != nil && old.witness.isRay:
	case old.witness == nil || r.witness.isRay:
		k.records[e] = r
	case gain >= -apart*max(old.rounded, -old.rounded) && rat.Cmp(r.exact, old.exact)*e.sign() < 0:
		k.records[e] = r
	}
}

// note offers a witness to every end.
func (k *knowledge) note(w *witness) {
	rest, zero := w.vector, numberOf(rat.Int(0))
	for j := range k.region.Columns {
		value := zero
		if len(rest) > 0 && rest[0].Index == j {
			value, rest = numberOf(rest[0].Value), rest[1:]
		}
		switch lower, upper := endsOf(j); {
		case !w.isRay:
			k.offer(lower, record{value, w})
			k.offer(upper, record{value, w})
		case value.exact.Sign() != 0:
			k.offer(boundedBy(j, value.exact.Sign() < 0), record{witness: w})
		}
	}
}

// conclude settles ends whose records the multipliers prove.
func (k *knowledge) conclude(multipliers lp.Vector, ends []end) {
	for _, e := range ends {
		k.limits[e] = k.records[e].number
		k.touch(e.column())
	}
	if len(ends) > 0 {
		k.deductions = append(k.deductions, deduction{multipliers, ends})
	}
}

// touch marks the rows of a column as worth another look.
func (k *knowledge) touch(j int) {
	for _, e := range k.region.Matrix.Column(j) {
		if !k.isDirty[e.Index] {
			k.isDirty[e.Index], k.dirty = true, append(k.dirty, int(e.Index))
		}
	}
}
