package mip

import (
	"cmp"
	"math"
	"slices"

	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/program"
)

// branching is what the search has learnt about its branches (Achterberg, Koch and Martin,
// "Branching rules revisited", 2005). Each record is by literal, for lowering its limit.
type branching struct {
	pseudocosts []mean // the rise of the relaxation's value, by unit of distance
	inferences  []mean // the bounds that propagation draws
	refutations []mean // the share of nodes that were refuted at once

	allCosts, allInferences, allRefutations mean

	work       int // spent on strong branching
	candidates []candidate
	members    []program.Literal
}

// A mean is the mean of some numbers.
type mean struct{ sum, count float64 }

func (m *mean) add(x float64) { m.sum, m.count = m.sum+x, m.count+1 }

// or returns the mean, or a guess if there are no numbers.
func (m *mean) or(guess float64) float64 {
	if m.count == 0 {
		return guess
	}
	return m.sum / m.count
}

// A candidate is a literal whose limit the first child would lower.
type candidate struct {
	literal program.Literal
	score   float64
}

const (
	// reliable is the number of observations from which a pseudocost is believed.
	reliable = 4
	// lookahead is the number of trials in a row without a better branch that end the search
	// for one.
	lookahead = 6
	// trialPivots bounds each trial. More pivots tell more, at the price of a node.
	trialPivots = 40
	// freeTrials is the number of pivots that trials may make at the start, where the choice
	// matters most. After that they may take as long as all else together.
	freeTrials = 20_000
)

func (b *branching) init(columns int) {
	b.pseudocosts, b.inferences, b.refutations = make([]mean, 2*columns), make([]mean, 2*columns), make([]mean, 2*columns)
}

func (b *branching) observe(l program.Literal, gain, distance float64) {
	if rate := max(gain, 0) / distance; rate < 1e200 {
		b.pseudocosts[l].add(rate)
		b.allCosts.add(rate)
	}
}

func (b *branching) noteInferences(l program.Literal, count int) {
	b.inferences[l].add(float64(count))
	b.allInferences.add(float64(count))
}

func (b *branching) noteOutcome(l program.Literal, refuted bool) {
	share := 0.0
	if refuted {
		share = 1
	}
	b.refutations[l].add(share)
	b.allRefutations.add(share)
}

// gain returns the expected rise of the relaxation's value.
func (b *branching) gain(l program.Literal, distance float64) float64 {
	return distance * b.pseudocosts[l].or(b.allCosts.or(1))
}

// score rates a branch on a literal whose children rise by the gains. The other records
// break ties, and decide where the objective tells nothing.
func (b *branching) score(l program.Literal, gains [2]float64) float64 {
	product := func(x, y, typical float64) float64 {
		p := max(x/typical, 1e-3) * max(y/typical, 1e-3)
		if !(p < 1e100) {
			return 1 // also where an overflow has left no number
		}
		return p / (p + 1)
	}
	both := func(records []mean, all *mean) float64 {
		typical := all.or(1) + 1e-9
		return product(records[l].or(typical), records[l.Opposite()].or(typical), typical)
	}
	return product(gains[0], gains[1], b.allCosts.or(1)+1e-9) +
		1e-4*(both(b.inferences, &b.allInferences)+both(b.refutations, &b.allRefutations))
}

// chooseBranch picks the branch for a node whose relaxation is fractional. Its trials may
// narrow the box instead.
func (s *search) chooseBranch(n *node, b *branch) verdict {
	if s.chooseOrbit(n, b) {
		return chosen
	}
	t := &s.branching
	t.candidates = t.candidates[:0]
	for _, j := range s.fractional {
		if s.splits(j, s.x[j]) {
			l := s.assumable(j)
			t.candidates = append(t.candidates, candidate{l, t.score(l, s.expectedGains(l))})
		}
	}
	if len(t.candidates) == 0 {
		return narrowed
	}
	slices.SortStableFunc(t.candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	best, gains, v := s.strongBranch()
	if v == chosen {
		s.branchOn(best, gains, b)
	}
	return v
}

func (s *search) expectedGains(l program.Literal) (gains [2]float64) {
	for k, side := range [2]program.Literal{l, l.Opposite()} {
		_, distance := s.beyond(side)
		gains[k] = s.branching.gain(side, distance)
	}
	return gains
}

// branchOn sets the branch that cuts off x on a literal.
func (s *search) branchOn(l program.Literal, gains [2]float64, b *branch) {
	b.bound, b.distances[0] = s.beyond(l)
	b.distances[1] = 1 - b.distances[0]
	// A raised column tends to settle more than a lowered one, which finds points sooner.
	b.assumedFirst = l.Sign() < 0
	if s.program.Best() != nil && max(gains[0], gains[1]) > 2*min(gains[0], gains[1]) {
		b.assumedFirst = gains[0] < gains[1]
	}
}

// strongBranch tries the best candidates whose pseudocosts are not yet reliable.
func (s *search) strongBranch() (best program.Literal, bestGains [2]float64, v verdict) {
	t, r := &s.branching, s.relaxation
	affordable := !s.folded && 2*t.work < s.work()+freeTrials*r.pivotWork
	needed := float64(reliable)
	if s.log == nil {
		needed = 1
	}
	start, marked, bestScore, idle := s.work(), false, -1.0, 0
	defer func() {
		if t.work += s.work() - start; marked {
			r.floats.Unmark()
		}
	}()
	for _, c := range t.candidates {
		l := c.literal
		gains := s.expectedGains(l)
		if affordable && min(t.pseudocosts[l].count, t.pseudocosts[l.Opposite()].count) < needed {
			if !marked {
				r.follow(s.box) // trials come back to these bounds
				r.floats.Mark()
				marked = true
			}
			for k, side := range [2]program.Literal{l, l.Opposite()} {
				bound, distance := s.beyond(side)
				var open bool
				if gains[k], open = s.trial(bound); !open {
					return l, gains, narrowed
				}
				t.observe(side, gains[k], distance)
			}
			c.score = t.score(l, gains)
		}
		if idle++; c.score > bestScore {
			best, bestGains, bestScore, idle = l, gains, c.score, 0
		}
		if idle >= lookahead || s.ctx.Err() != nil {
			break
		}
	}
	return best, bestGains, chosen
}

// trial returns by how much a bound raises the marked relaxation. If it refutes the bound,
// it imposes the negation and reports that the child is not open.
func (s *search) trial(b program.Bound) (gain float64, open bool) {
	mark, parent := s.box.Mark(), s.objective
	outcome := form.Infeasible
	s.objective, open = math.Inf(1), s.try(b)
	s.branching.noteInferences(b.Literal, s.box.Mark()-mark)
	probed := open
	if probed {
		outcome = s.probe(trialPivots)
	}
	gain = max(min(s.objective, s.cutoff())-parent, 0)
	if open = outcome == form.Failed || s.objective < s.cutoff(); !open {
		s.log.Checkpoint()
		s.log.Assume(b)
		s.log.Propagate(s.propagator.Used)
		if open = probed && s.log != nil && !s.refute(outcome, false); open {
			s.log.Rollback()
		} else {
			s.log.Close()
		}
	}
	s.branching.noteOutcome(b.Literal, !open)
	s.undo(mark)
	if s.objective = parent; probed {
		s.returnToMark()
	}
	if !open {
		s.box.Cut(b.Negation())
	}
	return gain, open
}

// returnToMark takes the relaxation back to its mark, after the box has gone back.
func (s *search) returnToMark() {
	if r := s.relaxation; r.tableau == nil {
		r.follow(s.box)
	}
	s.relaxation.floats.Return()
}
