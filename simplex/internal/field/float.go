package field

import (
	"math/big"
	"math/bits"
)

// A Float is a multiple-precision float that is shadowed by the residue of its
// exact value modulo a prime. The residue tells a true zero from rounding noise,
// so a computation in Floats needs no tolerances: as long as the floats get the
// signs right, it takes the very steps that it would take in rationals.
//
// The float is ±0.limbs·2^(64·exp) in base 2⁶⁴, with a nonzero first limb. As
// exponents count whole limbs, aligning two numbers shifts no bits.
type Float struct {
	limbs    []uint64 // owned; meaningless, or nil, if residue is zero
	exp      int32
	negative bool
	residue  uint64
}

// Floats is the field of Floats with a given number of limbs. All but one of them
// are sure to be significant.
type Floats struct {
	length int
	prime  *Prime
	spare  []uint64 // limbs for numbers that have none yet
	// sum holds a result before it is cut to length: a limb for the carry,
	// the limbs of a Float, and two guard limbs.
	sum        []uint64
	one, check Float
}

// NewFloats returns the field whose floats have the given number of limbs.
func NewFloats(length int) *Floats {
	f := &Floats{length: length, prime: NewPrime(0), sum: make([]uint64, length+3)}
	f.SetRat(&f.one, big.NewRat(1, 1), 0)
	return f
}

// own gives z limbs if it has none.
func (f *Floats) own(z *Float) []uint64 {
	if z.limbs == nil {
		if len(f.spare) == 0 {
			f.spare = make([]uint64, 64*f.length)
		}
		z.limbs, f.spare = f.spare[:f.length], f.spare[f.length:]
	}
	return z.limbs
}

// IsZero implements Field.
func (*Floats) IsZero(x *Float) bool { return x.residue == 0 }

// Mul implements Field.
func (f *Floats) Mul(z, x, y *Float) {
	z.residue = 0
	f.SubMul(z, x, y)
	f.Neg(z, z)
}

// SubMul implements Field.
func (f *Floats) SubMul(z, x, y *Float) {
	if x.residue == 0 || y.residue == 0 {
		return
	}
	wasZero := z.residue == 0
	if f.prime.SubMul(&z.residue, &x.residue, &y.residue); z.residue == 0 {
		return
	}
	sum, exp, negative := f.sum, x.exp+y.exp, x.negative == y.negative
	top := exp + 1 // the exponent of sum
	if !wasZero {
		top = max(exp, z.exp) + 1
	}
	clear(sum)
	if offset := int(top - exp); offset < len(sum) {
		multiplyInto(sum[offset:], x.limbs, y.limbs)
	}
	if offset := int(top - z.exp); !wasZero && offset < len(sum) {
		if z.negative == negative {
			addAt(sum, offset, z.limbs)
		} else if subtractAt(sum, offset, z.limbs) {
			negative = z.negative
		}
	}
	f.store(z, top, negative)
}

// store cuts sum, which has the given exponent, to the float of z.
func (f *Floats) store(z *Float, exp int32, negative bool) {
	sum := f.sum
	for len(sum) > 1 && sum[0] == 0 {
		sum, exp = sum[1:], exp-1
	}
	limbs := f.own(z)
	for k := range limbs {
		if limbs[k] = 0; k < len(sum) {
			limbs[k] = sum[k]
		}
	}
	// If every bit has cancelled, yet the value is not zero, any noise will do.
	limbs[0] = max(limbs[0], 1)
	z.exp, z.negative = exp, negative
}

// Inv implements Field.
func (f *Floats) Inv(z, x *Float) {
	f.setQuotient(z, big.NewInt(1), fromLimbs(x.limbs), 64*(f.length-int(x.exp)))
	z.negative = x.negative
	f.prime.Inv(&z.residue, &x.residue)
}

// SetRat implements Ordered. The residue is left unscaled: scaling rows and
// columns moves no zero.
func (f *Floats) SetRat(z *Float, x *big.Rat, scale int) {
	z.residue = f.prime.Keep(f.prime.Plain(x.Num()))
	if !x.IsInt() {
		den := f.prime.Keep(f.prime.Plain(x.Denom()))
		f.prime.Inv(&den, &den)
		z.residue = f.prime.Product(z.residue, den)
	}
	if z.residue != 0 {
		f.setQuotient(z, x.Num(), x.Denom(), scale)
		z.negative = x.Sign() < 0
	}
}

// setQuotient sets the float of z to |num/den|·2^scale.
func (f *Floats) setQuotient(z *Float, num, den *big.Int, scale int) {
	exp := (num.BitLen()-den.BitLen()+scale)>>6 + 1
	var q big.Int
	if shift := scale + 64*(len(f.sum)-exp); shift >= 0 {
		q.Lsh(q.Abs(num), uint(shift))
	} else {
		q.Rsh(q.Abs(num), uint(-shift))
	}
	if den.BitLen() > 1 {
		q.Quo(&q, den)
	}
	toLimbs(f.sum, &q)
	f.store(z, int32(exp), false)
}

// Rat returns x rounded to 64 bits.
func (f *Floats) Rat(x *Float) *big.Rat {
	z := new(big.Rat)
	if x.residue == 0 {
		return z
	}
	// An odd numerator over a power of two is in lowest terms as it stands.
	z.SetUint64(leading(x) | 1)
	if exp := f.Stability(x) - 64; exp > 0 {
		z.Num().Lsh(z.Num(), uint(exp))
	} else {
		z.Denom().Lsh(z.Denom(), uint(-exp))
	}
	if x.negative {
		z.Neg(z)
	}
	return z
}

// leading returns the first 64 significant bits of x.
func leading(x *Float) uint64 {
	shift := bits.LeadingZeros64(x.limbs[0])
	return x.limbs[0]<<shift | x.limbs[1]>>(64-shift)
}

// Stability implements Field. It is the number of bits before the point.
func (*Floats) Stability(x *Float) int { return 64*int(x.exp) - bits.LeadingZeros64(x.limbs[0]) }

// Set implements Ordered.
func (f *Floats) Set(z, x *Float) {
	if z.residue = x.residue; x.residue != 0 {
		copy(f.own(z), x.limbs)
		z.exp, z.negative = x.exp, x.negative
	}
}

// Neg implements Ordered.
func (f *Floats) Neg(z, x *Float) {
	if z != x {
		f.Set(z, x)
	}
	z.negative, z.residue = !z.negative, f.prime.Difference(0, z.residue)
}

// Sign implements Ordered.
func (*Floats) Sign(x *Float) int {
	switch {
	case x.residue == 0:
		return 0
	case x.negative:
		return -1
	}
	return 1
}

// Size implements Ordered.
func (f *Floats) Size(x *Float) int {
	fraction, _ := bits.Mul64(leading(x)<<1, LogUnit)
	return LogUnit*(f.Stability(x)-1) + int(fraction)
}

// Agree implements Ordered. It asks for enough common bits to fill a float64.
func (f *Floats) Agree(x, y *Float) bool {
	const agreement = 53
	if x.residue != y.residue || x.residue == 0 {
		return x.residue == y.residue
	}
	f.Set(&f.check, x)
	f.check.residue = f.prime.Difference(0, x.residue) // or the difference would be taken for zero
	f.SubMul(&f.check, y, &f.one)
	return f.Stability(&f.check) < f.Stability(x)-agreement
}
