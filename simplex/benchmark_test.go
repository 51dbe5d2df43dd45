package simplex_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/simplex"
)

// BenchmarkCorpus is for profiles: go test -bench Corpus/netlib/25fv47 -cpuprofile cpu.prof
func BenchmarkCorpus(b *testing.B) {
	corpus := os.Getenv("ORBITLP_CORPUS")
	if corpus == "" {
		b.Skip("ORBITLP_CORPUS is not set")
	}
	for _, set := range []string{"netlib", "infeasible", "sparse", "hard"} {
		paths, err := filepath.Glob(filepath.Join(corpus, set, "*.mps*"))
		require.NoError(b, err)
		for _, path := range paths {
			b.Run(set+"/"+filepath.Base(path), func(b *testing.B) { benchmarkFile(b, path) })
		}
	}
}

func benchmarkFile(b *testing.B, path string) {
	file, err := os.Open(path)
	require.NoError(b, err)
	p, err := lpfile.ReadProblem(file, lpfile.ReadOptions{Name: path})
	require.NoError(b, err)
	require.NoError(b, file.Close())
	for b.Loop() {
		result, err := simplex.Solve(b.Context(), p, simplex.Options{Relax: true})
		require.NoError(b, err)
		b.ReportMetric(float64(result.Pivots), "pivots")
	}
}
