package draft

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
)

// Spell writes a number as [rat.Format] does. A long run of zeros becomes an
// exponent, since other programs read only so many characters. It fails if the
// number could not be read back.
func Spell(x *big.Rat) (string, error) {
	const maxPlain = 80
	spelling := rat.Format(x)
	if len(spelling) <= maxPlain {
		return spelling, nil
	}
	if short := withExponent(spelling); len(short) < len(spelling)/2 {
		spelling = short
	}
	err := CheckReadable(spelling)
	if err != nil && CheckReadable(x.String()) == nil {
		return x.String(), nil
	}
	return spelling, err
}

// CheckReadable fails if a number is spelt too long to be read back.
func CheckReadable(spelling string) error {
	const surelyReadable = 100_000
	if len(spelling) > surelyReadable {
		if _, err := rat.Parse(spelling); err != nil {
			return fmt.Errorf("%w: cannot write a number: %w", lp.ErrInvalid, err)
		}
	}
	return nil
}

// withExponent moves the zeros at either end of a decimal into an exponent, as
// far as the limit on exponents lets it.
func withExponent(decimal string) string {
	const maxExponent = 100_000
	if strings.Contains(decimal, "/") {
		return decimal
	}
	unsigned := strings.TrimPrefix(decimal, "-")
	sign := decimal[:len(decimal)-len(unsigned)]
	if fraction, ok := strings.CutPrefix(unsigned, "0."); ok {
		zeros := min(len(fraction)-len(strings.TrimLeft(fraction, "0")), maxExponent-1)
		return sign + strings.TrimSuffix(fraction[zeros:zeros+1]+"."+fraction[zeros+1:], ".") + "e-" + strconv.Itoa(zeros+1)
	}
	zeros := min(len(decimal)-len(strings.TrimRight(decimal, "0")), maxExponent)
	return decimal[:len(decimal)-zeros] + "e" + strconv.Itoa(zeros)
}
