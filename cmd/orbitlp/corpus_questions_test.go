package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// ask runs a command on the record's model, verifies its certificate, and returns its
// report.
func (r record) ask(t *testing.T, args ...string) string {
	proof := filepath.Join(t.TempDir(), "proof.json")
	o := succeed(t, append(args, r["path"], "--relax", "--certificate", proof)...)
	succeed(t, "verify", r["path"], proof)
	return o.stdout
}

func TestCorpusConflicts(t *testing.T) {
	overCorpus(t, "^infeasible/", func(t *testing.T, r record) {
		small := filepath.Join(t.TempDir(), "small.mps")
		r.ask(t, "conflict", "-o", small)
		record{"path": small, "status": "infeasible"}.checkSolve(t)
	})
}

func TestCorpusBounds(t *testing.T) {
	// The blocked reactions, as cobrapy's flux variability analysis finds them.
	blocked := map[string]string{"textbook.mps.gz": "8", "iJO1366.mps.gz": "878"}
	overSet(t, "metabolic", "", func(t *testing.T, r record) {
		assert.Contains(t, r.ask(t, "bounds"), ", "+blocked[r["file"]]+" of them at zero")
		assert.Contains(t, r.ask(t, "bounds", "--within", "0"), "not unique")
	})
}

func TestCorpusPrunings(t *testing.T) {
	overSet(t, "polyhedra", "", func(t *testing.T, r record) {
		assert.Regexp(t, `Kept +`+r["kept"], r.ask(t, "prune"))
	})
}

func TestVerticesInClpAndSoPlex(t *testing.T) {
	check := func(t *testing.T, r record) {
		dir := t.TempDir()
		model, basis := filepath.Join(dir, "model.mps"), filepath.Join(dir, "model.bas")
		var got struct{ Objective string }
		require.NoError(t, json.Unmarshal([]byte(r.ask(t, "solve", "--write-basis", basis, "--json")), &got))
		assert.Equal(t, r["value"], got.Objective)
		succeed(t, "convert", r["path"], model)
		for name, run := range map[string]struct {
			args []string
			want string
		}{
			"clp":    {[]string{model, "-presolve", "off", "-basisIn", basis, "-primalSimplex"}, `Optimal objective \S+ - 0 iterations`},
			"soplex": {[]string{"--readbas=" + basis, "-s0", model}, `(?s)\[optimal\].*Iterations +: 0\n`},
		} {
			if path, err := exec.LookPath(name); err == nil {
				said, _ := exec.CommandContext(t.Context(), path, run.args...).CombinedOutput()
				assert.Regexp(t, run.want, string(said), name)
			}
		}
	}
	t.Run("example", func(t *testing.T) { // a minimum, since Clp ignores the sense in an MPS file
		path := filepath.Join(t.TempDir(), "square.lp")
		text := "min\n a + b + c + d\nst\n a + b >= 1\n b + c >= 1\n c + d >= 1\n d + a >= 1\nend\n"
		require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
		check(t, record{"path": path, "value": "2"})
	})
	t.Run("corpus", func(t *testing.T) { overCorpus(t, "^symmetric/", check) })
}
