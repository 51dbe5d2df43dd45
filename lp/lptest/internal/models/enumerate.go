package models

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
)

// Enumerate is lptest.Enumerate, which has the documentation.
func Enumerate(ctx context.Context, p *lp.Problem) (Answer, error) {
	if err := p.Validate(); err != nil {
		return Answer{}, err
	}
	if len(p.Columns) > maxBruteForce || len(p.Rows) > maxBruteForce*maxBruteForce {
		return Answer{}, invalid("%d rows and %d columns are too many to enumerate", len(p.Rows), len(p.Columns))
	}
	e := enumerator{problem: p, point: zeros(len(p.Columns)), answer: Answer{Status: lp.Infeasible}}
	for j, c := range p.Columns {
		switch {
		case !c.Integer:
			e.continuous = append(e.continuous, j)
		case c.Lower == nil || c.Upper == nil:
			return Answer{}, invalid("cannot enumerate the integer column %q, which lacks a bound", c.Name)
		default:
			e.integers, e.ranges = append(e.integers, j), append(e.ranges, roundedInwards(c.Bounds))
		}
	}
	// The gain is −c·x when minimising. Its slack is its value.
	e.gain = e.newSlack(halfspace{normal: negatedAllIf(p.Sense == lp.Minimize, costs(p)), offset: new(big.Rat)})
	for _, h := range halfspaces(p) {
		if s := e.newSlack(h); s.mixed {
			e.mixed = append(e.mixed, s)
		} else {
			e.pure = append(e.pure, s)
		}
	}
	e.all = slices.Concat(e.pure, e.mixed, []*slack{e.gain})
	e.visit(ctx, 0)
	if err := ctx.Err(); err != nil {
		return Answer{}, fmt.Errorf("lptest: %w", err)
	}
	return e.answer, nil
}

// An enumerator walks through the integer points, depth first.
type enumerator struct {
	problem              *lp.Problem
	integers, continuous []int       // columns
	ranges               []lp.Bounds // of the integer columns, whole

	pure, mixed []*slack // of the halfspaces without and with continuous columns
	gain        *slack
	all         []*slack

	point  []*big.Rat // set on the integer columns so far
	best   *big.Rat   // the gain of the answer, in the scale of its slack
	answer Answer
}

// A slack is normal·x − offset of a halfspace, scaled to whole numbers.
type slack struct {
	normal []*big.Int
	mixed  bool // it has a continuous column

	// most is the greatest value that it can have, given the integer columns so far,
	// where the continuous ones are zero.
	most *big.Int
}

func (e *enumerator) newSlack(h halfspace) *slack {
	scale := primitiveScale(append(slices.Clone(h.normal), h.offset))
	s, most := &slack{}, neg(h.offset)
	for j, a := range h.normal {
		s.normal = append(s.normal, mul(scale, a).Num())
		s.mixed = s.mixed || a.Sign() != 0 && !e.problem.Columns[j].Integer
	}
	for k, j := range e.integers {
		most.Add(most, mul(h.normal[j], e.favoured(k, s)))
	}
	s.most = mul(scale, most).Num()
	return s
}

// favoured returns the value of the kth integer column at which a slack is greatest.
func (e *enumerator) favoured(k int, s *slack) *big.Rat {
	if s.normal[e.integers[k]].Sign() > 0 {
		return e.ranges[k].Upper
	}
	return e.ranges[k].Lower
}

// visit tries every value of the integer columns from the kth on.
func (e *enumerator) visit(ctx context.Context, k int) {
	switch {
	case slices.ContainsFunc(e.pure, func(s *slack) bool { return s.most.Sign() < 0 }):
		return
	case e.best != nil && !e.gain.mixed && new(big.Rat).SetInt(e.gain.most).Cmp(e.best) <= 0:
		return
	case k == len(e.integers):
		e.solveRest()
		return
	}
	j, r := e.integers[k], e.ranges[k]
	for value := r.Lower; value.Cmp(r.Upper) <= 0; value = add(value, big.NewRat(1, 1)) {
		if e.answer.Status == lp.Unbounded || ctx.Err() != nil {
			return
		}
		e.point[j] = value
		e.account(k, (*big.Int).Add)
		e.visit(ctx, k+1)
		e.account(k, (*big.Int).Sub)
	}
}

// account adds to the slacks, or takes back, what the value of the kth integer column changes.
func (e *enumerator) account(k int, op func(z, x, y *big.Int) *big.Int) {
	var distance, change big.Int
	j := e.integers[k]
	for _, s := range e.all {
		if s.normal[j].Sign() != 0 {
			distance.Sub(e.point[j].Num(), e.favoured(k, s).Num())
			op(s.most, s.most, change.Mul(s.normal[j], &distance))
		}
	}
}

// solveRest optimises over the continuous columns, each as a difference of two nonnegative ones.
func (e *enumerator) solveRest() {
	var cells [][]big.Int
	for _, s := range e.all[len(e.pure):] {
		row := make([]big.Int, 2*len(e.continuous)+1)
		for k, j := range e.continuous {
			row[2*k].Set(s.normal[j])
			row[2*k+1].Neg(s.normal[j])
		}
		row[len(row)-1].Set(s.most)
		cells = append(cells, row)
	}
	t := tableauOf(cells)
	status := t.crissCross()
	if status == lp.Infeasible || status == lp.Optimal && e.best != nil && t.value(t.m, t.n).Cmp(e.best) <= 0 {
		return
	}
	x, parts := slices.Clone(e.point), t.point()
	for k, j := range e.continuous {
		x[j] = sub(parts[2*k], parts[2*k+1])
	}
	if status == lp.Unbounded {
		e.answer = Answer{Status: status, Point: x}
		return
	}
	e.best, e.answer = t.value(t.m, t.n), optimalAt(e.problem, x).Answer
}
