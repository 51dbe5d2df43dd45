package draft

import (
	"math"
	"math/big"
	"strings"
)

const (
	// minSignificant is the fewest digits at which a decimal is taken for rounded.
	// Shorter ones are mostly data.
	minSignificant = 10

	// A fraction p/q is simple if rarity·q² units of the decimal's last place
	// come to at most 1. Fewer than one in rarity arbitrary decimals lie that
	// close to such a fraction by chance. Much more would miss 12345.66667.
	rarity = 1000

	// float64Digits is the number of digits that survive a float64.
	float64Digits = 15

	// maxDenominator keeps the search short, however long the decimal.
	maxDenominator = 1_000_000_000
)

// SimpleFraction returns the simple fraction that rounds to the decimal x, as
// that is spelt. It returns nil if there is none, if that is x itself, or if the
// decimal has too few digits to tell.
//
// Programs print float64 values, so the fraction may also be rounded to one of
// those first: 0.33333333333333331 is 1/3.
func SimpleFraction(spelling string, x *big.Rat) *big.Rat {
	digits := significantDigits(spelling)
	if len(digits) < minSignificant || x.IsInt() || strings.Contains(spelling, "/") {
		return nil
	}
	size := new(big.Rat).Abs(x)
	unit, _ := new(big.Rat).SetString(digits)
	unit.Quo(size, unit)
	fraction := simpleNear(size, unit)
	if f, _ := size.Float64(); fraction == nil && len(digits) > float64Digits && f > 0 && f < math.MaxFloat64 {
		if double := new(big.Rat).SetFloat64(f); isWithinHalf(double, size, unit) {
			fraction = simpleNear(double, new(big.Rat).SetFloat64(math.Nextafter(f, math.MaxFloat64)-f))
		}
	}
	if fraction == nil || fraction.Cmp(size) == 0 {
		return nil
	}
	if x.Sign() < 0 {
		fraction.Neg(fraction)
	}
	return fraction
}

// significantDigits returns the digits before any exponent, from the first that
// is not zero.
func significantDigits(spelling string) string {
	if at := strings.IndexAny(spelling, "eEdD"); at >= 0 {
		spelling = spelling[:at]
	}
	return strings.Replace(strings.TrimLeft(spelling, "+-0."), ".", "", 1)
}

// simpleNear returns the simple fraction within half a unit of x > 0, or nil. By
// Legendre's theorem (Hardy and Wright, An Introduction to the Theory of Numbers,
// Theorem 184), it can only be a convergent of the continued fraction of x.
func simpleNear(x, unit *big.Rat) *big.Rat {
	a, b := new(big.Int).Set(x.Num()), new(big.Int).Set(x.Denom())
	p, pBefore, q, qBefore := big.NewInt(1), big.NewInt(0), big.NewInt(0), big.NewInt(1)
	for b.Sign() != 0 {
		term, rest := new(big.Int).QuoRem(a, b, new(big.Int))
		a, b = b, rest
		p, pBefore = pBefore.Add(pBefore, new(big.Int).Mul(term, p)), p
		q, qBefore = qBefore.Add(qBefore, term.Mul(term, q)), q
		chance := new(big.Int).Mul(q, q)
		chance.Mul(chance, big.NewInt(rarity)).Mul(chance, unit.Num())
		if q.Cmp(big.NewInt(maxDenominator)) > 0 || chance.Cmp(unit.Denom()) > 0 {
			return nil
		}
		if fraction := new(big.Rat).SetFrac(p, q); isWithinHalf(fraction, x, unit) {
			return fraction
		}
	}
	return nil
}

// isWithinHalf reports whether |x − y| ≤ unit/2. It multiplies out, since reducing
// a long fraction costs far more.
func isWithinHalf(x, y, unit *big.Rat) bool {
	gap := new(big.Int).Mul(x.Num(), y.Denom())
	gap.Sub(gap, new(big.Int).Mul(y.Num(), x.Denom())).Mul(gap, unit.Denom()).Lsh(gap, 1)
	room := new(big.Int).Mul(x.Denom(), y.Denom())
	return gap.CmpAbs(room.Mul(room, unit.Num())) <= 0
}
