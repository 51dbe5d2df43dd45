package lu64

import "github.com/orbitlp/orbitlp/simplex/internal/sparse"

// A bitset is a set of slots. Walking it visits the nonzeros of a vector in
// triangular order, 64 zeros at a stride, so that a sparse solve needs no
// search for the order first.
type bitset []uint64

func newBitset(n int) bitset { return make(bitset, words(n)) }

func words(n int) int { return (n + 63) / 64 }

func (b bitset) set(k int32) { b[k>>6] |= 1 << (k & 63) }

// fill adds the first n slots to an empty set.
func (b bitset) fill(n int) {
	for w := range n / 64 {
		b[w] = ^uint64(0)
	}
	if n%64 != 0 {
		b[n/64] = 1<<(n%64) - 1
	}
}

// markNonempty makes b the set of lines that have entries.
func (b bitset) markNonempty(l *sparse.Lines) {
	clear(b)
	for k := range l.Len() {
		if l.Start[k] != l.Start[k+1] {
			b.set(int32(k))
		}
	}
}
