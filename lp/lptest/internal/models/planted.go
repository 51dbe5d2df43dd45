package models

import (
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
)

// Planted is lptest.Planted, which has the documentation.
func Planted(seed uint64, status lp.Status, o Options) (Case, error) {
	d, err := seededDraft(seed, o)
	if err != nil {
		return Case{}, err
	}
	return d.plant(status)
}

func (d *draft) plant(status lp.Status) (Case, error) {
	d.drawRows()
	var proof *lp.Certificate
	switch x := d.drawVector(); {
	case status == lp.Optimal:
		proof = d.plantOptimum(x)
	case status == lp.Infeasible:
		proof = d.plantContradiction(x)
	case status != lp.Unbounded:
		return Case{}, invalid("cannot plant %v", status)
	case d.firstLiveOrbit() < 0:
		return Case{}, invalid("the group fixes the origin alone, so no problem that has it is unbounded")
	default:
		proof = d.plantRay(x)
	}
	p, err := d.build()
	if err != nil {
		return Case{}, err
	}
	if status == lp.Optimal {
		proof.Objective = add(dot(costs(p), proof.Primal), p.Constant)
		proof.Dual = negatedAllIf(p.Sense == lp.Maximize, proof.Dual)
	}
	return Case{p, proof}, nil
}

// firstLiveOrbit returns an orbit that is not zero on the fixed space, or −1.
func (d *draft) firstLiveOrbit() int {
	return slices.IndexFunc(d.orbits, func(o orbit) bool { return !o.zero })
}

func (d *draft) plantOptimum(x []*big.Rat) *lp.Certificate {
	reduced := d.drawVector()
	y, combined := d.boundRows(x, func(i int) *big.Rat { return d.rowDice[i].number() })
	d.boundColumns(x, reduced, zeros(d.columns))
	d.cost = d.fixedVector(func(k int) *big.Rat {
		j := d.orbits[k].members[0].Column
		return add(combined[j], reduced[j])
	})
	return &lp.Certificate{Status: lp.Optimal, Primal: x, Dual: y}
}

func (d *draft) plantContradiction(x []*big.Rat) *lp.Certificate {
	y, combined := d.boundRows(x, func(i int) *big.Rat {
		if i == 0 {
			return d.rowDice[i].nonzero()
		}
		return d.rowDice[i].number()
	})
	d.boundColumns(x, negatedAllIf(true, combined), zeros(d.columns))
	gap := negatedIf(y[0].Sign() < 0, d.roll.positive())
	d.rows[0].bounds = mapBounds(d.rows[0].bounds, func(bound *big.Rat) *big.Rat { return add(bound, gap) })
	d.cost = d.drawVector()
	return &lp.Certificate{Status: lp.Infeasible, Farkas: y}
}

func (d *draft) plantRay(x []*big.Rat) *lp.Certificate {
	ray := d.drawRay(func(int) bool { return true })
	for i, roll := range d.rowDice {
		row := d.rows[i].images[0]
		d.rows[i].bounds = d.boundsAround(roll, evaluate(row, x), 0, evaluate(row, ray).Sign())
	}
	d.boundColumns(x, zeros(d.columns), ray)
	d.cost = d.drawVector()
	d.makeImproving(ray)
	return &lp.Certificate{Status: lp.Unbounded, Primal: x, Ray: ray}
}

// drawRay returns a vector of the fixed space that is not zero on the first live orbit, and
// zero on the other orbits that may not move.
func (d *draft) drawRay(mayMove func(k int) bool) []*big.Rat {
	live := d.firstLiveOrbit()
	return d.fixedVector(func(k int) *big.Rat {
		switch {
		case k == live:
			return d.columnDice[k].nonzero()
		case mayMove(k):
			return d.columnDice[k].number()
		}
		return new(big.Rat)
	})
}

// makeImproving changes the cost on the first live orbit until it falls along the ray.
func (d *draft) makeImproving(ray []*big.Rat) {
	terms, rise := d.orbits[d.firstLiveOrbit()].sum(), add(dot(d.cost, ray), d.roll.positive())
	addMultiple(d.cost, quo(neg(rise), evaluate(terms, ray)), terms)
}

// boundRows gives each orbit of rows a multiplier and bounds that suit it at x.
// It returns the multipliers y by row, and Aᵗy.
func (d *draft) boundRows(x []*big.Rat, multiplier func(i int) *big.Rat) (y, combined []*big.Rat) {
	combined = zeros(d.columns)
	for i, r := range d.rows {
		m := multiplier(i)
		d.rows[i].bounds = d.boundsAround(d.rowDice[i], evaluate(r.images[0], x), m.Sign(), 0)
		for _, terms := range r.images {
			y = append(y, m)
			addMultiple(combined, m, terms)
		}
	}
	return y, combined
}

func (d *draft) boundColumns(x, multipliers, ray []*big.Rat) {
	for k, o := range d.orbits {
		if j, roll := o.members[0].Column, d.columnDice[k]; o.zero {
			d.columnBounds[k] = d.symmetricBounds(roll)
		} else {
			d.columnBounds[k] = d.boundsAround(roll, x[j], multipliers[j].Sign(), ray[j].Sign())
		}
	}
}

// boundsAround returns bounds that hold value. A positive multiplier makes the
// lower one tight and a negative one the upper. A positive slope makes the upper
// one infinite and a negative one the lower. One of the two is zero.
func (d *draft) boundsAround(roll dice, value *big.Rat, multiplier, slope int) lp.Bounds {
	side := func(direction int) *big.Rat {
		kind, distance := roll(6), roll.positive()
		switch {
		case kind < 3 || slope == direction:
			return nil
		case kind == 5:
			return value
		}
		return add(value, negatedIf(direction < 0, distance))
	}
	b, tight := lp.Bounds{Lower: side(-1), Upper: side(1)}, multiplier
	if either := 1 - 2*roll(2); tight == 0 && d.degenerate {
		tight = 2*slope + either
	}
	if tight > 0 {
		b.Lower = value
	} else if tight < 0 {
		b.Upper = value
	}
	return b
}
