package exact

import (
	"context"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
)

// A Solution is the exact primal and dual solution of a basis.
type Solution struct {
	primal *primal
	dual   *dual
}

// Offset returns bound − z_v, rounded.
func (s *Solution) Offset(v int, bound *big.Rat) form.Wide {
	s.primal.load(v)
	x := s.primal.beyond(v, bound)
	if x.num == nil {
		return form.Wide{}
	}
	offset := form.Quotient(x.num, x.den)
	if i := v - s.primal.model.Columns; i >= 0 {
		offset = offset.Over(form.Quotient(s.primal.matrix.scale[i], s.primal.one))
	}
	return offset.Neg()
}

// Reduced returns the reduced cost of variable v, rounded.
func (s *Solution) Reduced(v int) form.Wide {
	x := s.dual.reduced(v, s.dual.model.Cost[v])
	if x.num == nil {
		return form.Wide{}
	}
	return form.Quotient(x.num, x.den)
}

// A primal is a solved system whose unknowns are the columns.
type primal struct {
	system
	gap sum
}

// solvePrimal finds the columns, given the nonbasic variables, with nil for
// zero. It also returns them over their own, shorter, denominators.
func (c *Checker) solvePrimal(ctx context.Context, k *kernel, nonbasic []*big.Rat) (*primal, []fraction, error) {
	x := make([]fraction, c.model.Columns)
	for j := range x {
		x[j] = fractionOf(nonbasic[j])
	}
	p := &primal{system: system{Checker: c, kernel: k, x: x}}
	if err := p.solve(ctx, nonbasic[len(x):]); err != nil {
		return nil, nil, err
	}
	p.x = harmonise(x)
	return p, x, nil
}

// load sets sum to the value of variable v; for a logical, times its row's scale.
func (p *primal) load(v int) {
	if v >= len(p.x) {
		p.evaluate(int32(v - len(p.x)))
		return
	}
	p.sum.clear()
	p.sum.add(p.one, p.x[v])
}

// beyond returns the loaded variable v minus a bound, scaled as load scales it.
// The result holds until the next call.
func (p *primal) beyond(v int, bound *big.Rat) fraction {
	if bound.Sign() == 0 {
		return p.sum.view()
	}
	p.scratch.SetInt64(-1)
	if v >= len(p.x) {
		p.scratch.Neg(p.matrix.scale[v-len(p.x)])
	}
	p.gap.clear()
	p.gap.add(p.one, p.sum.view())
	p.gap.add(&p.scratch, fractionOf(bound))
	return p.gap.view()
}

// withinBounds reports whether the basic variables are feasible.
func (p *primal) withinBounds(ctx context.Context, basis form.Basis) bool {
	for v, b := range p.model.Bounds {
		if basis[v] != lp.Basic || b.Lower == nil && b.Upper == nil {
			continue
		}
		p.load(v)
		if b.Lower != nil && p.beyond(v, b.Lower).sign() < 0 ||
			b.Upper != nil && p.beyond(v, b.Upper).sign() > 0 || ctx.Err() != nil {
			return false
		}
	}
	return true
}

// recedes reports whether no bound stops a move along sign·x.
func (p *primal) recedes(ctx context.Context, sign int) bool {
	for v, b := range p.model.Bounds {
		p.load(v)
		if way := sign * p.sum.num.Sign(); way < 0 && b.Lower != nil || way > 0 && b.Upper != nil || ctx.Err() != nil {
			return false
		}
	}
	return true
}

// objective returns c·x.
func (p *primal) objective() fraction {
	var total weightedSum
	for j, x := range p.x {
		total.add(p.model.Cost[j], x)
	}
	return total.value(p.one)
}

// A dual is a solved system whose unknowns are the multipliers of the integer
// matrix's rows.
type dual struct{ system }

