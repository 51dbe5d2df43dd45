package verify

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
)

// checkConflict checks that the members alone are infeasible, and that for each of
// them some point satisfies all the others. Without members, p must be feasible.
func checkConflict(ctx context.Context, p *lp.Problem, c *lp.Conflict) error {
	if len(c.Members) == 0 {
		return within("the feasible point", newModel(ctx, p).contains(ctx, c.Point))
	}
	var rows []int
	for _, member := range c.Members {
		if member.Side != lp.LowerSide && member.Side != lp.UpperSide || member.OfColumn && uint(member.Index) >= uint(len(p.Columns)) {
			return invalid("a member of the conflict has the side %d and the index %d", member.Side, member.Index)
		}
		if !member.OfColumn {
			rows = append(rows, member.Index)
		}
	}
	slices.Sort(rows)
	s, err := newSubsystem(ctx, p, slices.Compact(rows))
	if err != nil {
		return err
	}
	given := s.rebounded()
	for k := range len(s.Columns) + len(s.Rows) {
		s.setBounds(k, lp.Bounds{})
	}
	for _, member := range c.Members {
		k := s.constraintOf(member)
		bound := boundOf(given.bounds(k), member.Side)
		if bound == nil || boundOf(s.bounds(k), member.Side) != nil {
			return s.place(k).reject("its %s bound is infinite, or is listed twice", sideName(member.Side))
		}
		s.setBounds(k, withBound(s.bounds(k), member.Side, bound))
	}
	if err := s.contradicts(ctx, p, c.Farkas); err != nil {
		return err
	}
	return s.each(ctx, len(c.Members), func(others *model, at int) error {
		member := c.Members[at]
		k := s.constraintOf(member)
		others.setBounds(k, withBound(s.bounds(k), member.Side, nil))
		defer others.setBounds(k, s.bounds(k))
		return within(fmt.Sprintf("the point without member %d", at+1), others.contains(ctx, member.Point))
	})
}

func (s subsystem) constraintOf(member lp.Member) int {
	if member.OfColumn {
		return member.Index
	}
	i, _ := slices.BinarySearch(s.rows, member.Index)
	return len(s.Columns) + i
}

func withBound(b lp.Bounds, side lp.Side, bound *big.Rat) lp.Bounds {
	if side == lp.LowerSide {
		return lp.Bounds{Lower: bound, Upper: b.Upper}
	}
	return lp.Bounds{Lower: b.Lower, Upper: bound}
}
