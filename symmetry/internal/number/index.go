package number

import "math/bits"

// An Index finds items numbered 0, 1, 2, … by their hashes, with linear
// probing. The caller keeps the items and decides what is equal.
type Index struct {
	slots []slot // a power of two, at most three quarters full
	count int32
}

type slot struct {
	hash uint32
	next int32 // one past the item; zero in an empty slot
}

// NewIndex returns an empty index with room for the given count of items.
func NewIndex(room int) Index {
	return Index{slots: make([]slot, 1<<bits.Len(uint(room+room/3+1)))}
}

// Find returns the item with this hash that equal accepts. If there is none it
// returns −1 and the slot to pass to Add.
func (x *Index) Find(hash uint64, equal func(item int32) bool) (item int32, free int) {
	mask := len(x.slots) - 1
	for at := int(uint32(hash)) & mask; ; at = (at + 1) & mask {
		switch s := x.slots[at]; {
		case s.next == 0:
			return -1, at
		case s.hash == uint32(hash) && equal(s.next-1):
			return s.next - 1, at
		}
	}
}

// Add enters the next item in the slot that Find has just returned.
func (x *Index) Add(hash uint64, free int) int32 {
	x.count++
	x.slots[free] = slot{uint32(hash), x.count}
	if int(x.count) >= len(x.slots)-len(x.slots)/4 {
		x.grow()
	}
	return x.count - 1
}

func (x *Index) grow() {
	old := x.slots
	x.slots = make([]slot, 2*len(old))
	for _, s := range old {
		if s.next != 0 {
			_, free := x.Find(uint64(s.hash), func(int32) bool { return false })
			x.slots[free] = s
		}
	}
}
