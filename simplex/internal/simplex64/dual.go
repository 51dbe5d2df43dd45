package simplex64

import (
	"math"

	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// dualPhaseOne looks for a dual feasible basis. It shrinks every finite bound
// to zero and every infinite one to ±1, so that any basis is dual feasible, and
// an optimal one has the least dual infeasibility for the real bounds.
func (s *Solver) dualPhaseOne() outcome {
	if s.worstDualInfeasibility(false) <= dualTolerance {
		return finished
	}
	for v := range int32(len(s.cost)) {
		width := 1.0
		if s.isFree(v) {
			width = freeWidth
		}
		s.lower[v] = -width * float64(sparse.OneIf(!finite(s.lower[v])))
		s.upper[v] = width * float64(sparse.OneIf(!finite(s.upper[v])))
	}
	s.adoptBounds()
	result := s.dual()
	if result != gaveUp {
		s.restoreBounds()
		s.computeReduced()
	}
	return result
}

// worstDualInfeasibility looks at all nonbasic variables. Those with two bounds,
// which a flip makes dual feasible, count only if asked for.
func (s *Solver) worstDualInfeasibility(boxedToo bool) float64 {
	worst := 0.0
	for v := range int32(len(s.cost)) {
		if rate := s.dualInfeasibility(v); rate > worst && (boxedToo || !s.isBoxed(v)) {
			worst = rate
		}
	}
	return worst
}

// dual runs the dual simplex until the basis is primal feasible. The reduced
// costs must be current; it shifts costs to give them the right signs.
func (s *Solver) dual() outcome {
	for progress := s.newProgress(1); ; {
		s.forceDualFeasible()
		if s.computeValues(); !progress.made() {
			return gaveUp
		}
		s.queue.reset(s.basics)
		result := goOn
		for usable := true; result == goOn && usable && !s.wantsRefresh(); {
			result, usable = s.dualStep()
		}
		if result == gaveUp || result != goOn && s.factor.Updates() <= s.trustedUpdates {
			return result
		}
		// The pivots kept the reduced costs feasible. If they no longer are when
		// computed afresh, they were mostly rounding error.
		if !s.refresh() || s.worstDualInfeasibility(true) > maxDrift && !s.troubled() {
			return gaveUp
		}
	}
}

// forceDualFeasible flips each variable that could improve the objective to its
// other bound, or shifts its cost if it has none. It returns the greatest shift.
func (s *Solver) forceDualFeasible() (shift float64) {
	for v := range int32(len(s.cost)) {
		switch rate := s.dualInfeasibility(v); {
		case rate <= dualTolerance:
		case s.isBoxed(v):
			s.setNonbasic(v, s.direction[v] > 0)
			s.stale.values = true
		case s.isFree(v):
			s.shiftCost(v, 0)
			shift = max(shift, rate)
		default:
			s.shiftCost(v, s.direction[v]*s.jitter(0))
			shift = max(shift, rate)
		}
	}
	return shift
}

// shiftCost changes the cost of a nonbasic variable to give it a reduced cost.
func (s *Solver) shiftCost(v int32, reduced float64) {
	s.cost[v] += reduced - s.reduced[v]
	s.objective += (reduced - s.reduced[v]) * s.value[v]
	s.reduced[v] = reduced
}

// dualStep makes one iteration. It reports whether the factors are still usable.
func (s *Solver) dualStep() (result outcome, usable bool) {
	position := s.chooseLeaving()
	if position < 0 {
		return finished, true
	}
	leaving := &s.basics[position]
	infeasibility := leaving.infeasibility()
	s.computePivotRow()
	beside := s.offerTau()
	if beside {
		defer s.helper.withdraw(&s.helper.weights)
	}
	entering, fromRow, flipped := s.ratios.choose(s, infeasibility)
	if entering < 0 {
		s.witness = s.head[position]
		return noBlocking, true
	}
	if math.Abs(fromRow) < smallPivot && s.queue.postpone(position) {
		return goOn, true
	}
	s.solveColumn(entering)
	pivot := s.column.Values[position]
	if !agree(fromRow, pivot) {
		if s.factor.Updates() > 0 {
			return goOn, false
		}
		if !s.troubled() {
			return gaveUp, false
		}
		if !(fromRow*pivot > 0) {
			s.queue.postpone(position)
			return goOn, true
		}
	}
	if s.direction[entering]*s.reduced[entering] < 0 {
		s.shiftCost(entering, 0)
	}
	stalled := s.stalls(math.Abs(s.reduced[entering]) < degenerateCost)
	s.flip(flipped)

	bound := leaving.lower
	if infeasibility > 0 {
		bound = leaving.upper
	}
	step := (leaving.value - bound) / pivot
	s.objective += step * s.reduced[entering]
	s.stepReduced(entering, position, fromRow)
	if beside {
		s.helper.finish(&s.helper.weights)
	} else {
		s.loadTau()
		s.factor.FTRANAt(&s.tau, s.column.Index)
	}
	s.stepBasics(position, step)
	result = s.exchange(entering, position, step, infeasibility > 0)
	s.queue.update(position, leaving)
	if stalled {
		s.perturbTies()
	}
	return result, true
}

// chooseLeaving picks a position and computes its row of B⁻¹, which also gives
// its true weight. If that shows the choice to be poor, it picks again.
func (s *Solver) chooseLeaving() int32 {
	for {
		position := s.queue.best()
		if position < 0 {
			return -1
		}
		s.factor.BTRANUnit(&s.inverseRow, position)
		weight := 0.0
		for _, i := range s.inverseRow.Index {
			weight += s.inverseRow.Values[i] * s.inverseRow.Values[i]
		}
		b := &s.basics[position]
		poor := weight > maxWeightError*b.weight && finite(weight)
		b.weight = max(weight, minWeight)
		if !poor {
			return position
		}
		s.queue.update(position, b)
	}
}

// flip moves nonbasic variables to their other bounds.
func (s *Solver) flip(flipped []breakpoint) {
	if len(flipped) == 0 {
		return
	}
	s.flips.Clear()
	for _, point := range flipped {
		v := point.variable
		before := s.value[v]
		s.setNonbasic(v, s.direction[v] > 0)
		s.objective += s.reduced[v] * (s.value[v] - before)
		s.flips.AddScaled(s.columns.Line(int(v)), s.value[v]-before)
	}
	s.factor.FTRAN(&s.flips)
	basics, moves := s.basics, s.flips.Values
	for _, position := range s.flips.Index {
		basics[position].value -= moves[position]
	}
	s.queue.updateAll(s.flips.Index, basics)
}

// stepBasics moves the basic variables along the pivot column and updates their
// weights (Forrest and Goldfarb, "Steepest-edge simplex algorithms for linear
// programming", 1992).
func (s *Solver) stepBasics(leaving int32, step float64) {
	basics, column, tau := s.basics, s.column.Values, s.tau.Values
	pivot := column[leaving]
	weight, cross := s.basics[leaving].weight/(pivot*pivot), -2/pivot
	for _, position := range s.column.Index {
		b, a := &basics[position], column[position]
		b.value -= step * a
		if b.weight += a * (weight*a + cross*tau[position]); b.weight < minWeight {
			b.weight = minWeight
		}
	}
	s.queue.updateAll(s.column.Index, basics)
	s.basics[leaving].weight = max(weight, minWeight)
}

// loadTau starts on τ = B⁻¹ρ, where ρ is the pivot's row of B⁻¹. The weights need it.
func (s *Solver) loadTau() {
	s.tau.Clear()
	s.tau.Index = append(s.tau.Index, s.inverseRow.Index...)
	to, from := s.tau.Values, s.inverseRow.Values
	for _, i := range s.tau.Index {
		to[i] = from[i]
	}
}

// offerTau offers τ to the helper if that promises to be long, and reports whether
// it did.
func (s *Solver) offerTau() bool {
	if !s.helper.allowed || s.factor.Size() < minTaskEffort || len(s.inverseRow.Index) < len(s.head)/denseRowShare {
		return false
	}
	s.factor.Share(&s.sharedFactor)
	s.helper.offer(&s.helper.weights)
	return true
}

// A row of B⁻¹ with one nonzero in denseRowShare makes τ dense. For a sparser one,
// handing τ over takes longer than solving for it.
const denseRowShare = 30

func (s *Solver) solveTau() {
	s.loadTau()
	s.sharedFactor.FTRAN(&s.tau)
}
