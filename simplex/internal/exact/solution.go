package exact

import (
	"context"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/words"
)

// A Solution is the exact primal and dual solution of a basis. It holds until its
// Checker is next used.
type Solution struct {
	primal *primal
	dual   *dual
}

// Offset returns bound − z_v, rounded.
func (s *Solution) Offset(v int, bound *big.Rat) form.Wide {
	p := s.primal
	scale := p.loadBeyond(v, bound)
	if p.sum.num.Sign() == 0 {
		return form.Wide{}
	}
	return form.Quotient(&p.sum.num, p.sum.den).Over(form.Integer(scale)).Neg()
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
type primal struct{ system }

// solve finds the columns, given the nonbasic variables, with nil for zero.
func (p *primal) solve(ctx context.Context, k *kernel, nonbasic []*big.Rat) error {
	for j, rank := range k.rank {
		if rank < 0 {
			p.assign(int32(j), p.x[j], fractionOf(nonbasic[j]))
		}
	}
	return p.system.solve(ctx, k, nonbasic[len(p.x):])
}

// load sets sum to the value of variable v times the scale that it returns.
func (p *primal) load(v int) (scale *big.Int) {
	if i := int32(v - len(p.x)); i >= 0 {
		p.evaluate(i, p.harmonised.x)
		return p.scale(i)
	}
	p.sum.clear()
	p.sum.add(one, p.x[v])
	return one
}

// loadBeyond is load for the value of a variable minus a bound.
func (p *primal) loadBeyond(v int, bound *big.Rat) (scale *big.Int) {
	scale = p.load(v)
	p.sum.add(p.scratch.Neg(scale), fractionOf(bound))
	return scale
}

// violation returns the direction in which a variable has passed a bound, or zero.
func (p *primal) violation(v int) int {
	evaluated := false
	against := func(bound *big.Rat) int {
		if v < len(p.x) {
			return p.compare(p.x[v], one, bound)
		}
		return p.compareLine(int32(v-len(p.x)), bound, &evaluated)
	}
	switch b := p.model.Bounds[v]; {
	case b.Lower != nil && against(b.Lower) < 0:
		return -1
	case b.Upper != nil && against(b.Upper) > 0:
		return 1
	}
	return 0
}

// withinBounds reports whether the basic variables are feasible.
func (p *primal) withinBounds(ctx context.Context, basis form.Basis) bool {
	for v, at := range basis {
		if at == lp.Basic && (p.violation(v) != 0 || ctx.Err() != nil) {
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
	for j, x := range p.harmonised.x {
		total.add(p.model.Cost[j], x)
	}
	return total.value()
}

// A dual is a solved system whose unknowns are the multipliers of the integer
// matrix's rows.
type dual struct{ system }

// solve finds the multipliers that price out the basic variables, given costs with
// nil for zero. A logical may have a cost only if it is basic.
func (d *dual) solve(ctx context.Context, k *kernel, cost []*big.Rat) error {
	for i, tight := range k.tight {
		if tight {
			continue
		}
		y := fractionOf(cost[d.model.Columns+i])
		if y.num != nil {
			y = fraction{new(big.Int).Neg(y.num), new(big.Int).Mul(y.den, d.matrix.scale[i])}
		}
		d.assign(int32(i), d.x[i], y)
	}
	return d.system.solve(ctx, k, cost)
}

// reduced returns the reduced cost of variable v, given its cost, with nil for
// zero. The result holds until the next call.
func (d *dual) reduced(v int, cost *big.Rat) fraction {
	if i := v - d.model.Columns; i >= 0 {
		d.sum.clear()
		d.sum.add(d.matrix.scale[i], d.harmonised.x[i])
		return d.sum.view()
	}
	d.evaluate(int32(v), d.harmonised.x)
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
		if form.Improves(b, basis[v], d.reducedSign(v, d.model.Cost[v])) || ctx.Err() != nil {
			return false
		}
	}
	return true
}

// reducedSign is the sign of what reduced returns, for less work.
func (d *dual) reducedSign(v int, cost *big.Rat) int {
	if i := v - d.model.Columns; i >= 0 {
		return d.x[i].sign()
	}
	evaluated := false
	return -d.compareLine(int32(v), cost, &evaluated)
}

// farkasSign returns 1 or -1 if that multiple of the multipliers proves the model
// infeasible, and zero otherwise. Every solution has g·z = 0, where g is the
// reduced costs of the zero objective, so it is enough that the bounds keep g·z
// to one side of zero.
func (d *dual) farkasSign(ctx context.Context) int {
	least, most := d.extremes(ctx, make([]*big.Rat, len(d.model.Cost)))
	switch {
	case least != nil && least.value().sign() > 0:
		return 1
	case most != nil && most.value().sign() < 0:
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
	const maxSums = 64 // more would take longer to search than to merge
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

func (w *weightedSum) value() fraction {
	if len(w.sums) == 1 && isOne(w.dens[0]) {
		return w.sums[0].view()
	}
	total, arena := new(sum), new(words.Arena)
	total.add(one, w.rest.view())
	for k, s := range w.sums {
		total.add(one, s.over(w.dens[k], arena))
	}
	return total.view()
}
