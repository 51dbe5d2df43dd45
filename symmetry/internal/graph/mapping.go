package graph

import (
	"slices"

	"github.com/orbitlp/orbitlp/symmetry/internal/partition"
)

// A mapping sends each vertex that is alone in its cell on the first path to the
// one in the same place on the current path. Sparse automorphisms show in it
// long before the partition is discrete (Darga, Sakallah and Markov, Faster
// Symmetry Discovery using Sparsity of Symmetries).
type mapping struct {
	*matcher
	cells    *partition.Partition
	preimage []int32 // inverts image where that moves a vertex; else the identity
	moved    []int32 // the vertices that image moves, oldest first

	fresh   bool  // it has grown since the last candidate
	nextTry int64 // the work of the search at which another candidate is affordable
}

// extend takes in the cells of one vertex that the cuts from a given one on made.
func (m *mapping) extend(from int, leaf []int32) {
	for _, cut := range m.cells.History()[from:] {
		for _, cell := range [2]int32{cut.Cell, cut.Parent} {
			if v, w := leaf[cell], m.cells.Order()[cell]; m.cells.Size(cell) == 1 && m.image[v] != w {
				m.send(v, w)
				m.fresh = true
			}
		}
	}
}

func (m *mapping) send(v, w int32) {
	m.image[v], m.preimage[w], m.moved = w, v, append(m.moved, v)
}

// undo forgets all but the given number of moves.
func (m *mapping) undo(count int) {
	for _, v := range m.moved[count:] {
		m.preimage[m.image[v]], m.image[v] = m.image[v], v
	}
	if m.moved = m.moved[:count]; count == 0 {
		m.nextTry = 0
	}
}

// origin returns the start of the chain of moves that ends at v, which is not
// itself moved.
func (m *mapping) origin(v int32) int32 {
	for m.preimage[v] != v {
		v = m.preimage[v]
	}
	return v
}

// candidate completes the mapping to a permutation, and returns that if it is an
// automorphism. It closes each chain of moves into a cycle, and leaves the other
// vertices where they are unless their edges say otherwise. Unless forced, it
// holds off until the search has done as much work as the last wrong candidate took.
func (m *mapping) candidate(work int64, forced bool) []Move {
	if !forced && (!m.fresh || work < m.nextTry) {
		return nil
	}
	count := len(m.moved)
	for _, v := range m.moved[:count] {
		if end := m.image[v]; m.image[end] == end {
			m.send(end, m.origin(end))
		}
	}
	m.fresh, m.nextTry = false, work+int64(len(m.moved))
	moves := m.automorphism()
	m.undo(count)
	return moves
}

// automorphism returns the moves if they can be made to keep all edges. It starts
// from the newest, which are the likeliest to fail.
func (m *mapping) automorphism() []Move {
	count := len(m.moved)
	for _, v := range slices.Backward(m.moved) {
		if !m.check(v) && (!m.propagate(v) || !m.check(v)) {
			return nil
		}
	}
	if slices.ContainsFunc(m.moved[count:], func(v int32) bool { return m.preimage[v] == v || !m.check(v) }) {
		return nil
	}
	moves := make([]Move, len(m.moved))
	for k, v := range m.moved {
		moves[k] = Move{v, m.image[v]}
	}
	return moves
}

func (m *mapping) check(v int32) bool {
	m.nextTry += int64(len(m.edges(v)))
	return m.keeps(v)
}

// propagate sends each neighbour of v that is still free to the vertex that has the
// image of its edges, and reports whether there always was one. In a model, the
// swap of two rows thus brings their columns along without any further choice.
func (m *mapping) propagate(v int32) bool {
	for _, e := range m.edges(v) {
		u := e.To
		if m.image[u] != u || m.cells.Size(m.cells.CellOf(u)) == 1 {
			continue
		}
		m.nextTry += int64(len(m.edges(u)))
		if hash := m.edgeHash(u); hash != m.hashes[u] {
			w, _ := m.lookUp(m.Colours[u], hash)
			if w == absent || m.preimage[w] != w {
				return false
			}
			m.send(u, w)
		}
	}
	return true
}
