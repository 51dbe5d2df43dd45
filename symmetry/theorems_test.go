package symmetry_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/symmetry"
)

// An invariantProgram is a random program with a random group of symmetries,
// signed half the time.
type invariantProgram struct {
	*lp.Problem
	options    lptest.Options // that make more with this group
	generators []symmetry.Permutation
	orbits     symmetry.Orbits
	fix        symmetry.FixedSpace
	answer     *lp.Certificate
	random     *rand.Rand
}

func forInvariantPrograms(t *testing.T, check func(p invariantProgram)) {
	t.Helper()
	for seed := range uint64(100) {
		p := invariantProgram{random: rand.New(rand.NewPCG(seed, 7))}
		n := 2 + p.random.IntN(3)
		p.options = lptest.Options{Columns: n, Rows: 2, Degenerate: seed%5 == 0}
		for range 1 + p.random.IntN(2) {
			g := drawPermutation(t, p.random, n, seed%2 == 0)
			p.generators, p.options.Group = append(p.generators, g), append(p.options.Group, g.Moves())
		}
		p.orbits = orFatal(symmetry.OrbitsOf(n, p.generators...))
		p.fix = orFatal(symmetry.NewFixedSpace(n, p.orbits))
		status := []lp.Status{lp.Optimal, lp.Infeasible, lp.Optimal, lp.Unbounded}[p.random.IntN(3+min(p.fix.Dim(), 1))]
		c := orFatal(lptest.Planted(seed, status, p.options))
		p.Problem, p.answer = c.Problem, c.Certificate
		check(p)
	}
}

func (p invariantProgram) somePoint() []*big.Rat {
	x := make([]*big.Rat, len(p.Columns))
	for j := range x {
		x[j] = big.NewRat(p.random.Int64N(7)-3, 2)
	}
	return x
}

func productWithPoint(a *lp.Matrix, x []*big.Rat) []*big.Rat {
	m, _ := a.Dims()
	y := make([]*big.Rat, m)
	for i := range y {
		y[i] = new(big.Rat)
		for _, e := range a.Row(i) {
			y[i].Add(y[i], new(big.Rat).Mul(a.Values()[e.Value], x[e.Index]))
		}
	}
	return y
}

func productOfMatrices(a, b *lp.Matrix) *lp.Matrix {
	m, _ := a.Dims()
	_, n := b.Dims()
	var values []*big.Rat
	var entries []lp.Triplet
	for i := range m {
		for _, left := range a.Row(i) {
			for _, right := range b.Row(int(left.Index)) {
				entries = append(entries, lp.Triplet{Row: int32(i), Column: right.Index, Value: int32(len(values))})
				values = append(values, new(big.Rat).Mul(a.Values()[left.Value], b.Values()[right.Value]))
			}
		}
	}
	product := orFatal(lp.NewMatrix(m, n, values, entries))
	return &product
}

func utilityAt(p *lp.Problem, x []*big.Rat) string {
	sum := new(big.Rat).Set(p.Constant)
	for j, c := range p.Columns {
		sum.Add(sum, new(big.Rat).Mul(c.Cost, x[j]))
	}
	return sum.RatString()
}

func feasibleAt(p *lp.Problem, x []*big.Rat) bool {
	outside := func(b lp.Bounds, v *big.Rat) bool {
		return b.Lower != nil && v.Cmp(b.Lower) < 0 || b.Upper != nil && v.Cmp(b.Upper) > 0
	}
	for i, activity := range productWithPoint(&p.Matrix, x) {
		if outside(p.Rows[i].Bounds, activity) {
			return false
		}
	}
	for j, c := range p.Columns {
		if outside(c.Bounds, x[j]) {
			return false
		}
	}
	return true
}

func meanOfPoints(points [][]*big.Rat) []*big.Rat {
	mean := make([]*big.Rat, len(points[0]))
	for j := range mean {
		mean[j] = new(big.Rat)
		for _, x := range points {
			mean[j].Add(mean[j], x[j])
		}
		mean[j].Quo(mean[j], rat.Int(int64(len(points))))
	}
	return mean
}

// stackedSystem returns Ax ≤ b for the finite sides of all the problems' rows.
func stackedSystem(problems ...*lp.Problem) (*lp.Matrix, []*big.Rat) {
	var values, b []*big.Rat
	var entries []lp.Triplet
	for _, p := range problems {
		for i, row := range p.Rows {
			for side, bound := range []*big.Rat{row.Upper, row.Lower} {
				if bound == nil {
					continue
				}
				sign := rat.Int(int64(1 - 2*side))
				for _, e := range p.Matrix.Row(i) {
					entries = append(entries, lp.Triplet{Row: int32(len(b)), Column: e.Index, Value: int32(len(values))})
					values = append(values, new(big.Rat).Mul(sign, p.Matrix.Values()[e.Value]))
				}
				b = append(b, new(big.Rat).Mul(sign, bound))
			}
		}
	}
	a := orFatal(lp.NewMatrix(len(b), len(problems[0].Columns), values, entries))
	return &a, b
}

