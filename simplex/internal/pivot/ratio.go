package pivot

import "github.com/orbitlp/orbitlp/simplex/internal/field"

// stalled reports whether Bland's rule has taken over. It is slow, so it waits
// for far more degenerate pivots in a row than is usual.
func (s *solver[T]) stalled() bool { return s.degenerate > 2*len(s.vars) }

// noteProgress records whether an iteration moves the objective.
func (s *solver[T]) noteProgress(moves bool) {
	if s.degenerate++; moves {
		s.degenerate = 0
	}
}

// A minRatio finds the least |room/rate|. Ties go to the larger rate, or under
// Bland's rule to the least variable.
type minRatio[T any] struct {
	*solver[T]
	variable, label int32 // -1 until something has been offered
	room, rate      T
	cross, negated  T
}

func (s *solver[T]) newMinRatio() *minRatio[T] {
	return &minRatio[T]{solver: s, variable: -1, label: -1}
}

// offer enters a candidate, with a label of the caller's choice.
func (m *minRatio[T]) offer(variable, label int32, room, rate *T) {
	if m.variable >= 0 {
		order := m.compare(room, rate)
		if order == 0 && m.stalled() {
			order = int(variable - m.variable)
		} else if order == 0 {
			order = m.field.Size(&m.rate) - m.field.Size(rate)
		}
		if order >= 0 {
			return
		}
	}
	m.variable, m.label = variable, label
	m.field.Set(&m.room, room)
	m.field.Set(&m.rate, rate)
}

// compare returns the sign of |room/rate| minus the least so far.
func (m *minRatio[T]) compare(room, rate *T) int {
	f := m.field
	switch newZero, oldZero := f.IsZero(room), f.IsZero(&m.room); {
	case newZero && oldZero:
		return 0
	case newZero:
		return -1
	case oldZero:
		return 1
	}
	if gap := f.Size(room) - f.Size(rate) - f.Size(&m.room) + f.Size(&m.rate); max(gap, -gap) > field.LogUnit {
		return gap
	}
	f.Mul(&m.cross, room, &m.rate)
	sign, other := f.Sign(&m.cross), rate
	if f.Sign(&m.room)*f.Sign(rate) != sign {
		f.Neg(&m.negated, rate)
		other = &m.negated
	}
	f.SubMul(&m.cross, &m.room, other)
	return sign * f.Sign(&m.cross)
}
