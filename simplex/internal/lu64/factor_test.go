package lu64_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/simplex/internal/lu64"
	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

func never() bool { return false }

// randomColumns returns the m unit vectors and then 3m random columns.
func randomColumns(random *rand.Rand, m, terms int) *sparse.Lines {
	var columns sparse.Lines
	columns.Reset()
	for i := range int32(m) {
		columns.Add(i, 1)
		columns.EndLine()
	}
	for range 3 * m {
		for _, i := range random.Perm(m)[:1+random.IntN(min(terms, m))] {
			columns.Add(int32(i), float64(1+random.IntN(4))*float64(1-2*random.IntN(2)))
		}
		columns.EndLine()
	}
	return &columns
}

func TestSolvesHoldAcrossRepairAndExchanges(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		m := 1 + random.IntN(150)
		columns, f, head := randomColumns(random, m, 2+int(seed%12)), lu64.New(m), make([]int32, m)
		for k, v := range random.Perm(4 * m)[:m] {
			head[k] = int32(v)
		}
		for _, d := range f.Factorize(columns, head, never) {
			head[d.Position] = d.Row
		}
		require.Empty(t, f.Factorize(columns, head, never))

		column, row := sparse.NewVector(m), sparse.NewVector(m)
		for range 40 {
			entering := random.IntN(4 * m)
			column.Clear()
			column.AddScaled(columns.Line(entering), 1)
			column.Density, row.Density = float64(random.IntN(2)), float64(random.IntN(2))
			f.FTRANSpike(&column)
			residual := make([]float64, m)
			sparse.Subtract(residual, columns.Line(entering), -1)
			for _, position := range column.Index {
				sparse.Subtract(residual, columns.Line(int(head[position])), column.Values[position])
			}
			require.Less(t, max(slices.Max(residual), -slices.Min(residual)), 1e-6)

			leaving := slices.MaxFunc(column.Index, func(a, b int32) int {
				return int(math.Copysign(1, math.Abs(column.Values[a])-math.Abs(column.Values[b])))
			})
			f.BTRANUnit(&row, leaving)
			for position, v := range head {
				residual[position] = sparse.Dot(columns.Line(int(v)), row.Values)
			}
			residual[leaving]--
			require.Less(t, max(slices.Max(residual), -slices.Min(residual)), 1e-6)

			f.Update(leaving, column.Values[leaving])
			head[leaving] = int32(entering)
		}
	}
}

func TestRewindRestoresEverySolve(t *testing.T) {
	const m = 60
	random := rand.New(rand.NewPCG(1, 1))
	columns, f, head := randomColumns(random, m, 8), lu64.New(m), make([]int32, m)
	for k := range head {
		head[k] = int32(m + k)
	}
	for _, d := range f.Factorize(columns, head, never) {
		head[d.Position] = d.Row
	}
	require.Empty(t, f.Factorize(columns, head, never))
	solves := func() (results [][]float64) {
		for k := range 2 * m {
			for _, solve := range []func(*sparse.Vector){f.FTRAN, f.BTRAN} {
				v := sparse.NewVector(m)
				v.AddScaled(columns.Line(k), 1)
				solve(&v)
				results = append(results, v.Values)
			}
		}
		return results
	}
	var before [][][]float64
	column, row := sparse.NewVector(m), sparse.NewVector(m)
	for range 20 {
		before = append(before, solves())
		column.Clear()
		column.AddScaled(columns.Line(random.IntN(4*m)), 1)
		f.FTRANSpike(&column)
		leaving := column.Index[random.IntN(len(column.Index))]
		f.BTRANUnit(&row, leaving)
		f.Update(leaving, column.Values[leaving])
	}
	for _, updates := range []int{19, 12, 11, 0} {
		f.Rewind(updates)
		require.Equal(t, before[updates], solves())
	}
}
