package tableau

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

func TestTheKernelAgreesWithItsPlainTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for length := 0; length <= 10*lanes; length += lanes {
		x, y := make([]float64, length+lanes), make([]float64, length+lanes)
		for k := range x {
			x[k], y[k] = float64(random.IntN(99)-49), float64(random.IntN(99)-49)
		}
		plain := slices.Clone(y)
		assert.InDelta(t, addMultiplePlain(plain[:length], x, 3), addMultiple(y[:length], x, 3), 0)
		assert.Equal(t, plain, y)
	}
}

func randomProblem(random *rand.Rand, rows, columns int) *Problem {
	p := new(Problem)
	p.Rows.Reset()
	for range columns {
		p.Cost, p.Lower, p.Upper = append(p.Cost, float64(random.IntN(21)-10)), append(p.Lower, -3), append(p.Upper, 5)
	}
	for i := range rows {
		for _, j := range random.Perm(columns)[:4] {
			p.Rows.Add(int32(j), float64(2*random.IntN(40)-39))
		}
		p.Rows.EndLine()
		p.Lower, p.Upper = append(p.Lower, [...]float64{math.Inf(-1), -30}[i%2]), append(p.Upper, float64(random.IntN(60)))
	}
	return p
}

// bound returns what multipliers prove of cost·x in an unscaled problem.
func bound(p *Problem, cost []float64, y []sparse.Entry) float64 {
	reduced := append(slices.Clone(cost), make([]float64, p.Rows.Len())...)
	for _, e := range y {
		sparse.Subtract(reduced, p.Rows.Line(int(e.Index)), e.Value)
		reduced[len(cost)+int(e.Index)] = e.Value
	}
	total := 0.0
	for v, d := range reduced {
		if math.Abs(d) > 1e-6 {
			total += min(d*p.Lower[v], d*p.Upper[v])
		}
	}
	return total
}

// Each answer carries its own proof, so a dive needs no other solver to check it.
func TestEveryProbeOfADiveProvesItsOutcome(t *testing.T) {
	seen := map[form.Outcome]int{}
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 2))
		plain := randomProblem(rand.New(rand.NewPCG(seed, 1)), 40, 14)
		dive := New(randomProblem(rand.New(rand.NewPCG(seed, 1)), 40, 14), nil)
		for _, j := range random.Perm(14) {
			outcome := dive.Probe(t.Context(), math.Inf(1), math.MaxInt)
			if seen[outcome]++; outcome != form.Optimal {
				require.Equal(t, form.Infeasible, outcome)
				require.Positive(t, bound(plain, make([]float64, 14), dive.Multipliers(nil)))
				break
			}
			require.InDelta(t, dive.Objective(), bound(plain, plain.Cost, dive.Multipliers(nil)), 1e-4)
			x := make([]float64, 14)
			for k := range x {
				x[k] = dive.Value(k)
			}
			for i := range 40 {
				activity := sparse.Dot(plain.Rows.Line(i), x)
				require.True(t, plain.Lower[14+i]-1e-5 <= activity && activity <= plain.Upper[14+i]+1e-5)
			}
			dive.Shrink(0.1)
			dive.Mark()
			dive.SetBounds(j, 5, 5)
			dive.Probe(t.Context(), math.Inf(1), 3)
			dive.Return()
			plain.Lower[j], plain.Upper[j] = math.Floor(x[j]+1e-6), math.Floor(x[j]+1e-6)
			dive.SetBounds(j, plain.Lower[j], plain.Upper[j])
		}
	}
	assert.Greater(t, seen[form.Optimal], 200)
	assert.Greater(t, seen[form.Infeasible], 50)
}
