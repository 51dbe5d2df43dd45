package lu64

// A bitset is a set of slots. Walking it visits the nonzeros of a vector in
// triangular order, 64 zeros at a stride, so that a sparse solve needs no
// search for the order first.
type bitset []uint64

func newBitset(n int) bitset { return make(bitset, words(n)) }

func words(n int) int { return (n + 63) / 64 }

func (b bitset) set(k int32) { b[k>>6] |= 1 << (k & 63) }

// markNonempty makes b the set of lines that have entries.
func (b bitset) markNonempty(t *triangle) {
	clear(b)
	for _, l := range t.links {
		b.set(l.From)
	}
}
