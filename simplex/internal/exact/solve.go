package exact

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/padic"
)

// A system is the kernel's equations in the integer matrix M, or in its
// transpose. Its lines are the rows of M and its unknowns the columns, or the
// other way round. It holds scratch space, so each goroutine needs its own.
type system struct {
	*Checker
	kernel     *kernel
	transposed bool

	// x holds the given values outside the kernel. Within it, it starts at zero
	// and is filled in block by block.
	x []fraction

	sum     sum
	scratch big.Int
}

func (s *system) line(k int32) []lp.Entry {
	if s.transposed {
		return s.matrix.Column(int(k))
	}
	return s.matrix.Row(int(k))
}

func (s *system) coefficient(k int32, e lp.Entry) *big.Int {
	if s.transposed {
		return s.matrix.entry(e.Index, e.Value, &s.scratch)
	}
	return s.matrix.entry(k, e.Value, &s.scratch)
}

// evaluate sets sum to line k times x.
func (s *system) evaluate(k int32) {
	s.sum.clear()
	for _, e := range s.line(k) {
		if x := s.x[e.Index]; x.num != nil {
			s.sum.add(s.coefficient(k, e), x)
		}
	}
}

// subtractTarget takes from sum what line k should come to: a row's activity,
// scaled like the row, or a column's cost.
func (s *system) subtractTarget(k int32, target *big.Rat) {
	if target == nil || target.Sign() == 0 {
		return
	}
	if s.transposed {
		s.scratch.SetInt64(-1)
	} else {
		s.scratch.Neg(s.matrix.scale[k])
	}
	s.sum.add(&s.scratch, fractionOf(target))
}

// solve fills in x so that each line of the kernel comes to its target, where
// nil means zero.
func (s *system) solve(ctx context.Context, targets []*big.Rat) error {
	lines, unknowns, blocks := s.kernel.rows, s.kernel.columns, slices.All(s.kernel.blocks)
	if s.transposed {
		lines, unknowns, blocks = unknowns, lines, slices.Backward(s.kernel.blocks)
	}
	for _, b := range blocks {
		if err := ctx.Err(); err != nil {
			return err
		}
		if b.factor == nil {
			s.solveSingle(lines[b.start], unknowns[b.start], targets)
		} else if err := s.solveBlock(ctx, b, lines[b.start:b.end], unknowns[b.start:b.end], targets); err != nil {
			return err
		}
	}
	return nil
}

func (s *system) solveSingle(k, unknown int32, targets []*big.Rat) {
	s.evaluate(k)
	if s.subtractTarget(k, targets[k]); s.sum.num.Sign() == 0 {
		return
	}
	line := s.line(k)
	at, _ := slices.BinarySearchFunc(line, unknown, func(e lp.Entry, index int32) int { return int(e.Index - index) })
	s.sum.num.Neg(&s.sum.num)
	s.x[unknown] = s.sum.over(s.coefficient(k, line[at]))
}

func (s *system) solveBlock(ctx context.Context, b block, lines, unknowns []int32, targets []*big.Rat) error {
	rest, zero := make([]fraction, len(lines)), true
	for i, k := range lines {
		s.evaluate(k)
		if s.subtractTarget(k, targets[k]); s.sum.num.Sign() != 0 {
			rest[i], zero = fraction{new(big.Int).Neg(&s.sum.num), s.sum.den}, false
		}
	}
	if zero {
		return nil
	}
	den, rhs, nothing := commonDenominator(rest, math.MaxInt), make([]*big.Int, len(rest)), new(big.Int)
	for i, x := range expand(rest, den) {
		if rhs[i] = x.num; x.num == nil {
			rhs[i] = nothing
		}
	}
	matrix, err := s.factor(ctx, s.kernel, b)
	if err != nil {
		return err
	}
	solution, err := matrix.Solve(ctx, rhs, s.transposed)
	if err != nil {
		return err
	}
	if !isOne(solution.Den) {
		den = new(big.Int).Mul(den, solution.Den)
	}
	for i, num := range solution.Num {
		if num.Sign() != 0 {
			s.x[unknowns[i]] = fraction{num, den}
		}
	}
	return nil
}

// factor returns a block of more than one row, factored for lifting.
func (c *Checker) factor(ctx context.Context, k *kernel, b block) (*padic.Matrix, error) {
	b.factor.once.Do(func() {
		var entries []padic.Entry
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
