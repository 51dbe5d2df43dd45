package crossover

import "math"

const (
	// tolerance is how far a ratio test lets a value pass its limit, to find a larger
	// pivot (Harris, "Pivot selection methods of the Devex LP code", 1973).
	tolerance = 1e-10

	// minPivot is the least entry that is not taken for a rounding error. Below it bases
	// turn singular; above it true limits are passed.
	minPivot = 1e-7
)

// A block is where a ratio test ends.
type block struct {
	index  int32 // -1 if the whole length can be gone
	length float64
	pivot  float64 // its size
}

// ratioTest returns the first limit within a length, preferring large pivots among those
// that nearly tie. For each index, room gives how far its value can fall at a rate.
func ratioTest(indices []int32, length float64, room func(k int32) (room, rate float64)) block {
	reach := length
	for _, k := range indices {
		if room, rate := room(k); rate > minPivot {
			reach = min(reach, (max(room, 0)+tolerance)/rate)
		}
	}
	b := block{index: -1, length: length}
	if reach >= length {
		return b
	}
	for _, k := range indices {
		if room, rate := room(k); rate > max(minPivot, b.pivot) && max(room, 0) <= reach*rate {
			b = block{k, max(room, 0) / rate, rate}
		}
	}
	return b
}

// pushPrimal leaves every nonbasic variable on a bound, unless it is free and nothing
// limits it. It reports whether the work can go on.
func (s *pusher) pushPrimal() bool {
	for v := range int32(len(s.value)) {
		if s.position[v] >= 0 || s.value[v] == s.lower[v] || s.value[v] == s.upper[v] {
			continue
		}
		s.solveColumn(v)
		// A way that needs no pivot is cheapest. Else the larger pivot is safer.
		way, b := -1.0, s.primalBlock(v, -1)
		if !b.isFlip() {
			if up := s.primalBlock(v, 1); up.isFlip() || up.pivot > b.pivot {
				way, b = 1, up
			}
		}
		if math.IsInf(b.length, 1) {
			continue
		}
		s.value[v] += way * b.length
		for _, position := range s.column.Index {
			if basic := s.head[position]; s.reduced[basic] == 0 {
				s.value[basic] -= way * b.length * s.column.Values[position]
			}
		}
		if b.index < 0 {
			s.snap(v)
			if s.meter.Err() != nil {
				return false
			}
			continue
		}
		s.snap(s.head[b.index])
		if s.factor.BTRANUnit(&s.inverseRow, b.index); !s.exchange(v, b.index) {
			return false
		}
	}
	return true
}

// isFlip reports whether the moving variable reaches a limit of its own.
func (b block) isFlip() bool { return b.index < 0 && !math.IsInf(b.length, 1) }

// primalBlock moves a variable one way. Those with a reduced cost must stay where they are.
func (s *pusher) primalBlock(v int32, way float64) block {
	length := s.value[v] - s.lower[v]
	if way > 0 {
		length = s.upper[v] - s.value[v]
	}
	return ratioTest(s.column.Index, max(length, 0), func(position int32) (room, rate float64) {
		basic, fall := s.head[position], way*s.column.Values[position]
		switch {
		case s.reduced[basic] != 0:
			return 0, math.Abs(fall)
		case fall > 0:
			return s.value[basic] - s.lower[basic], fall
		}
		return s.upper[basic] - s.value[basic], -fall
	})
}

// snap puts a variable on the nearer of its bounds.
func (s *pusher) snap(v int32) {
	if x := s.value[v]; math.Abs(s.upper[v]-x) < math.Abs(x-s.lower[v]) {
		s.value[v] = s.upper[v]
	} else {
		s.value[v] = s.lower[v]
	}
}

// pushDual leaves no basic variable with a reduced cost. The point does not move.
func (s *pusher) pushDual() {
	for position := range int32(len(s.head)) {
		v := s.head[position]
		if s.reduced[v] == 0 {
			continue
		}
		s.factor.BTRANUnit(&s.inverseRow, position)
		s.pivotRow.Clear()
		for _, i := range s.inverseRow.Index {
			s.pivotRow.AddScaled(s.rows.Line(int(i)), s.inverseRow.Values[i])
		}
		way := math.Copysign(1, s.reduced[v])
		b := ratioTest(s.pivotRow.Index, math.Abs(s.reduced[v]), func(w int32) (room, rate float64) {
			switch fall := way * s.pivotRow.Values[w]; {
			case s.position[w] >= 0 || s.lower[w] == s.upper[w]:
				return 0, 0
			case s.value[w] == s.lower[w]:
				return s.reduced[w], fall
			case s.value[w] == s.upper[w]:
				return -s.reduced[w], -fall
			default:
				return 0, math.Abs(fall)
			}
		})
		for _, w := range s.pivotRow.Index {
			if s.position[w] < 0 || w == v {
				s.reduced[w] -= way * b.length * s.pivotRow.Values[w]
			}
		}
		if b.index < 0 {
			if s.reduced[v] = 0; s.meter.Err() != nil {
				return
			}
			continue
		}
		s.reduced[b.index] = 0
		if s.solveColumn(b.index); math.Abs(s.column.Values[position]) < minPivot/2 || !s.exchange(b.index, position) {
			return
		}
	}
}
