package verify_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/simplex"
	"github.com/orbitlp/orbitlp/symmetry"
	"github.com/orbitlp/orbitlp/verify"
)

// The maps and certificates that orbitlp itself makes pass the oracle and the
// check, also by way of their files, and their mutants get the oracle's verdict.
func TestProofsOfThePipeline(t *testing.T) {
	var n tally
	for seed := range seeds(24) {
		d, _ := symmetricCase(t, seed)
		p := d.problem()
		o := symmetry.ReduceOptions{Options: symmetry.Options{Signed: seed%6 != 0, ScaleRows: seed%4 < 2}, Relax: true}
		if seed%3 == 1 {
			o.By = symmetry.DetectedOrbits
		}
		r, err := symmetry.Reduce(t.Context(), p, o)
		require.NoError(t, err)

		var mapFile, smallFile bytes.Buffer
		require.NoError(t, lpfile.WriteMap(&mapFile, p, r.Map))
		require.NoError(t, lpfile.WriteProblem(&smallFile, r.Problem, lpfile.WriteOptions{Format: lpfile.LP}))
		m, err := lpfile.ReadMap(&mapFile, p, lpfile.ReadOptions{})
		require.NoError(t, err)
		small, err := lpfile.ReadProblem(&smallFile, lpfile.ReadOptions{})
		require.NoError(t, err)
		require.NoError(t, verify.Reduction(t.Context(), p, m, small), "seed %d", seed)

		facts := denseOf(small).facts()
		for _, mutant := range append(mapMutants(m), m) {
			fitted, sound := d.follow(mutant)
			n.agree(t, sound && sameElements(fitted.facts(), facts), verify.Reduction(t.Context(), p, mutant, small), seed, mutant)
		}

		solved, err := simplex.Solve(t.Context(), r.Problem, simplex.Options{})
		require.NoError(t, err)
		c, err := r.Lift(solved.Certificate)
		require.NoError(t, err)
		require.NoError(t, verify.Certificate(t.Context(), p, c), "seed %d", seed)
		for _, mutant := range certificateMutants(d, *c) {
			n.agree(t, d.isProvedBy(mutant), verify.Certificate(t.Context(), p, mutant), seed, mutant)
		}
	}
	n.demand(t, 20)
}