func TestTheorem5StackedSystemsKeepACommonGroup(t *testing.T) {
	forInvariantPrograms(t, func(p invariantProgram) {
		a, b := stackedSystem(p.Problem, orFatal(lptest.Random(p.random.Uint64(), p.options)))
		for _, g := range p.generators {
			sigma, err := symmetry.CheckSystem(a, b, g)
			require.NoError(t, err)
			require.NoError(t, symmetry.CheckSystemPair(a, b, g, sigma))
			// P_σ A P_g = A says that A·x^g = (Ax)^σ for every x.
			x := p.somePoint()
			require.Equal(t, showPoint(productWithPoint(a, mustAct(t, g, x))), showPoint(mustAct(t, sigma, productWithPoint(a, x))))
			require.Equal(t, showPoint(b), showPoint(mustAct(t, sigma, b)))
		}
	})
}

func TestTheorem7UtilityAndFeasibilityAreConstantOnOrbits(t *testing.T) {
	forInvariantPrograms(t, func(p invariantProgram) {
		x := p.somePoint()
		for y := range orFatal(symmetry.OrbitOfPoint(x, p.generators...)) {
			require.Equal(t, utilityAt(p.Problem, x), utilityAt(p.Problem, y))
			require.Equal(t, feasibleAt(p.Problem, x), feasibleAt(p.Problem, y))
		}
	})
}

func TestTheorem14FixHasADimensionForEachOrbit(t *testing.T) {
	forInvariantPrograms(t, func(p invariantProgram) {
		// The mean of a group's matrices projects onto Fix, so its trace is dim Fix.
		group, traces := listGroup(p.generators...), 0
		for _, g := range group {
			for j := range p.Columns {
				if y := g.Image(j); y.Column == j && y.Negated {
					traces--
				} else if y.Column == j {
					traces++
				}
			}
		}
		require.Equal(t, traces, len(group)*p.fix.Dim())
		live := slices.DeleteFunc(slices.Clone(p.orbits), func(o symmetry.Orbit) bool { return o.Zero })
		require.Len(t, p.fix.Basis(), len(live))
		for _, members := range p.fix.Basis() {
			v := wholePoint(make([]int64, len(p.Columns))...)
			for _, x := range members {
				v[x.Column] = rat.Int(map[bool]int64{false: 1, true: -1}[x.Negated])
			}
			for _, g := range p.generators {
				require.Equal(t, showPoint(v), showPoint(mustAct(t, g, v)))
			}
		}
	})
}

func TestLemma17BarycenterIsTheMeanOverOrbitAndGroup(t *testing.T) {
	forInvariantPrograms(t, func(p invariantProgram) {
		x := p.somePoint()
		var images [][]*big.Rat
		distinct := map[string]bool{}
		for _, g := range listGroup(p.generators...) {
			images = append(images, mustAct(t, g, x))
			distinct[showPoint(images[len(images)-1])] = true
		}
		orbit := slices.Collect(orFatal(symmetry.OrbitOfPoint(x, p.generators...)))
		require.Len(t, orbit, len(distinct))
		centre := showPoint(orFatal(p.fix.Barycenter(x)))
		require.Equal(t, showPoint(meanOfPoints(orbit)), centre)
		require.Equal(t, showPoint(meanOfPoints(images)), centre)
	})
}

func TestTheorem18BarycenterIsFeasibleWithTheSameValue(t *testing.T) {
	moved := 0
	forInvariantPrograms(t, func(p invariantProgram) {
		// Another objective leads to a feasible point that need not be fixed.
		other := *p.Problem
		other.Columns = slices.Clone(other.Columns)
		for j, cost := range p.somePoint() {
			other.Columns[j].Cost = cost
		}
		x := orFatal(solveBySimplex(t.Context(), &other)).Primal
		if p.answer.Status == lp.Infeasible {
			return
		}
		centre := orFatal(p.fix.Barycenter(x))
		require.True(t, feasibleAt(p.Problem, centre))
		require.Equal(t, utilityAt(p.Problem, x), utilityAt(p.Problem, centre))
		if showPoint(x) != showPoint(centre) {
			moved++
		}
	})
	assert.Greater(t, moved, 5)
}

