package exact

import (
	"cmp"
	"context"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/padic"
)

// A Ranger says how far the numbers of a model can change before an optimal basis
// stops being so. Any number of goroutines may use it. Its errors are those of the
// context, and one for a singular basis.
type Ranger struct {
	*Factors
	// By variable: the changes that keep a basic value within its bounds, scaled as
	// load scales it, or the reduced cost of a nonbasic variable to its sign.
	leeways []span
}

// A span is an interval that holds zero. A nil end is infinite.
type span struct{ lower, upper *fraction }

// Ranger solves an optimal basis for its leeways.
func (f *Factors) Ranger(ctx context.Context) (*Ranger, error) {
	if f.kernel == nil {
		return nil, padic.ErrSingular
	}
	c := f.checker
	point, prices := &primal{c.newSystem(false)}, &dual{c.newSystem(true)}
	if err := cmp.Or(point.solve(ctx, f.kernel, c.nonbasicValues(f.basis)), prices.solve(ctx, f.kernel, c.model.Cost)); err != nil {
		return nil, err
	}
	r := &Ranger{f, make([]span, len(f.basis))}
	for v, b := range c.model.Bounds {
		leeway := &r.leeways[v]
		if f.basis[v] == lp.Basic {
			leeway.lower, leeway.upper = point.offset(v, b.Lower), point.offset(v, b.Upper)
		} else if !form.Fixed(b) {
			toZero := negation(prices.reduced(v, c.model.Cost[v]))
			if form.Improves(b, f.basis[v], -1) {
				leeway.lower = toZero
			}
			if form.Improves(b, f.basis[v], 1) {
				leeway.upper = toZero
			}
		}
	}
	return r, nil
}

// offset returns a bound minus variable v, scaled as load scales it, or nil for nil.
func (p *primal) offset(v int, bound *big.Rat) *fraction {
	if bound == nil {
		return nil
	}
	scale := p.load(v)
	p.sum.add(p.scratch.Neg(scale), fractionOf(bound))
	return negation(p.sum.view())
}

// negation returns −x in storage of its own.
func negation(x fraction) *fraction {
	if x.num != nil {
		x.num = new(big.Int).Neg(x.num)
	}
	return &x
}

// Degenerate reports whether some value or reduced cost has no leeway to one side.
func (r *Ranger) Degenerate() bool {
	for _, leeway := range r.leeways {
		if leeway.lower != nil && leeway.lower.num == nil || leeway.upper != nil && leeway.upper.num == nil {
			return true
		}
	}
	return false
}

// Edge returns the change of the columns for each unit that a nonbasic variable moves,
// and the moves that keep the basic variables within their bounds.
func (r *Ranger) Edge(ctx context.Context, moved int) (lp.Vector, lp.Bounds, error) {
	edge := &primal{r.checker.newSystem(false)}
	if err := edge.solve(ctx, r.kernel, r.unit(moved)); err != nil {
		return nil, lp.Bounds{}, err
	}
	var steps span
	for v, at := range r.basis {
		if at == lp.Basic {
			edge.load(v)
			steps.confine(edge.sum.view(), r.leeways[v])
		}
	}
	vector, _ := edge.nonzeros(ctx)
	return vector, steps.bounds(), ctx.Err()
}

// CostChanges returns the changes of a column's cost under which the basis stays optimal.
func (r *Ranger) CostChanges(ctx context.Context, j int) (lp.Bounds, error) {
	if r.basis[j] != lp.Basic {
		return r.leeways[j].bounds(), nil
	}
	rates := &dual{r.checker.newSystem(true)}
	if err := rates.solve(ctx, r.kernel, r.unit(j)); err != nil {
		return lp.Bounds{}, err
	}
	var steps span
	for v, at := range r.basis {
		if at != lp.Basic && r.leeways[v] != (span{}) {
			steps.confine(rates.reduced(v, nil), r.leeways[v])
		}
	}
	return steps.bounds(), nil
}

func (r *Ranger) unit(v int) []*big.Rat {
	x := make([]*big.Rat, len(r.basis))
	x[v] = big.NewRat(1, 1)
	return x
}

// confine narrows s to the steps t for which t·rate lies within the leeway.
func (s *span) confine(rate fraction, leeway span) {
	switch rate.sign() {
	case 1:
		s.lower, s.upper = nearer(s.lower, leeway.lower, rate), nearer(s.upper, leeway.upper, rate)
	case -1:
		s.lower, s.upper = nearer(s.lower, leeway.upper, rate), nearer(s.upper, leeway.lower, rate)
	}
}

// nearer returns whichever of end and limit/rate is nearer to zero.
func nearer(end, limit *fraction, rate fraction) *fraction {
	switch {
	case limit == nil || end != nil && end.num == nil:
		return end
	case limit.num == nil:
		return limit
	}
	step := fraction{new(big.Int).Mul(limit.num, rate.den), new(big.Int).Mul(limit.den, rate.num)}
	if step.den.Sign() < 0 {
		step.num.Neg(step.num)
		step.den.Neg(step.den)
	}
	if end != nil && new(big.Int).Mul(end.num, step.den).CmpAbs(new(big.Int).Mul(step.num, end.den)) <= 0 {
		return end
	}
	return &step
}

func (s span) bounds() (b lp.Bounds) {
	if s.lower != nil {
		b.Lower = rational(*s.lower)
	}
	if s.upper != nil {
		b.Upper = rational(*s.upper)
	}
	return b
}
