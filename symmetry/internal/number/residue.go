package number

import (
	"math/big"
	"math/bits"

	"github.com/orbitlp/orbitlp/rat"
)

// Residues returns the values modulo m, where 1 < m < 2⁶². Sums that are equal
// have equal residues. It fails if some denominator has no inverse.
func Residues(values []*big.Rat, m uint64) (residues []uint64, ok bool) {
	residues = make([]uint64, len(values))
	inverses := map[uint64]uint64{} // models have few denominators
	for k, x := range values {
		r := rat.Mod(x.Num(), m)
		if !x.IsInt() {
			den := rat.Mod(x.Denom(), m)
			inverse, known := inverses[den]
			if !known {
				if inverse, ok = invert(den, m); !ok {
					return nil, false
				}
				inverses[den] = inverse
			}
			hi, lo := bits.Mul64(r, inverse)
			_, r = bits.Div64(hi, lo, m)
		}
		if x.Sign() < 0 && r != 0 {
			r = m - r
		}
		residues[k] = r
	}
	return residues, true
}

// invert returns 1/x mod m by the extended Euclidean algorithm.
func invert(x, m uint64) (inverse uint64, ok bool) {
	a, b, u, v := int64(m), int64(x), int64(0), int64(1) // a ≡ u·x and b ≡ v·x
	for b != 0 {
		q := a / b
		a, b, u, v = b, a-q*b, v, u-q*v
	}
	if u < 0 {
		u += int64(m)
	}
	return uint64(u), a == 1
}
