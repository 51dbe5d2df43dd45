package scale

import (
	"math"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// equilibrate adjusts the shifts of rows and columns, under which no entry is
// much above one, until all have about the same Euclidean length (Sinkhorn and
// Knopp, "Concerning nonnegative matrices and doubly stochastic matrices",
// 1967). If some scaling makes the matrix orthogonal, it tends to that one.
func equilibrate(a *lp.Matrix, logs, rows, columns []float32) {
	const passes = 12 // enough to settle the factors to the power of two that is kept
	squares := sparse.Lines{Start: []int32{0}, Entries: make([]sparse.Entry, 0, a.Nonzeros())}
	for j := range columns {
		for _, e := range a.Column(j) {
			squares.Add(e.Index, math.Exp2(2*float64(logs[e.Value]-rows[e.Index]-columns[j])))
		}
		squares.EndLine()
	}
	rowFactors, columnFactors := make([]float64, len(rows)), slices.Repeat([]float64{1}, len(columns))
	for range passes {
		clear(rowFactors)
		for j, factor := range columnFactors {
			sparse.Subtract(rowFactors, squares.Line(j), -factor)
		}
		for i, sum := range rowFactors {
			rowFactors[i] = normaliser(sum)
		}
		for j := range columnFactors {
			columnFactors[j] = normaliser(sparse.Dot(squares.Line(j), rowFactors))
		}
	}
	for i, factor := range rowFactors {
		rows[i] -= round(float32(math.Log2(factor) / 2))
	}
	for j, factor := range columnFactors {
		columns[j] -= round(float32(math.Log2(factor) / 2))
	}
}

// normaliser returns the factor that brings a sum of squares to one, within
// limits that keep every later sum finite.
func normaliser(sum float64) float64 {
	if sum == 0 {
		return 1
	}
	return 1 / min(max(sum, 1e-150), 1e150)
}
