package lpfile_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp/lpfile"
)

func corpusFolder(t testing.TB) string {
	t.Helper()
	folder := os.Getenv("ORBITLP_CORPUS")
	if folder == "" {
		t.Skip("ORBITLP_CORPUS is not set")
	}
	return folder
}

func TestCorpusSurvivesConversion(t *testing.T) {
	paths := filesMatching(t, corpusFolder(t), "*", "*.mps.gz")
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			requireRoundTrip(t, mustRead(t, fileText(t, path)))
		})
	}
}

func BenchmarkReadProblem(b *testing.B) {
	for _, model := range []string{
		"symmetric/walsh-10-4", "symmetric/machines-400-5-60", "symmetric/cod105",
		"netlib/afiro", "netlib/pilot87", "sparse/ken-13", "hard/minimax-40-400",
	} {
		packed := fileText(b, corpusFolder(b), model+".mps.gz")
		plain, err := lpfile.ReadText(strings.NewReader(packed), lpfile.ReadOptions{})
		require.NoError(b, err)
		algebraic, _ := writeModel(b, mustRead(b, plain), lpfile.LP)
		for _, form := range []struct {
			name, data string
			size       int
		}{{"mps.gz", packed, len(plain)}, {"mps", plain, len(plain)}, {"lp", algebraic, len(algebraic)}} {
			b.Run(filepath.Base(model)+"."+form.name, func(b *testing.B) {
				b.SetBytes(int64(form.size))
				b.ReportAllocs()
				for b.Loop() {
					_, err := lpfile.ReadProblem(strings.NewReader(form.data), lpfile.ReadOptions{})
					require.NoError(b, err)
				}
			})
		}
	}
}
