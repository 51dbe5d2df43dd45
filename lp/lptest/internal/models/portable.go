package models

import (
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
)

// Portable returns a case that every solver reads as it is meant: its numbers are whole, which
// spares them all rounding, and no row is free, which the LP format cannot say. Symmetries that
// fix the point and the ray stay. The certificate may lack its multipliers.
func Portable(c Case) (Case, error) { return inWholeNumbers(withoutFreeRows(c)) }

// withoutFreeRows gives each free row a bound that neither the point nor the ray meets.
func withoutFreeRows(c Case) Case {
	p, proof := *c.Problem, c.Certificate
	p.Rows = slices.Clone(p.Rows)
	for i, row := range p.Rows {
		if row.Lower != nil || row.Upper != nil {
			continue
		}
		terms, value := rowTerms(&p, i), new(big.Rat)
		if proof.Primal != nil {
			value = floor(evaluate(terms, proof.Primal))
		}
		if proof.Ray != nil && evaluate(terms, proof.Ray).Sign() < 0 {
			p.Rows[i].Upper = add(value, big.NewRat(1, 1))
		} else {
			p.Rows[i].Lower = sub(value, big.NewRat(1, 1))
		}
	}
	return Case{&p, proof}
}

// inWholeNumbers multiplies the continuous columns by one common factor, and the objective and
// each row by one of their own.
func inWholeNumbers(c Case) (Case, error) {
	p := c.Problem
	var bounds []*big.Rat
	for _, column := range p.Columns {
		if !column.Integer {
			bounds = append(bounds, column.Lower, column.Upper)
		}
	}
	columnScale, stretch := filled(len(p.Columns), big.NewRat(1, 1)), commonDenominator(bounds)
	cost := costs(p)
	for j, column := range p.Columns {
		if !column.Integer {
			columnScale[j], cost[j] = stretch, quo(cost[j], stretch)
		}
	}
	costScale := commonDenominator(append(slices.Clone(cost), p.Constant))
	b := lp.Builder{Name: p.Name, Sense: p.Sense, Constant: mul(costScale, p.Constant)}
	for j, column := range p.Columns {
		column.Cost, column.Bounds = mul(costScale, cost[j]), roundedInwards(scaledBounds(column.Bounds, columnScale[j]))
		b.AddColumn(column)
	}
	rowScale := make([]*big.Rat, len(p.Rows))
	for i, row := range p.Rows {
		terms := rowTerms(p, i)
		for k, t := range terms {
			terms[k].Coefficient = quo(t.Coefficient, columnScale[t.Column])
		}
		rowScale[i] = commonDenominator(append(coefficients(terms), row.Lower, row.Upper))
		for k, t := range terms {
			terms[k].Coefficient = mul(t.Coefficient, rowScale[i])
		}
		row.Bounds = scaledBounds(row.Bounds, rowScale[i])
		b.AddRow(row, terms...)
	}

	proof := *c.Certificate
	if proof.Objective != nil {
		proof.Objective = mul(costScale, proof.Objective)
	}
	byColumn := func(j int, x *big.Rat) *big.Rat { return mul(x, columnScale[j]) }
	byRow := func(i int, y *big.Rat) *big.Rat { return quo(mul(y, costScale), rowScale[i]) }
	proof.Primal, proof.Ray = mapVector(proof.Primal, byColumn), mapVector(proof.Ray, byColumn)
	proof.Dual, proof.Farkas = mapVector(proof.Dual, byRow), mapVector(proof.Farkas, byRow)
	whole, err := b.Build()
	return Case{whole, &proof}, err
}

// commonDenominator returns the least positive whole number that makes the entries whole. It skips nil.
func commonDenominator(v []*big.Rat) *big.Rat {
	return primitiveScale(append(slices.DeleteFunc(v, func(x *big.Rat) bool { return x == nil }), big.NewRat(1, 1)))
}

func mapVector(v []*big.Rat, f func(k int, x *big.Rat) *big.Rat) []*big.Rat {
	w := slices.Clone(v)
	for k, x := range v {
		w[k] = f(k, x)
	}
	return w
}
