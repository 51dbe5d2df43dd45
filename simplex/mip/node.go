package mip

import (
	"math"

	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/program"
)

// A verdict is what one look at a node comes to.
type verdict int8

const (
	refuted    verdict = iota // the log shows that the box is empty
	narrowed                  // the box has changed, so look again
	fractional                // x is the optimum of the relaxation, and is not whole
	chosen                    // the search has found its branch
	unsure                    // floats cannot settle the node
)

// A branch is the bound that the first child assumes.
type branch struct {
	bound        program.Bound
	distances    [2]float64 // by child; see state.distance
	assumedFirst bool       // which child to search first
}

// wholeness is the distance from a whole number within which a float is taken for it.
// A wrong guess either way costs time only.
const wholeness = 1e-6

// maxFloatBound is the size up to which a float still tells a whole number from its neighbours,
// with digits to spare.
const maxFloatBound = 1e14

// process closes a node or gives it children.
func (s *search) process(n *node) error {
	warm := len(s.path) > 0 && s.path[len(s.path)-1] == n.parent
	s.enter(n)
	for _, b := range n.changes {
		s.box.Cut(b)
	}
	start := s.box.Mark()
	s.enterSymmetry(n)
	if !warm && n.basis != nil {
		s.shared.solver.SetBasis(n.basis)
	}
	if !warm {
		s.dense.holds = nil
	}
	var b branch
	v := narrowed
	for first := true; v == narrowed; first = false {
		if !s.narrow(n) {
			v = refuted
			break
		}
		if first && n.parent != nil {
			s.branching.noteInferences(n.changes[0].Literal, s.box.Mark()-start+1)
		}
		var err error
		if v, err = s.bound(n, &b); err != nil {
			return err
		}
		if first && n.distance > 0 {
			s.branching.observe(n.changes[0].Literal, min(s.objective, s.cutoff())-n.bound, n.distance)
		}
		if v == fractional && s.fixByReducedCosts() {
			v = narrowed
		}
		if v == fractional {
			v = s.chooseBranch(n, &b)
		}
		if err := s.ctx.Err(); err != nil {
			return err
		}
	}
	if n.parent != nil {
		s.branching.noteOutcome(n.changes[0].Literal, v == refuted)
	}
	if v == refuted {
		s.close(n)
		return nil
	}
	n.changes = append(n.changes, s.box.Trail[start:]...)
	s.sprout(n, b)
	s.runHeuristics(n)
	return nil
}

// narrow draws all cheap conclusions about a node, and reports whether it is still open.
func (s *search) narrow(n *node) bool {
	for s.propagate() {
		if !s.applySymmetry(n) {
			return true
		}
	}
	return false
}

// bound solves the relaxation of a node: in floats, and exactly if they fall short. An exact
// solve that does not refute the node also chooses its branch.
func (s *search) bound(n *node, b *branch) (verdict, error) {
	if !s.rational {
		s.chooseRelaxation(n)
		if v := s.relax(); v != unsure {
			return v, nil
		}
	}
	return s.solveExactly(b)
}

// relax solves the relaxation of the box in floats, and refutes the box if it can.
func (s *search) relax() verdict {
	outcome := s.probe(math.MaxInt)
	for polished := false; ; {
		switch {
		case outcome == form.Optimal && s.objective < s.cutoff():
			if s.readPoint(); len(s.fractional) > 0 {
				return fractional
			}
			if s.offerRounded(s.x) && s.objective >= s.cutoff() {
				continue
			}
		case outcome == form.Optimal || outcome == form.CutOff || outcome == form.Infeasible:
			if s.log == nil || s.refute(outcome, polished) {
				return refuted
			}
		}
		if s.relaxation.tableau != nil && s.ctx.Err() == nil {
			s.leaveTableau()
			outcome = s.probe(math.MaxInt)
			continue
		}
		if polished || s.ctx.Err() != nil || outcome == form.Failed || outcome == form.Unbounded {
			return unsure
		}
		// The costs may have been shifted, or the pivots cut short.
		outcome, polished = s.relaxation.solver.Polish(), true
		s.objective = s.relaxation.objective(outcome)
	}
}

// probe brings the relaxation up to date with the box, and pivots.
func (s *search) probe(maxPivots int) form.Outcome {
	r := s.relaxation
	r.follow(s.box)
	// Stopping a little past the cutoff leaves room to round the multipliers.
	cutoff := s.cutoff()
	outcome := r.floats.Probe(s.ctx, cutoff+1e-7*math.Abs(cutoff)-r.offset, maxPivots)
	s.objective = r.objective(outcome)
	s.spend(r)
	if math.IsNaN(s.objective) {
		return form.Failed
	}
	return outcome
}

func (s *search) spend(r *relaxation) {
	pivots, work := r.spent()
	s.pivots, s.lpWork = s.pivots+pivots, s.lpWork+work
}

// readPoint sets x and fractional after a probe.
func (s *search) readPoint() {
	s.relaxation.point(s.x)
	s.fractional = s.fractional[:0]
	for j, x := range s.x {
		if s.program.Integer[j] && math.Abs(x-math.Round(x)) > wholeness && s.splits(j, x) {
			s.fractional = append(s.fractional, j)
		}
	}
}

// splits reports whether a branch at x leaves both children less than the box.
func (s *search) splits(j int, x float64) bool {
	return x < s.box.Limits[program.Up(j)].Float && -x < s.box.Limits[program.Down(j)].Float && math.Abs(x) < maxFloatBound
}

// beyond returns the bound on a literal that just cuts off x.
func (s *search) beyond(l program.Literal) (b program.Bound, distance float64) {
	value := l.Sign() * s.x[l.Column()]
	limit := math.Floor(value)
	return program.Bound{Literal: l, Limit: program.Limit{Float: limit}}, value - limit
}
