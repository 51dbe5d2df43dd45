package symmetry

import (
	"context"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
)

const none = -1 // in place of an index

// A grouping sorts the inequalities of a substitution into groups of equal
// ones. Groups are numbered by their first members.
type grouping struct {
	*substitution
	groups  []group
	groupOf []int32      // by inequality; none for a side that is not there
	members []inequality // group by group, each rising

	// A group is found by its direction, unless another has taken that.
	byDirection []int32 // one past the group
	parallel    map[halfSpace]int32
}

type group struct {
	halfSpace   // of each member, divided by its unit
	start, size int32
}

// direction numbers the left side ±shape as 2·shape or 2·shape + 1.
func (h halfSpace) direction() int32 { return 2*h.left.shape + int32(uint32(h.left.factor)>>31) }

// group finds the inequalities that the substitution has made equal.
func (s *substitution) group(ctx context.Context) (*grouping, error) {
	g := &grouping{
		substitution: s, groups: make([]group, 0, min(len(s.rhs), 2*s.shapes.Len())),
		groupOf: make([]int32, len(s.rhs)), byDirection: make([]int32, 2*s.shapes.Len()),
		parallel: map[halfSpace]int32{},
	}
	for q := range inequality(len(s.rhs)) {
		if g.groupOf[q] = none; !s.finite(q) {
			continue
		}
		if err := stopped(ctx); err != nil {
			return nil, err
		}
		f := s.rows[q.row()]
		g.groupOf[q] = g.enter(halfSpace{form{f.shape, q.sign() * f.factor.Sign()}, s.numbers.Quo(s.rhs[q], s.unit(q))})
		g.groups[g.groupOf[q]].size++
	}
	total := int32(0)
	for k := range g.groups {
		total += g.groups[k].size
		g.groups[k].start = total
	}
	g.members = make([]inequality, total)
	for q := len(s.rhs) - 1; q >= 0; q-- {
		if k := g.groupOf[q]; k != none {
			g.groups[k].start--
			g.members[g.groups[k].start] = inequality(q)
		}
	}
	return g, nil
}

// find returns the group of h, or none.
func (g *grouping) find(h halfSpace) int32 {
	if k := g.byDirection[h.direction()] - 1; k == none || g.groups[k].rhs == h.rhs {
		return k
	}
	if k, ok := g.parallel[h]; ok {
		return k
	}
	return none
}

func (g *grouping) enter(h halfSpace) int32 {
	if k := g.find(h); k != none {
		return k
	}
	k := int32(len(g.groups))
	g.groups = append(g.groups, group{halfSpace: h})
	if first := &g.byDirection[h.direction()]; *first == 0 {
		*first = k + 1
	} else {
		g.parallel[h] = k
	}
	return k
}

func (g *grouping) membersOf(k int32) []inequality {
	return g.members[g.groups[k].start:][:g.groups[k].size]
}

// pairs returns for each group the opposite one that shares its row, or none.
// The two sides of a row stay together where they can. Sides that contradict
// each other stay apart, because an MPS file cannot hold them in one row.
func (g *grouping) pairs() []int32 {
	partner := make([]int32, len(g.groups))
	for k := range partner {
		partner[k] = none
	}
	pair := func(a, b int32) bool {
		ok := a != none && b != none && partner[a] == none && partner[b] == none &&
			g.groups[a].left.factor != number.Zero && !g.numbers.Less(g.groups[a].rhs, -g.groups[b].rhs)
		if ok {
			partner[a], partner[b] = b, a
		}
		return ok
	}
	for q := 0; q < len(g.groupOf); q += 2 {
		pair(g.groupOf[q], g.groupOf[q+1])
	}
	waiting := map[int32][]int32{} // by direction
	for k := range int32(len(g.groups)) {
		d := g.groups[k].direction()
		if partner[k] != none || g.byDirection[d^1] == 0 {
			continue
		}
		if others := waiting[d^1]; len(others) > 0 && pair(others[0], k) {
			waiting[d^1] = others[1:]
		} else {
			waiting[d] = append(waiting[d], k)
		}
	}
	return partner
}

// rowClasses returns the rows of the retract, unnamed. Each keeps the scale and
// the side of its first member.
func (g *grouping) rowClasses() []lp.RowClass {
	room := make([]lp.Inequality, len(g.members))
	list := func(k int32, unit number.ID) []lp.Inequality {
		if k == none {
			return nil
		}
		members := room[g.groups[k].start:][:0:g.groups[k].size]
		for _, q := range g.membersOf(k) {
			members = append(members, g.export(q, g.numbers.Quo(unit, g.unit(q))))
		}
		return members
	}
	partners := g.pairs()
	classes := make([]lp.RowClass, 0, min(len(g.groups), len(g.rows)))
	for k, partner := range partners {
		if partner != none && int(partner) < k {
			continue
		}
		first := g.membersOf(int32(k))[0]
		unit := g.unit(first)
		class := lp.RowClass{Upper: list(int32(k), unit), Lower: list(partner, unit)}
		if first.side() == lp.LowerSide {
			class.Lower, class.Upper = class.Upper, class.Lower
		}
		classes = append(classes, class)
	}
	return classes
}

// export returns scale·q in the terms of package lp.
func (s *system) export(q inequality, scale number.ID) lp.Inequality {
	exported := lp.Inequality{Row: q.row(), Side: q.side()}
	if scale != number.One {
		exported.Scale = s.numbers.Rat(scale)
	}
	return exported
}

// scaleOf undoes export.
func (s *system) scaleOf(x lp.Inequality) (q inequality, scale number.ID) {
	if x.Scale == nil {
		return sideOf(x.Row, x.Side), number.One
	}
	return sideOf(x.Row, x.Side), s.numbers.ID(x.Scale)
}
