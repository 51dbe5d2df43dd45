package lpfile_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/rat"
)

func TestProofsRecordTheReading(t *testing.T) {
	p := mustRead(t, "min x st r: x <= -1 end")
	for want, reading := range map[string]lp.Reading{
		`"version": 1,` + "\n" + `  "st`:   {},
		`"reading": {"sense": "minimize"}`: {Sense: new(lp.Minimize)},
		`"reading": {"sense": "maximize", "infinity": "1000", "fractions": true}`: {
			Sense: new(lp.Maximize), Infinity: rat.Int(1000), Fractions: true,
		},
	} {
		var certificate, steps strings.Builder
		c := &lp.Certificate{Status: lp.Infeasible, Farkas: []*big.Rat{rat.Int(-1)}, Reading: reading}
		require.NoError(t, lpfile.WriteCertificate(&certificate, p, c))
		require.NoError(t, lpfile.WriteMap(&steps, p, &lp.Map{Reading: reading}))
		assert.Contains(t, certificate.String(), want)
		assert.Contains(t, steps.String(), want)

		c, err := lpfile.ReadCertificate(strings.NewReader(certificate.String()), p, lpfile.ReadOptions{})
		require.NoError(t, err)
		m, err := lpfile.ReadMap(strings.NewReader(steps.String()), p, lpfile.ReadOptions{})
		require.NoError(t, err)
		for _, got := range []lp.Reading{c.Reading, m.Reading} {
			assert.Equal(t, reading.Sense, got.Sense)
			assert.Equal(t, fmt.Sprint(reading.Infinity), fmt.Sprint(got.Infinity))
			assert.Equal(t, reading.Fractions, got.Fractions)
		}
	}
	for reading, want := range map[string]string{`{"sense": "up"}`: "unknown sense", `{"infinity": "0"}`: "must be positive", `1`: "an object"} {
		text := `{"format": "orbitlp-map", "version": 1, "steps": [], "reading": ` + reading + "}"
		_, err := lpfile.ReadMap(strings.NewReader(text), p, lpfile.ReadOptions{})
		require.ErrorContains(t, err, want)
	}
}
