package lp

import (
	"math/big"
	"slices"
)

// Activities returns Ax by row, where x is the certificate's point and p its
// problem. An infeasible problem has no point. The errors wrap [ErrInvalid].
func (c *Certificate) Activities(p *Problem) ([]*big.Rat, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if c == nil || c.Status != Optimal && c.Status != Unbounded {
		return nil, invalid("only an optimal or an unbounded certificate has row activities")
	}
	if err := checkVector("primal", c.Primal, len(p.Columns)); err != nil {
		return nil, err
	}
	activities := make([]*big.Rat, len(p.Rows))
	for i := range activities {
		activities[i] = p.Matrix.dot(p.Matrix.Row(i), c.Primal)
	}
	return activities, nil
}

// ReducedCosts returns d = c − Aᵗy by column, where y is the dual of an optimal
// certificate and p its problem. The errors wrap [ErrInvalid].
func (c *Certificate) ReducedCosts(p *Problem) ([]*big.Rat, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if c == nil || c.Status != Optimal {
		return nil, invalid("only an optimal certificate has reduced costs")
	}
	if err := checkVector("dual", c.Dual, len(p.Rows)); err != nil {
		return nil, err
	}
	costs := make([]*big.Rat, len(p.Columns))
	for j := range costs {
		d := p.Matrix.dot(p.Matrix.Column(j), c.Dual)
		costs[j] = d.Sub(p.Columns[j].Cost, d)
	}
	return costs, nil
}

func checkVector(name string, v []*big.Rat, length int) error {
	if len(v) != length {
		return invalid("the %s vector has %d entries instead of %d", name, len(v), length)
	}
	if k := slices.Index(v, nil); k >= 0 {
		return invalid("entry %d of the %s vector is nil", k, name)
	}
	return nil
}

// dot returns a new number, the product of a row or a column of a with x. The sum
// is kept over the least common denominator so far. The entries of a solution share
// most of theirs, so few terms cost the GCD that big.Rat would spend on each.
func (a *Matrix) dot(line []Entry, x []*big.Rat) *big.Rat {
	var num, termNum, termDen, factor, rest big.Int
	den := big.NewInt(1)
	for _, e := range line {
		coefficient, value := a.values[e.Value], x[e.Index]
		if value.Sign() == 0 {
			continue
		}
		termDen.Mul(coefficient.Denom(), value.Denom())
		if factor.QuoRem(den, &termDen, &rest); rest.Sign() != 0 {
			factor.Quo(&termDen, rest.GCD(nil, nil, &termDen, &rest))
			num.Mul(&num, &factor)
			factor.Quo(den.Mul(den, &factor), &termDen)
		}
		num.Add(&num, termNum.Mul(factor.Mul(&factor, coefficient.Num()), value.Num()))
	}
	return new(big.Rat).SetFrac(&num, den)
}
