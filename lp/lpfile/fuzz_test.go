package lpfile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
)

func FuzzReadMPS(f *testing.F) { fuzzModels(f, lpfile.MPS, "*.mps", mpsReadings()) }

func FuzzReadLP(f *testing.F) { fuzzModels(f, lpfile.LP, "*.lp", lpReadings()) }

func FuzzReadLPSolve(f *testing.F) { fuzzModels(f, lpfile.LPSolve, "lpsolve.lp", lpsolveReadings()) }

func FuzzReadINE(f *testing.F) { fuzzModels(f, lpfile.INE, "*.ine", ineReadings()) }

func fuzzModels(f *testing.F, format lpfile.Format, pattern string, readings []reading) {
	for _, path := range filesMatching(f, "testdata", "*", pattern) {
		f.Add(fileText(f, path))
	}
	for _, r := range readings {
		f.Add(r.source())
	}
	awkward, _ := writeModel(f, awkwardModel(f), format)
	f.Add(awkward)
	f.Fuzz(func(t *testing.T, text string) {
		p, _, err := readModel(text, lpfile.ReadOptions{Format: format, MaxBytes: 1 << 16, Reading: lp.Reading{Fractions: len(text)%2 == 0}})
		if err != nil {
			require.ErrorAs(t, err, new(*lpfile.Error))
			return
		}
		require.NoError(t, p.Validate())
		shortenNames(p)
		requireRoundTrip(t, p)
	})
}

// shortenNames replaces the names that may be too long for the comments that
// carry them.
func shortenNames(p *lp.Problem) {
	const safe = 150
	for j := range p.Columns {
		if len(p.Columns[j].Name) > safe {
			p.Columns[j].Name = fmt.Sprint("long column ", j)
		}
	}
	for i := range p.Rows {
		if len(p.Rows[i].Name) > safe {
			p.Rows[i].Name = fmt.Sprint("long row ", i)
		}
	}
}

func FuzzReadBasis(f *testing.F) {
	p := mustRead(f, fileText(f, "testdata", "bases", "sides.mps"))
	for _, path := range filesMatching(f, "testdata", "bases", "*.bas") {
		f.Add(fileText(f, path))
	}
	f.Fuzz(func(t *testing.T, text string) {
		basis, err := lpfile.ReadBasis(strings.NewReader(text), p, lpfile.ReadOptions{MaxBytes: 1 << 16})
		if err != nil {
			require.ErrorAs(t, err, new(*lpfile.Error))
			return
		}
		back, err := lpfile.ReadBasis(strings.NewReader(basisText(t, p, basis)), p, lpfile.ReadOptions{})
		require.NoError(t, err)
		require.Equal(t, basisText(t, p, basis), basisText(t, p, back))
	})
}
