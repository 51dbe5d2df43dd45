// Package number lets the symmetry code compute exactly on small integers.
//
// A [Table] gives each rational an [ID], so that comparing and negating numbers
// costs one instruction. [Sums] adds sparse vectors of IDs, in machine words
// where those are exact. [Vectors] numbers distinct sparse vectors. Nothing here
// is safe for concurrent use.
package number

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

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

// A Table holds the numbers that IDs stand for.
type Table struct {
	// magnitudes[x] holds x and −x for an ID x ≥ 0. One of the two may be nil
	// until it is asked for.
	magnitudes          [][2]*big.Rat
	index               Index
	products, quotients map[[2]ID]ID
}

// NewTable returns a table with room for about the given count of numbers.
func NewTable(room int) *Table {
	t := &Table{magnitudes: make([][2]*big.Rat, 0, room+2), index: NewIndex(room + 2)}
	t.enter(new(big.Rat))
	t.enter(rat.Int(1))
	return t
}

// ID returns the ID of x, which the table may keep.
func (t *Table) ID(x *big.Rat) ID {
	if x.Sign() == 0 {
		return Zero
	}
	return t.enter(x)
}

func (t *Table) enter(x *big.Rat) ID {
	num, den, sign := x.Num().Bits(), x.Denom().Bits(), x.Sign()
	hash := Hash(x)
	k, slot := t.index.Find(hash, func(k int32) bool {
		y := t.either(ID(k))
		return slices.Equal(num, y.Num().Bits()) && slices.Equal(den, y.Denom().Bits())
	})
	if k < 0 {
		k = t.index.Add(hash, slot)
		t.magnitudes = append(t.magnitudes, [2]*big.Rat{})
	}
	id := ID(k) * ID(sign)
	if *t.place(id) == nil {
		*t.place(id) = x
	}
	return id
}

func (t *Table) place(x ID) **big.Rat { return &t.magnitudes[x.Abs()][uint32(x)>>31] }

// either returns x or −x, whichever is at hand.
func (t *Table) either(x ID) *big.Rat {
	if y := *t.place(x); y != nil {
		return y
	}
	return *t.place(-x)
}

// Rat returns the number that x stands for, or nil for ±Infinite.
func (t *Table) Rat(x ID) *big.Rat {
	if x.Abs() == Infinite {
		return nil
	}
	place := t.place(x)
	if *place == nil {
		*place = new(big.Rat).Neg(t.either(x))
	}
	return *place
}

// Len returns a bound on the IDs so far: they lie strictly between ±Len.
func (t *Table) Len() int { return len(t.magnitudes) }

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
	return t.remembered(&t.products, (*big.Rat).Mul, x, y)
}

// Quo returns x/y, for y ≠ 0.
func (t *Table) Quo(x, y ID) ID {
	if x == Zero || y.Abs() == One {
		return x * y
	}
	return t.remembered(&t.quotients, (*big.Rat).Quo, x, y)
}

// remembered multiplies or divides, once for each pair of magnitudes.
func (t *Table) remembered(memo *map[[2]ID]ID, op func(z, x, y *big.Rat) *big.Rat, x, y ID) ID {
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

// Hash hashes |x|.
func Hash(x *big.Rat) uint64 { return hashWords(hashWords(0, x.Num().Bits()), x.Denom().Bits()) }

func hashWords(h uint64, words []big.Word) uint64 {
	for _, w := range words {
		h = Mix(h + uint64(w))
	}
	return h
}
