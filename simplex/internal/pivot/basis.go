package pivot

import (
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/elim"
)

// factor factors the basis anew, replacing dependent columns by logicals.
func (s *solver[T]) factor() error {
	for {
		columns := make([][]elim.Entry[T], len(s.head))
		for position, v := range s.head {
			original := s.vars[v].column
			columns[position] = make([]elim.Entry[T], len(original))
			for k := range original {
				columns[position][k].Index = original[k].Index
				s.field.Set(&columns[position][k].Value, &original[k].Value)
			}
		}
		lu, err := elim.Factor(s.meter, s.field, columns)
		if err != nil {
			return err
		}
		if len(lu.Steps) == len(s.head) {
			s.inverse = inverse[T]{field: s.field, lu: lu}
			return nil
		}
		s.repair(lu)
	}
}

// repair makes a singular basis regular, given its incomplete elimination.
func (s *solver[T]) repair(lu *elim.LU[T]) {
	covered, independent := make([]bool, len(s.head)), make([]bool, len(s.head))
	for k := range lu.Steps {
		covered[lu.Steps[k].Row], independent[lu.Steps[k].Column] = true, true
	}
	row := 0
	for position, v := range s.head {
		if independent[position] {
			continue
		}
		for covered[row] {
			row++
		}
		logical := len(s.vars) - len(s.head) + row
		s.setNonbasic(&s.vars[v], lp.AtLower)
		s.head[position], s.vars[logical].at = int32(logical), lp.Basic
		row++
	}
}

// computeValues solves for the basic variables. If asked to compare, it reports
// whether they agree with what the pivots made of them.
func (s *solver[T]) computeValues(compare bool) bool {
	for v := range s.vars {
		if x := &s.vars[v]; x.at != lp.Basic {
			s.inverse.subtract(s.rhs, x.column, &x.value)
		}
	}
	s.inverse.solve(s.column, s.rhs)
	for position, v := range s.head {
		if compare && !s.field.Agree(&s.column[position], &s.vars[v].value) {
			return false
		}
		s.field.Set(&s.vars[v].value, &s.column[position])
	}
	return true
}

// computeReduced is computeValues for the reduced costs. It leaves the
// multipliers in inverseRow.
func (s *solver[T]) computeReduced(compare bool) bool {
	for position, v := range s.head {
		s.field.Set(&s.rhs[position], &s.vars[v].cost)
	}
	s.inverse.solveTransposed(s.inverseRow, s.rhs)
	reduced := &s.scratch[0]
	for v := range s.vars {
		x := &s.vars[v]
		if !x.canEnter() {
			continue
		}
		s.field.Set(reduced, &x.cost)
		s.inverse.subtractDot(reduced, x.column, s.inverseRow)
		if compare && !s.field.Agree(reduced, &x.reduced) {
			return false
		}
		s.field.Set(&x.reduced, reduced)
	}
	return true
}

func (x *variable[T]) canEnter() bool { return x.at != lp.Basic && !x.fixed }

func (s *solver[T]) restoreCosts() {
	for v := range s.vars {
		s.field.Set(&s.vars[v].cost, &s.vars[v].trueCost)
	}
	s.computeReduced(false)
}

// computeColumn computes the pivot column of an entering variable.
func (s *solver[T]) computeColumn(entering int32) {
	column := s.vars[entering].column
	for k := range column {
		s.field.Set(&s.rhs[column[k].Index], &column[k].Value)
	}
	s.inverse.solve(s.column, s.rhs)
}

// computeRow computes the pivot row of a position: the rate at which the basic
// variable there rises with each nonbasic one.
func (s *solver[T]) computeRow(position int32) {
	s.field.Set(&s.rhs[position], &s.one)
	s.inverse.solveTransposed(s.inverseRow, s.rhs)
	for v := range s.vars {
		if x := &s.vars[v]; x.canEnter() {
			s.field.Set(&x.pivotRow, &s.zero)
			s.inverse.subtractDot(&x.pivotRow, x.column, s.inverseRow)
		}
	}
}

// moveBasics follows a step of the entering variable.
func (s *solver[T]) moveBasics(step *T) {
	for position, v := range s.head {
		s.field.SubMul(&s.vars[v].value, &s.column[position], step)
	}
}

// exchange pivots on the current row and column. The basic variable at the
// position leaves for its bound in the given direction.
func (s *solver[T]) exchange(entering, position int32, direction int) error {
	f, in, out := s.field, &s.vars[entering], &s.vars[s.head[position]]
	inversePivot, gap, step := &s.scratch[0], &s.scratch[1], &s.scratch[2]
	if f.Neg(gap, &in.pivotRow); !f.Agree(&s.column[position], gap) {
		return errPrecision
	}
	f.Inv(inversePivot, &in.pivotRow)

	bound, at := out.bound(direction)
	f.Mul(step, s.difference(gap, bound, &out.value), inversePivot)
	s.moveBasics(step)
	f.Neg(gap, step)
	f.SubMul(&in.value, gap, &s.one)

	f.Mul(step, &in.reduced, inversePivot)
	for v := range s.vars {
		if x := &s.vars[v]; x.canEnter() {
			f.SubMul(&x.reduced, &x.pivotRow, step)
		}
	}
	f.Set(&out.reduced, step)

	s.setNonbasic(out, at)
	s.head[position], in.at = entering, lp.Basic
	s.inverse.exchange(position, s.column)
	return s.finishIteration()
}

func (s *solver[T]) finishIteration() error {
	if err := s.meter.Pivot(); err != nil {
		return err
	}
	if s.budget--; s.budget != 0 && s.inverse.work <= s.inverse.lu.Work+2*len(s.vars) {
		return nil
	}
	if err := s.factor(); err != nil {
		return err
	}
	if s.budget >= 0 && (!s.computeValues(true) || !s.computeReduced(true)) {
		return errPrecision
	}
	if s.budget == 0 {
		return errBudget
	}
	return nil
}
