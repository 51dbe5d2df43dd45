package mip

import (
	"container/heap"
	"math"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/program"
)

// A node is its parent's box with one more bound. The first child assumes that bound,
// at a new level of the proof. The second has its negation, and stays at the parent's
// level, since the proof closes the first before it comes to the second. The search
// need not keep to that order.
type node struct {
	parent   *node
	children [2]*node
	open     int8 // children that are not closed
	steps    lp.Tree
	*state   // nil once the node is closed
}

// state is what an open node, or one with open nodes below it, holds.
type state struct {
	// changes lead from the parent's box to this one. The first is the branch.
	changes []program.Bound
	assumed bool
	depth   int
	serial  int // in the order of creation

	bound    float64    // the value of the parent's relaxation
	distance float64    // by which the branch cuts off the parent's optimum; zero if that tells nothing
	basis    form.Basis // of the shared relaxation, to start from

	nodeSymmetry
}

// A tree holds the nodes, and knows which to take next.
type tree struct {
	root     *node
	current  *node
	created  int
	lastJump int // the work done when the plunge began

	path  []*node // whose changes the box holds, from the root on
	marks []int   // of the box before each of those

	plunge []*node // the open nodes beside the path, deepest last
	queue  queue   // all other open nodes
}

const (
	// plungeShare is how far into the gap a plunge may go. At zero the search is best
	// first, and jumps at every node; at one it is depth first, and may work long on
	// nodes that a better point would have spared.
	plungeShare = 0.35
	// lateJumps is how many plunges share the work so far, once the incumbent has stood for long.
	// Fewer would leave the bound where it is, and more cost pivots.
	lateJumps = 100
	// maxPlunge bounds a plunge among unbounded integers, where it might not end.
	maxPlunge = 200
	// maxQueue is the number of open nodes from which the search goes depth first, to
	// bound its memory.
	maxQueue = 400_000
	// mergeLength is the most inferences in a closed subtree that are copied into one
	// piece. That frees its nodes.
	mergeLength = 400
)

// A queue is a heap of nodes by bound.
type queue struct {
	nodes []*node
	// Ties go to the oldest node instead of the newest, which reaches every node of an
	// infinite tree.
	fair bool
}

func (q *queue) Len() int      { return len(q.nodes) }
func (q *queue) Swap(i, j int) { q.nodes[i], q.nodes[j] = q.nodes[j], q.nodes[i] }
func (q *queue) Push(n any)    { q.nodes = append(q.nodes, n.(*node)) }

func (q *queue) Less(i, j int) bool {
	a, b := q.nodes[i], q.nodes[j]
	if a.bound != b.bound {
		return a.bound < b.bound
	}
	return a.serial < b.serial == q.fair
}

func (q *queue) Pop() any {
	n := q.nodes[len(q.nodes)-1]
	q.nodes = q.nodes[:len(q.nodes)-1]
	return n
}

// plant starts a tree on the global box.
func (s *search) plant() {
	s.tree = tree{root: &node{state: &state{bound: s.rootState.objective}}}
	s.dense.holds = nil
	s.root.nodeSymmetry = s.symmetry.atRoot()
	s.current, s.queue.fair = s.root, s.hasUnboundedIntegers()
}

// sprout gives a node its children, for a bound and for its negation.
func (s *search) sprout(n *node, b branch) {
	s.log.Assume(b.bound)
	s.log.Flush(&n.steps)
	var basis form.Basis
	if !s.saveTableau(n) && s.relaxation == s.shared {
		basis = s.shared.solver.Basis(nil)
	}
	for k, bound := range [2]program.Bound{b.bound, b.bound.Negation()} {
		s.created++
		n.children[k] = &node{parent: n, state: &state{
			changes: []program.Bound{bound}, assumed: k == 0, depth: n.depth + 1, serial: s.created,
			bound: max(n.bound, s.objective), distance: b.distances[k], basis: basis,
		}}
	}
	n.open, n.basis = 2, nil
	if b.assumedFirst {
		s.plunge = append(s.plunge, n.children[1], n.children[0])
	} else {
		s.plunge = append(s.plunge, n.children[0], n.children[1])
	}
}

