package mip

// heuristics is the account of the searches for good points. Each kind gets a share of the
// search's work, which grows while it finds points and shrinks while it does not.
type heuristics struct {
	improvements, lastImprovement     int // how many, and the work done before the last
	diving, neighbourhood, fixedSpace account
}

const (
	// The shares that the heuristics start with. More finds the optimum sooner, and delays its proof.
	divingShare, neighbourhoodShare, fixedSpaceShare = 0.08, 0.12, 0.3
	// rootFixedSpaces is the number of fixed spaces that are searched before the first branch.
	rootFixedSpaces = 5
)

type account struct{ work, calls, successes int }

// affords reports whether a heuristic has used less than its share of the total work.
func (a *account) affords(share float64, total int) bool {
	return float64(a.work) < share*float64(total)*float64(2*a.successes+3)/float64(a.successes+a.calls/4+3)
}

// charge runs a heuristic on its account.
func (s *search) charge(a *account, heuristic func()) {
	work, improvements := s.work(), s.heuristics.improvements
	heuristic()
	a.work += s.work() - work
	a.calls++
	if s.heuristics.improvements > improvements {
		a.successes++
	}
}

// settled reports whether the incumbent seems to be optimal by the root's bound.
func (s *search) settled() bool { return s.rootState.objective >= s.cutoff() || s.stopped() != nil }

// quickHeuristics runs on the first optimum of the root.
func (s *search) quickHeuristics() {
	s.roundAndPropagate()
	if !s.settled() {
		s.charge(&s.heuristics.diving, s.dive)
	}
}

// searchAtRoot runs on the last optimum of the root.
func (s *search) searchAtRoot() {
	h := &s.heuristics
	if !s.folded {
		s.roundAndPropagate()
		if !s.settled() {
			s.charge(&h.diving, s.dive)
		}
	}
	if s.log == nil {
		return
	}
	if !s.folded && !s.settled() && s.rootState.passes == 1 {
		s.charge(&h.neighbourhood, s.searchNeighbourhood)
	}
	for range rootFixedSpaces {
		if s.symmetry.action != nil && s.folded && !s.settled() {
			s.charge(&h.fixedSpace, s.searchFixedSpace)
		}
	}
}

// runHeuristics runs those that are due, at a node that has just been split.
func (s *search) runHeuristics(n *node) {
	h, total := &s.heuristics, s.work()
	switch {
	case s.rational || len(s.fractional) == 0 || n.depth == 0:
	case s.symmetry.action != nil && s.log != nil && h.fixedSpace.affords(fixedSpaceShare, total):
		s.charge(&h.fixedSpace, s.searchFixedSpace)
	case s.folded:
	case h.diving.affords(divingShare, total):
		s.charge(&h.diving, s.dive)
	case s.log != nil && s.incumbent != nil && h.neighbourhood.affords(neighbourhoodShare, total):
		s.charge(&h.neighbourhood, s.searchNeighbourhood)
	}
}
