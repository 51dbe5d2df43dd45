package number

import "math/bits"

// An index finds items numbered 0, 1, 2, … by their hashes, with linear
// probing. The caller keeps the items and decides what is equal.
type index struct {
	slots []slot // a power of two, at most half full
	count int32
}

type slot struct {
	hash uint32
	next int32 // one past the item; zero in an empty slot
}

func newIndex(room int) index {
	return index{slots: make([]slot, 2<<bits.Len(uint(room)))}
}

// find returns the item with this hash that equal accepts. If there is none it
// returns −1 and the slot to pass to add.
func (x *index) find(hash uint64, equal func(item int32) bool) (item int32, free int) {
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

// add enters the next item in the slot that find has just returned.
func (x *index) add(hash uint64, free int) int32 {
	x.count++
	x.slots[free] = slot{uint32(hash), x.count}
	if 2*int(x.count) > len(x.slots) {
		x.grow()
	}
	return x.count - 1
}

func (x *index) grow() {
	old := x.slots
	x.slots = make([]slot, 2*len(old))
	for _, s := range old {
		if s.next != 0 {
			_, free := x.find(uint64(s.hash), func(int32) bool { return false })
			x.slots[free] = s
		}
	}
}
