package prune

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/ladder"
	"github.com/orbitlp/orbitlp/simplex/internal/scale"
)

// A tester optimises one row after another over some rows of the problem. Of those,
// the open and the removed ones are left without sides.
type tester struct {
	*pruner
	members []int // the rows that it has, rising
	small   *lp.Problem
	solver  *ladder.Solver
}

// A verdict is the proof that a row is implied, or else a point that violates it alone.
type verdict struct {
	implied bool
	proof   proof
	point   lp.Vector
}

func (s *pruner) newTester(rows, more []int) (*tester, error) {
	members := slices.Sorted(slices.Values(slices.Concat(rows, more)))
	small, err := s.problem.Select(members, s.columns)
	if err != nil {
		return nil, err
	}
	for k, i := range members {
		small.Rows[k].Bounds = s.boundsOf(i)
	}
	return (&tester{pruner: s, members: members, small: small}).sibling(nil), nil
}

// sibling returns a tester of the same rows, with a solver of its own.
func (t *tester) sibling(start form.Basis) *tester {
	solver := ladder.New(form.New(t.small), false)
	if start != nil {
		solver.SetBasis(start)
	}
	return &tester{t.pruner, t.members, t.small, solver}
}

func (t *tester) feasibleBasis(ctx context.Context) form.Basis {
	t.solver.Descend(ctx, nil)
	return t.solver.Basis(nil)
}

func (s *pruner) boundsOf(i int) lp.Bounds {
	if standing := s.rows[i].standing; standing == open || standing == removed {
		return lp.Bounds{}
	}
	return s.problem.Rows[i].Bounds
}

func (t *tester) variable(i int) int {
	k, _ := slices.BinarySearch(t.members, i)
	return len(t.columns) + k
}

// restore gives a row the sides that its standing calls for.
func (t *tester) restore(i int) { t.solver.SetBounds(t.variable(i), t.boundsOf(i)) }

// A goal is a side of a row, as the claim that a minimum is at least some value.
type goal struct {
	row       int
	side      lp.Side
	objective lp.Vector // the row, negated for its upper side
	claim     *big.Rat
}

func (t *tester) goalsOf(i int) (goals []goal) {
	a, b := &t.problem.Matrix, t.problem.Rows[i].Bounds
	add := func(side lp.Side, bound *big.Rat, signed func(*big.Rat) *big.Rat) {
		g := goal{row: i, side: side, claim: signed(bound)}
		for _, e := range a.Row(i) {
			g.objective = append(g.objective, lp.Nonzero{Index: int(e.Index), Value: signed(a.Values()[e.Value])})
		}
		goals = append(goals, g)
	}
	if b.Lower != nil {
		add(lp.LowerSide, b.Lower, func(x *big.Rat) *big.Rat { return x })
	}
	if b.Upper != nil {
		add(lp.UpperSide, b.Upper, form.Negated)
	}
	return goals
}

// estimate minimises a goal in floats. The row's side is moved out, not dropped, so
// that there is a minimum. It returns exact multipliers if they prove the claim, and
// else a point that seems to refute it, or neither.
func (t *tester) estimate(ctx context.Context, g goal) (y lp.Vector, implied bool, beyond []float64) {
	// Within this share of the leeway, a violation may well be a rounding error.
	const noise = 1e-7
	leeway := t.leeway(g)
	outer := new(big.Rat).Sub(g.claim, leeway)
	bounds, sign := lp.Bounds{Lower: outer}, 1.0
	if g.side == lp.UpperSide {
		bounds, sign = lp.Bounds{Upper: form.Negated(outer)}, -1
	}
	v := t.variable(g.row)
	t.solver.SetBounds(v, bounds)
	if t.solver.Descend(ctx, g.objective) != form.Optimal {
		return nil, false, nil
	}
	if sign*t.solver.Value(v) >= scale.RoundNumber(g.claim, 0)-noise*scale.RoundNumber(leeway, 0) {
		if y, bound, ok := t.solver.Factors().Bound(ctx); ok && rat.Cmp(bound, g.claim) >= 0 {
			return t.byRow(y), true, nil
		}
		return nil, false, nil
	}
	beyond = make([]float64, len(t.columns))
	for j := range beyond {
		beyond[j] = t.solver.Value(j)
	}
	return nil, false, beyond
}

// leeway returns how far to move a side out: as far as it is from the interior point,
// or else by its own size.
func (t *tester) leeway(g goal) *big.Rat {
	if t.interior != nil {
		if slack := t.interior.slack[g.row][g.side]; slack > 0 {
			return new(big.Rat).SetFloat64(powerOfTwo(slack))
		}
	}
	if g.claim.Sign() == 0 {
		return rat.Int(1)
	}
	return new(big.Rat).Abs(g.claim)
}

// byRow renumbers multipliers by row of the problem.
func (t *tester) byRow(y lp.Vector) lp.Vector {
	for k := range y {
		y[k].Index = t.members[y[k].Index]
	}
	return y
}

// screen tests a row by estimates alone. Unless they prove it implied, it may return
// a point that seems to violate it.
func (t *tester) screen(ctx context.Context, i int) (v verdict, beyond []float64) {
	defer t.restore(i)
	for _, g := range t.goalsOf(i) {
		if v.proof[g.side], v.implied, beyond = t.estimate(ctx, g); !v.implied {
			return verdict{}, beyond
		}
	}
	v.implied = true
	return v, nil
}

// decide tests a row exactly.
func (t *tester) decide(ctx context.Context, i int) (verdict, error) {
	defer t.restore(i)
	var y proof
	for _, g := range t.goalsOf(i) {
		multipliers, implied, beyond := t.estimate(ctx, g)
		if implied {
			y[g.side] = multipliers
			continue
		}
		if x, found := t.cheapPoint(ctx, g, beyond); found {
			return verdict{point: x}, nil
		}
		answer, err := t.solver.Solve(ctx)
		switch {
		case err != nil:
			return verdict{}, err
		case answer.Proof.Status != lp.Optimal:
			return verdict{}, errors.New("internal error: the test of a row has no optimum")
		case rat.Cmp(answer.Proof.Value, g.claim) < 0:
			return verdict{point: lp.Sparse(answer.Proof.Point)}, nil
		}
		y[g.side] = t.byRow(lp.Sparse(answer.Proof.Multipliers))
	}
	return verdict{implied: true, proof: y}, nil
}

// cheapPoint turns an estimate that refutes a goal into an exact point that does: one
// of short numbers if there is room for that, or else the vertex of the basis.
func (t *tester) cheapPoint(ctx context.Context, g goal, beyond []float64) (lp.Vector, bool) {
	if beyond == nil {
		return nil, false
	}
	if t.interior != nil {
		if hit, x, found := t.interior.shoot(beyond, t.members); found && hit == g.row {
			return x, true
		}
	}
	x, feasible := t.solver.Factors().Vertex(ctx)
	var value, term big.Rat
	for _, e := range g.objective {
		value.Add(&value, term.Mul(e.Value, x.At(e.Index)))
	}
	return x, feasible && value.Cmp(g.claim) < 0
}
