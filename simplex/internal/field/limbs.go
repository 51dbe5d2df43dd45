package field

import (
	"encoding/binary"
	"math/big"
	"math/bits"
)

// The functions here work on fractions 0.l₀l₁l₂… in base 2⁶⁴, most significant
// limb first, and drop what falls off the end of the result.

// multiplyInto sets z, which is zero, to x·y.
func multiplyInto(z, x, y []uint64) {
	for i := min(len(x), len(z)-1) - 1; i >= 0; i-- {
		factor := x[i]
		if factor == 0 {
			continue
		}
		row := z[i+1:]
		row = row[:min(len(row), len(y))]
		y := y[:len(row)]
		var carry uint64
		for j := len(row) - 1; j >= 0; j-- {
			hi, lo := bits.Mul64(factor, y[j])
			lo, c := bits.Add64(lo, row[j], 0)
			hi, _ = bits.Add64(hi, 0, c)
			row[j], c = bits.Add64(lo, carry, 0)
			carry, _ = bits.Add64(hi, 0, c)
		}
		z[i] = carry
	}
}

// addAt adds x, moved right by offset limbs, to z. The sum must fit.
func addAt(z []uint64, offset int, x []uint64) {
	var carry uint64
	for k := min(len(x), len(z)-offset) - 1; k >= 0; k-- {
		z[offset+k], carry = bits.Add64(z[offset+k], x[k], carry)
	}
	for k := offset - 1; k >= 0; k-- {
		z[k], carry = bits.Add64(z[k], 0, carry)
	}
}

// subtractAt sets z to its distance from x, moved right by offset limbs, and
// reports whether that was the larger.
func subtractAt(z []uint64, offset int, x []uint64) bool {
	var borrow uint64
	for k := min(len(x), len(z)-offset) - 1; k >= 0; k-- {
		z[offset+k], borrow = bits.Sub64(z[offset+k], x[k], borrow)
	}
	for k := offset - 1; k >= 0; k-- {
		z[k], borrow = bits.Sub64(z[k], 0, borrow)
	}
	if borrow == 0 {
		return false
	}
	borrow = 0
	for k := len(z) - 1; k >= 0; k-- {
		z[k], borrow = bits.Sub64(0, z[k], borrow)
	}
	return true
}

// fromLimbs reads limbs as an integer.
func fromLimbs(limbs []uint64) *big.Int {
	bytes := make([]byte, 0, 8*len(limbs))
	for _, limb := range limbs {
		bytes = binary.BigEndian.AppendUint64(bytes, limb)
	}
	return new(big.Int).SetBytes(bytes)
}

// toLimbs writes an integer that fits.
func toLimbs(limbs []uint64, x *big.Int) {
	clear(limbs)
	for k, word := range x.Bits() {
		limbs[len(limbs)-1-k*bits.UintSize/64] |= uint64(word) << (k * bits.UintSize % 64)
	}
}
