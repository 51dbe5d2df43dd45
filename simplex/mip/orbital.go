package mip

import (
	"math"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/group"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/program"
)

// symmetryState is the search's use of the group.
type symmetryState struct {
	action    *group.Action     // nil without symmetry
	levels    []group.Level     // of the node at hand
	side      []program.Literal // by column: see assumable
	tightness []float64         // by side

	// The changes to the box before these marks have been spread over the orbits, and have
	// been looked at for embeddings.
	spreadMark, embedMark int

	used          bool // whether the proof refers to a symmetry
	fixed, pruned int

	// The work of the searches for embeddings, and how many of them changed the box.
	embedWork, embeddings, fruitful int
}

// nodeSymmetry is what a node knows of the group.
type nodeSymmetry struct {
	link   *group.Link   // of the last assumption on the way here; nil if there is none
	orbits *group.Orbits // nil if there are only orbits of one
}

func (y *symmetryState) rootOrbits() *group.Orbits {
	if y.action == nil {
		return nil
	}
	return y.action.Orbits(y.action.Root)
}

func (y *symmetryState) atRoot() nodeSymmetry { return nodeSymmetry{orbits: y.rootOrbits()} }

// enterSymmetry lists the levels of a node, and gives it its parent's symmetry less what its
// assumption breaks.
func (s *search) enterSymmetry(n *node) {
	y := &s.symmetry
	if y.action == nil {
		return
	}
	y.spreadMark, y.embedMark = s.marks[n.depth], s.marks[n.depth]
	if n.parent != nil {
		n.nodeSymmetry = n.parent.nodeSymmetry
	}
	if n.assumed {
		h := y.action.Root
		if n.link != nil {
			h = n.link.Stabiliser
		}
		n.link = y.action.Stabilise(h, n.changes[0].Literal)
		n.orbits = y.action.Orbits(n.link.Stabiliser)
	}
	y.levels = y.levels[:0]
	for depth, at := range s.path {
		if at.assumed {
			y.levels = append(y.levels, group.Level{Assumed: at.changes[0], Link: at.link, Start: s.marks[depth]})
		}
	}
}

// applySymmetry narrows the box of a node by its symmetries, and reports whether it did.
func (s *search) applySymmetry(n *node) bool {
	y := &s.symmetry
	if y.action == nil {
		return false
	}
	from := y.spreadMark
	if y.spreadMark = s.box.Mark(); s.spread(n.orbits, len(y.levels), from) {
		return true
	}
	if !s.meetsMoreAssumptions() {
		return false
	}
	mark, before := s.box.Mark(), y.action.Work
	y.embedMark = mark
	n.orbits = y.action.Embed(s.box, y.levels, s.embedBudget(), func(level int, w lp.Word) {
		y.used = true
		s.log.Pull(level, w)
	})
	y.embedWork += y.action.Work - before
	y.embeddings++
	s.noteSymmetry(mark)
	if !s.box.Empty() {
		s.spread(n.orbits, len(y.levels), s.globalMark)
	}
	if s.box.Mark() == mark {
		return false
	}
	y.fruitful++
	y.spreadMark = s.box.Mark()
	return true
}

// embedBudget returns the work that one search for embeddings may take: more, the more often
// those have paid.
func (s *search) embedBudget() int {
	y := &s.symmetry
	share := float64(y.fruitful+1) / float64(y.embeddings+10)
	return int(tune("embed", 3000) * share * float64(s.shared.pivotWork))
}

// meetsMoreAssumptions reports whether the box has gained a bound that is the image of an
// assumption, since it was last searched for embeddings.
func (s *search) meetsMoreAssumptions() bool {
	y := &s.symmetry
	root := y.rootOrbits()
	for _, b := range s.box.Trail[y.embedMark:] {
		for k := range y.levels {
			if a := &y.levels[k].Assumed; root.Leader(a.Literal) == root.Leader(b.Literal) && !a.Limit.Below(b.Limit) {
				return true
			}
		}
	}
	y.embedMark = s.box.Mark()
	return false
}

// spread gives the bounds since a mark to their orbits at the top level, and reports whether
// that changed the box.
func (s *search) spread(orbits *group.Orbits, level, from int) bool {
	mark := s.box.Mark()
	if !orbits.Spread(s.box, from) {
		return false
	}
	if s.log != nil {
		s.symmetry.used = true
		s.log.Pull(level, orbits.Words()...)
	}
	s.noteSymmetry(mark)
	return true
}

