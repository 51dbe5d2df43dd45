// Package sensitivity finds the ranges of the costs and the sides over which a basis
// stays optimal. Each is a ratio test on one row or one column of the basis inverse.
package sensitivity

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/certified/internal/share"
	"github.com/orbitlp/orbitlp/simplex/internal/exact"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
)

// maxBytes bounds the basis inverse, which is the proof and so is held whole. Its file
// is over twice as large.
const maxBytes = 1 << 30

// Of returns the sensitivity of an optimal certificate with a regular basis. It reports
// to progress how many ranges are done.
func Of(ctx context.Context, p *lp.Problem, c *lp.Certificate, progress func(done, total int)) (*lp.Sensitivity, error) {
	n, m, basis := len(p.Columns), len(p.Rows), c.Vertex.Basis
	ranger, err := exact.NewChecker(form.New(p)).Factors(slices.Concat(basis.Columns, basis.Rows)).Ranger(ctx)
	if err != nil {
		return nil, err
	}
	s := &lp.Sensitivity{
		CostRanges: make([]lp.Bounds, n), SideRanges: make([]lp.Bounds, m), Edges: make([]lp.Vector, m),
		Degenerate: ranger.Degenerate(),
	}
	activities, err := c.Activities(p)
	if err != nil {
		return nil, err
	}
	if s.ReducedCosts, err = c.ReducedCosts(p); err != nil {
		return nil, err
	}
	var size atomic.Int64
	side := func(i int) (err error) {
		if basis.Rows[i] == lp.Basic {
			s.SideRanges[i] = ofBasicRow(p.Rows[i].Bounds, activities[i])
			return nil
		}
		var steps lp.Bounds
		s.Edges[i], steps, err = ranger.Edge(ctx, n+i)
		s.SideRanges[i] = ofBindingRow(p.Rows[i].Bounds, basis.Rows[i], steps)
		if size.Add(bytesOf(s.Edges[i])) > maxBytes {
			return fmt.Errorf("the proof of the ranges is the exact inverse of the basis, which for this model exceeds the limit of %d GiB", maxBytes>>30)
		}
		return err
	}
	cost := func(j int) error {
		changes, err := ranger.CostChanges(ctx, j)
		if p.Sense == lp.Maximize {
			changes = lp.Bounds{Lower: negated(changes.Upper), Upper: negated(changes.Lower)}
		}
		s.CostRanges[j] = around(p.Columns[j].Cost, changes)
		return err
	}
	done := 0
	return s, share.Tasks(ctx, m+n, func(k int) error {
		if k < m {
			return side(k)
		}
		return cost(k - m)
	}, func(int) {
		done++
		progress(done, m+n)
	})
}

// ofBasicRow returns the range of a side that does not bind: all values up to the row's.
func ofBasicRow(b lp.Bounds, activity *big.Rat) lp.Bounds {
	switch {
	case rat.Equal(b.Lower, b.Upper): // an equation, or a row without sides
		return b
	case b.Upper == nil:
		return lp.Bounds{Upper: activity}
	case b.Lower == nil || new(big.Rat).Sub(b.Upper, activity).Cmp(new(big.Rat).Sub(activity, b.Lower)) < 0:
		return lp.Bounds{Lower: activity}
	}
	return lp.Bounds{Upper: activity}
}

// ofBindingRow returns the range of a side that may take the given steps, but cannot
// pass the other side.
func ofBindingRow(b lp.Bounds, at lp.Position, steps lp.Bounds) lp.Bounds {
	side, at := form.NonbasicValue(b, at)
	if side == nil {
		return b
	}
	r := around(side, steps)
	switch {
	case form.Fixed(b):
	case at == lp.AtLower && b.Upper != nil && cmp.Or(r.Upper, b.Upper).Cmp(b.Upper) >= 0:
		r.Upper = b.Upper
	case at == lp.AtUpper && b.Lower != nil && cmp.Or(r.Lower, b.Lower).Cmp(b.Lower) <= 0:
		r.Lower = b.Lower
	}
	return r
}

func around(x *big.Rat, steps lp.Bounds) (b lp.Bounds) {
	if steps.Lower != nil {
		b.Lower = new(big.Rat).Add(x, steps.Lower)
	}
	if steps.Upper != nil {
		b.Upper = new(big.Rat).Add(x, steps.Upper)
	}
	return b
}

func negated(x *big.Rat) *big.Rat {
	if x == nil {
		return nil
	}
	return form.Negated(x)
}

func bytesOf(v lp.Vector) (size int64) {
	const overhead = 12 * bits.UintSize / 8 // of an entry and its number
	for _, e := range v {
		size += overhead + int64(e.Value.Num().BitLen()+e.Value.Denom().BitLen())/8
	}
	return size
}
