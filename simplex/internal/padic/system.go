// Package padic solves square integer systems exactly by p-adic lifting (Dixon,
// "Exact solution of linear equations using p-adic expansions", 1982).
//
// The matrix is factored once modulo a word-sized prime p. Each solve modulo p
// then yields one more base-p digit of the solution, until there are enough to
// recover its fractions. The work follows the size of the answer, not a bound
// on it. A matrix with few rows, or with few more and very long entries, is
// eliminated in integers instead.
package padic

import (
	"context"
	"errors"
	"math/big"
	"math/bits"

	"github.com/orbitlp/orbitlp/simplex/internal/elim"
	"github.com/orbitlp/orbitlp/simplex/internal/field"
)

// ErrSingular reports a matrix that is singular modulo every prime tried.
var ErrSingular = errors.New("singular matrix")

// An Entry is a nonzero of an integer matrix. Its value is Big, or Small if Big
// is nil.
type Entry struct {
	Row, Column int32
	Small       int64
	Big         *big.Int
}

// Value returns the entry as a big.Int, for which it may use scratch.
func (e *Entry) Value(scratch *big.Int) *big.Int {
	if e.Big != nil {
		return e.Big
	}
	return scratch.SetInt64(e.Small)
}

// A Matrix is a square matrix, ready to be solved with. It is safe for concurrent
// use.
type Matrix struct {
	size    int
	entries []Entry
	prime   *field.Prime
	steps   []elim.Step[uint64] // nil if it is not to be lifted
	work    int                 // multiplications for one digit
}

// stepWork is what a digit costs for each unknown, beyond its entries.
const stepWork = 15

// Factor prepares the n×n matrix with the given entries. If it is singular, either
// Factor or Solve reports that.
func Factor(ctx context.Context, n int, entries []Entry) (*Matrix, error) {
	if minorsFitWords(n, entries) || prefersElimination(n, entries) {
		return &Matrix{size: n, entries: entries}, nil
	}
	return factorModular(ctx, n, entries)
}

// Regular reports whether the matrix is nonsingular.
func (m *Matrix) Regular(ctx context.Context) bool {
	if m.steps != nil {
		return true
	}
	_, err := factorModular(ctx, m.size, m.entries)
	return err == nil
}

func factorModular(ctx context.Context, n int, entries []Entry) (*Matrix, error) {
	counts := make([]int, n)
	for k := range entries {
		counts[entries[k].Column]++
	}
	var scratch big.Int
	for k := range field.Primes {
		prime := field.NewPrime(k)
		columns, room := make([][]elim.Entry[uint64], n), make([]elim.Entry[uint64], len(entries))
		for c, count := range counts {
			columns[c], room = room[:0:count], room[count:]
		}
		for _, e := range entries {
			if r := prime.Plain(e.Value(&scratch)); r != 0 {
				columns[e.Column] = append(columns[e.Column], elim.Entry[uint64]{Index: e.Row, Value: prime.Keep(r)})
			}
		}
		lu, err := elim.Factor(ctx, prime, columns)
		if err != nil {
			return nil, err
		}
		if len(lu.Steps) == n {
			work := len(entries)
			for _, step := range lu.Steps {
				work += stepWork + len(step.Lower) + len(step.Upper)
			}
			return &Matrix{n, entries, prime, lu.Steps, max(work, 1)}, nil
		}
	}
	return nil, ErrSingular
}

type term = elim.Entry[uint64]

// A modularSolver solves with the matrix or its transpose modulo p. Both of its
// triangular sweeps are dot products, which need one reduction a row instead of
// one a term. Its vectors are indexed by elimination step.
type modularSolver struct {
	prime             *field.Prime
	forward, backward [][]term
	inverse           []uint64 // of the pivots

	// The step at which each equation, and each unknown, was eliminated.
	equationStep, unknownStep []int32
}

// newModularSolver arranges the factors as L·D·U, with unit triangles.
func newModularSolver(m *Matrix, transposed bool) *modularSolver {
	n := len(m.steps)
	s := &modularSolver{
		prime: m.prime, backward: make([][]term, n), inverse: make([]uint64, n),
		equationStep: make([]int32, n), unknownStep: make([]int32, n),
	}
	for k := range m.steps {
		step := &m.steps[k]
		s.equationStep[step.Row], s.unknownStep[step.Column], s.inverse[k] = int32(k), int32(k), step.Inverse
	}
	lower, upper := make([][]term, n), s.backward
	room := make([]term, m.work-len(m.entries)-stepWork*n)
	for k := range m.steps {
		step := &m.steps[k]
		line := room[:len(step.Lower)+len(step.Upper)]
		room = room[len(line):]
		lower[k], upper[k] = line[:len(step.Lower)], line[len(step.Lower):]
		for i, t := range step.Lower {
			lower[k][i] = term{Index: s.equationStep[t.Index], Value: t.Value}
		}
		for i, t := range step.Upper {
			upper[k][i] = term{Index: s.unknownStep[t.Index], Value: m.prime.Product(t.Value, step.Inverse)}
		}
	}
	if transposed {
		lower, s.backward = upper, lower
		s.equationStep, s.unknownStep = s.unknownStep, s.equationStep
	}
	s.forward = transpose(lower)
	return s
}

func transpose(lines [][]term) [][]term {
	counts, total := make([]int, len(lines)), 0
	for _, line := range lines {
		total += len(line)
		for _, t := range line {
			counts[t.Index]++
		}
	}
	result, room := make([][]term, len(lines)), make([]term, total)
	for k, count := range counts {
		result[k], room = room[:0:count], room[count:]
	}
	for k, line := range lines {
		for _, t := range line {
			result[t.Index] = append(result[t.Index], term{Index: int32(k), Value: t.Value})
		}
	}
	return result
}

// solve replaces a right-hand side of plain residues by the solution.
func (s *modularSolver) solve(x []uint64) {
	for k, line := range s.forward {
		x[k] = s.prime.Difference(x[k], s.dot(line, x))
	}
	for k := len(x) - 1; k >= 0; k-- {
		x[k] = s.prime.Difference(s.prime.Product(x[k], s.inverse[k]), s.dot(s.backward[k], x))
	}
}

func (s *modularSolver) dot(line []term, x []uint64) uint64 {
	// A product is below p·2⁶², so eight of them and a remainder fit 128 bits.
	const run = 8
	var hi, lo uint64
	for len(line) > 0 {
		count := min(len(line), run)
		for _, t := range line[:count] {
			productHi, productLo := bits.Mul64(t.Value, x[t.Index])
			var carry uint64
			lo, carry = bits.Add64(lo, productLo, 0)
			hi, _ = bits.Add64(hi, productHi, carry)
		}
		hi = min(hi, hi-s.prime.P)
		hi = min(hi, hi-s.prime.P)
		line = line[count:]
	}
	return s.prime.Reduce(hi, lo)
}
