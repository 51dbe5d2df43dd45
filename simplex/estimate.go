package simplex

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/scale"
)

// Limits end an [Solver.Estimate] early. The zero value sets none.
type Limits struct {
	// Cutoff stops the pivots once the optimum is seen to be worse than this.
	Cutoff *big.Rat

	// MaxPivots, if positive, is the most pivots to make from a known basis.
	MaxPivots int
}

// An Estimate is what float64 makes of a problem. Nothing in it is proved.
type Estimate struct {
	// Status is zero if a limit was reached or the floats failed.
	Status lp.Status

	// Objective is the optimum or, at a limit, a value that the optimum seems to be
	// no better than. It is NaN if the floats failed.
	Objective float64

	Pivots int
}

// Estimate is the cheap step for a search over many neighbouring problems: dual
// simplex pivots in float64, with no exact solve. [Solver.ProveBound] then turns
// it into a bound that holds exactly. After the first few calls it allocates
// nothing, until rows or columns are added or removed.
//
// Its errors are those of ctx, and one that wraps [lp.ErrInvalid] under the
// Rational method, which has no floats.
func (s *Solver) Estimate(ctx context.Context, limits Limits) (Estimate, error) {
	if s.options.Method == Rational {
		return Estimate{}, invalid("the rational method makes no estimates")
	}
	sign, constant := 1.0, scale.RoundNumber(s.problem.Constant, 0)
	if s.problem.Sense == lp.Maximize {
		sign = -1
	}
	cutoff, maxPivots := math.Inf(1), math.MaxInt
	if limits.Cutoff != nil {
		cutoff = sign * (scale.RoundNumber(limits.Cutoff, 0) - constant)
	}
	if limits.MaxPivots > 0 {
		maxPivots = limits.MaxPivots
	}
	s.core.Meter.Pivots = 0
	s.estimated = s.core.Probe(ctx, cutoff, maxPivots)
	if err := ctx.Err(); err != nil {
		s.estimated = form.Failed
		return Estimate{}, fmt.Errorf("simplex: %w", err)
	}
	e := Estimate{Status: s.estimated.Status(), Objective: math.NaN(), Pivots: s.core.Meter.Pivots}
	if s.estimated != form.Failed {
		e.Objective = sign*s.core.Objective() + constant
	}
	return e, nil
}

// EstimatedValue returns the value of column j in the last estimate. It is NaN if
// there is no such column or estimate, or the solver has been used since.
func (s *Solver) EstimatedValue(j int) float64 {
	if s.estimated == form.Failed || j < 0 || j >= len(s.problem.Columns) {
		return math.NaN()
	}
	return s.core.Value(j)
}

// A Bound is an exact statement about the optimum, with its proof.
type Bound struct {
	// Value is a bound that no feasible point improves on. It is nil if the problem
	// is infeasible.
	Value *big.Rat

	// Multipliers prove it, by row, as Dual or Farkas does in an [lp.Certificate].
	Multipliers []*big.Rat
}

// ProveBound returns what the multipliers of the last estimate prove, or nil if
// that is nothing or the solver has been used since.
//
// Where all columns have both bounds, any multipliers prove some bound (Neumaier
// and Shcherbina, "Safe bounds in linear and mixed-integer programming", 2004), so
// it takes the floats as they are. Only if those would use an infinite bound does
// it solve for the exact multipliers of the basis. Its only errors are those of ctx.
func (s *Solver) ProveBound(ctx context.Context) (*Bound, error) {
	if s.estimated == form.Failed {
		return nil, nil
	}
	b := s.prove(ctx, s.floatMultipliers())
	if b == nil {
		b = s.prove(ctx, s.core.ExactMultipliers(ctx))
	}
	if err := ctx.Err(); err != nil {
		return nil, fmt.Errorf("simplex: %w", err)
	}
	return b, nil
}

// floatMultipliers leaves out those that would use an infinite side of their row.
func (s *Solver) floatMultipliers() []*big.Rat {
	y := slices.Repeat([]*big.Rat{rat.Int(0)}, len(s.problem.Rows))
	for _, e := range s.core.Multipliers(nil) {
		row := s.problem.Rows[e.Index]
		if x := new(big.Rat).SetFloat64(e.Value); x != nil && (e.Value > 0 && row.Lower != nil || e.Value < 0 && row.Upper != nil) {
			y[e.Index] = x
		}
	}
	return y
}

// prove returns what y proves for the minimising model, in the problem's sense.
func (s *Solver) prove(ctx context.Context, y []*big.Rat) *Bound {
	if y == nil {
		return nil
	}
	value := s.core.Bound(ctx, y)
	switch {
	case value == nil || s.estimated == form.Infeasible && value.Sign() <= 0:
		return nil
	case s.estimated == form.Infeasible:
		return &Bound{Multipliers: y}
	}
	c := (&form.Proof{Status: lp.Optimal, Value: value, Multipliers: y}).Certificate(&s.problem, false)
	return &Bound{Value: c.Objective, Multipliers: c.Dual}
}
