package mip

import (
	"math"

	"github.com/orbitlp/orbitlp/simplex/mip/internal/program"
)

// assumable returns the literal of a column whose limit a first child should lower.
func (s *search) assumable(j int) program.Literal {
	y := &s.symmetry
	if y.action == nil {
		return program.Down(j)
	}
	if y.side == nil {
		y.side = make([]program.Literal, s.program.Columns())
		tightness, orbits, done := s.tightness(), y.rootOrbits(), make([]bool, len(y.side))
		for j, integer := range s.program.Integer {
			if integer && !done[j] {
				members := orbits.Members(nil, program.Up(j))
				flip := s.rarerSide(members, tightness)
				for _, l := range members {
					y.side[l.Column()], done[l.Column()] = l^flip, true
				}
			}
		}
	}
	return y.side[j]
}

// rarerSide returns 0 if first children should lower the literals of an orbit, and 1 if they should
// raise them. The second child gets the negation for the whole orbit, so the first should take the
// side that good points seldom take: few such assumptions settle a point. The incumbent shows
// that side. Where it does not, it is the one that presses harder on the rows.
func (s *search) rarerSide(orbit []program.Literal, tightness []float64) program.Literal {
	// The incumbent decides if its mean is this far from the middle of the bounds.
	const decisive = 0.08
	l := orbit[0]
	if width := s.program.Limits[l].Float + s.program.Limits[l.Opposite()].Float; s.incumbent != nil && width < 1e15 {
		var height mean
		for _, m := range orbit {
			x, _ := s.incumbent[m.Column()].Float64()
			height.add((m.Sign()*x + s.program.Limits[m.Opposite()].Float) / width)
		}
		if h := height.or(0); math.Abs(h-0.5) > decisive {
			return program.Literal(1 - math.Round(h))
		}
	}
	var pressure [2]float64
	for flip := range program.Literal(2) {
		for _, side := range s.propagator.Watchers(l ^ flip) {
			pressure[flip] += tightness[side]
		}
	}
	if pressure[0] > pressure[1] {
		return 0
	}
	return 1
}

// tightness returns, by side of the problem's rows, two to the minus the number of typical steps
// that use up its slack (Jeroslow and Wang, "Solving propositional satisfiability problems", 1990).
func (s *search) tightness() []float64 {
	tightness := make([]float64, 2*s.program.Objective+2)
	for k := range 2 * s.program.Objective {
		row := &s.program.Rows[k/2]
		slack, total := row.Sides[k%2].Float, 0.0
		for at, l := range row.Literals {
			slack += row.Sizes[at] * s.program.Limits[l.Opposite()^program.Literal(k%2)].Float
			total += row.Sizes[at]
		}
		if steps := slack / total * float64(len(row.Sizes)); steps >= 0 {
			tightness[k] = math.Exp2(-steps)
		}
	}
	return tightness
}

// chooseOrbit picks an orbit to branch on, and reports whether the node has one worth that.
//
// It takes the orbit on which the relaxation puts the most of what the first child assumes, since
// the second child loses all of that. docs/integer.md compares other rules.
func (s *search) chooseOrbit(n *node, b *branch) bool {
	if n.orbits == nil {
		return false
	}
	best, bestMass, seen := program.Literal(-1), 0.0, map[program.Literal]bool{}
	members := s.branching.members
	for _, j := range s.fractional {
		l := s.assumable(j)
		leader := n.orbits.Leader(l)
		if seen[leader] || !s.splits(j, s.x[j]) {
			continue
		}
		seen[leader], members = true, n.orbits.Members(members[:0], l)
		bound, _ := s.beyond(l)
		mass := 0.0
		for _, m := range members {
			mass += max(bound.Limit.Float+1-m.Sign()*s.x[m.Column()], 0)
		}
		if (len(members) > 1 || s.folded) && mass > bestMass {
			best, bestMass = l, mass
		}
	}
	if s.branching.members = members; best < 0 {
		return false
	}
	// The children of an orbit say nothing of the pseudocosts of one column.
	*b = branch{assumedFirst: true}
	b.bound, _ = s.beyond(best)
	return true
}
