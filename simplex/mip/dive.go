package mip

import (
	"cmp"
	"math"
	"slices"

	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/program"
)

// fix confines a column to the whole value nearest to x that the box allows, and reports
// whether propagation leaves the box open.
func (s *search) fix(j int, x float64) bool {
	up, down := program.Up(j), program.Down(j)
	value := min(max(math.Round(x), -s.box.Limits[down].Float), s.box.Limits[up].Float)
	if !(math.Abs(value) < maxFloatBound) {
		return false
	}
	s.box.Cut(program.Bound{Literal: up, Limit: program.Limit{Float: value}})
	return s.try(program.Bound{Literal: down, Limit: program.Limit{Float: -value}})
}

// roundingPivots bounds the work of one rounding, in pivots. Long rows would make it quadratic.
const roundingPivots = 300

// roundAndPropagate rounds the integer columns one by one, the largest first, and lets
// propagation repair the rest.
func (s *search) roundAndPropagate() {
	start := s.box.Mark()
	defer s.undo(start)
	var order []int
	for j, integer := range s.program.Integer {
		if integer {
			order = append(order, j)
		}
	}
	height := func(j int) float64 { return s.x[j] + min(s.box.Limits[program.Down(j)].Float, 1e9) }
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(height(b), height(a)) })
	point, limit := slices.Clone(s.x), s.work()+roundingPivots*s.shared.pivotWork
	for _, j := range order {
		if s.work() > limit {
			break // the rest are rounded as they are
		}
		if mark := s.box.Mark(); !s.box.Fixed(j) && !s.fix(j, s.x[j]) {
			other := math.Round(s.x[j]) + math.Copysign(1, s.x[j]-math.Round(s.x[j]))
			if s.undo(mark); !s.fix(j, other) {
				return
			}
		}
		point[j] = s.box.Limits[program.Up(j)].Float
	}
	s.offerRounded(point)
}

// dive follows one path down from the current optimum, without a proof. Each dive picks its
// columns by the next of a few rules (Berthold, "Primal heuristics for mixed integer programs",
// 2006).
func (s *search) dive() {
	r, start := s.relaxation, s.box.Mark()
	x, fractional, objective := slices.Clone(s.x), slices.Clone(s.fractional), s.objective
	var basis form.Basis
	if r.solver != nil {
		basis = r.solver.Basis(nil)
	}
	defer func() {
		if s.undo(start); r.solver != nil {
			r.follow(s.box)
			r.solver.SetBasis(basis)
		} else {
			s.dense.holds = nil
		}
		s.x, s.fractional, s.objective = x, fractional, objective
	}()
	rule := s.heuristics.diving.calls
	limit := s.pivots + 1000 + 5*len(r.rows) // a few cold solves
	descend := func(b program.Bound) bool {
		return s.try(b) && s.probe(limit-s.pivots) == form.Optimal && s.objective < s.cutoff()
	}
	for steps := 0; len(s.fractional) > 0; steps++ {
		mark := s.box.Mark()
		b, _ := s.beyond(s.divingLiteral(rule))
		if s.pivots >= limit || steps > 2*len(r.integers)+maxPlunge {
			return
		}
		if r.tableau != nil {
			r.tableau.Mark()
		}
		if !descend(b) {
			if s.undo(mark); r.tableau != nil {
				r.tableau.Return()
			}
			if !descend(b.Negation()) {
				return
			}
		}
		s.readPoint()
	}
	s.offerRounded(s.x)
}

// divingLiteral returns the literal whose limit a dive lowers next.
func (s *search) divingLiteral(rule int) (best program.Literal) {
	least := math.Inf(1)
	for _, j := range s.fractional {
		for _, l := range [2]program.Literal{program.Down(j), program.Up(j)} {
			_, cost := s.beyond(l)
			switch rule % 4 {
			case 0: // raise the column that is nearest to its next value
				cost += (1 + l.Sign()) * 10
			case 1: // take the side that costs least against the other
				gains := s.expectedGains(l)
				cost = (gains[0] + 1e-9*cost) / (gains[1] + 1e-9*(1-cost))
			case 2: // go towards the incumbent
				if s.incumbent != nil {
					if target, _ := s.incumbent[j].Float64(); l.Sign()*(target-s.x[j]) > 0 {
						cost += 10
					}
				}
			default: // endanger the fewest rows
				cost += float64(len(s.propagator.Watchers(l)))
			}
			if cost < least || least > 1e300 {
				best, least = l, cost
			}
		}
	}
	return best
}
