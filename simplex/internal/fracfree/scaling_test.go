package fracfree

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/field"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
)

func TestScaleFactorsUndoTheScalingOfAMatrixOfOnes(t *testing.T) {
	const rows, columns = 5, 7
	random := rand.New(rand.NewPCG(1, 2))
	var factors [rows + columns]int64
	for k := range factors {
		factors[k] = 1 << random.IntN(60)
	}
	var entries []lp.Triplet
	var values []*big.Rat
	for i := range rows {
		for j := range columns {
			entries = append(entries, lp.Triplet{Row: int32(i), Column: int32(j), Value: int32(len(values))})
			values = append(values, big.NewRat(factors[columns+i], factors[j]))
		}
	}
	a, err := lp.NewMatrix(rows+1, columns+1, values, entries) // with an empty row and column
	require.NoError(t, err)

	got := scaleFactors(&form.Model{Rows: rows + 1, Columns: columns + 1, Matrix: &a})
	for _, e := range entries {
		assert.InDelta(t, 0, new(field.Rationals).Size(values[e.Value])+got[e.Column]-got[columns+1+e.Row], field.LogUnit/8)
	}
	assert.Zero(t, got[columns])
	assert.Zero(t, got[len(got)-1])
}