// close ends a leaf whose box the log has shown to be empty.
func (s *search) close(n *node) {
	s.log.Close()
	s.log.Flush(&n.steps)
	for n.state = nil; n.parent != nil; n.state = nil {
		if n = n.parent; n.open == 2 {
			n.open--
			return
		}
		a, b := n.children[0], n.children[1]
		if a.children[0] == nil && b.children[0] == nil && a.steps.Len()+b.steps.Len() < mergeLength {
			n.steps.Extend(&a.steps)
			n.steps.Extend(&b.steps)
			n.children = [2]*node{}
		}
	}
}

// next returns the node to process after one, or nil if all are closed.
func (s *search) next(last *node) *node {
	if k := len(s.plunge) - 1; k >= 0 && s.goesOn(s.plunge[k], last) {
		s.current, s.plunge = s.plunge[k], s.plunge[:k]
		return s.current
	}
	for _, n := range s.plunge {
		heap.Push(&s.queue, n)
	}
	s.lastJump = s.work()
	if s.plunge, s.current = s.plunge[:0], nil; s.queue.Len() > 0 {
		s.current = heap.Pop(&s.queue).(*node)
	}
	return s.current
}

// goesOn reports whether the plunge should take its deepest node.
func (s *search) goesOn(n, last *node) bool {
	switch {
	case s.queue.fair && (len(s.plunge) > maxPlunge || n.parent != last || n.serial%maxPlunge == 0):
		return false
	case s.queue.Len() > maxQueue:
		return true
	case s.program.Best() == nil:
		return n.parent == last || s.nodes%64 != 0
	}
	// Once the incumbent has stood for long it is likely to be optimal, and then the order of
	// the nodes does not matter, but each jump costs pivots.
	if work := s.work(); work > 2*s.heuristics.lastImprovement && work-s.lastJump < work/lateJumps {
		return true
	}
	least := s.plunge[0].bound
	if s.queue.Len() > 0 {
		least = min(least, s.queue.nodes[0].bound)
	}
	// A node whose bound is within one step of the best must be searched in any case.
	needed := s.roundedUp(least)
	return n.bound <= max(needed, least+plungeShare*(s.cutoff()-least))+1e-6 || n.bound >= s.cutoff()
}

// roundedUp returns the least value of an integer point that a bound allows.
func (s *search) roundedUp(bound float64) float64 {
	if step := s.program.Step.Float(); step != 0 {
		return step * math.Ceil(bound/step-1e-4)
	}
	return bound
}

// bestBound returns the least bound of an open node, or that of the root.
func (s *search) bestBound() float64 {
	if s.current == nil || s.current.state == nil && len(s.plunge)+s.queue.Len() == 0 {
		return s.roundedUp(s.rootState.objective)
	}
	least := math.Inf(1)
	for _, n := range slices.Concat(s.plunge, s.queue.nodes[:min(s.queue.Len(), 1)], []*node{s.current}) {
		if n.state != nil {
			least = min(least, n.bound)
		}
	}
	return s.roundedUp(least)
}

// leave takes the box back to the node on the path at some depth, before its changes.
func (s *search) leave(depth int) {
	if depth < len(s.path) {
		s.undo(s.marks[depth])
		s.path, s.marks = s.path[:depth], s.marks[:depth]
	}
}

// enter makes the box that of a node's parent, and puts the node on the path.
func (s *search) enter(n *node) {
	shared := n.parent
	for shared != nil && (shared.depth >= len(s.path) || s.path[shared.depth] != shared) {
		shared = shared.parent
	}
	from := 0
	if shared != nil {
		from = shared.depth + 1
	}
	s.leave(from)
	s.path = slices.Grow(s.path, n.depth+1-from)[:n.depth+1]
	for at := n; at != shared; at = at.parent {
		s.path[at.depth] = at
	}
	for _, at := range s.path[from:n.depth] {
		s.marks = append(s.marks, s.box.Mark())
		for _, b := range at.changes {
			s.box.Cut(b)
		}
	}
	s.marks, s.propagated = append(s.marks, s.box.Mark()), s.box.Mark()
}

// write appends the inferences of all nodes, depth first, and frees the nodes.
func (s *search) write(t *lp.Tree) {
	if s.root == nil {
		return
	}
	stack := []*node{s.root}
	for s.tree = (tree{}); len(stack) > 0; {
		n := stack[len(stack)-1]
		t.Extend(&n.steps)
		if stack = stack[:len(stack)-1]; n.children[0] != nil {
			stack = append(stack, n.children[1], n.children[0])
		}
		*n = node{}
	}
}
