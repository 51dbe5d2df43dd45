package verify

import (
	"context"
	"math/big"
	"slices"
)

// This file is arithmetic and nothing else. Adding two big.Rat costs a greatest
// common divisor, far too much for each nonzero of a matrix. So the entries of
// a vector are first put over a few shared denominators, and a sum of products
// is then a sum of integers for each pair of denominators that it meets.

// A fraction is num/den with den > 0, not in lowest terms. Zero has num == nil.
type fraction struct {
	num, den *big.Int
	small    int32 // num, if share found that it fits; otherwise 0
}

// fractionOf returns x, and zero for nil.
func fractionOf(x *big.Rat) fraction {
	if x == nil || x.Sign() == 0 {
		return fraction{}
	}
	return fraction{num: x.Num(), den: x.Denom()}
}

func (x fraction) sign() int {
	if x.num == nil {
		return 0
	}
	return x.num.Sign()
}

func (x fraction) negated() fraction {
	if x.num == nil {
		return x
	}
	return fraction{new(big.Int).Neg(x.num), x.den, -x.small}
}

// clone returns x in storage of its own.
func (x fraction) clone() fraction {
	if x.num == nil {
		return x
	}
	return fraction{num: new(big.Int).Set(x.num), den: new(big.Int).Set(x.den)}
}

func (x fraction) rat() *big.Rat {
	if x.num == nil {
		return new(big.Rat)
	}
	return new(big.Rat).SetFrac(x.num, x.den)
}

// String returns x in lowest terms.
func (x fraction) String() string { return x.rat().RatString() }

// distance returns |x − y| for a message.
func distance(x fraction, y *big.Rat) string {
	z := x.rat()
	return z.Abs(z.Sub(z, y)).RatString()
}

// vectorOf returns the given numbers over shared denominators.
func vectorOf(ctx context.Context, xs []*big.Rat) []fraction {
	v := make([]fraction, len(xs))
	for k, x := range xs {
		v[k] = fractionOf(x)
	}
	return share(ctx, v)
}

// share rewrites the entries of v, keeping their values, so that many point to
// the same denominator. It returns v.
func share(ctx context.Context, v []fraction) []fraction {
	rest := make([]*fraction, 0, len(v))
	for k := range v {
		if v[k].num != nil {
			rest = append(rest, &v[k])
		}
	}
	slices.SortFunc(rest, func(x, y *fraction) int { return y.den.Cmp(x.den) })
	for len(rest) > 0 && ctx.Err() == nil {
		common, n := commonDenominator(ctx, rest)
		expand(ctx, rest[:n], common)
		rest = rest[n:]
	}
	if len(rest) > 0 {
		clear(v) // stopped: leave nothing to compute with
	}
	return v
}

// commonDenominator returns a common multiple of the denominators of the first
// n ≥ 1 fractions. It stops before any of them would grow more than a few
// times longer, so unrelated denominators never pile up into one.
func commonDenominator(ctx context.Context, xs []*fraction) (common *big.Int, n int) {
	const growth, slackBits = 2, 128
	common = xs[0].den
	var factor big.Int
	for n = 1; n < len(xs) && ctx.Err() == nil; n++ {
		den := xs[n].den
		if den.Cmp(xs[n-1].den) == 0 {
			continue
		}
		if common.BitLen() > growth*den.BitLen()+slackBits {
			break
		}
		if factor.Rem(common, den).Sign() != 0 {
			factor.Quo(den, factor.GCD(nil, nil, den, &factor))
			common = new(big.Int).Mul(common, &factor)
		}
	}
	return common, n
}

// expand rewrites each fraction over common, a multiple of its denominator.
func expand(ctx context.Context, xs []*fraction, common *big.Int) {
	var before, after fraction // the latest one; a lifted vector repeats it often
	var factor big.Int         // common/before.den
	for _, x := range xs {
		if ctx.Err() != nil {
			after = fraction{}
		} else if *x != before {
			if before.den == nil || x.den.Cmp(before.den) != 0 {
				factor.Quo(common, x.den)
			}
			before, after = *x, fraction{num: x.num, den: common}
			if factor.BitLen() > 1 {
				after.num = new(big.Int).Mul(x.num, &factor)
			}
			if after.num.BitLen() < 32 {
				after.small = int32(after.num.Int64())
			}
		}
		*x = after
	}
}

// A sum adds up products of fractions. The zero value is an empty sum, and it
// reuses its storage from one total to the next.
type sum struct {
	parts       []*part // those from used on are spare
	used        int
	left, right big.Int // scratch
}

// A part is (num + word)/(xDen·yDen): the terms with these two denominators.
type part struct {
	xDen, yDen *big.Int
	word       int64
	num, den   big.Int
}

// add adds x·y to the sum.
func (s *sum) add(x, y fraction) {
	if x.num == nil || y.num == nil {
		return
	}
	t := s.partFor(x.den, y.den)
	// Two numbers below 2⁶² in size have a sum that fits an int64.
	if product := int64(x.small) * int64(y.small); product != 0 && -1<<62 < t.word && t.word < 1<<62 {
		t.word += product
		return
	}
	t.num.Add(&t.num, s.left.Mul(x.num, y.num))
}

func (s *sum) partFor(xDen, yDen *big.Int) *part {
	for _, t := range s.parts[:s.used] {
		if t.xDen == xDen && t.yDen == yDen {
			return t
		}
	}
	if s.used == len(s.parts) {
		s.parts = append(s.parts, new(part))
	}
	t := s.parts[s.used]
	s.used++
	t.xDen, t.yDen, t.word = xDen, yDen, 0
	t.num.SetInt64(0)
	return t
}

// total returns the sum and empties it. The result lasts until the next add.
func (s *sum) total() fraction {
	parts := s.parts[:s.used]
	s.used = 0
	for _, t := range parts {
		t.num.Add(&t.num, s.left.SetInt64(t.word))
		t.den.Mul(t.xDen, t.yDen)
	}
	// Join the parts in pairs, then the pairs in pairs, so that long numbers
	// are multiplied only a few times.
	for gap := 1; gap < len(parts); gap *= 2 {
		for k := 0; k+gap < len(parts); k += 2 * gap {
			t, u := parts[k], parts[k+gap]
			t.num.Add(s.left.Mul(&t.num, &u.den), s.right.Mul(&u.num, &t.den))
			t.den.Set(s.left.Mul(&t.den, &u.den))
		}
	}
	if len(parts) == 0 || parts[0].num.Sign() == 0 {
		return fraction{}
	}
	return fraction{num: &parts[0].num, den: &parts[0].den}
}

// compare returns the sign of x − y. It leaves the sum as it is.
func (s *sum) compare(x, y fraction) int {
	if x.num == nil || y.num == nil {
		return x.sign() - y.sign()
	}
	return s.left.Mul(x.num, y.den).Cmp(s.right.Mul(y.num, x.den))
}

// dot returns x·y.
func dot(x, y []fraction) fraction {
	var s sum
	for k := range x {
		s.add(x[k], y[k])
	}
	return s.total()
}
