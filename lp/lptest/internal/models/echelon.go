package models

import (
	"context"
	"iter"
	"math/big"
	"slices"
)

// An echelon holds independent vectors after Gaussian elimination: each is zero
// at the pivots of those before it. Pivots lie within the first width entries,
// and the entries after those are carried along.
type echelon []pivotRow

type pivotRow struct {
	entries []*big.Rat
	pivot   int
}

// reduce subtracts from v what e spans. It returns the rest, and the first of
// its width leading entries that is not zero, or −1.
func (e echelon) reduce(v []*big.Rat, width int) (rest []*big.Rat, pivot int) {
	rest = slices.Clone(v)
	for _, row := range e {
		if rest[row.pivot].Sign() == 0 {
			continue
		}
		factor := quo(rest[row.pivot], row.entries[row.pivot])
		for k, x := range row.entries {
			if x.Sign() != 0 {
				rest[k] = sub(rest[k], mul(factor, x))
			}
		}
	}
	return rest, slices.IndexFunc(rest[:width], func(x *big.Rat) bool { return x.Sign() != 0 })
}

// extend returns e with v, if v is independent of it.
func (e echelon) extend(v []*big.Rat, width int) (larger echelon, independent bool) {
	rest, pivot := e.reduce(v, width)
	if pivot < 0 {
		return e, false
	}
	return append(e, pivotRow{rest, pivot}), true
}

// solve reads each vector as n coefficients and a right-hand side. It returns
// the solution that is zero off the pivots.
func (e echelon) solve(n int) []*big.Rat {
	x := zeros(n)
	for _, row := range slices.Backward(e) {
		x[row.pivot] = quo(sub(row.entries[n], dot(x, row.entries)), row.entries[row.pivot])
	}
	return x
}

// bases yields every largest independent subset of the vectors, judged by their
// first width entries, until the context ends.
func bases(ctx context.Context, vectors [][]*big.Rat, width int) iter.Seq[echelon] {
	var all echelon
	for _, v := range vectors {
		all, _ = all.extend(v, width)
	}
	return func(yield func(echelon) bool) {
		var grow func(e echelon, from int) bool
		grow = func(e echelon, from int) bool {
			if len(e) == len(all) {
				return yield(e)
			}
			for k := from; k+len(all)-len(e) <= len(vectors); k++ {
				if larger, ok := e.extend(vectors[k], width); ctx.Err() != nil || ok && !grow(larger, k+1) {
					return false
				}
			}
			return true
		}
		grow(nil, 0)
	}
}
