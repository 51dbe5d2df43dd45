package vipr

import (
	"errors"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
)

// A signedTerm is a positive multiple of a signed column.
type signedTerm struct {
	column signed
	size   *big.Int
}

// tighten adds up rows, and then the bounds that cancel their terms. What is left is
// the slack, a constant.
func (r *replay) tighten(multipliers []lp.Multiple) error {
	if !wellFormed(multipliers, len(r.rows)) {
		return errors.New("its multipliers are malformed")
	}
	if r.top().isEmpty() {
		return nil
	}
	terms, slack, strict, err := r.addRows(multipliers)
	if err != nil {
		return err
	}
	var unbounded []signedTerm
	var product big.Int
	for _, t := range terms {
		if b := r.box[t.column]; b.fact == nil {
			unbounded = append(unbounded, t)
		} else {
			slack.Add(slack, product.Mul(t.size, b.value))
			r.parts = append(r.parts, part{b.fact, wholeOf(t.size)})
		}
	}
	room := slack
	if strict {
		room = new(big.Int).Sub(slack, big.NewInt(1))
	}
	switch {
	case len(unbounded) == 0 && room.Sign() < 0:
		s := sumOf(r.parts...)
		r.top().conclusion = r.conclude(s, nil, s.rests)
	case len(unbounded) == 0:
		r.narrow(terms, slack, room)
	case len(unbounded) == 1:
		r.narrow(unbounded, slack, room)
	}
	return nil
}

// addRows adds up rows to a·x ≥ b, and returns a and ⌈−b⌉. It starts r.parts with
// their facts. The terms last until the next call.
func (r *replay) addRows(multipliers []lp.Multiple) (a []signedTerm, minusB *big.Int, strict bool, err error) {
	for _, j := range r.touched {
		r.listed[j] = false
		r.coefficients[j].SetInt64(0)
	}
	r.touched, r.parts = r.touched[:0], r.parts[:0]
	var product big.Int
	minusB = new(big.Int)
	for _, m := range multipliers {
		y, row := integerOf(m.Whole), r.rows[m.Index]
		used := row.lower
		if y.Sign() < 0 {
			used = row.upper
		}
		if used.fact == nil {
			return nil, nil, false, errors.New("it puts a multiplier on an infinite side")
		}
		if product.Mul(y, used.value.Num()); !used.value.IsInt() { // only the objective row's side can be a fraction
			product.Div(&product, used.value.Denom())
		}
		minusB.Sub(minusB, &product)
		r.parts, strict = append(r.parts, part{used.fact, wholeOf(y)}), strict || used.reason == unwritten
		for _, t := range row.terms {
			if !r.listed[t.column] {
				r.listed[t.column], r.touched = true, append(r.touched, t.column)
			}
			r.coefficients[t.column].Add(&r.coefficients[t.column], product.Mul(y, t.value))
		}
	}
	for _, j := range r.touched {
		if size := &r.coefficients[j]; size.Sign() > 0 {
			a = append(a, signedTerm{signed(2 * j), size})
		} else if size.Sign() < 0 {
			a = append(a, signedTerm{signed(2 * j).opposite(), size.Neg(size)})
		}
	}
	return a, minusB, strict, nil
}

// narrow cuts the box by what the sum in r.parts says of each term.
func (r *replay) narrow(terms []signedTerm, slack, room *big.Int) {
	var s sum
	var value big.Int
	for _, t := range terms {
		if r.columns[t.column/2].integer {
			value.Div(room, t.size)
		} else {
			value.Neg(value.Div(value.Neg(slack), t.size))
		}
		greatest, v := r.box[t.column], t.column.opposite()
		if greatest.fact != nil {
			value.Sub(&value, greatest.value)
		}
		if !r.improves(v, &value) {
			continue
		}
		if s.parts == nil {
			s = sumOf(r.parts...)
		}
		gained := new(big.Int).Set(&value)
		if f := r.gain(v, gained, s, greatest.fact, t.size); f != nil {
			r.cut(v, bound{gained, f})
		}
	}
}
