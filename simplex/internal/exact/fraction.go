package exact

import (
	"math/big"
	"math/bits"

	"github.com/orbitlp/orbitlp/simplex/internal/words"
)

// one is the denominator of all integers, so that they are seen to share it.
var one = big.NewInt(1)

// A fraction is num/den with den > 0, not necessarily in lowest terms. Its parts
// are shared and never changed. Zero is always the zero value.
type fraction struct{ num, den *big.Int }

// fractionOf takes nil for zero.
func fractionOf(x *big.Rat) fraction {
	if x == nil || x.Sign() == 0 {
		return fraction{}
	}
	if x.IsInt() {
		return fraction{x.Num(), one}
	}
	return fraction{x.Num(), x.Denom()}
}

func (x fraction) sign() int {
	if x.num == nil {
		return 0
	}
	return x.num.Sign()
}

func isOne(x *big.Int) bool { return len(x.Bits()) == 1 && x.Bits()[0] == 1 }

// lcm returns x or y itself if that is the least common multiple.
func lcm(x, y *big.Int) *big.Int {
	if x == y || isOne(y) || x.Cmp(y) == 0 {
		return x
	}
	if x.Cmp(y) < 0 {
		x, y = y, x
	}
	if x.IsUint64() {
		factor := y.Uint64() / words.GCD(x.Uint64(), y.Uint64())
		if factor == 1 {
			return x
		}
		if hi, lo := bits.Mul64(x.Uint64(), factor); hi == 0 {
			return new(big.Int).SetUint64(lo)
		}
	}
	z := new(big.Int)
	if z.Rem(x, y); z.Sign() == 0 {
		return x
	}
	z.GCD(nil, nil, y, z)
	return z.Mul(z.Quo(y, z), x)
}

// A sum adds fractions over the least common multiple of their denominators.
// Most terms have the very denominator of the sum so far, and cost one
// multiplication. The zero value is zero.
type sum struct {
	num big.Int
	den *big.Int // shared; meaningless while num is zero

	product, cofactor, remainder, scaled big.Int
}

func (s *sum) clear() { s.num.SetInt64(0) }

// add adds factor·x.
func (s *sum) add(factor *big.Int, x fraction) {
	switch {
	case x.num == nil:
	case s.num.Sign() == 0:
		s.num.Mul(factor, x.num)
		s.den = x.den
	case s.den == x.den || s.den.Cmp(x.den) == 0:
		s.num.Add(&s.num, s.product.Mul(factor, x.num))
	default:
		if s.cofactor.QuoRem(s.den, x.den, &s.remainder); s.remainder.Sign() != 0 {
			common := lcm(s.den, x.den)
			s.cofactor.QuoRem(common, s.den, &s.remainder)
			s.num.Set(s.product.Mul(&s.num, &s.cofactor))
			s.den = common
			s.cofactor.QuoRem(common, x.den, &s.remainder)
		}
		s.num.Add(&s.num, s.product.Mul(s.scaled.Mul(factor, &s.cofactor), x.num))
	}
}

// view returns the sum as a fraction that holds until the sum next changes.
func (s *sum) view() fraction {
	if s.num.Sign() == 0 {
		return fraction{}
	}
	return fraction{&s.num, s.den}
}

// over returns the sum divided by divisor, cancelled as far as that is cheap.
func (s *sum) over(divisor *big.Int, arena *words.Arena) fraction {
	if s.num.Sign() == 0 {
		return fraction{}
	}
	if s.cofactor.QuoRem(&s.num, divisor, &s.remainder); s.remainder.Sign() == 0 {
		return fraction{arena.Int(&s.cofactor), s.den}
	}
	common := &s.scaled
	if divisor.IsInt64() {
		d, r := divisor.Int64(), s.remainder.Int64()
		common.SetUint64(words.GCD(uint64(max(d, -d)), uint64(max(r, -r))))
	} else {
		common.GCD(nil, nil, divisor, &s.remainder)
	}
	if divisor.Sign() < 0 {
		common.Neg(common)
	}
	s.product.QuoRem(&s.num, common, &s.remainder)
	num := arena.Int(&s.product)
	s.cofactor.QuoRem(divisor, common, &s.remainder)
	return fraction{num, arena.Int(s.product.Mul(s.den, &s.cofactor))}
}

// commonDenominator returns the least common multiple of the denominators, or
// nil if that is longer than maxBits.
func commonDenominator(xs []fraction, maxBits int) *big.Int {
	var (
		common, last        = one, one
		quotient, remainder big.Int
	)
	for _, x := range xs {
		if x.num == nil || x.den == last || x.den == one {
			continue
		}
		last = x.den
		if quotient.QuoRem(common, x.den, &remainder); remainder.Sign() == 0 {
			continue
		}
		if common = lcm(common, x.den); common.BitLen() > maxBits {
			return nil
		}
	}
	return common
}

// An expander puts fractions over one denominator.
type expander struct {
	den   *big.Int
	arena *words.Arena

	last                         *big.Int // the denominator that cofactor is for
	cofactor, remainder, product big.Int
}

// expand reports false if the denominator is no multiple of that of x.
func (e *expander) expand(x fraction) (fraction, bool) {
	if x.num == nil || x.den == e.den {
		return x, true
	}
	if x.den != e.last {
		e.cofactor.QuoRem(e.den, x.den, &e.remainder)
		e.last = x.den
	}
	if !isOne(&e.cofactor) {
		x.num = e.arena.Int(e.product.Mul(x.num, &e.cofactor))
	}
	return fraction{x.num, e.den}, e.remainder.Sign() == 0
}
