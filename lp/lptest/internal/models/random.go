package models

import (
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
)

// Random is lptest.Random, which has the documentation.
func Random(seed uint64, o Options) (*lp.Problem, error) {
	d, err := seededDraft(seed, o)
	if err != nil {
		return nil, err
	}
	return d.random()
}

func (d *draft) random() (*lp.Problem, error) {
	d.drawRows()
	d.cost = d.drawVector()
	corner := d.drawVector() // of the columns' bounds
	for k, o := range d.orbits {
		if roll := d.columnDice[k]; o.zero {
			d.columnBounds[k] = d.symmetricBounds(roll)
		} else {
			d.columnBounds[k] = randomBounds(roll, corner[o.members[0].Column])
		}
	}
	for i, roll := range d.rowDice {
		at := evaluate(d.rows[i].images[0], corner)
		if offset := roll.number(); !d.degenerate || roll.oneIn(4) {
			at = add(at, offset)
		}
		d.rows[i].bounds = randomBounds(roll, at)
	}
	return d.build()
}

// randomBounds returns bounds of any kind. Unless they are free, one is at at.
func randomBounds(roll dice, at *big.Rat) lp.Bounds {
	switch kind, width := roll(60), roll.positive(); {
	case kind == 59:
		return lp.Between(at, sub(at, width))
	case kind%10 < 4:
		return lp.AtLeast(at)
	case kind%10 < 6:
		return lp.AtMost(at)
	case kind%10 == 6:
		return lp.Between(at, add(at, width))
	case kind%10 == 7:
		return lp.Between(sub(at, width), at)
	case kind%10 == 8:
		return lp.Exactly(at)
	}
	return lp.Bounds{}
}
