package mip

import (
	"math"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/program"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/whole"
)

// heuristics is the account of the searches for good points. Each kind gets a share of the
// search's work, which grows while it finds points and shrinks while it does not.
type heuristics struct {
	improvements, lastImprovement     int // how many, and the work done before the last
	diving, neighbourhood, fixedSpace account
}

type account struct{ work, calls, successes int }

// affords reports whether a heuristic has used less than its share of the total work.
func (a *account) affords(share float64, total int) bool {
	return float64(a.work) < share*float64(total)*float64(2*a.successes+3)/float64(a.successes+a.calls/4+3)
}

// charge runs a heuristic, and reports whether it found a better point.
func (s *search) charge(a *account, heuristic func()) bool {
	work, improvements := s.work(), s.heuristics.improvements
	heuristic()
	a.work += s.work() - work
	a.calls++
	if s.heuristics.improvements == improvements {
		return false
	}
	a.successes++
	return true
}

// settled reports whether the incumbent seems to be optimal by the root's bound.
func (s *search) settled() bool { return s.rootState.objective >= s.cutoff() || s.stopped() != nil }

// quickHeuristics runs on the first optimum of the root.
func (s *search) quickHeuristics() {
	s.roundAndPropagate()
	if !s.settled() {
		s.charge(&s.heuristics.diving, s.dive)
	}
}

// searchAtRoot runs on the last optimum of the root.
func (s *search) searchAtRoot() {
	h := &s.heuristics
	if !s.folded {
		s.roundAndPropagate()
		if !s.settled() {
			s.charge(&h.diving, s.dive)
		}
	}
	if s.log == nil {
		return
	}
	if !s.folded && !s.settled() && s.rootState.passes == 1 {
		s.charge(&h.neighbourhood, s.searchNeighbourhood)
	}
	for range int(tune("rootfix", 5)) {
		if s.symmetry.action != nil && s.folded && !s.settled() {
			s.charge(&h.fixedSpace, s.searchFixedSpace)
		}
	}
}

// runHeuristics runs those that are due, at a node that has just been split.
func (s *search) runHeuristics(n *node) {
	h, total := &s.heuristics, s.work()
	switch {
	case s.rational || len(s.fractional) == 0 || n.depth == 0:
	case s.symmetry.action != nil && s.log != nil && h.fixedSpace.affords(tune("fixshare", 0.3), total):
		s.charge(&h.fixedSpace, s.searchFixedSpace)
	case s.folded:
	case h.diving.affords(tune("diveshare", 0.08), total):
		s.charge(&h.diving, s.dive)
	case s.log != nil && s.incumbent != nil && h.neighbourhood.affords(tune("rinsshare", 0.12), total):
		s.charge(&h.neighbourhood, s.searchNeighbourhood)
	}
}

// fix confines a column to the whole value nearest to x that the box allows, and reports
// whether propagation leaves the box open.
func (s *search) fix(j int, x float64) bool {
	up, down := program.Up(j), program.Down(j)
	value := min(max(math.Round(x), -s.box.Limits[down].Float), s.box.Limits[up].Float)
	if !(math.Abs(value) < 1e14) {
		return false
	}
	s.box.Cut(program.Bound{Literal: up, Limit: program.Limit{Float: value}})
	return s.try(program.Bound{Literal: down, Limit: program.Limit{Float: -value}})
}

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
	slices.SortStableFunc(order, func(a, b int) int { return compareFloats(height(b), height(a)) })
	point := slices.Clone(s.x)
	for _, j := range order {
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
	limit := s.pivots + 1000 + 5*len(r.rows)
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

// searchNeighbourhood searches the points that agree with the current optimum wherever the
// incumbent does (Danna, Rothberg and Le Pape, "Exploring relaxation induced neighborhoods to
// improve MIP solutions", 2005). With no incumbent, it searches the roundings of the optimum.
func (s *search) searchNeighbourhood() {
	box := s.globalBox()
	free, fixed := 0, 0
	for j, integer := range s.program.Integer {
		if !integer || box.Fixed(j) || !(math.Abs(s.x[j]) < 1e14) {
			continue
		}
		lower, upper := math.Floor(s.x[j]+wholeness), math.Ceil(s.x[j]-wholeness)
		if s.incumbent != nil {
			value, _ := s.incumbent[j].Float64()
			lower, upper = min(lower, value), max(upper, value)
		}
		if math.Abs(lower) < 1e14 && math.Abs(upper) < 1e14 {
			box.Cut(program.Bound{Literal: program.Up(j), Limit: program.Limit{Float: upper}})
			box.Cut(program.Bound{Literal: program.Down(j), Limit: program.Limit{Float: -lower}})
		}
		if free++; lower == upper {
			fixed++
		}
	}
	if s.lpWork += 10 * s.shared.pivotWork; !box.Empty() && 3*fixed >= free {
		s.searchQuotient(program.NewSubstitution(box.Limits, nil), int(tune("rinswork", 1000))*s.shared.pivotWork+s.work()/50)
	}
}

// searchFixedSpace searches the points that a random symmetry fixes: those that are constant on
// its cycles. Many of the best codes and designs are such points (Kramer and Mesner, "t-designs
// on hypergraphs", 1976).
func (s *search) searchFixedSpace() {
	box, a := s.globalBox(), &s.heuristics.fixedSpace
	leader := s.symmetry.action.RandomCycles(s.program.Columns())
	for j, first := range leader {
		for side := range program.Literal(2) {
			box.Cut(program.Bound{Literal: program.Up(int(first)) ^ side, Limit: box.Limits[program.Up(j)^side]})
		}
	}
	for j, first := range leader {
		copy(box.Limits[2*j:2*j+2], box.Limits[2*first:])
	}
	substitution := program.NewSubstitution(box.Limits, leader)
	if s.lpWork += 10 * s.shared.pivotWork; !box.Empty() && 3*len(substitution.First) <= 2*len(s.shared.First) {
		s.searchQuotient(substitution, int(tune("fixwork", 100))*s.shared.pivotWork+a.work/20)
	}
}

// globalBox returns a new box with the limits that hold everywhere.
func (s *search) globalBox() *program.Box {
	box := program.NewBox(s.program.Limits)
	for _, b := range s.box.Trail[:s.globalMark] {
		if s.program.Integer[b.Literal.Column()] {
			box.Cut(b)
		}
	}
	return box
}

// searchQuotient spends some work on a smaller program, and offers its best point.
func (s *search) searchQuotient(substitution *program.Substitution, work int) {
	rows := make([]int32, s.program.Objective)
	for i := range rows {
		rows[i] = int32(i)
	}
	q, constant := s.program.Quotient(substitution, rows)
	inner := newSearch(s.ctx, q, nil, false)
	if inner.workLimit = work; s.program.Best() != nil {
		inner.setBest(new(big.Rat).Sub(s.program.Best(), constant.Rat()))
	}
	_, _ = inner.run() // a search that fails has found what it has found
	s.lpWork, s.pivots = s.lpWork+inner.work(), s.pivots+inner.pivots
	if inner.incumbent == nil {
		return
	}
	values := make([]whole.Int, s.program.Columns())
	for j, class := range substitution.Class {
		if class == program.Constant {
			values[j] = substitution.Limits[program.Up(j)].Exact()
		} else {
			values[j] = whole.Floor(inner.incumbent[class])
		}
	}
	s.offer(values)
}
