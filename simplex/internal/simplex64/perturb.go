package simplex64

import "math"

// Ties in a ratio test make pivots that gain nothing, and can go on for ever.
// Small random changes to the problem break them. run undoes the changes.

const (
	// jitterSize is the relative change that breaks a tie met on the way. It must
	// stand well clear of the tolerances.
	jitterSize = 5e-7

	// costChange is the relative change of all costs before a cold run. More leaves
	// the primal simplex much to undo; less drowns in rounding error.
	costChange = 1e-5

	// A zero cost changes as much as one of costFloor would, where one is typical.
	// A higher floor blurs the order of the true costs.
	costFloor = 0.05

	// maxRelativeLength keeps a dense column's change small all the same.
	maxRelativeLength = 10
)

// jitter returns a small positive amount by which to change x.
func (s *Solver) jitter(x float64) float64 {
	return jitterSize * (1 + math.Abs(x)) * (1 + s.random.Float64())
}

// stalls records a pivot and reports whether it is time to perturb.
func (s *Solver) stalls(degenerate bool) bool {
	if s.degenerate++; !degenerate {
		s.degenerate = 0
	}
	return s.degenerate%patience == patience-1
}

// perturbCosts moves each nonbasic cost in the direction that its bounds favour. A
// longer column moves further, so that ties go to the shorter one and the basis stays
// sparse.
func (s *Solver) perturbCosts() {
	meanLength := float64(len(s.columns.Entries)+1) / float64(len(s.cost))
	for v := range s.problem.Columns.Len() {
		if s.position[v] >= 0 {
			continue
		}
		length := min(float64(len(s.columns.Line(v))+1)/meanLength, maxRelativeLength)
		change := costChange * (math.Abs(s.cost[v]) + costFloor) * length * (1 + s.random.Float64()/2)
		switch hasLower, hasUpper := finite(s.lower[v]), finite(s.upper[v]); {
		case hasLower && (!hasUpper || s.cost[v] >= 0):
			s.cost[v] += change
		case hasUpper:
			s.cost[v] -= change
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
