// Package rat holds the exact arithmetic that orbitlp needs beyond math/big.
//
// A number is a *big.Rat: a fraction p/q in lowest terms with q > 0. Text such
// as 0.1 names the fraction 1/10, never the nearest float, and [Parse] and
// [Format] keep it so.
//
// Fractions are dear because every operation ends in a greatest common
// divisor. Two things avoid that cost. A [Table] stores each distinct number of
// a model once. A [Vector] keeps many numbers over one denominator, so that
// their sums are sums of integers. [Reconstruct] leads back from modular
// arithmetic: a fraction with |p|, q ≤ √(m/2) is determined by p·q⁻¹ mod m.
//
// Throughout orbitlp a *big.Rat is shared freely and never changed once it has
// been handed over. Compute into a new one.
package rat
