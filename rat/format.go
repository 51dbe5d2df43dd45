package rat

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Format writes x exactly: as a decimal with no exponent where that terminates
// (0.125), and as a fraction otherwise (10/3). [Parse] reads either back.
func Format(x *big.Rat) string {
	if x.IsInt() {
		return x.Num().String()
	}
	twos := int(x.Denom().TrailingZeroBits())
	rest := new(big.Int).Rsh(x.Denom(), uint(twos))
	fives := removeFives(rest, rest.BitLen())
	if rest.BitLen() > 1 {
		return x.String()
	}
	places := max(twos, fives)
	digits := power(5, places-fives)
	digits.Lsh(digits, uint(places-twos)).Mul(digits, x.Num())
	return signOf(x) + withPoint(digits.Abs(digits).String(), places)
}

// Approx writes x for a person, rounded to the given number of significant
// digits, at least one: 3.333, or 1.5e+400 for a number far from one. It
// computes exactly, so the digits are right at any magnitude.
func Approx(x *big.Rat, digits int) string {
	if x.Sign() == 0 {
		return "0"
	}
	digits = max(digits, 1)
	// Start below the decimal exponent and rise until the digits fit.
	exp := int(math.Floor(float64(x.Num().BitLen()-x.Denom().BitLen()-1) * math.Log10(2)))
	text := rounded(x, digits-1-exp)
	for len(text) > digits {
		exp++
		text = rounded(x, digits-1-exp)
	}
	if -5 <= exp && exp < digits {
		return signOf(x) + withPoint(text, digits-1-exp)
	}
	marker := "e"
	if exp > 0 {
		marker = "e+"
	}
	return signOf(x) + withPoint(text, digits-1) + marker + strconv.Itoa(exp)
}

// rounded returns the digits of |x|·10^shift, with halves rounded up.
func rounded(x *big.Rat, shift int) string {
	num, den := power(10, max(shift, 0)), power(10, max(-shift, 0))
	num.Mul(num, x.Num()).Abs(num)
	den.Mul(den, x.Denom())
	num.Lsh(num, 1).Add(num, den)
	return num.Quo(num, den.Lsh(den, 1)).String()
}

// withPoint writes digits/10^places with no trailing zeros after the point.
func withPoint(digits string, places int) string {
	digits = strings.Repeat("0", max(places+1-len(digits), 0)) + digits
	whole, fraction := digits[:len(digits)-places], digits[len(digits)-places:]
	if fraction = strings.TrimRight(fraction, "0"); fraction == "" {
		return whole
	}
	return whole + "." + fraction
}

func signOf(x *big.Rat) string {
	if x.Sign() < 0 {
		return "-"
	}
	return ""
}
