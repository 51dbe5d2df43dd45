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
	// byHash finds a value from its hash. A value whose hash is taken by
	// another moves on to the next hash.
	byHash map[uint64]int32
}

// Add returns the position of x in the table, adding it if it is new.
func (t *Table) Add(x *big.Rat) int32 {
	if t.byHash == nil {
		t.byHash = map[uint64]int32{}
	}
	for h := hashInt(hashInt(uint64(x.Sign()), x.Num()), x.Denom()); ; h++ {
		id, taken := t.byHash[h]
		if !taken {
			id = int32(len(t.values))
			t.byHash[h] = id
			t.values = append(t.values, x)
			return id
		}
		if Equal(t.values[id], x) {
			return id
		}
	}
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
