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
	preimage []int32 // inverts image where that moves a vertex; else the identity
	moved    []int32 // the vertices that image moves, oldest first

	fresh bool  // it has grown since the last guess
	due   int64 // the work of the search at which another guess is affordable
}

// extend takes in the cells of one vertex that the cuts from a given one on made.
func (m *mapping) extend(cells *partition.Partition, from int, leaf []int32) {
	for _, cut := range cells.History()[from:] {
		for _, cell := range [2]int32{cut.Cell, cut.Parent} {
			if v, w := leaf[cell], cells.Order()[cell]; cells.Size(cell) == 1 && m.image[v] != w {
				m.image[v], m.preimage[w] = w, v
				m.moved, m.fresh = append(m.moved, v), true
			}
		}
	}
}

// retract forgets all but the given number of moves.
func (m *mapping) retract(count int) {
	for _, v := range m.moved[count:] {
		m.preimage[m.image[v]], m.image[v] = m.image[v], v
	}
	if m.moved = m.moved[:count]; count == 0 {
		m.due = 0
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

// guess closes each chain of moves into a cycle and fixes all other vertices. It
// returns that permutation if it is an automorphism. Unless forced, it holds off
// until the search has done as much work as the last wrong guess took.
func (m *mapping) guess(work int64, forced bool) []Move {
	if !forced && (!m.fresh || work < m.due) {
		return nil
	}
	count := len(m.moved)
	for _, v := range m.moved[:count] {
		if end := m.image[v]; m.image[end] == end {
			m.image[end] = m.origin(end)
			m.moved = append(m.moved, end)
		}
	}
	m.fresh, m.due = false, work+int64(len(m.moved))
	moves := m.automorphism()
	for _, end := range m.moved[count:] {
		m.image[end] = end
	}
	m.moved = m.moved[:count]
	return moves
}

// automorphism returns the moves if they keep all edges. It starts from the
// newest, which are the likeliest to fail.
func (m *mapping) automorphism() []Move {
	for _, v := range slices.Backward(m.moved) {
		if m.due += int64(len(m.edges(v))); !m.keeps(v) {
			return nil
		}
	}
	moves := make([]Move, len(m.moved))
	for k, v := range m.moved {
		moves[k] = Move{v, m.image[v]}
	}
	return moves
}
