// Package field has the three arithmetics in which the solver eliminates beyond
// float64: residues modulo a prime, multiprecision floats, and rationals.
package field

import "math/big"

// A Field computes with numbers of type T, whose zero value is zero. The result
// z must not alias an operand. A Field may hold scratch space, so each goroutine
// needs its own.
type Field[T any] interface {
	IsZero(x *T) bool
	Mul(z, x, y *T)
	// SubMul sets z to z − x·y.
	SubMul(z, x, y *T)
	// Inv sets z to 1/x, for x ≠ 0.
	Inv(z, x *T)
	// Stability ranks x ≠ 0 as a pivot: one that lies k below the best in its
	// column may cost k bits. It is constant in an exact field.
	Stability(x *T) int
}

// An Ordered field is one that a simplex method can run in.
type Ordered[T any] interface {
	Field[T]
	Set(z, x *T)
	// SetRat sets z to x. An inexact field multiplies it by 2^scale.
	SetRat(z *T, x *big.Rat, scale int)
	// Neg may be given the same number twice.
	Neg(z, x *T)
	Sign(x *T) int
	// Size returns LogUnit·log₂|x| for x ≠ 0, to within LogUnit/4.
	Size(x *T) int
	// Agree reports whether two computations of one number show that rounding
	// has not yet spoilt it.
	Agree(x, y *T) bool
}

// LogUnit is the Size of two.
const LogUnit = 64
