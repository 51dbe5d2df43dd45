package simplex64

import "math"

// Ties in a ratio test make pivots that gain nothing, and can go on for ever.
// Small random changes to the problem break them. run undoes the changes.

// jitter returns a small positive amount by which to change x.
func (s *Solver) jitter(x float64) float64 {
	return 5e-7 * (1 + math.Abs(x)) * (1 + s.random.Float64())
}

// stalls records a pivot and reports whether it is time to perturb.
func (s *Solver) stalls(degenerate bool) bool {
	if s.degenerate++; !degenerate {
		s.degenerate = 0
	}
	return s.degenerate%patience == patience-1
}

// perturbCosts moves each cost in the direction that its bounds favour.
func (s *Solver) perturbCosts() {
	for v := range s.problem.Columns.Len() {
		switch hasLower, hasUpper := finite(s.lower[v]), finite(s.upper[v]); {
		case hasLower && (!hasUpper || s.cost[v] >= 0):
			s.cost[v] += s.jitter(s.cost[v])
		case hasUpper:
			s.cost[v] -= s.jitter(s.cost[v])
		}
	}
}

// perturbTies moves the reduced costs that are zero to their feasible side.
func (s *Solver) perturbTies() {
	for v := range int32(len(s.cost)) {
		if s.direction[v] != 0 && math.Abs(s.reduced[v]) <= dualTolerance && !s.isFree(v) {
			s.shiftCost(v, s.direction[v]*s.jitter(0))
		}
	}
}

// perturbBounds widens the bounds that basic variables lie on.
func (s *Solver) perturbBounds() {
	for position, v := range s.head {
		b := &s.basics[position]
		if b.lower == b.upper {
			continue
		}
		if b.value <= b.lower+primalTolerance {
			b.lower -= s.jitter(b.lower)
		}
		if b.value >= b.upper-primalTolerance {
			b.upper += s.jitter(b.upper)
		}
		s.lower[v], s.upper[v] = b.lower, b.upper
	}
}
