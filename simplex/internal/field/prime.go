package field

import (
	"math/big"
	"math/bits"

	"github.com/orbitlp/orbitlp/rat"
)

// A Prime is the field of residues modulo a prime p just below 2⁶². It keeps a
// residue a as a·2⁶⁴ mod p (Montgomery, "Modular multiplication without trial
// division", 1985), so that the product of a kept and a plain residue is plain.
// It holds no scratch space and may be shared.
type Prime struct {
	P        uint64
	Inverse  uint64 // of p modulo 2⁶⁴
	radixSqr uint64 // 2¹²⁸ mod p
}

// Primes is the number of primes that NewPrime knows.
const Primes = 4

// NewPrime returns the field of the k-th prime below 2⁶².
func NewPrime(k int) *Prime {
	p := 1<<62 - [Primes]uint64{57, 87, 117, 143}[k]
	inverse := p // right to three bits; each Newton step doubles them
	for range 5 {
		inverse *= 2 - p*inverse
	}
	return &Prime{p, inverse, bits.Rem64(bits.Rem64(1, 0, p), 0, p)}
}

// Reduce returns (hi·2⁶⁴ + lo)/2⁶⁴ mod p, for hi < p.
func (f *Prime) Reduce(hi, lo uint64) uint64 {
	multiple, _ := bits.Mul64(lo*f.Inverse, f.P)
	return f.Difference(hi, multiple)
}

// Difference returns x − y mod p.
func (f *Prime) Difference(x, y uint64) uint64 {
	d := x - y
	return d + f.P&uint64(int64(d)>>63)
}

// Product returns x·y/2⁶⁴ mod p.
func (f *Prime) Product(x, y uint64) uint64 { return f.Reduce(bits.Mul64(x, y)) }

// Plain returns the residue of x in [0, p).
func (f *Prime) Plain(x *big.Int) uint64 {
	r := rat.Mod(x, f.P)
	if x.Sign() < 0 {
		return f.Difference(0, r)
	}
	return r
}

// Keep converts a plain residue to the field's own form.
func (f *Prime) Keep(plain uint64) uint64 { return f.Product(plain, f.radixSqr) }

// IsZero implements Field.
func (*Prime) IsZero(x *uint64) bool { return *x == 0 }

// Mul implements Field.
func (f *Prime) Mul(z, x, y *uint64) { *z = f.Product(*x, *y) }

// SubMul implements Field.
func (f *Prime) SubMul(z, x, y *uint64) { *z = f.Difference(*z, f.Product(*x, *y)) }

// Inv implements Field, by Euclid's algorithm. It maps zero to zero.
func (f *Prime) Inv(z, x *uint64) {
	r, nextR := f.P, f.Product(*x, 1)
	t, nextT := int64(0), int64(1)
	for nextR != 0 {
		q := r / nextR
		r, nextR, t, nextT = nextR, r-q*nextR, nextT, t-int64(q)*nextT
	}
	*z = f.Keep(f.Difference(uint64(t), 0))
}

// Stability implements Field.
func (*Prime) Stability(*uint64) int { return 0 }
