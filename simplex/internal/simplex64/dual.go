package simplex64

import (
	"math"

	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// dualPhaseOne looks for a dual feasible basis. It shrinks every finite bound
// to zero and every infinite one to ±1, so that any basis is dual feasible, and
// an optimal one has the least dual infeasibility for the real bounds.
func (s *solver) dualPhaseOne() outcome {
	if s.dualInfeasibility(false) <= dualTolerance {
		return finished
	}
	for v := range int32(len(s.cost)) {
		reach := 1.0
		if s.isFree(v) {
			reach = 1000 // draws it into the basis
		}
		s.lower[v] = -reach * float64(oneIf(!finite(s.lower[v])))
		s.upper[v] = reach * float64(oneIf(!finite(s.upper[v])))
	}
	s.adoptBounds()
	result := s.dual()
	if result != gaveUp {
		s.restoreBounds()
		s.computeReduced()
	}
	return result
}

// dualInfeasibility returns the greatest gain of a nonbasic variable. Those with
// two bounds, whose gain a flip removes, count only if asked for.
func (s *solver) dualInfeasibility(boxedToo bool) float64 {
	worst := 0.0
	for v := range int32(len(s.cost)) {
		if gain := s.gain(v); gain > worst && (boxedToo || !s.isBoxed(v)) {
			worst = gain
		}
	}
	return worst
}

// dual runs the dual simplex until the basis is primal feasible. The reduced
// costs must be current; it shifts costs to give them the right signs.
func (s *solver) dual() outcome {
	for progress := s.newProgress(1); ; {
		s.forceDualFeasible()
		if s.computeValues(); !progress.made() {
			return gaveUp
		}
		s.queue.reset(s.basics)
		result := goOn
		for usable := true; result == goOn && usable && !s.stale(); {
			result, usable = s.dualStep()
		}
		if result == gaveUp || result != goOn && s.factor.Updates() == 0 {
			return result
		}
		// The pivots kept the reduced costs feasible. If they no longer are when
		// computed afresh, they were mostly rounding error.
		if !s.refresh() || s.dualInfeasibility(true) > 1e-3 && !s.troubled() {
			return gaveUp
		}
	}
}

// forceDualFeasible flips each variable that could improve the objective to its
// other bound, or shifts its cost if it has none.
func (s *solver) forceDualFeasible() {
	for v := range int32(len(s.cost)) {
		switch {
		case s.gain(v) <= dualTolerance:
		case s.isBoxed(v):
			s.rest(v, s.direction[v] > 0)
		case s.isFree(v):
			s.shiftCost(v, 0)
		default:
			s.shiftCost(v, s.direction[v]*s.jitter(0))
		}
	}
}

// shiftCost changes the cost of a nonbasic variable to give it a reduced cost.
func (s *solver) shiftCost(v int32, reduced float64) {
	s.cost[v] += reduced - s.reduced[v]
	s.reduced[v] = reduced
}

// dualStep makes one iteration. It reports whether the factors are still usable.
func (s *solver) dualStep() (result outcome, usable bool) {
	position := s.chooseLeaving()
	if position < 0 {
		return finished, true
	}
	leaving := &s.basics[position]
	excess := leaving.excess()
	s.pivotRow = s.rows.multiply(&s.inverseRow, s.pivotRow)
	entering, fromRow, flipped := s.ratios.choose(s, excess)
	if entering < 0 {
		s.witness = s.head[position]
		return noBlocking, true
	}
	if math.Abs(fromRow) < 1e-5 && s.queue.postpone(position) {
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
	stalled := s.stalls(math.Abs(s.reduced[entering]) < 1e-3*dualTolerance)
	s.stepReduced(entering, position, fromRow)
	s.flip(flipped)

	bound := leaving.lower
	if excess > 0 {
		bound = leaving.upper
	}
	step := (leaving.value - bound) / pivot
	s.stepBasics(position, step)
	result = s.exchange(entering, position, step, excess > 0)
	s.queue.update(position, leaving)
	if stalled {
		s.perturbTies()
	}
	return result, true
}

// chooseLeaving picks a position and computes its row of B⁻¹, which also gives
// its true weight. If that shows the choice to be poor, it picks again.
func (s *solver) chooseLeaving() int32 {
	for {
		position := s.queue.best()
		if position < 0 {
			return -1
		}
		s.factor.SolveLeaving(&s.inverseRow, position)
		weight := 0.0
		for _, i := range s.inverseRow.Index {
			weight += s.inverseRow.Values[i] * s.inverseRow.Values[i]
		}
		b := &s.basics[position]
		poor := weight > 4*b.weight && finite(weight)
		b.weight = max(weight, minWeight)
		if !poor {
			return position
		}
		s.queue.update(position, b)
	}
}

const minWeight = 1e-6

// flip moves nonbasic variables to their other bounds.
func (s *solver) flip(flipped []breakpoint) {
	if len(flipped) == 0 {
		return
	}
	s.flips.Clear()
	for _, point := range flipped {
		v := point.variable
		before := s.value[v]
		s.rest(v, s.direction[v] > 0)
		s.flips.AddScaled(s.columns.Line(int(v)), s.value[v]-before)
	}
	s.factor.Solve(&s.flips)
	for _, position := range s.flips.Index {
		b := &s.basics[position]
		b.value -= s.flips.Values[position]
		s.queue.update(position, b)
	}
}

// stepBasics moves the basic variables along the pivot column and updates their
// weights (Forrest and Goldfarb, "Steepest-edge simplex algorithms for linear
// programming", 1992).
func (s *solver) stepBasics(leaving int32, step float64) {
	s.tau.Clear()
	copyVector(&s.tau, &s.inverseRow)
	s.factor.Solve(&s.tau)
	column, tau := s.column.Values, s.tau.Values
	pivot := column[leaving]
	weight, cross := s.basics[leaving].weight/(pivot*pivot), -2/pivot
	for _, position := range s.column.Index {
		b, a := &s.basics[position], column[position]
		b.value -= step * a
		if b.weight += a * (weight*a + cross*tau[position]); b.weight < minWeight {
			b.weight = minWeight
		}
		s.queue.update(position, b)
	}
	s.basics[leaving].weight = max(weight, minWeight)
}

// copyVector copies from into a zero vector.
func copyVector(to, from *sparse.Vector) {
	to.Index = append(to.Index, from.Index...)
	for _, i := range from.Index {
		to.Values[i] = from.Values[i]
	}
}
