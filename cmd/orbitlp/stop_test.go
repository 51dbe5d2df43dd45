//go:build linux || darwin

package main

import (
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/exit"
)

// process prepares orbitlp as a process of its own, in an empty folder.
func process(t *testing.T, args ...string) (cmd *exec.Cmd, stderr *strings.Builder) {
	needProcesses(t)
	cmd = exec.CommandContext(t.Context(), "orbitlp", args...)
	stderr = new(strings.Builder)
	cmd.Dir, cmd.Stderr, cmd.Env = t.TempDir(), stderr, append(os.Environ(), "GORACE="+raceOptions)
	return cmd, stderr
}

func assertEmptyFolder(t *testing.T, dir string) {
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Empty(t, entries)
}

func namedPipe(t *testing.T) string {
	name := t.TempDir() + "/pipe"
	require.NoError(t, syscall.Mkfifo(name, 0o666))
	return name
}

func TestSignalDuringAStalledRead(t *testing.T) {
	t.Parallel()
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		pipe := namedPipe(t)
		cmd, stderr := process(t, "solve", pipe, "--certificate", "proof.json")
		require.NoError(t, cmd.Start())
		w, err := os.OpenFile(pipe, os.O_WRONLY, 0) // returns once orbitlp is reading
		require.NoError(t, err)
		_, err = w.WriteString(strings.Repeat("\n", 4<<20)) // and this once it is well past its start
		require.NoError(t, err)
		require.NoError(t, cmd.Process.Signal(signal))
		assert.Equal(t, exit.Stopped, codeOf(cmd.Wait()))
		assert.Equal(t, "orbitlp: stopped by an interrupt\n", stderr.String())
		assertEmptyFolder(t, cmd.Dir)
		require.NoError(t, w.Close())
	}
}

func TestTimeLimitDuringAStalledWrite(t *testing.T) {
	t.Parallel()
	cmd, stderr := process(t, "solve", absolute(t, examples+"/kite.lp"),
		"--certificate", "proof.json", "--vipr", namedPipe(t), "--time-limit", "200ms")
	assert.Equal(t, exit.Stopped, codeOf(cmd.Run()))
	assert.Equal(t, "orbitlp: stopped by the time limit of 200ms\n", stderr.String())
	assertEmptyFolder(t, cmd.Dir)
}

func TestClosedPipe(t *testing.T) {
	r, w, err := os.Pipe()
	require.NoError(t, err)
	require.NoError(t, r.Close())
	cmd, stderr := process(t, "reduce", absolute(t, examples+"/kite.lp"), "-o", "-", "--map", "map.json")
	cmd.Stdout = w
	assert.Equal(t, exit.Fault, codeOf(cmd.Run()))
	assert.Empty(t, stderr.String())
	assertEmptyFolder(t, cmd.Dir)
	require.NoError(t, w.Close())
}

func TestIgnoredSignalsStayIgnored(t *testing.T) {
	t.Parallel()
	pipe := namedPipe(t)
	cmd, stderr := process(t)
	cmd.Path, cmd.Args = "/bin/sh", []string{"sh", "-c", `trap '' INT QUIT HUP; exec orbitlp solve "$0"`, pipe}
	require.NoError(t, cmd.Start())
	w, err := os.OpenFile(pipe, os.O_WRONLY, 0)
	require.NoError(t, err)
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGQUIT, syscall.SIGHUP} {
		_, err = w.WriteString(strings.Repeat("\n", 1<<20))
		require.NoError(t, err)
		require.NoError(t, cmd.Process.Signal(signal))
	}
	_, err = w.WriteString(strings.Repeat("\n", 1<<20) + "max\n x\nst\n x <= 1\nend\n")
	require.NoError(t, err)
	require.NoError(t, w.Close())
	assert.Equal(t, exit.Verified, codeOf(cmd.Wait()), stderr)
}
