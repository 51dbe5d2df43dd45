package rat

import (
	"cmp"
	"math/big"
	"math/bits"
)

// Int returns n as a rational.
func Int(n int64) *big.Rat { return new(big.Rat).SetInt64(n) }

// Equal reports whether x = y. Nil, which stands for a missing bound, equals
// only nil.
func Equal(x, y *big.Rat) bool {
	if x == y || x == nil || y == nil {
		return x == y
	}
	return x.Num().Cmp(y.Num()) == 0 && x.Denom().Cmp(y.Denom()) == 0
}

// Cmp returns x.Cmp(y), without allocating when signs, equal denominators or
// machine words settle it.
func Cmp(x, y *big.Rat) int {
	sign := x.Sign()
	if other := y.Sign(); sign != other || sign == 0 {
		return cmp.Compare(sign, other)
	}
	if x.Denom().Cmp(y.Denom()) == 0 {
		return x.Num().Cmp(y.Num())
	}
	xp, xq, yp, yq := x.Num().Bits(), x.Denom().Bits(), y.Num().Bits(), y.Denom().Bits()
	if len(xp)+len(xq)+len(yp)+len(yq) > 4 {
		return x.Cmp(y)
	}
	leftHi, leftLo := bits.Mul(uint(xp[0]), uint(yq[0]))
	rightHi, rightLo := bits.Mul(uint(yp[0]), uint(xq[0]))
	return sign * cmp.Or(cmp.Compare(leftHi, rightHi), cmp.Compare(leftLo, rightLo))
}

// coprime returns num/den without the GCD that SetFrac would spend. The caller
// knows that den is positive and shares no factor with num.
func coprime(num, den *big.Int) *big.Rat {
	z := new(big.Rat).SetInt(num)
	z.Denom().Set(den) // SetInt has initialised z, so Denom refers into it
	return z
}

// power returns base^exp.
func power(base, exp int) *big.Int {
	return new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(exp)), nil)
}

// removeFives divides n ≠ 0 by the largest power of five that divides it, up
// to 5^limit, and returns the exponent. Squaring the divisor keeps this
// subquadratic.
func removeFives(n *big.Int, limit int) int {
	var quo, rem big.Int
	removed := 0
	divide := func(by *big.Int, exp int) bool {
		if removed+exp > limit {
			return false
		}
		if quo.QuoRem(n, by, &rem); rem.Sign() != 0 {
			return false
		}
		n.Set(&quo)
		removed += exp
		return true
	}
	powers := []*big.Int{big.NewInt(5)} // powers[k] = 5^(2^k)
	for k := 0; divide(powers[k], 1<<k); k++ {
		powers = append(powers, new(big.Int).Mul(powers[k], powers[k]))
	}
	for k := len(powers) - 2; k >= 0; k-- {
		divide(powers[k], 1<<k)
	}
	return removed
}

// Mod returns |x| mod m, for m > 0, without allocating.
func Mod(x *big.Int, m uint64) uint64 {
	words := x.Bits()
	if len(words) == 1 && uint64(words[0]) < m {
		return uint64(words[0])
	}
	var r uint64
	for k := len(words) - 1; k >= 0; k-- {
		// Divide r·2^w + word, where a word has w = 32 or 64 bits.
		_, r = bits.Div64(r>>(64-bits.UintSize), r<<(bits.UintSize-1)<<1|uint64(words[k]), m)
	}
	return r
}
