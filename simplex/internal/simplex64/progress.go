package simplex64

import "math"

// A progress notices pivots that only chase rounding errors, by the objective
// that they fail to move.
type progress struct {
	*Solver
	sign, best float64
	since      int // the number of pivots when best was reached
}

// newProgress watches an objective that should rise, for sign 1, or fall.
func (s *Solver) newProgress(sign float64) progress {
	return progress{s, sign, math.Inf(-1), s.pivots}
}

// made reports whether the objective has improved recently enough to go on.
func (p *progress) made() bool {
	objective := p.computeObjective()
	if p.sign*objective > p.best {
		p.best, p.since = p.sign*objective, p.pivots
	}
	return p.pivots-p.since < idlePivots+idlePivotsPerRow*len(p.head)
}
