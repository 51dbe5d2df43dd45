package models

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
)

// Dual is lptest.Dual, which has the documentation.
func Dual(c Case) (Case, error) {
	if err := c.validate(); err != nil {
		return Case{}, err
	}
	p, maximize := c.Problem, c.Problem.Sense == lp.Maximize
	cost := costs(p)
	if c.Certificate.Status == lp.Infeasible {
		cost = zeros(len(cost))
	}
	b := lp.Builder{Name: p.Name, Sense: lp.Maximize, Constant: p.Constant}
	if maximize {
		b.Sense = lp.Minimize
	}
	d := dualizer{primal: p, constraints: constraints(p)}
	d.chooseMultipliers()
	rows := make([][]lp.Term, len(p.Columns))
	for k, m := range d.multipliers {
		b.AddColumn(lp.Column{Name: "y" + strconv.Itoa(k+1), Cost: m.bound, Bounds: signBounds(m.sign)})
		for _, t := range d.constraints[m.constraint].terms {
			rows[t.Column] = append(rows[t.Column], lp.Times(t.Coefficient, k))
		}
	}
	for j, column := range p.Columns {
		b.AddRow(lp.Row{Name: column.Name, Bounds: d.rowBounds(column, cost[j])}, rows[j]...)
	}
	return finish(&b, d.certificate(c.Certificate, cost))
}

type dualizer struct {
	primal      *lp.Problem
	constraints []constraint
	multipliers []multiplier
}

// A multiplier is a column of the dual.
type multiplier struct {
	constraint int
	bound      *big.Rat
	sign       int // that its values may have, or zero for both
}

// lowerSign returns the sign of the multiplier of a lower bound.
func (d *dualizer) lowerSign() int {
	if d.primal.Sense == lp.Maximize {
		return -1
	}
	return 1
}

func (d *dualizer) chooseMultipliers() {
	for k, c := range d.constraints {
		enter := func(bound *big.Rat, sign int) {
			if bound != nil && (k < len(d.primal.Rows) || bound.Sign() != 0) {
				d.multipliers = append(d.multipliers, multiplier{k, bound, sign})
			}
		}
		if rat.Equal(c.Lower, c.Upper) {
			enter(c.Lower, 0)
		} else {
			enter(c.Lower, d.lowerSign())
			enter(c.Upper, -d.lowerSign())
		}
	}
}

func signBounds(sign int) lp.Bounds {
	if sign == 0 {
		return lp.Bounds{}
	}
	return scaledBounds(lp.AtLeast(0), rat.Int(int64(sign)))
}

// rowBounds returns the bounds of the dual row of a column. It is an equation,
// but for the slacks that stand for the multipliers of bounds at zero.
func (d *dualizer) rowBounds(column lp.Column, cost *big.Rat) lp.Bounds {
	b, positive, negative := lp.Exactly(cost), column.Lower, column.Upper
	if d.lowerSign() < 0 {
		positive, negative = negative, positive
	}
	if positive != nil && positive.Sign() == 0 {
		b.Lower = nil
	}
	if negative != nil && negative.Sign() == 0 {
		b.Upper = nil
	}
	return b
}

func (d *dualizer) certificate(c *lp.Certificate, cost []*big.Rat) *lp.Certificate {
	maximize := d.primal.Sense == lp.Maximize
	if c.Status == lp.Optimal {
		return &lp.Certificate{Status: lp.Optimal, Objective: c.Objective, Primal: d.point(c.Dual, cost), Dual: slices.Clone(c.Primal)}
	}
	if c.Status == lp.Unbounded {
		return &lp.Certificate{Status: lp.Infeasible, Farkas: negatedAllIf(!maximize, c.Ray)}
	}
	ray := d.point(negatedAllIf(maximize, c.Farkas), cost)
	crossed := func(c constraint) bool { return c.Lower != nil && c.Upper != nil && c.Lower.Cmp(c.Upper) > 0 }
	if culprit := slices.IndexFunc(d.constraints, crossed); culprit >= 0 {
		ray = zeros(len(ray))
		for k, m := range d.multipliers {
			if m.constraint == culprit {
				ray[k] = rat.Int(int64(m.sign))
			}
		}
	}
	return &lp.Certificate{Status: lp.Unbounded, Primal: zeros(len(ray)), Ray: ray}
}

// point returns the point of the dual that has y on the rows of the primal, and
// so cost − Aᵗy on its columns.
func (d *dualizer) point(y, cost []*big.Rat) []*big.Rat {
	values := slices.Concat(y, cost)
	for i := range y {
		addMultiple(values[len(y):], neg(y[i]), d.constraints[i].terms)
	}
	point := zeros(len(d.multipliers))
	for k, m := range d.multipliers {
		if v := values[m.constraint]; v.Sign() != -m.sign {
			point[k] = v
		}
	}
	return point
}
