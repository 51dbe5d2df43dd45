package mip

import (
	"math"
	"math/big"

	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/program"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/whole"
)

// A prover turns the float multipliers of a relaxation into whole ones that prove
// what the floats suggest. Its fields are scratch space, but for the weights.
type prover struct {
	weights []float64 // by row: see program.Box.Weight

	floats []sparse.Entry
	values []float64
	terms  []program.Term
	sum    program.Sum
}

const (
	// retryScale is how much finer the second rounding is than the first.
	retryScale = 1 << 10
	// finest is the size of the largest multiplier when all of a float's bits are used.
	finest = 1 << 56
	// maxDenominator bounds the search for the fractions behind the floats. Above it,
	// floats cannot tell them.
	maxDenominator = 1 << 24
)

// weigh notes how finely the multiplier of each row must be rounded. The box must be
// the global one.
func (s *search) weigh() {
	s.prover.weights = sparse.Resized(s.prover.weights, len(s.program.Rows))
	for _, i := range s.rows {
		s.prover.weights[i] = s.box.Weight(&s.program.Rows[i])
	}
}

// readMultipliers fetches the multipliers of the last probe. It returns the typical
// error in the bound that rounding them to whole numbers makes, and the largest one.
func (s *search) readMultipliers() (roundingError, largest float64) {
	p := &s.prover
	p.floats = s.relaxation.multipliers(p.floats)
	kept := p.floats[:0]
	for _, e := range p.floats {
		side := program.Upper
		if e.Value > 0 {
			side = program.Lower
		}
		if s.program.Rows[e.Index].Sides[side].Finite() {
			kept, largest = append(kept, e), max(largest, math.Abs(e.Value))
			roundingError += p.weights[e.Index] * p.weights[e.Index]
		}
	}
	p.floats = kept
	return math.Sqrt(roundingError) / 2, largest
}

// addUp sets the sum to that of the multipliers times scale, rounded, with the objective
// row if it is asked for. It reports whether the floats allowed that.
func (s *search) addUp(scale float64, withObjective bool) bool {
	p := &s.prover
	if p.terms = p.terms[:0]; withObjective {
		scale = math.Ceil(scale)
	}
	if !(scale > 0 && scale < 1e200) {
		return false
	}
	for _, e := range p.floats {
		x := e.Value * scale
		if !(math.Abs(x) < 1e200) {
			return false
		}
		if value := whole.Round(x); value.Sign() != 0 {
			p.terms = append(p.terms, program.Term{Index: e.Index, Value: value})
		}
	}
	if withObjective {
		p.terms = append(p.terms, program.Term{Index: int32(s.program.Objective), Value: whole.Round(-scale)})
	}
	p.sum.Set(s.program, s.box, p.terms)
	s.lpWork += 2 * s.relaxation.pivotWork
	return true
}

// refute proves that the box is empty after a probe that says so, and reports whether
// it could. It tries ever dearer multipliers, and the exact ones if it is the last try.
func (s *search) refute(outcome form.Outcome, last bool) bool {
	p, withObjective := &s.prover, outcome != form.Infeasible
	roundingError, largest := s.readMultipliers()
	try := func(scale float64) bool {
		if !s.addUp(scale, withObjective) || !p.sum.Refutes() {
			return false
		}
		s.log.Tighten(p.terms...)
		return true
	}
	unit, margin := 1.0, s.objective-s.program.Rows[s.program.Objective].Sides[program.Upper].Float
	if s.program.Step.Sign() == 0 {
		margin = s.objective - s.best
	}
	if !withObjective {
		unit, margin = 1/largest, s.relaxation.floats.Infeasibility()/2
	}
	tied := withObjective && margin < 1e-9*math.Abs(s.objective)
	if scale := (roundingError + 1) / margin; !tied && scale*largest < finest {
		if try(scale) || p.sum.Unlimited == 0 && try(scale*retryScale) {
			return true
		}
	}
	// A tie, or a column without a bound, needs the very fractions.
	p.values = p.values[:0]
	for _, e := range p.floats {
		p.values = append(p.values, e.Value*unit)
	}
	if try(unit*whole.CommonDenominator(p.values, maxDenominator)) || !tied && try(finest/max(largest, 1e-9)) {
		return true
	}
	if !last && withObjective || s.relaxation.solver == nil {
		return false
	}
	s.lpWork += exactWork * s.relaxation.pivotWork
	y := s.relaxation.solver.ExactMultipliers(s.ctx)
	return y != nil && s.refuteBy(y, withObjective)
}

// exactWork is the work of solving a basis exactly, in pivots.
const exactWork = 50

// refuteBy reports whether exact multipliers of the relaxation refute the box.
func (s *search) refuteBy(y []*big.Rat, withObjective bool) bool {
	terms, scale := s.relaxation.exactMultipliers(y)
	if withObjective {
		terms = append(terms, program.Term{Index: int32(s.program.Objective), Value: scale.Neg()})
	}
	if s.prover.sum.Set(s.program, s.box, terms); !s.prover.sum.Refutes() {
		return false
	}
	s.log.Tighten(terms...)
	return true
}

// fixByReducedCosts cuts off the values of columns at which the relaxation's multipliers
// prove the incumbent's value. It reports whether that leaves x outside the box.
func (s *search) fixByReducedCosts() bool {
	if s.program.Best() == nil {
		return false
	}
	// Rounding may cost this share of the gap.
	const loss = 0.02
	roundingError, largest := s.readMultipliers()
	scale := min((roundingError+1)/(loss*(s.cutoff()-s.objective)), finest/max(largest, 1e-9))
	p, mark := &s.prover, s.box.Mark()
	if !s.addUp(scale, true) || p.sum.Refutes() {
		return false
	}
	if p.sum.Narrow(s.program, s.box); s.box.Mark() == mark {
		return false
	}
	s.log.Tighten(p.terms...)
	return s.folded || s.propagateChanges(mark)
}

// propagateChanges follows up the changes since a mark, and reports whether they leave x
// outside the box.
func (s *search) propagateChanges(mark int) bool {
	if !s.propagate() {
		s.box.Void()
		return true
	}
	for _, b := range s.box.Trail[mark:] {
		if j := b.Literal.Column(); s.program.Integer[j] && b.Literal.Sign()*s.x[j] > b.Limit.Float+wholeness {
			return true
		}
	}
	return false
}
