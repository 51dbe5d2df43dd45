package ranges

import (
	"cmp"
	"context"
	"math"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/scale"
)

// A sum of rows is an inequality a·x ≥ b. Let far_j be the bound at which a_j·x_j is
// greatest, and slack = a·far − b. Then a_j·(far_j − x_j) ≤ slack, so a record r is a
// limit if a_j·(far_j − r) ≥ slack. Floats pick the records that are worth the test.

// closeness is the share of the slack by which floats may see a record fall short. Less
// misses proofs in rounding errors, and more wastes exact tests.
const closeness = 1e-9

// mayReach reports whether an open end seems to pass the test. noise bounds the error
// of the slack.
func (k *knowledge) mayReach(e end, a float64, far number, slack, noise float64) bool {
	r := k.records[e]
	return r.exact != nil && a*(far.rounded-r.rounded) >= slack-closeness*(noise+math.Abs(a*far.rounded)) && !k.settled(e)
}

// reaches is the exact test. An infinite bound, left out of the slack, counts as zero.
func (k *knowledge) reaches(e end, a, far, slack *big.Rat) bool {
	room := new(big.Rat).Sub(cmp.Or(far, new(big.Rat)), k.records[e].exact)
	return a.Sign() == e.sign() && rat.Cmp(room.Mul(room, a), slack) >= 0
}

// propagate settles what single rows can, until they have nothing more to say.
func (k *knowledge) propagate(ctx context.Context) {
	for ; len(k.dirty) > 0 && ctx.Err() == nil; k.dirty = k.dirty[1:] {
		i := k.dirty[0]
		k.isDirty[i] = false
		if lower := k.region.Rows[i].Lower; lower != nil {
			k.useSide(i, 1, lower)
		}
		if upper := k.region.Rows[i].Upper; upper != nil {
			k.useSide(i, -1, form.Negated(upper))
		}
	}
}

// useSide settles what follows from sign·row ≥ b and the limits.
func (k *knowledge) useSide(i, sign int, b *big.Rat) {
	row, values := k.region.Matrix.Row(i), k.region.Matrix.Values()
	endOf := func(entry lp.Entry) end { return boundedBy(int(entry.Index), values[entry.Value].Sign() == sign) }
	slack, candidates, endless := -scale.RoundNumber(b, 0), row, 0
	noise := math.Abs(slack)
	for at, entry := range row {
		far := k.limits[endOf(entry).opposite()]
		if far.exact == nil {
			if candidates, endless = row[at:at+1], endless+1; endless > 1 {
				return
			}
		}
		term := float64(sign) * k.entries[entry.Value] * far.rounded
		slack, noise = slack+term, noise+math.Abs(term)
	}
	coefficient := func(entry lp.Entry) *big.Rat {
		if sign < 0 {
			return form.Negated(values[entry.Value])
		}
		return values[entry.Value]
	}
	var exactSlack *big.Rat
	var ends []end
	for _, entry := range candidates {
		e := endOf(entry)
		if !k.mayReach(e, float64(sign)*k.entries[entry.Value], k.limits[e.opposite()], slack, noise) {
			continue
		}
		if exactSlack == nil {
			exactSlack = new(big.Rat).Neg(b)
			for _, other := range row {
				if far := k.limits[endOf(other).opposite()].exact; far != nil && far.Sign() != 0 {
					exactSlack.Add(exactSlack, new(big.Rat).Mul(coefficient(other), far))
				}
			}
		}
		if k.reaches(e, coefficient(entry), k.limits[e.opposite()].exact, exactSlack) {
			ends = append(ends, e)
		}
	}
	if len(ends) > 0 {
		k.conclude(lp.Vector{{Index: i, Value: rat.Int(int64(sign))}}, ends)
	}
}

// reachedBy returns the open ends that a sum of rows settles, given its slack under the
// bounds that the region has for every column that is not fixed.
func (k *knowledge) reachedBy(y lp.Vector, slack *big.Rat) (ends []end) {
	a, matrix := make([]float64, len(k.region.Columns)), &k.region.Matrix
	sizes := make([]float64, len(a))
	for _, multiplier := range y {
		rounded := scale.RoundNumber(multiplier.Value, 0)
		for _, entry := range matrix.Row(multiplier.Index) {
			a[entry.Index] += rounded * k.entries[entry.Value]
			sizes[entry.Index] += math.Abs(rounded * k.entries[entry.Value])
		}
	}
	roundedSlack := scale.RoundNumber(slack, 0)
	for j := range a {
		e := boundedBy(j, a[j] > 0)
		if math.Abs(a[j]) <= closeness*sizes[j] || k.settled(e) {
			continue
		}
		far := numberOf(e.opposite().of(k.region.Columns[j].Bounds))
		if far.exact == nil || !k.mayReach(e, a[j], far, roundedSlack, roundedSlack) {
			continue
		}
		var exact, term big.Rat
		for _, entry := range matrix.Column(j) {
			exact.Add(&exact, term.Mul(y.At(int(entry.Index)), matrix.Values()[entry.Value]))
		}
		if k.reaches(e, &exact, far.exact, slack) {
			ends = append(ends, e)
		}
	}
	return ends
}

// useDual settles an end by the multipliers that prove its record to be the optimum,
// and with it the other ends that they reach.
func (k *knowledge) useDual(e end, y lp.Vector) {
	ends := []end{e}
	if far := e.opposite().of(k.region.Columns[e.column()].Bounds); far != nil {
		slack := new(big.Rat).Sub(far, k.records[e].exact)
		for _, other := range k.reachedBy(y, slack.Abs(slack)) {
			if other != e {
				ends = append(ends, other)
			}
		}
	}
	k.conclude(y, ends)
}

// useOptimum settles what the dual of the problem's own optimum does. Less the row that
// limits the objective, its slack is the gap. So without a gap it holds every column
// that has a reduced cost to its bound.
func (s *search) useOptimum(r *lp.Ranges) {
	y, last := lp.Sparse(r.Answer.Dual), lp.Nonzero{Index: len(s.Problem.Rows), Value: rat.Int(-1)}
	for j, cost := range form.New(s.Problem).Cost[:len(s.Problem.Columns)] {
		s.guide = append(s.guide, lp.Nonzero{Index: j, Value: cost})
	}
	if s.Problem.Sense == lp.Maximize {
		last.Value = rat.Int(1)
		for k := range y {
			y[k].Value = form.Negated(y[k].Value)
		}
	}
	y = append(y, last)
	gap := new(big.Rat).Abs(r.Answer.Objective)
	s.conclude(y, s.reachedBy(y, gap.Mul(gap, r.Within)))
}
