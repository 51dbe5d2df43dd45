package padic

import (
	"math/big"
	"math/bits"
)

// maxShortDigits is the number of digits up to which the quadratic loops here beat
// the products and divisions of math/big.
const maxShortDigits = 48

// multiplyDigits sets x to as many of the lowest base-p digits of x·y.
func multiplyDigits(x, y []uint64, p uint64) {
	var (
		product [maxShortDigits]uint64
		hi, lo  uint64 // carried
	)
	for t := range x {
		var top uint64
		for i, digit := range x[:t+1] {
			productHi, productLo := bits.Mul64(digit, y[t-i])
			var carry uint64
			lo, carry = bits.Add64(lo, productLo, 0)
			hi, carry = bits.Add64(hi, productHi, carry)
			top += carry
		}
		var rest uint64
		hi, rest = bits.Div64(top, hi, p)
		lo, product[t] = bits.Div64(rest, lo, p)
	}
	copy(x, product[:])
}

// fromSignedDigits sets z to the number with the given base-p digits, lowest first,
// which is negative if the last is in the upper half. It overwrites them.
func fromSignedDigits(z *big.Int, digits []uint64, p uint64) *big.Int {
	negative := digits[len(digits)-1] > p/2
	if negative {
		for t := range digits {
			digits[t] = p - 1 - digits[t]
		}
		digits[0]++
	}
	var limbs [maxShortDigits]uint64
	for used := range digits {
		carry := digits[len(digits)-1-used]
		for k, limb := range limbs[:used] {
			hi, lo := bits.Mul64(limb, p)
			var c uint64
			limbs[k], c = bits.Add64(lo, carry, 0)
			carry = hi + c
		}
		limbs[used] = carry
	}
	if setLimbs(z, limbs[:len(digits)]); negative {
		z.Neg(z)
	}
	return z
}

// setLimbs sets z to the number with the given base-2⁶⁴ digits, lowest first.
func setLimbs(z *big.Int, limbs []uint64) *big.Int {
	words := z.Bits()[:0]
	for _, limb := range limbs {
		for shift := 0; shift < 64; shift += bits.UintSize {
			words = append(words, big.Word(limb>>shift))
		}
	}
	return z.SetBits(words)
}
