package number

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/orbitlp/orbitlp/rat"
)

// An ID stands for a number in a [Table]. IDs are equal exactly if their
// numbers are, an ID has the sign of its number, and −id stands for the
// negative. Otherwise the order of IDs means nothing.
type ID int32

// The IDs that mean the same in every table.
const (
	Zero     ID = 0
	One      ID = 1
	Infinite ID = math.MaxInt32 // only for comparing and for Table.Rat
)

// Abs returns the ID of the absolute value.
func (x ID) Abs() ID { return max(x, -x) }

// Sign returns −One, Zero or One.
func (x ID) Sign() ID { return max(-One, min(x, One)) }

// A Table holds the numbers that IDs stand for. The ID of x ≥ 0 is its position in a
// [rat.Table].
type Table struct {
	magnitudes          rat.Table
	negatives           []*big.Rat // by −ID; nil until it is asked for
	probe               *big.Rat   // scratch, until the table keeps it
	products, quotients map[[2]ID]ID
}

// NewTable returns a table that holds Zero and One.
func NewTable() *Table {
	t := &Table{probe: new(big.Rat)}
	t.ID(new(big.Rat))
	t.ID(rat.Int(1))
	return t
}

// ID returns the ID of x, which the table may keep.
func (t *Table) ID(x *big.Rat) ID {
	magnitude, negative := x, (*big.Rat)(nil)
	if x.Sign() < 0 {
		magnitude, negative = t.probe.Abs(x), x
	}
	id := ID(t.magnitudes.Add(magnitude))
	if int(id) == len(t.negatives) {
		if t.negatives = append(t.negatives, negative); magnitude == t.probe {
			t.probe = new(big.Rat)
		}
	}
	return id * ID(x.Sign())
}

// Rat returns the number that x stands for, or nil for ±Infinite.
func (t *Table) Rat(x ID) *big.Rat {
	switch {
	case x.Abs() == Infinite:
		return nil
	case x >= Zero:
		return t.magnitudes.Values()[x]
	case t.negatives[-x] == nil:
		t.negatives[-x] = new(big.Rat).Neg(t.Rat(-x))
	}
	return t.negatives[-x]
}

// Len returns a bound on the IDs so far: they lie strictly between ±Len.
func (t *Table) Len() int { return len(t.negatives) }

// Less reports whether x < y.
func (t *Table) Less(x, y ID) bool {
	if x == y || x.Sign() != y.Sign() || x.Abs() == Infinite || y.Abs() == Infinite {
		return x < y
	}
	return rat.Cmp(t.Rat(x), t.Rat(y)) < 0
}

// Mul returns x·y.
func (t *Table) Mul(x, y ID) ID {
	if x.Abs() <= One || y.Abs() <= One {
		return x * y
	}
	return t.memoised(&t.products, (*big.Rat).Mul, x, y)
}

// Quo returns x/y, for y ≠ 0.
func (t *Table) Quo(x, y ID) ID {
	if x == Zero || y.Abs() == One {
		return x * y
	}
	return t.memoised(&t.quotients, (*big.Rat).Quo, x, y)
}

// memoised multiplies or divides, once for each pair of magnitudes.
func (t *Table) memoised(memo *map[[2]ID]ID, op func(z, x, y *big.Rat) *big.Rat, x, y ID) ID {
	if *memo == nil {
		*memo = map[[2]ID]ID{}
	}
	key := [2]ID{x.Abs(), y.Abs()}
	z, known := (*memo)[key]
	if !known {
		z = t.ID(op(new(big.Rat), t.Rat(key[0]), t.Rat(key[1])))
		(*memo)[key] = z
	}
	return z * x.Sign() * y.Sign()
}

// Pair packs two 32-bit integers into one word.
func Pair[A, B ~int32](a A, b B) uint64 { return uint64(uint32(a))<<32 | uint64(uint32(b)) }

// Mix scrambles a word, for hashing.
func Mix(x uint64) uint64 {
	hi, lo := bits.Mul64(x^0x9e3779b97f4a7c15, x^0xd1b54a32d192ed03)
	return hi ^ lo
}
