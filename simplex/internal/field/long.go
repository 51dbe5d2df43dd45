package field

import "math/big"

// A Long is a multiple-precision float that is shadowed by the residue of its
// exact value modulo a prime. The residue tells a true zero from rounding noise,
// so a computation in Longs needs no tolerances: as long as the floats get the
// signs right, it takes the very steps that it would take in rationals.
type Long struct {
	float   big.Float
	residue uint64 // zero exactly if float is
}

// Longs is the field of Longs with a given precision.
type Longs struct {
	precision    uint
	prime        *Prime
	product, sum big.Float
	one          big.Float
	mantissa     big.Float
}

// NewLongs returns the field whose floats have the given number of bits.
func NewLongs(precision uint) *Longs {
	f := &Longs{precision: precision, prime: NewPrime(0)}
	f.product.SetPrec(precision)
	f.sum.SetPrec(precision)
	f.one.SetInt64(1)
	return f
}

// target returns the float of z, set to the field's precision.
func (f *Longs) target(z *Long) *big.Float {
	if z.float.Prec() == 0 {
		z.float.SetPrec(f.precision)
	}
	return &z.float
}

// IsZero implements Field.
func (*Longs) IsZero(x *Long) bool { return x.residue == 0 }

// Mul implements Field.
func (f *Longs) Mul(z, x, y *Long) {
	f.target(z).Mul(&x.float, &y.float)
	z.residue = f.prime.Product(x.residue, y.residue)
}

// SubMul implements Field.
func (f *Longs) SubMul(z, x, y *Long) {
	if x.residue == 0 || y.residue == 0 {
		return
	}
	f.prime.SubMul(&z.residue, &x.residue, &y.residue)
	if z.residue == 0 {
		f.target(z).SetInt64(0)
		return
	}
	f.sum.Sub(f.target(z), f.product.Mul(&x.float, &y.float))
	if f.sum.Sign() == 0 {
		// Every bit has cancelled, yet the value is not zero. Any noise will do.
		f.sum.SetMantExp(&f.product, -int(f.precision))
	}
	z.float, f.sum = f.sum, z.float
}

// Inv implements Field.
func (f *Longs) Inv(z, x *Long) {
	f.target(z).Quo(&f.one, &x.float)
	f.prime.Inv(&z.residue, &x.residue)
}

// Stability implements Field.
func (*Longs) Stability(x *Long) int { return x.float.MantExp(nil) }

// Set implements Ordered.
func (f *Longs) Set(z, x *Long) {
	f.target(z).Set(&x.float)
	z.residue = x.residue
}

// SetRat implements Ordered. The residue is left unscaled: scaling rows and
// columns moves no zero.
func (f *Longs) SetRat(z *Long, x *big.Rat, scale int) {
	z.residue = f.prime.Keep(f.prime.Plain(x.Num()))
	if !x.IsInt() {
		den := f.prime.Keep(f.prime.Plain(x.Denom()))
		f.prime.Inv(&den, &den)
		z.residue = f.prime.Product(z.residue, den)
	}
	if f.target(z).SetInt64(0); z.residue != 0 {
		z.float.SetMantExp(z.float.SetRat(x), scale)
	}
}

// Neg implements Ordered.
func (f *Longs) Neg(z, x *Long) {
	f.target(z).Neg(&x.float)
	z.residue = f.prime.Difference(0, x.residue)
}

// Sign implements Ordered.
func (*Longs) Sign(x *Long) int { return x.float.Sign() }

// Size implements Ordered.
func (f *Longs) Size(x *Long) int {
	exp := x.float.MantExp(&f.mantissa)
	leading, _ := f.mantissa.SetMantExp(f.mantissa.Abs(&f.mantissa), 7).Uint64() // 64 to 127
	return LogUnit*(exp-2) + int(leading)*LogUnit/64
}

// Agree implements Ordered. It asks for 24 common bits.
func (f *Longs) Agree(x, y *Long) bool {
	f.sum.Sub(&x.float, &y.float)
	return x.residue == y.residue && (f.sum.Sign() == 0 || f.sum.MantExp(nil) < x.float.MantExp(nil)-24)
}
