package padic

import (
	"context"
	"math/big"

	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/internal/words"
)

// prefersElimination reports whether a matrix is solved faster by elimination than
// by lifting. Elimination makes about n³ products of long numbers. Lifting is
// quadratic in their length, which Karatsuba's multiplication is not: each doubling
// beyond words.Short saves it a quarter.
func prefersElimination(n int, entries []Entry) bool {
	const breakEven = 100 // the n³ at which the two cost the same on short numbers
	longest := 0
	for k := range entries {
		if x := entries[k].Big; x != nil {
			longest = max(longest, x.BitLen()/64)
		}
	}
	limit := int64(breakEven)
	for ; longest > words.Short; longest /= 2 {
		limit += limit / 3
	}
	return int64(n)*int64(n) <= limit/int64(max(n, 1))
}

// eliminate solves a small system by fraction-free elimination, in which every
// division is exact (Bareiss, "Sylvester's identity and multistep
// integer-preserving Gaussian elimination", 1968).
func eliminate(ctx context.Context, entries []Entry, rhs []*big.Int, transposed bool) (rat.Vector, error) {
	n := len(rhs)
	rows, cells := make([][]big.Int, n), make([]big.Int, n*(n+1))
	// Room for short numbers saves each cell from growing a word at a time.
	const room = 4
	storage := make([]big.Word, room*len(cells))
	for k := range cells {
		cells[k].SetBits(storage[k*room : k*room : (k+1)*room])
	}
	for i := range rows {
		rows[i] = cells[i*(n+1):][:n+1]
		rows[i][n].Set(rhs[i])
	}
	for _, e := range entries {
		if transposed {
			e.Row, e.Column = e.Column, e.Row
		}
		cell := &rows[e.Row][e.Column]
		cell.Set(e.Value(cell))
	}
	var left, right big.Int
	determinant := big.NewInt(1) // of the part eliminated so far, up to its sign
	for k := range rows {
		for i := k + 1; i < n && rows[k][k].Sign() == 0; i++ {
			rows[k], rows[i] = rows[i], rows[k]
		}
		pivot := &rows[k][k]
		if pivot.Sign() == 0 {
			return rat.Vector{}, ErrSingular
		}
		for _, row := range rows[k+1:] {
			for j := k + 1; j <= n; j++ {
				if err := ctx.Err(); err != nil {
					return rat.Vector{}, err
				}
				left.Sub(left.Mul(&row[j], pivot), right.Mul(&row[k], &rows[k][j]))
				row[j].QuoRem(&left, determinant, &right)
			}
		}
		determinant = pivot
	}
	x := rat.Vector{Num: make([]*big.Int, n), Den: new(big.Int).Abs(determinant)}
	for k := n - 1; k >= 0; k-- {
		left.Mul(&rows[k][n], x.Den)
		for j := k + 1; j < n; j++ {
			left.Sub(&left, right.Mul(&rows[k][j], x.Num[j]))
		}
		x.Num[k], _ = rows[k][n].QuoRem(&left, &rows[k][k], &right)
	}
	return x, ctx.Err()
}
