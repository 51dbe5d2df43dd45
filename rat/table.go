package rat

import (
	"math/big"
	"math/bits"
)

// A Table numbers distinct rationals 0, 1, 2, … in the order it meets them, so
// that equal values can be stored once and compared as integers. The zero value
// is an empty table. It is not safe for concurrent use.
type Table struct {
	values []*big.Rat
	slots  []slot // a hash table with linear probing: a power of two, at most half full
}

type slot struct {
	hash uint32
	next int32 // one past the position; zero in an empty slot
}

// Add returns the position of x in the table, adding it if it is new.
func (t *Table) Add(x *big.Rat) int32 {
	if 2*len(t.values) >= len(t.slots) {
		t.grow()
	}
	hash, mask := uint32(hashInt(hashInt(uint64(x.Sign()), x.Num()), x.Denom())), uint32(len(t.slots)-1)
	for at := hash; ; at++ {
		s := &t.slots[at&mask]
		if s.next == 0 {
			t.values = append(t.values, x)
			*s = slot{hash, int32(len(t.values))}
			return s.next - 1
		}
		if s.hash == hash && Equal(t.values[s.next-1], x) {
			return s.next - 1
		}
	}
}

func (t *Table) grow() {
	slots := make([]slot, max(16, 4*len(t.slots)))
	mask := uint32(len(slots) - 1)
	for _, s := range t.slots {
		if s.next == 0 {
			continue
		}
		at := s.hash
		for slots[at&mask].next != 0 {
			at++
		}
		slots[at&mask] = s
	}
	t.slots = slots
}

// Values returns the numbers by position. The slice is the table's own.
func (t *Table) Values() []*big.Rat { return t.values }

func hashInt(h uint64, n *big.Int) uint64 {
	const goldenRatio = 0x9e3779b97f4a7c15
	for _, w := range n.Bits() {
		hi, lo := bits.Mul64(h^uint64(w)^goldenRatio, goldenRatio)
		h = hi ^ lo
	}
	return h
}
