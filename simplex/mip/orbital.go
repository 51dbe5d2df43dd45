package mip

import (
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/group"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/program"
)

// symmetryState is the search's use of the group.
type symmetryState struct {
	action *group.Action     // nil without symmetry
	levels []group.Level     // of the node at hand
	side   []program.Literal // by column: see assumable

	// The changes to the box before these marks have been spread over the orbits, and have
	// been looked at for embeddings.
	spreadMark, embedMark int

	used          bool // whether the proof refers to a symmetry
	fixed, pruned int

	// The searches for embeddings, and how many of them changed the box.
	embeddings, fruitful int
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
	mark := s.box.Mark()
	y.embedMark = mark
	n.orbits = y.action.Embed(s.box, y.levels, s.embedBudget(), func(level int, w lp.Word) {
		y.used = true
		s.log.Pull(level, w)
	})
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

const (
	// imagesPerWork is the number of images of a point that take one unit of work.
	imagesPerWork = 4
	// embedPivots is what a search for embeddings may cost, in pivots, if they always pay. A closed
	// node spares a whole subtree, so this is far more than a node costs.
	embedPivots = 500
)

// embedBudget returns the work that one search for embeddings may take: more, the more often
// those have paid.
func (s *search) embedBudget() int {
	y := &s.symmetry
	share := float64(y.fruitful+1) / float64(y.embeddings+10)
	return int(embedPivots * imagesPerWork * share * float64(s.shared.pivotWork))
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
