package exact

import (
	"math/big"
	"math/bits"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/orbitlp/orbitlp/rat"
)

// A fraction is num/den with den > 0, not necessarily in lowest terms. Its parts
// are shared and never changed. Zero is always the zero value.
type fraction struct{ num, den *big.Int }

// fractionOf takes nil for zero.
func fractionOf(x *big.Rat) fraction {
	if x == nil || x.Sign() == 0 {
		return fraction{}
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

func gcd(x, y uint64) uint64 {
	for y != 0 {
		x, y = y, x%y
	}
	return x
}

// lcm returns x or y itself if that is the least common multiple.
func lcm(x, y *big.Int) *big.Int {
	if x == y || isOne(y) || x.Cmp(y) == 0 {
		return x
	}
	if x.Cmp(y) < 0 {
		x, y = y, x
	}
	if x.IsUint64() {
		factor := y.Uint64() / gcd(x.Uint64(), y.Uint64())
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
func (s *sum) over(divisor *big.Int) fraction {
	if s.num.Sign() == 0 {
		return fraction{}
	}
	x := fraction{new(big.Int), s.den}
	if s.cofactor.QuoRem(&s.num, divisor, &s.remainder); s.remainder.Sign() == 0 {
		x.num.Set(&s.cofactor)
		return x
	}
	common := &s.scaled
	if divisor.IsInt64() {
		d, r := divisor.Int64(), s.remainder.Int64()
		common.SetUint64(gcd(uint64(max(d, -d)), uint64(max(r, -r))))
	} else {
		common.GCD(nil, nil, divisor, &s.remainder)
	}
	if divisor.Sign() < 0 {
		common.Neg(common)
	}
	x.num.QuoRem(&s.num, common, &s.remainder)
	s.cofactor.QuoRem(divisor, common, &s.remainder)
	x.den = new(big.Int).Mul(s.den, &s.cofactor)
	return x
}

// commonDenominator returns the least common multiple of the denominators, or
// nil if that is longer than maxBits.
func commonDenominator(xs []fraction, maxBits int) *big.Int {
	common := big.NewInt(1)
	var last *big.Int
	for _, x := range xs {
		if x.num != nil && x.den != last {
			if common, last = lcm(common, x.den), x.den; common.BitLen() > maxBits {
				return nil
			}
		}
	}
	return common
}

// expand returns the same values over a common multiple of their denominators.
func expand(xs []fraction, den *big.Int) []fraction {
	expanded := make([]fraction, len(xs))
	var cofactor, remainder big.Int
	var last *big.Int
	for k, x := range xs {
		if x.num == nil {
			continue
		}
		if x.den != last {
			cofactor.QuoRem(den, x.den, &remainder)
			last = x.den
		}
		if expanded[k] = (fraction{x.num, den}); !isOne(&cofactor) {
			expanded[k].num = new(big.Int).Mul(x.num, &cofactor)
		}
	}
	return expanded
}

// harmonise puts a vector over one denominator, which speeds up sums, unless
// its denominators are so unrelated that the common one would dwarf them.
func harmonise(xs []fraction) []fraction {
	longest := 0
	for _, x := range xs {
		if x.num != nil {
			longest = max(longest, x.den.BitLen())
		}
	}
	if den := commonDenominator(xs, 2*longest+1024); den != nil {
		return expand(xs, den)
	}
	return xs
}

// lowestTerms converts fractions to rationals, on all cores, taking together
// those that share a denominator. Once stop reports true it leaves some nil.
func lowestTerms(xs []fraction, stop func() bool) []*big.Rat {
	const groupSize = 48
	rats, zero := make([]*big.Rat, len(xs)), rat.Int(0)
	var groups [][]int
	open := map[*big.Int]int{}
	for k, x := range xs {
		switch {
		case x.num == nil:
			rats[k] = zero
		case isOne(x.den):
			rats[k] = new(big.Rat).SetInt(x.num)
		default:
			g, ok := open[x.den]
			if !ok || len(groups[g]) == groupSize {
				g, open[x.den], groups = len(groups), len(groups), append(groups, nil)
			}
			groups[g] = append(groups[g], k)
		}
	}
	var next atomic.Int64
	work := func() {
		var nums []*big.Int
		for g := next.Add(1) - 1; g < int64(len(groups)) && !stop(); g = next.Add(1) - 1 {
			nums = nums[:0]
			for _, k := range groups[g] {
				nums = append(nums, xs[k].num)
			}
			for i, x := range (rat.Vector{Num: nums, Den: xs[groups[g][0]].den}).Rats() {
				rats[groups[g][i]] = x
			}
		}
	}
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(groups)/2) - 1 {
		workers.Go(work)
	}
	work()
	workers.Wait()
	return rats
}
