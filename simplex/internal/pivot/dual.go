package pivot

import "math"

// forceDualFeasible moves each variable that could improve the objective to its
// other bound or, if it has none, shifts its cost until it cannot.
func (s *solver[T]) forceDualFeasible() {
	for v := range s.vars {
		x := &s.vars[v]
		direction := -s.field.Sign(&x.reduced)
		if !x.canMove(direction) {
			continue
		}
		if bound, at := x.bound(direction); bound != nil {
			s.setNonbasic(x, at)
			continue
		}
		s.field.SubMul(&x.cost, &x.reduced, &s.one)
		if x.canMove(-direction) {
			s.field.Set(&x.reduced, &s.zero)
			continue
		}
		// Mirror the reduced cost: many zeros would make many ties.
		s.field.SubMul(&x.cost, &x.reduced, &s.one)
		s.field.Neg(&x.reduced, &x.reduced)
	}
	s.computeValues(false)
}

// dual runs the dual simplex and reports whether it reached a feasible basis. If
// not, witness is a basic variable that nothing can bring within its bounds.
func (s *solver[T]) dual() (feasible bool, err error) {
	s.degenerate = 0
	for _, v := range s.head {
		s.vars[v].weight = 0
	}
	for err == nil {
		position, direction := s.chooseLeaving()
		if position < 0 {
			return true, nil
		}
		s.computeRow(position)
		ratio := s.newMinRatio()
		for v := range int32(len(s.vars)) {
			if x := &s.vars[v]; x.canMove(-direction * s.field.Sign(&x.pivotRow)) {
				ratio.offer(v, v, &x.reduced, &x.pivotRow)
			}
		}
		if ratio.variable < 0 {
			s.witness = s.head[position]
			return false, nil
		}
		s.noteProgress(!s.field.IsZero(&ratio.room))
		s.computeColumn(ratio.variable)
		s.updateRowWeights(ratio.variable, position)
		err = s.exchange(ratio.variable, position, direction)
	}
	return false, err
}

// chooseLeaving returns the position of an infeasible variable, or -1, and the
// direction in which it has passed a bound.
func (s *solver[T]) chooseLeaving() (position int32, direction int) {
	position, best := -1, math.MinInt
	for k, v := range s.head {
		x := &s.vars[v]
		for _, way := range [2]int{-1, 1} {
			bound, _ := x.bound(way)
			if bound == nil || s.field.Sign(s.difference(&s.scratch[0], &x.value, bound)) != way {
				continue
			}
			merit := s.field.Size(&s.scratch[0]) - x.weight
			if s.stalled() {
				merit = -int(v)
			}
			if merit > best {
				position, direction, best = int32(k), way, merit
			}
		}
	}
	return position, direction
}

// updateRowWeights estimates the sizes of the rows of B⁻¹ after a pivot. That of
// the pivot's own row is known.
func (s *solver[T]) updateRowWeights(entering, position int32) {
	weight := s.largest(s.inverseRow, math.MinInt) - s.field.Size(&s.vars[entering].pivotRow)
	for k, v := range s.head {
		if x := &s.vars[v]; int32(k) != position && !s.field.IsZero(&s.column[k]) {
			x.weight = max(x.weight, weight+s.field.Size(&s.column[k]))
		}
	}
	s.vars[entering].weight = weight
}

// largest returns the greatest size in a vector, but no less than floor.
func (s *solver[T]) largest(vector []T, floor int) int {
	for k := range vector {
		if !s.field.IsZero(&vector[k]) {
			floor = max(floor, s.field.Size(&vector[k]))
		}
	}
	return floor
}