// solveDual finds the multipliers that price out the basic variables, given
// costs with nil for zero. A logical may have a cost only if it is basic. It also
// returns the multipliers over their own, shorter, denominators.
func (c *Checker) solveDual(ctx context.Context, k *kernel, cost []*big.Rat) (*dual, []fraction, error) {
	y := make([]fraction, c.model.Rows)
	for i := range y {
		if x := fractionOf(cost[c.model.Columns+i]); x.num != nil {
			y[i] = fraction{new(big.Int).Neg(x.num), new(big.Int).Mul(x.den, c.matrix.scale[i])}
		}
	}
	d := &dual{system{Checker: c, kernel: k, transposed: true, x: y}}
	if err := d.solve(ctx, cost); err != nil {
		return nil, nil, err
	}
	d.x = harmonise(y)
	return d, y, nil
}

// reduced returns the reduced cost of variable v, given its cost, with nil for
// zero. The result holds until the next call.
func (d *dual) reduced(v int, cost *big.Rat) fraction {
	if i := v - d.model.Columns; i >= 0 {
		d.sum.clear()
		d.sum.add(d.matrix.scale[i], d.x[i])
		return d.sum.view()
	}
	d.evaluate(int32(v))
	d.subtractTarget(int32(v), cost)
	d.sum.num.Neg(&d.sum.num)
	return d.sum.view()
}

// noneImproves reports whether the nonbasic variables are dual feasible.
func (d *dual) noneImproves(ctx context.Context, basis form.Basis) bool {
	for v, b := range d.model.Bounds {
		if basis[v] == lp.Basic || form.Fixed(b) {
			continue
		}
		if form.Improves(b, basis[v], d.reduced(v, d.model.Cost[v]).sign()) || ctx.Err() != nil {
			return false
		}
	}
	return true
}

// farkasSign returns 1 or -1 if that multiple of the multipliers proves the model
// infeasible, and zero otherwise. Every solution has g·z = 0, where g is the
// reduced costs of the zero objective, so it is enough that the bounds keep g·z
// to one side of zero.
func (d *dual) farkasSign(ctx context.Context) int {
	least, most := d.extremes(ctx, make([]*big.Rat, len(d.model.Cost)))
	switch {
	case least != nil && least.value(d.one).sign() > 0:
		return 1
	case most != nil && most.value(d.one).sign() < 0:
		return -1
	}
	return 0
}

// extremes returns the least and the greatest value of g·z within the bounds, with
// nil for an infinite one, where g is the reduced costs of the given objective.
func (d *dual) extremes(ctx context.Context, cost []*big.Rat) (least, most *weightedSum) {
	add := func(total *weightedSum, bound *big.Rat, g fraction) *weightedSum {
		if total == nil || bound == nil {
			return nil
		}
		total.add(bound, g)
		return total
	}
	least, most = new(weightedSum), new(weightedSum)
	for v, b := range d.model.Bounds {
		g := d.reduced(v, cost[v])
		if g.sign() == 0 {
			continue
		}
		if g.sign() < 0 {
			b.Lower, b.Upper = b.Upper, b.Lower
		}
		least, most = add(least, b.Lower, g), add(most, b.Upper, g)
		if least == nil && most == nil || ctx.Err() != nil {
			return nil, nil
		}
	}
	return least, most
}

// A weightedSum adds fractions with rational weights. It keeps one sum for each
// of the few denominators that weights tend to have. The zero value is zero.
type weightedSum struct {
	dens []*big.Int
	sums []*sum
	rest sum // of the terms with further denominators
}

func (w *weightedSum) add(weight *big.Rat, x fraction) {
	const maxSums = 64
	if x.num == nil || weight.Sign() == 0 {
		return
	}
	k := slices.IndexFunc(w.dens, func(den *big.Int) bool { return den.Cmp(weight.Denom()) == 0 })
	switch {
	case k >= 0:
		w.sums[k].add(weight.Num(), x)
	case len(w.dens) < maxSums:
		w.dens, w.sums = append(w.dens, weight.Denom()), append(w.sums, new(sum))
		w.sums[len(w.sums)-1].add(weight.Num(), x)
	default:
		w.rest.add(weight.Num(), fraction{x.num, new(big.Int).Mul(x.den, weight.Denom())})
	}
}

func (w *weightedSum) value(one *big.Int) fraction {
	total := new(sum)
	total.add(one, w.rest.view())
	for k, s := range w.sums {
		total.add(one, s.over(w.dens[k]))
	}
	return total.view()
}
