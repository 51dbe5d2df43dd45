package lp_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
)

func zeroGrid(lines, length int) [][]*big.Rat {
	grid := make([][]*big.Rat, lines)
	for k := range grid {
		grid[k] = slices.Repeat([]*big.Rat{new(big.Rat)}, length)
	}
	return grid
}

// denseLines spreads out one orientation of a, which must be sorted and hold no
// zeros.
func denseLines(t *testing.T, a *lp.Matrix, line func(int) []lp.Entry, lines, length int) [][]*big.Rat {
	t.Helper()
	grid, count := zeroGrid(lines, length), 0
	for k := range lines {
		last := int32(-1)
		for _, e := range line(k) {
			require.Greater(t, e.Index, last)
			require.NotZero(t, a.Values()[e.Value].Sign())
			grid[k][e.Index], last = a.Values()[e.Value], e.Index
			count++
		}
	}
	require.Equal(t, a.Nonzeros(), count)
	return grid
}

func denseRows(t *testing.T, a *lp.Matrix) [][]*big.Rat {
	t.Helper()
	rows, cols := a.Dims()
	return denseLines(t, a, a.Row, rows, cols)
}

func TestNewMatrixMatchesDenseSums(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	values := []*big.Rat{rat.Int(0), rat.Int(1), rat.Int(-1), big.NewRat(1, 2), big.NewRat(2, 2), big.NewRat(-3, 2), rat.Int(2)}
	for range 1000 {
		rows, cols := r.IntN(6), r.IntN(6)
		byRow, byColumn := zeroGrid(rows, cols), zeroGrid(cols, rows)
		var triplets []lp.Triplet
		for range r.IntN(2*rows*cols + 1) {
			i, j, v := r.IntN(rows), r.IntN(cols), r.IntN(len(values))
			triplets = append(triplets, lp.Triplet{Row: int32(i), Column: int32(j), Value: int32(v)})
			byRow[i][j] = new(big.Rat).Add(byRow[i][j], values[v])
			byColumn[j][i] = byRow[i][j]
		}
		arguments := fmt.Sprint(values, triplets)
		a, err := lp.NewMatrix(rows, cols, values, triplets)
		require.NoError(t, err)
		require.Equal(t, arguments, fmt.Sprint(values, triplets))
		require.Equal(t, fmt.Sprint(byRow), fmt.Sprint(denseRows(t, &a)))
		require.Equal(t, fmt.Sprint(byColumn), fmt.Sprint(denseLines(t, &a, a.Column, cols, rows)))

		distinct := map[string]bool{"0/1": true}
		for _, x := range slices.Concat(byRow...) {
			distinct[x.String()] = true
		}
		require.Len(t, a.Values(), len(distinct)-1, "each value in use is stored once, and no other")
	}
}

func TestZeroMatrixIsEmpty(t *testing.T) {
	var a lp.Matrix
	assert.Empty(t, denseRows(t, &a))
}

func TestNewMatrixRefusesBadArguments(t *testing.T) {
	for _, size := range [][2]int{{-1, 1}, {1, -1}, {math.MaxInt32, 1}} {
		_, err := lp.NewMatrix(size[0], size[1], nil, nil)
		assert.ErrorIs(t, err, lp.ErrInvalid, "%v", size)
	}
	for _, entry := range []lp.Triplet{{Row: 2}, {Row: -1}, {Column: 3}, {Column: -1}, {Value: 1}, {Value: 2}, {Value: -1}} {
		_, err := lp.NewMatrix(2, 3, []*big.Rat{rat.Int(1), nil}, []lp.Triplet{entry})
		assert.ErrorIs(t, err, lp.ErrInvalid, "%v", entry)
	}
}
