package form

import (
	"math"
	"math/big"
	"math/bits"
)

// A Wide is Mantissa·2^Exp: a float64 with an exponent that cannot overflow. The
// mantissa is zero or of moderate size.
type Wide struct {
	Mantissa float64
	Exp      int
}

// Quotient returns num/den, for den > 0, to within a few units in the last place.
func Quotient(num, den *big.Int) Wide { return Integer(num).Over(leading(den)) }

// Integer returns n, to within a few units in the last place.
func Integer(n *big.Int) Wide {
	if n.Sign() < 0 {
		return leading(n).Neg()
	}
	return leading(n)
}

// leading returns |n| from its top 128 bits.
func leading(n *big.Int) Wide {
	words := n.Bits()
	dropped := max(len(words)-128/bits.UintSize, 0)
	mantissa := 0.0
	for k := len(words) - 1; k >= dropped; k-- {
		mantissa = mantissa*(1<<bits.UintSize) + float64(words[k])
	}
	return Wide{mantissa, dropped * bits.UintSize}
}

// Over returns x/y.
func (x Wide) Over(y Wide) Wide { return Wide{x.Mantissa / y.Mantissa, x.Exp - y.Exp} }

// Neg returns −x.
func (x Wide) Neg() Wide { return Wide{-x.Mantissa, x.Exp} }

// Log2 returns ⌊log₂|x|⌋ for x ≠ 0.
func (x Wide) Log2() int { return math.Ilogb(x.Mantissa) + x.Exp }

// Scaled returns x·2^shift, confined to ±limit.
func (x Wide) Scaled(shift int, limit float64) float64 {
	var y float64
	if exp := x.Exp + shift; -1000 < exp && exp < 1000 {
		y = x.Mantissa * math.Float64frombits(uint64(1023+exp)<<52)
	} else {
		y = math.Ldexp(x.Mantissa, exp)
	}
	if math.Abs(y) > limit {
		return math.Copysign(limit, y)
	}
	return y
}
