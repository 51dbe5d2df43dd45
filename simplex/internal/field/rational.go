package field

import (
	"math/big"
	"math/bits"

	"github.com/orbitlp/orbitlp/rat"
)

// Rationals is the exact ordered field. It uses no floats. The zero value is
// ready for use.
type Rationals struct{ product big.Rat }

// IsZero implements Field.
func (*Rationals) IsZero(x *big.Rat) bool { return x.Sign() == 0 }

// Mul implements Field.
func (*Rationals) Mul(z, x, y *big.Rat) { z.Mul(x, y) }

// SubMul implements Field.
func (f *Rationals) SubMul(z, x, y *big.Rat) {
	if x.Sign() != 0 && y.Sign() != 0 {
		z.Sub(z, f.product.Mul(x, y))
	}
}

// Inv implements Field.
func (*Rationals) Inv(z, x *big.Rat) { z.Inv(x) }

// Stability implements Field.
func (*Rationals) Stability(*big.Rat) int { return 0 }

// Set implements Ordered.
func (*Rationals) Set(z, x *big.Rat) { z.Set(x) }

// SetRat implements Ordered.
func (*Rationals) SetRat(z, x *big.Rat, _ int) { z.Set(x) }

// Neg implements Ordered.
func (*Rationals) Neg(z, x *big.Rat) { z.Neg(x) }

// Sign implements Ordered.
func (*Rationals) Sign(x *big.Rat) int { return x.Sign() }

// Size implements Ordered.
func (*Rationals) Size(x *big.Rat) int { return Size(x.Num()) - Size(x.Denom()) }

// Agree implements Ordered.
func (*Rationals) Agree(x, y *big.Rat) bool { return rat.Equal(x, y) }

// Size returns LogUnit·log₂|n| for n ≠ 0, interpolated linearly between powers of
// two.
func Size(n *big.Int) int {
	words := n.Bits()
	top := uint(words[len(words)-1])
	shift := bits.LeadingZeros(top)
	if top <<= shift; len(words) > 1 {
		top |= uint(words[len(words)-2]) >> (bits.UintSize - shift)
	}
	fraction, _ := bits.Mul(top<<1, LogUnit)
	return LogUnit*(n.BitLen()-1) + int(fraction)
}
