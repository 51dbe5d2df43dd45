package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFloatsTakesClpForThePeer(t *testing.T) {
	folder := workshop(t, "", map[string]string{"orbitlp": fakeOrbitlp, "clp": fakeClp})
	code, stdout, _ := orbitbench(t, "floats", "--runs", "1", folder)
	assert.Zero(t, code)
	assert.Regexp(t, `\| 1 \| 1 \| 1 \|`, stdout, "models, answered, and answered by a peer")
}

func TestRationalAsksForThatMethod(t *testing.T) {
	folder := workshop(t, "", map[string]string{
		"orbitlp": `[ "$5 $6" = "--method rational" ] && ` + fakeOrbitlp,
		"glpsol":  `printf 'Status:     OPTIMAL\nObjective:  cost = 5.333333333 (MINimum)\n' > "$6"`,
	})
	code, stdout, _ := orbitbench(t, "rational", "--runs", "1", folder)
	assert.Zero(t, code)
	assert.Regexp(t, `\| 1 \| 1 \| 1 \|`, stdout, "models, answered, and answered by a peer")
}

func TestSmallAgreesWithGLPK(t *testing.T) {
	driver := filepath.Join(t.TempDir(), "glpk")
	if exec.CommandContext(t.Context(), "cc", "-o", driver, "testdata/glpk.c", "-lglpk").Run() != nil {
		t.Skip("no C compiler, or no GLPK library")
	}
	self, err := os.Executable()
	require.NoError(t, err)
	code, stdout, stderr := orbitbench(t, "small", "--runs", "1", "--orbitlp", self)
	assert.Zero(t, code, stderr)
	assert.Contains(t, stdout, "| orbitlp / GLPK | 6 |")
}
