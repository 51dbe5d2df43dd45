package verify

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"math/bits"

	"github.com/orbitlp/orbitlp/lp"
)

// This file is arithmetic and nothing else: whole numbers of any length, which
// cost no allocation while they fit in 128 bits.

// A whole is long if that is not nil, and otherwise hi·2⁶⁴ + lo. No operation
// changes its operands, so wholes may be copied and shared.
type whole struct {
	hi   int64
	lo   uint64
	long *big.Int
}

func short(x int64) whole { return whole{hi: x >> 63, lo: uint64(x)} }

func wholeOf(x lp.Whole) whole {
	if x.Big != nil {
		return wholeOfBig(x.Big)
	}
	return short(x.Small)
}

func wholeOfBig(x *big.Int) whole {
	if x.BitLen() > 127 {
		return whole{long: x}
	}
	var bytes [16]byte
	x.FillBytes(bytes[:])
	size := whole{hi: int64(binary.BigEndian.Uint64(bytes[:8])), lo: binary.BigEndian.Uint64(bytes[8:])}
	if x.Sign() < 0 {
		return size.neg()
	}
	return size
}

// big returns x in a form that the caller must not change.
func (x whole) big() *big.Int {
	switch {
	case x.long != nil:
		return x.long
	case x.isShort():
		return big.NewInt(int64(x.lo))
	}
	z := big.NewInt(x.hi)
	return z.Add(z.Lsh(z, 64), new(big.Int).SetUint64(x.lo))
}

// String returns x in decimal.
func (x whole) String() string { return x.big().String() }

// isShort reports whether x is held as an int64, which is then x.lo.
func (x whole) isShort() bool { return x.long == nil && x.hi == int64(x.lo)>>63 }

// length returns some number k of bits with |x| ≤ 2ᵏ.
func (x whole) length() int {
	if x.long != nil {
		return x.long.BitLen()
	}
	sign := x.hi >> 63
	if x.hi == sign {
		return bits.Len64(x.lo ^ uint64(sign))
	}
	return 64 + bits.Len64(uint64(x.hi^sign))
}

func (x whole) sign() int {
	switch {
	case x.long != nil:
		return x.long.Sign()
	case x.hi == 0 && x.lo != 0:
		return 1
	}
	return cmp.Compare(x.hi, 0)
}

func (x whole) less(y whole) bool {
	if x.long != nil || y.long != nil {
		return x.big().Cmp(y.big()) < 0
	}
	return x.hi < y.hi || x.hi == y.hi && x.lo < y.lo
}

func (x whole) add(y whole) whole {
	lo, carry := bits.Add64(x.lo, y.lo, 0)
	hi := x.hi + y.hi + int64(carry)
	if overflow := (hi^x.hi)&(hi^y.hi) < 0; overflow || x.long != nil || y.long != nil {
		return wholeOfBig(new(big.Int).Add(x.big(), y.big()))
	}
	return whole{hi: hi, lo: lo}
}

func (x whole) sub(y whole) whole {
	lo, borrow := bits.Sub64(x.lo, y.lo, 0)
	hi := x.hi - y.hi - int64(borrow)
	if overflow := (x.hi^y.hi)&(x.hi^hi) < 0; overflow || x.long != nil || y.long != nil {
		return wholeOfBig(new(big.Int).Sub(x.big(), y.big()))
	}
	return whole{hi: hi, lo: lo}
}

func (x whole) neg() whole { return whole{}.sub(x) }

func (x whole) mul(y whole) whole {
	if x.isShort() && y.isShort() || x.length()+y.length() <= 126 {
		return x.wrappingMul(y)
	}
	return wholeOfBig(new(big.Int).Mul(x.big(), y.big()))
}

// wrappingMul returns x·y modulo 2¹²⁸, and so x·y itself if that is at most 2¹²⁶ in size.
func (x whole) wrappingMul(y whole) whole {
	hi, lo := bits.Mul64(x.lo, y.lo)
	return whole{hi: int64(hi) + x.hi*int64(y.lo) + int64(x.lo)*y.hi, lo: lo}
}

// floorDiv returns ⌊x/y⌋ for y > 0.
func (x whole) floorDiv(y whole) whole {
	switch {
	case x.isShort() && y.isShort():
		a, b := int64(x.lo), int64(y.lo)
		return short(a/b + (a%b)>>63)
	case x.sign() >= 0 && x.less(y):
		return whole{}
	case x.long == nil && x.hi >= 0 && y.isShort():
		lo, _ := bits.Div64(uint64(x.hi)%y.lo, x.lo, y.lo)
		return whole{hi: x.hi / int64(y.lo), lo: lo}
	}
	return wholeOfBig(new(big.Int).Div(x.big(), y.big()))
}

// ceilDiv returns ⌈x/y⌉ for y > 0.
func (x whole) ceilDiv(y whole) whole { return x.add(y).sub(short(1)).floorDiv(y) }

// A rowSum adds up multiples of rows, at a cost that does not depend on the
// number of columns.
type rowSum struct {
	sums    []whole // by column
	listed  []bool  // whether the column is in touched
	touched []int32
	result  []signedTerm
}

// A signedTerm is a positive number times a signed column.
type signedTerm struct {
	column signed
	size   whole
}

// add adds y times a row.
func (s *rowSum) add(y whole, row []lp.Multiple) {
	isShort, factor := y.isShort(), short(int64(y.lo))
	for _, a := range row {
		if !s.listed[a.Index] {
			s.listed[a.Index], s.touched = true, append(s.touched, a.Index)
		}
		// A sum in [−2¹²⁶, 2¹²⁶) has room for the product of two int64s.
		if z := &s.sums[a.Index]; isShort && a.Big == nil && z.long == nil && z.hi>>62 == z.hi>>63 {
			product := factor.wrappingMul(short(a.Small))
			lo, carry := bits.Add64(z.lo, product.lo, 0)
			z.hi, z.lo = z.hi+product.hi+int64(carry), lo
		} else {
			*z = z.add(y.mul(wholeOf(a.Whole)))
		}
	}
}

// total returns the nonzero terms and starts anew. They last until the next total.
func (s *rowSum) total() []signedTerm {
	s.result = s.result[:0]
	for _, j := range s.touched {
		if a := s.sums[j]; a.sign() > 0 {
			s.result = append(s.result, signedTerm{plus(j), a})
		} else if a.sign() < 0 {
			s.result = append(s.result, signedTerm{plus(j).opposite(), a.neg()})
		}
		s.sums[j], s.listed[j] = whole{}, false
	}
	s.touched = s.touched[:0]
	return s.result
}
