package mip

import (
	"cmp"
	"math"
	"slices"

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
	const clear = 0.08
	l := orbit[0]
	if width := s.program.Limits[l].Float + s.program.Limits[l.Opposite()].Float; s.incumbent != nil && width < 1e15 {
		var height mean
		for _, m := range orbit {
			x, _ := s.incumbent[m.Column()].Float64()
			height.add((m.Sign()*x + s.program.Limits[m.Opposite()].Float) / width)
		}
		if h := height.or(0); math.Abs(h-0.5) > clear {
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

// chooseOrbit picks an orbit to branch on, if the node has one worth that.
func (s *search) chooseOrbit(n *node, b *branch) (verdict, bool) {
	if n.orbits == nil {
		return chosen, false
	}
	t := &s.branching
	t.candidates = t.candidates[:0]
	seen := map[program.Literal]bool{}
	for _, j := range s.fractional {
		l := s.assumable(j)
		if leader := n.orbits.Leader(l); !seen[leader] && s.splits(j, s.x[j]) {
			seen[leader] = true
			t.members = n.orbits.Members(t.members[:0], l)
			score := float64(len(t.members))
			if tune("rule", 1) == 1 {
				score = 0
				for _, m := range t.members {
					score += 1 - (m.Sign()*s.x[m.Column()] + s.box.Limits[m.Opposite()].Float)
				}
			} else if tune("rule", 1) == 2 {
				score = 1 / score
			}
			if len(t.members) >= int(tune("minorbit", 2)) || s.folded {
				t.candidates = append(t.candidates, candidate{l, score})
			}
		}
	}
	if len(t.candidates) == 0 {
		return chosen, false
	}
	slices.SortStableFunc(t.candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	best := t.candidates[0].literal
	if most := int(tune("orbits", 1)); min(most, len(t.candidates)) > 1 && s.log != nil {
		best = s.tryOrbits(n, t.candidates[:min(most, len(t.candidates))])
	}
	s.branchOn(best, [2]float64{}, b)
	b.distances, b.assumedFirst = [2]float64{}, true
	return chosen, true
}

// tryOrbits returns the candidate whose children's relaxations rise most.
func (s *search) tryOrbits(n *node, candidates []candidate) (best program.Literal) {
	t, r := &s.branching, s.relaxation
	if !s.folded {
		r.floats.Mark()
		defer r.floats.Unmark()
	}
	bestScore, floor := -1.0, tune("floor", 1e-3)*min(s.cutoff()-s.objective, 1+math.Abs(s.objective))
	for _, c := range candidates {
		bound, _ := s.beyond(c.literal)
		t.members = n.orbits.Members(t.members[:0], c.literal.Opposite())
		first, second := s.estimate(bound.Limit, c.literal), s.estimate(bound.Negation().Limit, t.members...)
		score := math.Pow(first+floor, tune("left", 1)) * (second + floor) * math.Pow(float64(len(t.members)), tune("size", 0))
		if score > bestScore {
			best, bestScore = c.literal, score
		}
	}
	return best
}

// estimate returns by how much a limit on some literals raises the relaxation, which is folded
// or marked.
func (s *search) estimate(limit program.Limit, literals ...program.Literal) float64 {
	r, folded, mark, parent := s.relaxation, s.folded, s.box.Mark(), s.objective
	for _, l := range literals {
		s.box.Cut(program.Bound{Literal: l, Limit: limit})
	}
	s.objective = math.Inf(1)
	probed := s.try(program.Bound{Literal: literals[0], Limit: limit})
	if probed && folded {
		probed, s.objective = s.foldTo(len(s.shared.First)), parent
	}
	if probed && folded {
		s.probe(math.MaxInt)
	} else if probed {
		s.probe(int(tune("opiv", 100)))
	}
	gain := max(min(s.objective, s.cutoff(), parent+1+math.Abs(parent))-parent, 0)
	s.undo(mark)
	if s.relaxation, s.folded, s.objective = r, folded, parent; probed && !folded {
		s.returnToMark()
	}
	return gain
}

const (
	// foldShare is the most classes, as a share of the shared relaxation's columns, for which a
	// folded one is built. It is solved from nothing, so it has to be much smaller.
	foldShare = 0.15
)

// chooseRelaxation folds the relaxation of a node, if that has enough symmetry.
func (s *search) chooseRelaxation(n *node) {
	if s.relaxation, s.folded = s.shared, false; n.orbits == nil || s.dense.holds == n || !s.fold(n.orbits) {
		s.resumeTableau(n)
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
	return classes <= most && s.foldTo(most)
}

// foldTo folds the relaxation of the box, if that leaves at most so many columns.
func (s *search) foldTo(most int) bool {
	limits := s.relaxedLimits()
	partition := s.program.Equitable(s.bindingRows(limits), limits, most)
	if s.lpWork += 20 * s.shared.pivotWork; partition == nil {
		return false
	}
	h := s.newShape(program.NewSubstitution(limits, partition.Leader), partition.Rows)
	s.folded = true
	if s.suitsTableau(len(h.rows), len(h.First)) {
		if t := s.newTableau(h, nil); t != nil {
			s.relaxation = new(relaxation)
			s.relaxation.setTableau(h, t)
			return true
		}
	}
	s.relaxation = s.newRelaxation(h)
	return true
}