func (s *search) noteSymmetry(mark int) {
	if s.symmetry.fixed += s.box.Mark() - mark; s.box.Empty() {
		s.symmetry.pruned++
	}
}

// assumable returns the literal of a column whose limit a first child should lower. The second
// child gets the negation for a whole orbit, so the first should take the side that settles
// more. That is judged by the rows that the side makes harder to meet, short ones most.
func (s *search) assumable(j int) program.Literal {
	y := &s.symmetry
	if y.action == nil {
		return program.Down(j)
	}
	if y.side == nil {
		y.side = make([]program.Literal, s.program.Columns())
		for j := range y.side {
			if y.side[j] = program.Down(j); s.pressure(program.Up(j)) > s.pressure(program.Down(j)) {
				y.side[j] = program.Up(j)
			}
		}
	}
	return y.side[j]
}

// pressure measures how much of their slack the rows lose when a literal's limit falls by one.
func (s *search) pressure(l program.Literal) float64 {
	pressure := 0.0
	for _, side := range s.propagator.Watchers(l) {
		pressure += s.tightness(side)
	}
	return pressure
}

// tightness is two to the minus the number of typical steps that use up the slack of a side.
func (s *search) tightness(side program.Side) float64 {
	y := &s.symmetry
	if y.tightness == nil {
		y.tightness = make([]float64, 2*s.program.Objective+2)
		for k := range y.tightness {
			row := &s.program.Rows[k/2]
			slack, total := row.Sides[k%2].Float, 0.0
			if k/2 == s.program.Objective {
				slack = s.rootState.objective
				if k%2 == program.Lower {
					continue
				}
			}
			for at, l := range row.Literals {
				slack += row.Sizes[at] * s.program.Limits[l.Opposite()^program.Literal(k%2)].Float
				total += row.Sizes[at]
			}
			if steps := slack / total * float64(len(row.Sizes)); steps >= 0 {
				y.tightness[k] = math.Exp2(-steps)
			}
		}
	}
	return y.tightness[side]
}

// chooseOrbit picks an orbit to branch on, if the node has one worth that.
func (s *search) chooseOrbit(n *node, b *branch) (verdict, bool) {
	if n.orbits == nil {
		return chosen, false
	}
	t := &s.branching
	best, bestScore := program.Literal(-1), 0.0
	seen := map[program.Literal]bool{}
	for _, j := range s.fractional {
		l := s.assumable(j)
		if leader := n.orbits.Leader(l); !seen[leader] && s.splits(j, s.x[j]) {
			seen[leader] = true
			t.members = n.orbits.Members(t.members[:0], l)
			score := float64(len(t.members))
			switch tune("rule", 0) {
			case 1:
				score = 0
				for _, m := range t.members {
					score += 1 - (m.Sign()*s.x[m.Column()] + s.box.Limits[m.Opposite()].Float)
				}
			case 2:
				score = 1 / score
			}
			if (len(t.members) > 1 || s.relaxation != s.shared) && score > bestScore {
				best, bestScore = l, score
			}
		}
	}
	if best < 0 {
		return chosen, false
	}
	s.branchOn(best, [2]float64{}, b)
	b.distances, b.assumedFirst = [2]float64{}, true
	return chosen, true
}

const (
	// foldShare is the most classes, as a share of the shared relaxation's columns, for which a
	// folded one is built. It is solved from nothing, so it has to be much smaller.
	foldShare = 0.2
)

// chooseRelaxation folds the relaxation of a node, if that has enough symmetry.
func (s *search) chooseRelaxation(n *node) {
	if s.relaxation = s.shared; n.orbits != nil {
		s.fold(n.orbits)
	}
}

// foldRoot reports whether the root has a folded relaxation.
func (s *search) foldRoot() bool {
	orbits := s.symmetry.rootOrbits()
	return orbits != nil && s.fold(orbits)
}

func (s *search) fold(orbits *group.Orbits) bool {
	r := s.shared
	most := int(tune("fold", foldShare) * float64(len(r.First)))
	classes := 0
	for _, k := range r.integers {
		if j := int(r.First[k]); !s.box.Fixed(j) && orbits.Leader(program.Up(j)) == program.Up(j) {
			classes++
		}
	}
	if classes > most {
		return false
	}
	limits := s.relaxedLimits()
	partition := s.program.Equitable(s.bindingRows(limits), limits, most)
	if s.lpWork += 20 * r.pivotWork; partition == nil {
		return false
	}
	s.relaxation = s.newRelaxation(program.NewSubstitution(limits, partition.Leader), partition.Rows)
	return true
}
