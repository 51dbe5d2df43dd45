package verify

import (
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
)

// boundOf returns the bound on one side.
func boundOf(b lp.Bounds, side lp.Side) *big.Rat {
	if side == lp.LowerSide {
		return b.Lower
	}
	return b.Upper
}

func sideName(side lp.Side) string {
	if side == lp.LowerSide {
		return "lower"
	}
	return "upper"
}

// negated returns −x, and nil for nil.
func negated(x *big.Rat) *big.Rat {
	if x == nil {
		return nil
	}
	return new(big.Rat).Neg(x)
}

// equal reports whether x = y. Nil, an infinite bound, equals only nil.
func equal(x, y *big.Rat) bool {
	if x == y || x == nil || y == nil {
		return x == y
	}
	return x.Num().Cmp(y.Num()) == 0 && x.Denom().Cmp(y.Denom()) == 0
}

func equalBounds(a, b lp.Bounds) bool { return equal(a.Lower, b.Lower) && equal(a.Upper, b.Upper) }

func interval(b lp.Bounds) string {
	lower, upper := "(-inf", "inf)"
	if b.Lower != nil {
		lower = "[" + b.Lower.RatString()
	}
	if b.Upper != nil {
		upper = b.Upper.RatString() + "]"
	}
	return lower + ", " + upper
}
