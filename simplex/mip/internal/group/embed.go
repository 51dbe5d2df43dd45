package group

import (
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/program"
)

// A Level is one assumption on the way to a node.
type Level struct {
	Assumed program.Bound
	Link    *Link
	Start   int // the mark of the box before the assumption
}

// An embedder searches for the symmetries h under which the first t assumptions of
// a node all hold in its box. What was known at level t then holds under h too. If
// h takes a branch that is closed to one that is not, that is isomorphism pruning
// (Margot, "Pruning by isomorphism in branch-and-cut", 2002).
//
// It backtracks through the stabiliser chain whose base is the assumptions. An h
// that gets through all levels is a symmetry of the node. As in McKay's search for
// automorphisms, those prune the rest of the search.
type embedder struct {
	*Action
	box    *program.Box
	levels []Level
	known  [][]pointBound // by number of assumptions: what that level added
	pull   func(level int, w lp.Word)
	limit  int // on Work

	choices []int32       // by level: the coset that h takes
	stack   []permutation // by level: room for h
	orbits  *Orbits       // of the node's symmetries so far
	own     bool          // whether orbits may be changed
}

type pointBound struct {
	point point
	limit program.Limit
}

// Embed cuts the box by the bounds that symmetries bring from the lower levels, and
// calls pull for each that it uses. It returns the orbits of the node, of which it
// may miss some once it has done the given work.
func (a *Action) Embed(box *program.Box, levels []Level, work int, pull func(level int, w lp.Word)) *Orbits {
	e := &a.search
	e.Action, e.box, e.levels, e.pull, e.limit = a, box, levels, pull, a.Work+work
	e.orbits, e.own = a.Orbits(levels[len(levels)-1].Link.Stabiliser), false
	e.prepare()
	var tried []point
	for t := len(levels) - 1; t >= 0; t-- {
		orbit := levels[t].Link.orbit
		tried = tried[:0]
		for k := 0; k < len(orbit) && len(orbit) > 1 && !e.done(); k++ {
			p := orbit[k].point
			if !e.holds(p, t) || e.orbits != nil && slices.ContainsFunc(tried, func(q point) bool {
				return e.orbits.leader.find(p) == e.orbits.leader.find(q)
			}) {
				continue
			}
			if tried = append(tried, p); k > 0 {
				e.choices[t] = int32(k)
				e.descend(t+1, levels[t].Link.transversal(int32(k)))
				e.choices[t] = 0
			}
		}
	}
	if e.own {
		e.orbits.link()
	}
	return e.orbits
}

func (e *embedder) prepare() {
	depth := len(e.levels)
	for len(e.stack) <= depth {
		e.stack, e.known, e.choices = append(e.stack, nil), append(e.known, nil), append(e.choices, 0)
	}
	for t := 1; t < depth; t++ {
		e.known[t] = e.known[t][:0]
		for _, b := range e.box.Trail[e.levels[t-1].Start:e.levels[t].Start] {
			if p := e.points[b.Literal]; p >= 0 {
				e.known[t] = append(e.known[t], pointBound{p, b.Limit})
			}
		}
	}
}

func (e *embedder) done() bool { return e.Work > e.limit || e.box.Empty() }

// holds reports whether the box implies of a point what level t assumed of its base.
func (e *embedder) holds(p point, t int) bool {
	return e.box.Implies(program.Bound{Literal: e.literal(p), Limit: e.levels[t].Assumed.Limit})
}

// descend goes on from an h that meets t assumptions. It reports whether it found a
// symmetry of the node.
func (e *embedder) descend(t int, h permutation) bool {
	mark := e.box.Mark()
	for ; t < len(e.levels); t++ {
		e.Work += len(e.known[t]) + 1
		for _, b := range e.known[t] {
			e.box.Cut(program.Bound{Literal: e.literal(h.image(b.point)), Limit: b.limit})
		}
		// While the chain offers no choice, one inference serves several levels.
		orbit := e.levels[t].Link.orbit
		if len(orbit) > 1 || len(orbit) == 1 && !e.holds(h.image(orbit[0].point), t) || t+1 == len(e.levels) {
			break
		}
	}
	if t == len(e.levels) {
		e.record(h)
		return true
	}
	if e.box.Mark() > mark {
		e.pull(t, e.spell(e.word()))
	}
	link := e.levels[t].Link
	if len(link.orbit) == 0 {
		return e.descend(t+1, h)
	}
	e.Work += len(link.orbit)
	defer func() { e.choices[t] = 0 }()
	for k := range int32(len(link.orbit)) {
		if !e.holds(h.image(link.orbit[k].point), t) {
			continue
		}
		if e.done() {
			break
		}
		next := h
		if e.choices[t] = k; k > 0 {
			if e.stack[t] == nil {
				e.stack[t] = make(permutation, len(h))
			}
			next = e.stack[t]
			next.compose(h, link.transversal(k))
			e.Work += len(h)
		}
		if e.descend(t+1, next) {
			return true
		}
	}
	return false
}

// word returns the inverse of the current h, which is what a proof states.
func (e *embedder) word() word {
	var w word
	for t, level := range e.levels {
		w = level.Link.back(w, e.choices[t])
	}
	return w
}

// record adds a symmetry of the node to its orbits.
func (e *embedder) record(h permutation) {
	if !e.own {
		o := &Orbits{action: e.Action}
		if e.orbits == nil {
			o.leader = newClasses(2 * len(h))
		} else {
			o.leader, o.spanning = slices.Clone(e.orbits.leader), slices.Clone(e.orbits.spanning)
		}
		e.orbits, e.own = o, true
	}
	if e.Work += len(h); e.orbits.leader.joinCycles(h) {
		e.orbits.spanning = append(e.orbits.spanning, e.word())
	}
}
