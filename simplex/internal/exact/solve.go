package exact

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/padic"
)

// solve changes the unknowns of the kernel so that each of its lines comes to its
// target, where nil means zero. It passes over the blocks that already do.
func (s *system) solve(ctx context.Context, k *kernel, targets []*big.Rat) error {
	lines, unknowns := k.rows, k.columns
	if s.transposed {
		lines, unknowns = unknowns, lines
	}
	unmet := func(line int32) bool {
		sign, known := s.recall(line, targets[line])
		return !known || sign != 0
	}
	for i, b := range k.blocks {
		if s.transposed {
			b = k.blocks[len(k.blocks)-1-i]
		}
		own := lines[b.start:b.end]
		if !slices.ContainsFunc(own, unmet) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if b.factor == nil {
			s.solveSingle(own[0], unknowns[b.start], targets)
		} else if err := s.solveBlock(ctx, k, b, own, unknowns[b.start:b.end], targets); err != nil {
			return err
		}
		for _, line := range own {
			s.remember(line, targets[line], 0)
		}
	}
	s.harmonise()
	return nil
}

// shortfall sets sum to the target of a line minus its value.
func (s *system) shortfall(line int32, targets []*big.Rat) {
	s.evaluate(line, s.x)
	s.subtractTarget(line, targets[line])
	s.sum.num.Neg(&s.sum.num)
}

func (s *system) solveSingle(k, unknown int32, targets []*big.Rat) {
	old, x := s.x[unknown], fraction{}
	s.x[unknown] = x
	if s.shortfall(k, targets); s.sum.num.Sign() != 0 {
		line := s.line(k)
		at, _ := slices.BinarySearchFunc(line, unknown, func(e lp.Entry, index int32) int { return int(e.Index - index) })
		x = s.sum.over(s.matrix.entry(s.rowOf(k, line[at]), line[at].Value, &s.scratch), &s.arena)
	}
	s.assign(unknown, old, x)
}

func (s *system) solveBlock(ctx context.Context, k *kernel, b block, lines, unknowns []int32, targets []*big.Rat) error {
	old, xs := make([]fraction, len(lines)), make([]fraction, len(lines))
	for i, unknown := range unknowns {
		old[i], s.x[unknown] = s.x[unknown], fraction{}
	}
	for i, line := range lines {
		if s.shortfall(line, targets); s.sum.num.Sign() != 0 {
			xs[i] = fraction{s.arena.Int(&s.sum.num), s.sum.den}
		}
	}
	err := s.lift(ctx, k, b, xs)
	if err != nil {
		xs = old
	}
	for i, unknown := range unknowns {
		s.assign(unknown, old[i], xs[i])
	}
	return err
}

// lift replaces the right-hand side of a block by its solution.
func (s *system) lift(ctx context.Context, k *kernel, b block, xs []fraction) error {
	if !slices.ContainsFunc(xs, func(x fraction) bool { return x.num != nil }) {
		return nil
	}
	e := expander{den: commonDenominator(xs, math.MaxInt), arena: &s.arena}
	rhs, nothing := make([]*big.Int, len(xs)), new(big.Int)
	for i, x := range xs {
		if rhs[i] = nothing; x.num != nil {
			x, _ = e.expand(x)
			rhs[i] = x.num
		}
	}
	matrix, err := s.factor(ctx, k, b)
	if err != nil {
		return err
	}
	solution, err := matrix.Solve(ctx, rhs, s.transposed)
	if err != nil {
		return err
	}
	den := e.den
	if !isOne(solution.Den) {
		den = new(big.Int).Mul(den, solution.Den)
	}
	for i, num := range solution.Num {
		if xs[i] = (fraction{}); num.Sign() != 0 {
			xs[i] = fraction{num, den}
		}
	}
	return nil
}

// factor returns a block of more than one row, factored for lifting.
func (c *Checker) factor(ctx context.Context, k *kernel, b block) (*padic.Matrix, error) {
	b.factor.once.Do(func() {
		room := 0
		for _, j := range k.columns[b.start:b.end] {
			room += len(c.matrix.Column(int(j)))
		}
		entries := make([]padic.Entry, 0, room)
		for i, row := range k.rows[b.start:b.end] {
			for _, e := range c.matrix.Row(int(row)) {
				if k.rank[e.Index] < b.start {
					continue
				}
				small, fits := c.matrix.word(row, e.Value)
				entry := padic.Entry{Row: int32(i), Column: k.rank[e.Index] - b.start, Small: small}
				if !fits {
					entry.Big = c.matrix.entry(row, e.Value, new(big.Int))
				}
				entries = append(entries, entry)
			}
		}
		b.factor.matrix, b.factor.err = padic.Factor(ctx, int(b.end-b.start), entries)
	})
	return b.factor.matrix, b.factor.err
}
