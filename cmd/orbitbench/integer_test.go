package main

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// fakeSCIP writes a proof of 2 KiB if it is asked for one.
const fakeSCIP = `case "$2" in *certificate*) proof=${2#*\"}; printf '%2048s' '' > "${proof%%\"*}"; echo 'Exact Primal Bound : 16/3';; esac
echo 'SCIP Status        : problem is solved [optimal solution found]'; echo 'Primal Bound       : +5.33333333333333e+00 (2 solutions)'`

func TestIntegerReportsTimesAndProofs(t *testing.T) {
	folder := workshop(t, "optimal\t2\t16/3", map[string]string{"orbitlp": fakeOrbitlp, "scip": fakeSCIP})
	for _, name := range []string{"a.lp", "z.lp"} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(thirds), 0o600))
	}
	tsv, svg := filepath.Join(folder, "out.tsv"), filepath.Join(folder, "out.svg")
	code, stdout, stderr := orbitbench(t, "integer", "--runs", "1", "--side-by-side", "--tsv", tsv, "--svg", svg, folder)
	require.Zero(t, code, stderr)
	assert.Contains(t, stdout, "| Model | orbitlp | MiB | Proof, KiB | exact SCIP | MiB | Proof, KiB | Ratio |\n")
	assert.Regexp(t, `\n\| a \|.* 0.0420 \|.* 2.00 \|.*\n\| thirds \|.*\n\| z \|`, stdout)
	assert.Contains(t, stdout, "| small | 3 | 3 | 3 | ")
	assert.Contains(t, stdout, " | 3 | 0.0210 | 0.0210 | ")
	assert.Regexp(t, "small\tz\texact SCIP\tok\t.*\t2048\n", contents(tsv))
	assert.NoError(t, xml.Unmarshal([]byte(contents(svg)), new(struct{})))

	code, stdout, stderr = orbitbench(t, "integer", "--runs", "1", "--floats", folder)
	require.Zero(t, code, stderr)
	assert.Contains(t, stdout, "| SCIP in floats | MiB | Ratio |\n")
	assert.Contains(t, stdout, "| small | 3 | 3 | 3 | ")
}

func TestAStoppedSearchIsNotWrong(t *testing.T) {
	code, stdout, _ := orbitbench(t, "integer", "--cap", "50ms", workshop(t, "", map[string]string{"orbitlp": "HANG"}))
	assert.Zero(t, code)
	assert.Contains(t, stdout, "| thirds | > ")
	code, _, stderr := orbitbench(t, "integer", workshop(t, "optimal\t2\t5", map[string]string{"orbitlp": fakeOrbitlp}))
	assert.Equal(t, 1, code)
	assert.Contains(t, stderr, "small/thirds (wrong)")
}

func TestSavedRuns(t *testing.T) {
	saved := filepath.Join(t.TempDir(), "scip.jsonl")
	run := func(t *testing.T, programs map[string]string, flags ...string) (int, string, string) {
		return orbitbench(t, append([]string{"integer", "--runs", "1", "--saved", saved, workshop(t, "", programs)}, flags...)...)
	}
	t.Run("the peer is stopped", func(t *testing.T) {
		code, _, stderr := run(t, map[string]string{"orbitlp": "HANG", "scip": "HANG"}, "--peer-only", "--cap", "50ms")
		require.Zero(t, code, stderr)
	})
	t.Run("that says nothing of a higher cap", func(t *testing.T) {
		code, _, stderr := run(t, map[string]string{"orbitlp": fakeOrbitlp})
		assert.Equal(t, 2, code)
		assert.Contains(t, stderr, "holds no run of exact SCIP")
	})
	t.Run("the peer answers", func(t *testing.T) {
		code, _, stderr := run(t, map[string]string{"orbitlp": "HANG", "scip": fakeSCIP}, "--peer-only")
		require.Zero(t, code, stderr)
	})
	t.Run("it is not needed again", func(t *testing.T) {
		code, stdout, stderr := run(t, map[string]string{"orbitlp": fakeOrbitlp})
		require.Zero(t, code, stderr)
		assert.Contains(t, stdout, "| small | 1 | 1 | 1 | ")
		assert.Contains(t, stdout, " | 2.00 | ")
	})
	t.Run("its answer is still checked", func(t *testing.T) {
		_, stdout, _ := run(t, map[string]string{"orbitlp": strings.Replace(fakeOrbitlp, "16/3", "5", 1)})
		assert.Contains(t, stdout, "exact SCIP gave optimal 5.333333333 instead of optimal 5.")
	})
}