func TestTheorem20SubstitutionPrecedesTheProgram(t *testing.T) {
	forInvariantPrograms(t, func(p invariantProgram) {
		sub := orFatal(symmetry.Substitute(t.Context(), p.Problem, p.orbits, symmetry.Options{}))
		require.NoError(t, symmetry.Precedes(t.Context(), sub.Problem, p.Problem, solveBySimplex))

		projection, x := p.fix.ProjectionMatrix(), p.somePoint()
		projected := productWithPoint(projection, x)
		require.Len(t, sub.Problem.Rows, len(p.Rows)+len(p.Columns)-p.fix.Dim())
		require.Equal(t, showRows(productOfMatrices(&p.Matrix, projection)), showRows(&sub.Problem.Matrix)[:len(p.Rows)])
		require.Equal(t, utilityAt(p.Problem, projected), utilityAt(sub.Problem, x))
		for _, y := range [][]*big.Rat{x, projected} {
			residual := productWithPoint(&sub.Problem.Matrix, y)[len(p.Rows):]
			violated := slices.ContainsFunc(residual, func(r *big.Rat) bool { return r.Sign() != 0 })
			require.Equal(t, showPoint(y) != showPoint(projected), violated, "the last rows say x ∈ Fix")
		}
	})
}

func TestCorollary26RetractionAndInclusionAreInverse(t *testing.T) {
	asText := func(p *lp.Problem) string { return lptest.Case{Problem: p}.String() }
	forInvariantPrograms(t, func(p invariantProgram) {
		projection, retraction, inclusion := p.fix.ProjectionMatrix(), p.fix.RetractionMatrix(), p.fix.InclusionMatrix()
		identity := orFatal(symmetry.NewFixedSpace(p.fix.Dim(), nil)).ProjectionMatrix()
		require.Equal(t, p.fix.Dim(), identity.Nonzeros())
		require.Equal(t, showRows(identity), showRows(productOfMatrices(inclusion, retraction)))
		require.Equal(t, showRows(projection), showRows(productOfMatrices(retraction, inclusion)))
		require.Equal(t, showRows(projection), showRows(productOfMatrices(projection, projection)))

		sub := orFatal(symmetry.Substitute(t.Context(), p.Problem, p.orbits, symmetry.Options{}))
		ret := orFatal(sub.Retract(t.Context()))
		require.Equal(t, showRows(productOfMatrices(&p.Matrix, retraction)), showRows(&ret.Problem.Matrix))
		included := orFatal(ret.Include())
		require.Equal(t, asText(sub.Problem), asText(included.Problem))
		require.Equal(t, asText(ret.Problem), asText(orFatal(included.Retract(t.Context())).Problem))
	})
}

func TestTheorem27RetractHasTheOriginalsOptimum(t *testing.T) {
	forInvariantPrograms(t, func(p invariantProgram) {
		sub := orFatal(symmetry.Substitute(t.Context(), p.Problem, p.orbits, symmetry.Options{}))
		ret := orFatal(sub.Retract(t.Context()))
		answer := orFatal(solveBySimplex(t.Context(), ret.Problem))
		require.Equal(t, p.answer.Status, answer.Status)
		if answer.Status == lp.Optimal {
			x := orFatal(ret.Fix.Lift(answer.Primal))
			require.True(t, feasibleAt(p.Problem, x))
			require.Equal(t, p.answer.Objective.RatString(), answer.Objective.RatString())
			require.Equal(t, p.answer.Objective.RatString(), utilityAt(p.Problem, x))
		}
	})
}

func TestTheorem27FailsForAnIntegerProgram(t *testing.T) {
	const triangle = "max\n x + y + z\nst\n x + y <= 1\n y + z <= 1\n x + z <= 1\n"
	integer, relaxed := readProgram(triangle+"general\n x y z\nend"), readProgram(triangle+"end")
	orbits := orFatal(symmetry.ParseOrbits("x y z", integer))
	_, err := symmetry.Check(integer, readCycles("(x y z)", integer), symmetry.Options{})
	require.NoError(t, err, "the integer program has the symmetry")

	// The rows keep every column within [0, 1].
	integerOptimum := func(p *lp.Problem) (best string) {
		for bits := range int64(1) << len(p.Columns) {
			if x := wholePoint(bits&1, bits>>1&1, bits>>2&1)[:len(p.Columns)]; feasibleAt(p, x) {
				best = max(best, utilityAt(p, x))
			}
		}
		return best
	}
	sub := orFatal(symmetry.Substitute(t.Context(), relaxed, orbits, symmetry.Options{}))
	assert.Equal(t, "1", integerOptimum(integer))
	assert.Equal(t, "0", integerOptimum(orFatal(sub.Retract(t.Context())).Problem))

	_, err = symmetry.Substitute(t.Context(), integer, orbits, symmetry.Options{})
	assert.ErrorIs(t, err, lp.ErrInteger)
}
