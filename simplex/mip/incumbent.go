package mip

import (
	"math"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/program"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/whole"
)

// offerStart offers the user's point.
func (s *search) offerStart(start []*big.Rat) {
	values, half := make([]whole.Int, len(start)), big.NewRat(1, 2)
	for j, x := range start {
		if x != nil {
			values[j] = whole.Floor(new(big.Rat).Add(x, half))
		}
	}
	s.offer(values)
}

// offerRounded offers the point whose integer columns are nearest to x.
func (s *search) offerRounded(x []float64) bool {
	values := make([]whole.Int, len(x))
	for j, integer := range s.program.Integer {
		if !(math.Abs(x[j]) < 1e200) {
			return false
		}
		if integer {
			values[j] = whole.Round(x[j])
		}
	}
	return s.offer(values)
}

// offer looks for the best point with the given integer columns, in exact arithmetic.
// It reports whether there is one, and it has become the incumbent.
func (s *search) offer(values []whole.Int) bool {
	p := s.program
	box := program.NewBox(p.Limits)
	for j, integer := range p.Integer {
		if integer {
			box.Cut(program.Bound{Literal: program.Up(j), Limit: program.LimitOf(values[j])})
			box.Cut(program.Bound{Literal: program.Down(j), Limit: program.LimitOf(values[j].Neg())})
		}
	}
	if box.Empty() {
		return false
	}
	substitution := program.NewSubstitution(box.Limits, nil)
	var rows []int32 // that have a continuous column left
	for i := range int32(p.Objective) {
		terms, constant := substitution.Apply(s.prover.terms, &p.Rows[i])
		s.prover.terms, s.lpWork = terms, s.lpWork+len(p.Rows[i].Literals)
		if sides := p.Rows[i].SidesWithout(constant); len(terms) > 0 {
			rows = append(rows, i)
		} else if sides[program.Upper].Float < 0 || sides[program.Lower].Float < 0 {
			return false
		}
	}
	r := s.newRelaxation(s.newShape(substitution, singly(rows)))
	x, value := s.complete(r)
	if x == nil {
		return false
	}
	if value.Add(value, r.constant.Rat()); p.Best() != nil && value.Cmp(p.Best()) >= 0 {
		return false
	}
	s.accept(r.exactPoint(x, false), value)
	return true
}

// complete solves for the continuous columns, and returns nil if they have no optimum. A
// search that proves nothing takes the floats as they are.
func (s *search) complete(r *relaxation) (x []*big.Rat, value *big.Rat) {
	if len(r.First) == 0 {
		return []*big.Rat{}, new(big.Rat)
	}
	if s.log == nil {
		if r.solver.Probe(s.ctx, math.Inf(1), math.MaxInt) != form.Optimal {
			return nil, nil
		}
		if value = new(big.Rat).SetFloat64(r.solver.Objective()); value == nil {
			return nil, nil
		}
		return slices.Repeat([]*big.Rat{new(big.Rat)}, len(r.First)), value
	}
	s.lpWork += 2 * exactWork * r.pivotWork
	answer, err := r.solver.Solve(s.ctx)
	if err != nil || answer.Proof.Status != lp.Optimal {
		return nil, nil
	}
	return answer.Proof.Point, new(big.Rat).Set(answer.Proof.Value)
}

// accept makes a feasible point that is better than the incumbent the incumbent.
func (s *search) accept(x []*big.Rat, value *big.Rat) {
	s.incumbent, s.improved = x, true
	s.setBest(value)
	s.heuristics.improvements++
	s.heuristics.lastImprovement = s.work()
	if s.report != nil {
		s.report()
	}
}

func (s *search) setBest(value *big.Rat) {
	s.program.SetBest(value)
	s.best, _ = value.Float64()
}
