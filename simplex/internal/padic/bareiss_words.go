package padic

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/internal/words"
)

// maxWordRows is the size up to which dense elimination in words beats lifting even
// on a sparse matrix.
const maxWordRows = 12

// minorsFitWords reports whether a matrix is that small, and the product of its rows'
// sums, which bounds every minor, fits a word.
func minorsFitWords(n int, entries []Entry) bool {
	if n > maxWordRows {
		return false
	}
	var sums [maxWordRows]uint64
	for _, e := range entries {
		if e.Big != nil || e.Small != int64(int32(e.Small)) {
			return false
		}
		sums[e.Row] += magnitude(e.Small)
	}
	length := 0
	for _, sum := range sums {
		length += bits.Len64(sum)
	}
	return length < 64
}

// eliminateInWords is eliminate in int64. It reports false if a number does not fit,
// or the matrix is singular.
func eliminateInWords(entries []Entry, rhs []*big.Int, transposed bool) (rat.Vector, bool) {
	var rows [maxWordRows][maxWordRows + 1]int64
	n := len(rhs)
	fits := n <= maxWordRows
	for i := 0; i < n && fits; i++ {
		rows[i][n], fits = rhs[i].Int64(), rhs[i].BitLen() < 64
	}
	for _, e := range entries {
		if !fits || e.Big != nil {
			return rat.Vector{}, false
		}
		if transposed {
			e.Row, e.Column = e.Column, e.Row
		}
		rows[e.Row][e.Column] = e.Small
	}
	// Clearing each column above the pivot too leaves the determinant times the solution.
	determinant := int64(1)
	for k := range n {
		for i := k + 1; i < n && rows[k][k] == 0; i++ {
			rows[k], rows[i] = rows[i], rows[k]
		}
		pivot := rows[k][k]
		for i := range n {
			for j := k + 1; j <= n && i != k && fits; j++ {
				rows[i][j], fits = crossQuotient(rows[i][j], pivot, rows[i][k], rows[k][j], determinant)
			}
		}
		if determinant = pivot; pivot == 0 || !fits {
			return rat.Vector{}, false
		}
	}
	var (
		arena   words.Arena
		scratch big.Int
	)
	x := rat.Vector{Num: make([]*big.Int, n), Den: arena.Int(scratch.SetUint64(magnitude(determinant)))}
	for k := range x.Num {
		if x.Num[k] = arena.Int(scratch.SetInt64(rows[k][n])); determinant < 0 {
			x.Num[k].Neg(x.Num[k])
		}
	}
	return x, true
}

// crossQuotient returns (a·b − c·d)/divisor, which is whole, and whether that fits.
func crossQuotient(a, b, c, d, divisor int64) (int64, bool) {
	hi, lo := signedProduct(a, b)
	otherHi, otherLo := signedProduct(c, d)
	lo, borrow := bits.Sub64(lo, otherLo, 0)
	hi -= otherHi + borrow
	negative := int64(hi) < 0
	if negative {
		lo, borrow = bits.Sub64(0, lo, 0)
		hi = -hi - borrow
	}
	if hi >= magnitude(divisor) {
		return 0, false
	}
	quotient, _ := bits.Div64(hi, lo, magnitude(divisor))
	if negative != (divisor < 0) {
		return -int64(quotient), quotient <= math.MaxInt64
	}
	return int64(quotient), quotient <= math.MaxInt64
}

// signedProduct returns x·y in two's complement.
func signedProduct(x, y int64) (hi, lo uint64) {
	hi, lo = bits.Mul64(uint64(x), uint64(y))
	return hi - uint64(x>>63&y) - uint64(y>>63&x), lo
}

func magnitude(x int64) uint64 { return uint64(max(x, -x)) }
