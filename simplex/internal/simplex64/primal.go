package simplex64

import (
	"math"

	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// primal runs the primal simplex until the basis is dual feasible. It shifts
// bounds to keep the basic variables within them.
func (s *Solver) primal() outcome {
	s.devex = sparse.Resized(s.devex, len(s.cost))
	weights := s.devex
	for v := range weights {
		weights[v] = 1
	}
	s.computeReduced()
	for progress := s.newProgress(-1); progress.made(); {
		result := goOn
		for usable := true; result == goOn && usable && !s.wantsRefresh(); {
			result, usable = s.primalStep(weights)
		}
		if result == gaveUp || result != goOn && s.factor.Updates() <= s.trustedUpdates {
			return result
		}
		if !s.refresh() {
			return gaveUp
		}
		s.computeValues()
	}
	return gaveUp
}

// primalStep makes one iteration. It reports whether the factors are still usable.
func (s *Solver) primalStep(weights []float64) (result outcome, usable bool) {
	entering := s.chooseEntering(weights)
	if entering < 0 {
		return finished, true
	}
	direction := s.direction[entering]
	s.solveColumn(entering)
	position, length := s.blocking(direction)
	if width := s.upper[entering] - s.lower[entering]; finite(width) && width <= length {
		s.moveBasics(direction * width)
		s.setNonbasic(entering, direction > 0)
		return s.spend(), true
	}
	if position < 0 {
		s.witness = entering
		return noBlocking, true
	}
	s.factor.BTRANUnit(&s.inverseRow, position)
	s.computePivotRow()
	pivot := s.column.Values[position]
	if !agree(sparse.Dot(s.columns.Line(int(entering)), s.inverseRow.Values), pivot) {
		if s.factor.Updates() > 0 {
			return goOn, false
		}
		if !s.troubled() {
			return gaveUp, false
		}
	}
	toUpper := direction*pivot < 0
	stalled := s.stalls(length < primalTolerance)
	if length == 0 {
		s.shiftBound(position, toUpper)
	}
	s.moveBasics(direction * length)

	if weights[entering] > maxDevexWeight {
		for v := range weights {
			weights[v] = 1
		}
	}
	scale := weights[entering] / (pivot * pivot)
	for _, e := range s.pivotRow {
		weights[e.Index] = max(weights[e.Index], scale*e.Value*e.Value)
	}
	weights[s.head[position]] = max(scale, 1)
	s.stepReduced(entering, position, pivot)
	result = s.exchange(entering, position, direction*length, toUpper)
	if stalled {
		s.perturbBounds()
	}
	return result, true
}

func (s *Solver) chooseEntering(weights []float64) int32 {
	entering, best := int32(-1), 0.0
	for v, weight := range weights {
		if rate := s.dualInfeasibility(int32(v)); rate > dualTolerance && rate*rate > best*weight {
			entering, best = int32(v), rate*rate/weight
		}
	}
	return entering
}

// blocking is Harris's ratio test. It returns the position that stops the
// entering variable and how far that gets, or -1 and infinity.
func (s *Solver) blocking(direction float64) (position int32, length float64) {
	room := func(k int32) (room, rate float64) {
		b, a := &s.basics[k], direction*s.column.Values[k]
		if a > 0 {
			return max(b.value-b.lower, 0), a
		}
		return max(b.upper-b.value, 0), -a
	}
	bound := math.Inf(1)
	for _, k := range s.column.Index {
		if room, rate := room(k); rate > pivotFloor && room+primalTolerance < bound*rate {
			bound = (room + primalTolerance) / rate
		}
	}
	position, length = -1, math.Inf(1)
	largest := pivotFloor
	for _, k := range s.column.Index {
		if room, rate := room(k); rate > largest && finite(room) && room/rate <= bound {
			position, length, largest = k, room/rate, rate
		}
	}
	return position, length
}

// shiftBound moves the bound that a leaving variable has passed out to its value, so
// that the step need not go backwards.
func (s *Solver) shiftBound(position int32, toUpper bool) {
	switch v, value := s.head[position], s.basics[position].value; {
	case s.lower[v] == s.upper[v]:
	case toUpper:
		s.upper[v] = value
	default:
		s.lower[v] = value
	}
}

// moveBasics follows a change of the entering variable.
func (s *Solver) moveBasics(step float64) {
	for _, position := range s.column.Index {
		s.basics[position].value -= step * s.column.Values[position]
	}
}
