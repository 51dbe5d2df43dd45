package rat

import "math/big"

// Reconstruct finds the fraction p/q with |p| ≤ maxNum and 0 < q ≤ maxDen for
// which p ≡ q·residue (mod modulus), and reports whether there is one. It is
// unique, and certain to be found, if 2·maxNum·maxDen < modulus.
//
// The method is Euclid's algorithm stopped halfway (Wang, "A p-adic algorithm
// for univariate partial fractions", 1981).
func Reconstruct(residue, modulus, maxNum, maxDen *big.Int) (*big.Rat, bool) {
	if modulus.Sign() <= 0 || maxNum.Sign() < 0 {
		return nil, false
	}
	var e euclid
	e.r[0].Set(modulus)
	e.r[1].Mod(residue, modulus)
	e.t[1].SetInt64(1)
	for e.r[1].Cmp(maxNum) > 0 {
		// A leap removes fewer than 64 bits, so from here it cannot overshoot.
		if e.r[1].BitLen() <= maxNum.BitLen()+64 || !e.leap() {
			e.step()
		}
	}
	if e.t[1].CmpAbs(maxDen) > 0 {
		return nil, false
	}
	z := new(big.Rat).SetFrac(&e.r[1], &e.t[1])
	if z.Denom().CmpAbs(&e.t[1]) != 0 {
		return nil, false // the denominator is no unit
	}
	return z, true
}

// A euclid holds two successive remainders and their cofactors:
// r[k] ≡ t[k]·residue.
type euclid struct {
	r, t    [2]big.Int
	scratch [3]big.Int
}

func (e *euclid) step() {
	quo, next := &e.scratch[0], &e.scratch[1]
	quo.QuoRem(&e.r[0], &e.r[1], next)
	e.r[0], e.r[1], *next = e.r[1], *next, e.r[0]
	e.t[0].Sub(&e.t[0], next.Mul(quo, &e.t[1]))
	e.t[0], e.t[1] = e.t[1], e.t[0]
}

// leap makes as many steps as the leading words of the remainders determine,
// and reports whether there were any (Lehmer's method: Knuth, The Art of
// Computer Programming, §4.5.2, Algorithm L).
func (e *euclid) leap() bool {
	shift := uint(e.r[0].BitLen() - 62)
	x, y := e.scratch[0].Rsh(&e.r[0], shift).Int64(), e.scratch[0].Rsh(&e.r[1], shift).Int64()
	a, b, c, d := int64(1), int64(0), int64(0), int64(1)
	for y+c != 0 && y+d != 0 {
		q := (x + a) / (y + c)
		if q != (x+b)/(y+d) {
			break
		}
		a, b, c, d = c, d, a-q*c, b-q*d
		x, y = y, x-q*y
	}
	if b == 0 {
		return false
	}
	e.transform(&e.r, a, b, c, d)
	e.transform(&e.t, a, b, c, d)
	return true
}

// transform sets v to (a·v₀ + b·v₁, c·v₀ + d·v₁).
func (e *euclid) transform(v *[2]big.Int, a, b, c, d int64) {
	factor, first, second := &e.scratch[0], &e.scratch[1], &e.scratch[2]
	first.Mul(&v[0], factor.SetInt64(a))
	second.Mul(&v[0], factor.SetInt64(c))
	v[0].Mul(&v[1], factor.SetInt64(b)).Add(&v[0], first)
	first.Mul(&v[1], factor.SetInt64(d))
	v[1].Add(first, second)
}
