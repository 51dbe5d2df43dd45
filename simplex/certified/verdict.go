package certified

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/verify"
)

// A Verdict is the verified judgement of Options.Point.
type Verdict struct {
	// Point is the caller's point, rounded and completed if the problem is an integer
	// program, and Value its objective value. They are nil if it is not feasible.
	Point []*big.Rat
	Value *big.Rat

	// Fault says why the point is not feasible, and is empty if it is.
	Fault string

	// Optimal reports that Value is the optimum.
	Optimal bool
}

// judge decides whether the caller's point, if there is one, is feasible.
func judge(ctx context.Context, p *lp.Problem, o *Options) (*Verdict, error) {
	if o.Point == nil {
		return nil, nil
	}
	if len(o.Point) != len(p.Columns) {
		return nil, invalid("the point has %d entries for %d columns", len(o.Point), len(p.Columns))
	}
	if o.Relax {
		p = withColumns(p, func(_ int, c *lp.Column) { c.Integer = false })
	}
	x := slices.Clone(o.Point)
	for j, c := range p.Columns {
		if x[j] == nil {
			x[j] = rat.Int(0)
		} else if c.Integer {
			x[j] = nearestWhole(x[j])
		}
	}
	if p.HasIntegers() && slices.ContainsFunc(p.Columns, func(c lp.Column) bool { return !c.Integer }) {
		var err error
		if x, err = complete(ctx, p, x, o); err != nil {
			return nil, err
		} else if x == nil {
			return &Verdict{Fault: "no values of the continuous columns fit its integer columns"}, nil
		}
	}
	value := valueAt(p, x)
	err := verify.Point(ctx, p, x, value)
	if fault, ok := errors.AsType[*verify.Rejection](err); ok {
		return &Verdict{Fault: fault.Reason}, nil
	} else if err != nil {
		return nil, err
	}
	return &Verdict{Point: x, Value: value}, nil
}

// complete returns the best point that has the integer columns of x, or any such
// point if none is best. It returns nil once it has proved that there is none.
func complete(ctx context.Context, p *lp.Problem, x []*big.Rat, o *Options) ([]*big.Rat, error) {
	fixed := withColumns(p, func(j int, c *lp.Column) {
		if c.Integer {
			c.Integer, c.Bounds = false, lp.Exactly(x[j])
		}
	})
	result, err := Solve(ctx, fixed, Options{Reduce: ReduceNone, Method: o.Method})
	if err != nil {
		return nil, err
	}
	return result.Certificate.Primal, nil
}

// conclude compares the point with the verified answer.
func (v *Verdict) conclude(c *lp.Certificate) {
	if v != nil {
		v.Optimal = c.Status == lp.Optimal && rat.Equal(v.Value, c.Objective)
	}
}

// withColumns returns a copy of p with each column changed.
func withColumns(p *lp.Problem, change func(j int, c *lp.Column)) *lp.Problem {
	changed := *p
	changed.Columns = slices.Clone(p.Columns)
	for j := range changed.Columns {
		change(j, &changed.Columns[j])
	}
	return &changed
}

// nearestWhole rounds x, and a half upwards.
func nearestWhole(x *big.Rat) *big.Rat {
	above := new(big.Rat).Add(x, big.NewRat(1, 2))
	return new(big.Rat).SetInt(new(big.Int).Div(above.Num(), above.Denom()))
}

func valueAt(p *lp.Problem, x []*big.Rat) *big.Rat {
	value, term := new(big.Rat).Set(p.Constant), new(big.Rat)
	for j, c := range p.Columns {
		if c.Cost.Sign() != 0 && x[j].Sign() != 0 {
			value.Add(value, term.Mul(c.Cost, x[j]))
		}
	}
	return value
}
