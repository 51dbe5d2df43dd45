package simplex_test

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex"
)

// BenchmarkCorpus is for profiles: go test -bench Corpus/netlib/25fv47 -cpuprofile cpu.prof
func BenchmarkCorpus(b *testing.B) {
	for _, set := range []string{"netlib", "infeasible", "sparse", "hard", "large"} {
		for _, path := range corpusFiles(b, set) {
			b.Run(set+"/"+filepath.Base(path), func(b *testing.B) {
				p := readFile(b, path)
				for b.Loop() {
					result, err := simplex.Solve(b.Context(), p, simplex.Options{Relax: true})
					require.NoError(b, err)
					b.ReportMetric(float64(result.Pivots), "pivots")
				}
			})
		}
	}
}

// BenchmarkResolve reports the cost of an exact answer after one tightened bound,
// as a share of a cold solve, in geometric mean over Netlib. Each edit halves the
// distance of a basic column from its lower bound, which cuts off the optimum.
func BenchmarkResolve(b *testing.B) {
	paths, logs := corpusFiles(b, "netlib"), 0.0
	for b.Loop() {
		logs = 0
		for _, path := range paths {
			share := resolveShare(b, readFile(b, path))
			if logs += math.Log(share); testing.Verbose() {
				b.Logf("%s: %.3f", filepath.Base(path), share)
			}
		}
	}
	b.ReportMetric(math.Exp(logs/float64(len(paths))), "warm/cold")
}

func resolveShare(b *testing.B, p *lp.Problem) float64 {
	const edits = 5
	var cold, warm time.Duration
	random := rand.New(rand.NewPCG(1, 1))
	for range edits {
		start := time.Now()
		s, err := simplex.NewSolver(p, simplex.Options{Relax: true})
		require.NoError(b, err)
		result, err := s.Solve(b.Context())
		require.NoError(b, err)
		cold += time.Since(start)

		x := result.Certificate.Primal
		order := random.Perm(len(x))
		j := order[slices.IndexFunc(order, func(j int) bool {
			return result.Basis.Columns[j] == lp.Basic && p.Columns[j].Lower != nil && x[j].Cmp(p.Columns[j].Lower) > 0
		})]
		lower, _ := p.Columns[j].Lower.Float64()
		value, _ := x[j].Float64()
		upper, err := rat.Parse(strconv.FormatFloat((lower+value)/2, 'g', 6, 64))
		require.NoError(b, err)

		start = time.Now()
		require.NoError(b, s.SetColumnBounds(j, lp.Between(p.Columns[j].Lower, upper)))
		_, err = s.Solve(b.Context())
		require.NoError(b, err)
		warm += time.Since(start)
	}
	return float64(warm) / float64(cold)
}

func corpusFiles(b *testing.B, set string) []string {
	corpus := os.Getenv("ORBITLP_CORPUS")
	if corpus == "" {
		b.Skip("ORBITLP_CORPUS is not set")
	}
	paths, err := filepath.Glob(filepath.Join(corpus, set, "*.mps*"))
	require.NoError(b, err)
	return paths
}

func readFile(b *testing.B, path string) *lp.Problem {
	file, err := os.Open(path)
	require.NoError(b, err)
	p, err := lpfile.ReadProblem(file, lpfile.ReadOptions{Name: path})
	require.NoError(b, err)
	require.NoError(b, file.Close())
	return p
}
