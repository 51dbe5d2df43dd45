package mip

import (
	"errors"
	"math"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/program"
	"github.com/orbitlp/orbitlp/simplex/mip/internal/whole"
)

// solveExactly settles a node without floats: it refutes it, or finds a column that is
// not whole in the exact optimum.
func (s *search) solveExactly(b *branch) (verdict, error) {
	s.relaxation, s.folded, s.fractional = s.shared, false, s.fractional[:0]
	r := s.shared
	r.follow(s.box)
	answer, err := r.solver.Solve(s.ctx)
	if s.spend(r); err != nil {
		return unsure, err
	}
	s.lpWork += 2 * exactWork * r.pivotWork
	proof := answer.Proof
	switch proof.Status {
	case lp.Unbounded:
		return unsure, &unboundedRelaxation{r.exactPoint(proof.Ray, true)}
	case lp.Infeasible:
		s.objective = math.Inf(1)
		return s.mustRefute(proof.Multipliers, false)
	}
	value, x := new(big.Rat).Add(proof.Value, r.constant.Rat()), r.exactPoint(proof.Point, false)
	s.objective, _ = value.Float64()
	if s.program.Best() != nil && s.refuteBy(proof.Multipliers, true) {
		return refuted, nil
	}
	if s.chooseExactBranch(x, b) {
		return chosen, nil
	}
	s.accept(x, value)
	return s.mustRefute(proof.Multipliers, true)
}

// mustRefute logs the multipliers of an exact solve, which cannot fail to refute the box.
func (s *search) mustRefute(y []*big.Rat, withObjective bool) (verdict, error) {
	if !s.refuteBy(y, withObjective) {
		return unsure, errors.New("internal error: an exact solve does not refute its node")
	}
	return refuted, nil
}

// chooseExactBranch picks the branch for an exact optimum, and reports whether that has an
// integer column that is not whole.
func (s *search) chooseExactBranch(x []*big.Rat, b *branch) bool {
	best, bestScore := program.Literal(-1), -1.0
	for j, integer := range s.program.Integer {
		if !integer || x[j].IsInt() {
			continue
		}
		l := s.assumable(j)
		f, _ := new(big.Rat).Sub(x[j], whole.Floor(x[j]).Rat()).Float64()
		if l.Sign() < 0 {
			f = 1 - f
		}
		gains := [2]float64{s.branching.gain(l, f), s.branching.gain(l.Opposite(), 1-f)}
		if score := s.branching.score(l, gains) * float64(len(s.current.orbits.Members(nil, l))); score > bestScore {
			best, bestScore, b.distances = l, score, [2]float64{f, 1 - f}
		}
	}
	if best < 0 {
		return false
	}
	value := x[best.Column()]
	if best.Sign() < 0 {
		value = new(big.Rat).Neg(value)
	}
	b.bound, b.assumedFirst = program.Bound{Literal: best, Limit: program.LimitOf(whole.Floor(value))}, b.distances[0] <= 0.5
	return true
}
