package pivot

import "math"

// primal runs the primal simplex from a feasible basis and reports whether it
// reached an optimal one. If not, witness is a nonbasic variable that improves
// the objective without limit, and column holds its pivot column.
func (s *solver[T]) primal() (bounded bool, err error) {
	s.degenerate = 0
	s.resetColumnWeights()
	for err == nil {
		entering, direction := s.chooseEntering()
		if entering < 0 {
			return true, nil
		}
		s.computeColumn(entering)
		ratio := s.blocking(entering, direction)
		if ratio.variable < 0 {
			s.witness = entering
			return false, nil
		}
		s.noteProgress(!s.field.IsZero(&ratio.room))
		if x := &s.vars[entering]; ratio.variable == entering {
			_, at := x.bound(direction)
			s.moveBasics(&ratio.room)
			s.setNonbasic(x, at)
			err = s.finishIteration()
			continue
		}
		position := ratio.label
		s.computeRow(position)
		s.updateColumnWeights(entering, position)
		err = s.exchange(entering, position, -direction*s.field.Sign(&s.column[position]))
	}
	return false, err
}

// chooseEntering returns a variable that improves the objective, or -1, and the
// direction in which it does.
func (s *solver[T]) chooseEntering() (entering int32, direction int) {
	entering, best := -1, math.MinInt
	for v := range s.vars {
		x := &s.vars[v]
		way := -s.field.Sign(&x.reduced)
		if !x.canMove(way) {
			continue
		}
		if s.stalled() {
			return int32(v), way
		}
		if merit := s.field.Size(&x.reduced) - x.weight; merit > best {
			entering, direction, best = int32(v), way, merit
		}
	}
	return entering, direction
}

// blocking finds the first variable to reach a bound as one enters. The label
// is its position, unless it is the entering variable itself.
func (s *solver[T]) blocking(entering int32, direction int) *minRatio[T] {
	ratio := s.newMinRatio()
	offer := func(v, position int32, way int, rate *T) {
		if bound, _ := s.vars[v].bound(way); bound != nil && way != 0 {
			ratio.offer(v, position, s.difference(&s.scratch[0], bound, &s.vars[v].value), rate)
		}
	}
	offer(entering, -1, direction, &s.one)
	for position, v := range s.head {
		offer(v, int32(position), -direction*s.field.Sign(&s.column[position]), &s.column[position])
	}
	return ratio
}

// resetColumnWeights sets the weights that are right for a basis of logicals.
func (s *solver[T]) resetColumnWeights() {
	for v := range s.vars {
		x := &s.vars[v]
		x.weight = 0
		for k := range x.column {
			x.weight = max(x.weight, s.field.Size(&x.column[k].Value))
		}
	}
}

// updateColumnWeights estimates the sizes of the edges after a pivot. That of the
// entering variable is known.
func (s *solver[T]) updateColumnWeights(entering, position int32) {
	weight := s.largest(s.column, 0) - s.field.Size(&s.column[position])
	for v := range s.vars {
		if x := &s.vars[v]; x.canEnter() && int32(v) != entering && !s.field.IsZero(&x.pivotRow) {
			x.weight = max(x.weight, weight+s.field.Size(&x.pivotRow))
		}
	}
	s.vars[s.head[position]].weight = weight
}
