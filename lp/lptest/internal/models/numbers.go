package models

import (
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
)

func add(x, y *big.Rat) *big.Rat { return new(big.Rat).Add(x, y) }
func sub(x, y *big.Rat) *big.Rat { return new(big.Rat).Sub(x, y) }
func mul(x, y *big.Rat) *big.Rat { return new(big.Rat).Mul(x, y) }
func quo(x, y *big.Rat) *big.Rat { return new(big.Rat).Quo(x, y) }
func neg(x *big.Rat) *big.Rat    { return new(big.Rat).Neg(x) }
func abs(x *big.Rat) *big.Rat    { return new(big.Rat).Abs(x) }

func floor(x *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom())) }

func negatedIf(negate bool, x *big.Rat) *big.Rat {
	if negate {
		return neg(x)
	}
	return x
}

func filled(n int, x *big.Rat) []*big.Rat { return slices.Repeat([]*big.Rat{x}, n) }

func zeros(n int) []*big.Rat { return filled(n, new(big.Rat)) }

func negatedAllIf(negate bool, v []*big.Rat) []*big.Rat {
	w := slices.Clone(v)
	for k, x := range v {
		w[k] = negatedIf(negate, x)
	}
	return w
}

func dot(v, w []*big.Rat) *big.Rat {
	var sum, product big.Rat
	for k := range v {
		if v[k].Sign() != 0 && w[k].Sign() != 0 {
			sum.Add(&sum, product.Mul(v[k], w[k]))
		}
	}
	return &sum
}

// evaluate returns the sum of the terms at the point x.
func evaluate(terms []lp.Term, x []*big.Rat) *big.Rat {
	var sum, product big.Rat
	for _, t := range terms {
		sum.Add(&sum, product.Mul(t.Coefficient, x[t.Column]))
	}
	return &sum
}

func rowTerms(p *lp.Problem, i int) []lp.Term {
	terms := make([]lp.Term, len(p.Matrix.Row(i)))
	for k, e := range p.Matrix.Row(i) {
		terms[k] = lp.Times(p.Matrix.Values()[e.Value], int(e.Index))
	}
	return terms
}

// addMultiple adds factor times the terms to the vector v.
func addMultiple(v []*big.Rat, factor *big.Rat, terms []lp.Term) {
	for _, t := range terms {
		v[t.Column] = add(v[t.Column], mul(factor, t.Coefficient))
	}
}

func costs(p *lp.Problem) []*big.Rat {
	c := make([]*big.Rat, len(p.Columns))
	for j := range c {
		c[j] = p.Columns[j].Cost
	}
	return c
}

// mapBounds applies f to the finite bounds.
func mapBounds(b lp.Bounds, f func(*big.Rat) *big.Rat) lp.Bounds {
	if b.Lower != nil {
		b.Lower = f(b.Lower)
	}
	if b.Upper != nil {
		b.Upper = f(b.Upper)
	}
	return b
}

// scaledBounds returns the bounds on factor·x, for x within b and factor ≠ 0.
func scaledBounds(b lp.Bounds, factor *big.Rat) lp.Bounds {
	if factor.Sign() < 0 {
		b.Lower, b.Upper = b.Upper, b.Lower
	}
	return mapBounds(b, func(x *big.Rat) *big.Rat { return mul(x, factor) })
}

// roundedInwards returns the tightest bounds with the same whole numbers between them.
func roundedInwards(b lp.Bounds) lp.Bounds {
	if b.Lower != nil {
		b.Lower = neg(floor(neg(b.Lower)))
	}
	if b.Upper != nil {
		b.Upper = floor(b.Upper)
	}
	return b
}

// primitiveScale returns the positive factor that turns v into coprime whole numbers, or
// one if v is zero.
func primitiveScale(v []*big.Rat) *big.Rat {
	gcd, lcm := new(big.Int), big.NewInt(1)
	for _, x := range v {
		if x.Sign() != 0 {
			gcd.GCD(nil, nil, gcd, x.Num())
			common := new(big.Int).GCD(nil, nil, lcm, x.Denom())
			lcm.Mul(lcm, common.Quo(x.Denom(), common))
		}
	}
	if gcd.Sign() == 0 {
		return big.NewRat(1, 1)
	}
	return new(big.Rat).SetFrac(lcm, gcd)
}
