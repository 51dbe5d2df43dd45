package quotient

import (
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
	"github.com/orbitlp/orbitlp/symmetry/internal/system"
)

// pairs returns for each group the opposite one that shares its row, or None.
// The two sides of a row stay together where they can. Sides that contradict
// each other stay apart, because an MPS file cannot hold them in one row.
func pairs(g *system.Grouping) []int32 {
	partner := make([]int32, len(g.Groups))
	for k := range partner {
		partner[k] = system.None
	}
	pair := func(a, b int32) bool {
		ok := a != system.None && b != system.None && partner[a] == system.None && partner[b] == system.None &&
			g.Groups[a].Left.Factor != number.Zero && !g.Numbers.Less(g.Groups[a].RHS, -g.Groups[b].RHS)
		if ok {
			partner[a], partner[b] = b, a
		}
		return ok
	}
	for q := 0; q < len(g.GroupOf); q += 2 {
		pair(g.GroupOf[q], g.GroupOf[q+1])
	}
	waiting := map[int32][]int32{} // by direction
	for k := range int32(len(g.Groups)) {
		d := g.Groups[k].Direction()
		if partner[k] != system.None || g.ByDirection[d^1] == 0 {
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

// rowClasses returns the rows of the quotient, unnamed. Each keeps the scale and
// the side of its first member.
func rowClasses(g *system.Grouping) []lp.RowClass {
	room := make([]lp.Inequality, len(g.Members))
	list := func(k int32, divisor number.ID) []lp.Inequality {
		if k == system.None {
			return nil
		}
		members := room[g.Groups[k].Start:][:0:g.Groups[k].Size]
		for _, q := range g.MembersOf(k) {
			members = append(members, g.Export(q, g.Numbers.Quo(divisor, g.Divisor(q))))
		}
		return members
	}
	partners := pairs(g)
	classes := make([]lp.RowClass, 0, min(len(g.Groups), len(g.Rows)))
	for k, partner := range partners {
		if partner != system.None && int(partner) < k {
			continue
		}
		first := g.MembersOf(int32(k))[0]
		divisor := g.Divisor(first)
		class := lp.RowClass{Upper: list(int32(k), divisor), Lower: list(partner, divisor)}
		if first.Side() == lp.LowerSide {
			class.Lower, class.Upper = class.Upper, class.Lower
		}
		classes = append(classes, class)
	}
	return classes
}

// representative returns the first member of the side of a class that has the earlier row.
func representative(class lp.RowClass) lp.Inequality {
	if len(class.Upper) == 0 || len(class.Lower) > 0 && class.Lower[0].Row < class.Upper[0].Row {
		return class.Lower[0]
	}
	return class.Upper[0]
}
