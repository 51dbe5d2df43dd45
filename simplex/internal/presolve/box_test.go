package presolve

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/orbitlp/orbitlp/simplex/internal/simplex64"
	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

func TestBoxFollowsAChainOfRowsAndLeavesAMargin(t *testing.T) {
	// y ≤ 2x, x + u ≤ 4, z ≤ y, and v ≥ x; only z is free.
	const x, y, z, u, v = 0, 1, 2, 3, 4
	infinity := math.Inf(1)
	p := &simplex64.Problem{
		Rows: 4, Cost: make([]float64, 9),
		Lower: []float64{0, 0, -infinity, 0, 0, -infinity, -infinity, -infinity, 0},
		Upper: []float64{infinity, infinity, infinity, 4.2, infinity, 0, 4, 0, infinity},
	}
	p.Columns.Reset()
	for _, column := range [][]float64{x: {-2, 1, 0, -1}, y: {1, 0, -1, 0}, z: {0, 0, 1, 0}, u: {0, 1, 0, 0}, v: {0, 0, 0, 1}} {
		for i, a := range column {
			if a != 0 {
				p.Columns.Entries = append(p.Columns.Entries, sparse.Entry{Index: int32(i), Value: a})
			}
		}
		p.Columns.EndLine()
	}
	w := newWorkspace(p)
	assert.True(t, w.box())
	for j, implied := range map[int]float64{x: 4, y: 8} {
		assert.Greater(t, w.vars[j].upper, implied+absoluteMargin)
		assert.Less(t, w.vars[j].upper, 1.5*implied)
	}
	for _, j := range []int{z, u, v} {
		assert.Equal(t, []float64{p.Lower[j], p.Upper[j]}, []float64{w.vars[j].lower, w.vars[j].upper}, "column %d", j)
	}
	assert.False(t, w.box(), "nothing is left to find")
}
