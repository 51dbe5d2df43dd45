package symmetry_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/symmetry"
	"github.com/orbitlp/orbitlp/symmetry/internal/refine"
	"github.com/orbitlp/orbitlp/symmetry/internal/system"
	"github.com/orbitlp/orbitlp/verify"
)

// A corpusModel is a line of the corpus's expected.tsv. A figure that it does
// not give is empty.
type corpusModel struct{ file, classes, orbits, order string }

func corpusModels(tb testing.TB) []corpusModel {
	tb.Helper()
	folder := os.Getenv("ORBITLP_CORPUS")
	if folder == "" {
		tb.Skip("ORBITLP_CORPUS is not set")
	}
	table, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	require.NoError(tb, err)
	var models []corpusModel
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		fields := strings.Split(line, "\t")
		models = append(models, corpusModel{fields[0], fields[2], fields[3], fields[4]})
	}
	return models
}

func (m corpusModel) read(tb testing.TB) *lp.Problem {
	tb.Helper()
	return readModelFile(tb, filepath.Join(os.Getenv("ORBITLP_CORPUS"), m.file))
}

func readModelFile(tb testing.TB, path string) *lp.Problem {
	tb.Helper()
	text, err := os.ReadFile(path)
	require.NoError(tb, err)
	p, err := lpfile.ReadProblem(strings.NewReader(string(text)), lpfile.ReadOptions{Name: path})
	require.NoError(tb, err)
	return p
}

func TestCorpusGroupsAndClasses(t *testing.T) {
	for _, m := range corpusModels(t) {
		t.Run(m.file, func(t *testing.T) {
			p := m.read(t)
			if m.order != "" {
				group, err := symmetry.Detect(t.Context(), p, symmetry.Options{})
				require.NoError(t, err)
				assert.Equal(t, m.order, group.Order.String())
				assert.Equal(t, m.orbits, strconv.Itoa(len(group.Orbits)))
			}
			r, err := symmetry.Reduce(t.Context(), p, symmetry.ReduceOptions{Relax: true})
			require.NoError(t, err)
			require.NoError(t, verify.Reduction(t.Context(), p, r.Map, r.Problem))
			if m.classes != "" {
				require.NotEmpty(t, r.Map.Steps)
				assert.Equal(t, m.classes, strconv.Itoa(len(r.Map.Steps[0].Columns)))
			}
		})
	}
}

func BenchmarkCorpusReduce(b *testing.B) {
	benchmarkCorpus(b, func(p *lp.Problem) error {
		_, err := symmetry.Reduce(b.Context(), p, symmetry.ReduceOptions{Relax: true})
		return err
	})
}

func BenchmarkCorpusDetect(b *testing.B) {
	benchmarkCorpus(b, func(p *lp.Problem) error {
		_, err := symmetry.Detect(b.Context(), p, symmetry.Options{})
		return err
	})
}

func benchmarkCorpus(b *testing.B, run func(*lp.Problem) error) {
	b.Helper()
	for _, m := range corpusModels(b) {
		b.Run(m.file, func(b *testing.B) {
			p := m.read(b)
			for b.Loop() {
				require.NoError(b, run(p))
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(p.Matrix.Nonzeros()), "ns/nonzero")
		})
	}
}

// BenchmarkCorpusRefine shows what refine.Hashed saves: "cells" is colour refinement without
// it. Both stop where the exact check would begin, which needs the system.
func BenchmarkCorpusRefine(b *testing.B) {
	byCells := func(p *lp.Problem) error {
		_, err := refine.Cells(b.Context(), system.New(p), false, refine.Prime)
		return err
	}
	byHashes := func(p *lp.Problem) error {
		classes, settled := refine.Hashed(b.Context(), p)
		if !settled {
			return byCells(p)
		}
		if classes != nil {
			system.New(p)
		}
		return nil
	}
	b.Run("hashed", func(b *testing.B) { benchmarkCorpus(b, byHashes) })
	b.Run("cells", func(b *testing.B) { benchmarkCorpus(b, byCells) })
}
