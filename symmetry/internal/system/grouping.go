package system

import (
	"context"

	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
)

// A Grouping sorts the inequalities of a substitution into groups of equal
// ones. Groups are numbered by their first members.
type Grouping struct {
	*Substitution
	Groups  []Group
	GroupOf []int32      // by inequality; None for a side that is not there
	Members []Inequality // group by group, each rising

	// A group is found by its direction, unless another has taken that.
	ByDirection []int32 // one past the group
	parallel    map[HalfSpace]int32
}

// A Group is a set of equal inequalities: Members[Start:][:Size] of its [Grouping].
type Group struct {
	HalfSpace   // of each member, divided by its divisor
	Start, Size int32
}

// Direction numbers the left side ±normal as 2·normal or 2·normal + 1.
func (h HalfSpace) Direction() int32 { return 2*h.Left.Normal + int32(uint32(h.Left.Factor)>>31) }

// Group finds the inequalities that the substitution has made equal.
func (s *Substitution) Group(ctx context.Context) (*Grouping, error) {
	g := &Grouping{
		Substitution: s, Groups: make([]Group, 0, min(len(s.RHS), 2*s.Normals.Len())),
		GroupOf: make([]int32, len(s.RHS)), ByDirection: make([]int32, 2*s.Normals.Len()),
		parallel: map[HalfSpace]int32{},
	}
	for q := range Inequality(len(s.RHS)) {
		if g.GroupOf[q] = None; !s.Finite(q) {
			continue
		}
		if err := fault.Stopped(ctx); err != nil {
			return nil, err
		}
		f := s.Rows[q.Row()]
		g.GroupOf[q] = g.enter(HalfSpace{LeftSide{f.Normal, q.Sign() * f.Factor.Sign()}, s.Numbers.Quo(s.RHS[q], s.Divisor(q))})
		g.Groups[g.GroupOf[q]].Size++
	}
	total := int32(0)
	for k := range g.Groups {
		total += g.Groups[k].Size
		g.Groups[k].Start = total
	}
	g.Members = make([]Inequality, total)
	for q := len(s.RHS) - 1; q >= 0; q-- {
		if k := g.GroupOf[q]; k != None {
			g.Groups[k].Start--
			g.Members[g.Groups[k].Start] = Inequality(q)
		}
	}
	return g, nil
}

// Find returns the group of h, or None.
func (g *Grouping) Find(h HalfSpace) int32 {
	if k := g.ByDirection[h.Direction()] - 1; k == None || g.Groups[k].RHS == h.RHS {
		return k
	}
	if k, ok := g.parallel[h]; ok {
		return k
	}
	return None
}

func (g *Grouping) enter(h HalfSpace) int32 {
	if k := g.Find(h); k != None {
		return k
	}
	k := int32(len(g.Groups))
	g.Groups = append(g.Groups, Group{HalfSpace: h})
	if first := &g.ByDirection[h.Direction()]; *first == 0 {
		*first = k + 1
	} else {
		g.parallel[h] = k
	}
	return k
}

// MembersOf returns the inequalities of group k, rising.
func (g *Grouping) MembersOf(k int32) []Inequality {
	return g.Members[g.Groups[k].Start:][:g.Groups[k].Size]
}
