package main

import (
	"encoding/json"
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/exit"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/session"
)

const (
	examples = "../../examples"
	cases    = "../../lp/lpfile/testdata/cases"

	// raceOptions keep a command built for the race detector from pausing as it exits.
	raceOptions = "atexit_sleep_ms=0"
)

var update = flag.Bool("update", false, "rewrite generated files and expected output")

// TestMain puts this binary on the PATH as orbitlp.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"orbitlp": main}) }

// TestScripts runs testdata/*.txtar. In them $EXAMPLES and $CASES are folders of
// models, and "exits N COMMAND" runs a command that must end with that code. The
// condition [mounts] holds where a process may have mounts of its own.
func TestScripts(t *testing.T) {
	needProcesses(t)
	testscript.Run(t, testscript.Params{
		Dir:           "testdata",
		UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			env.Setenv("EXAMPLES", absolute(t, examples))
			env.Setenv("CASES", absolute(t, cases))
			env.Setenv("GORACE", raceOptions)
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "mounts" {
				return false, errors.New("unknown condition " + name)
			}
			return exec.Command("unshare", "-rm", "mount", "--version").Run() == nil, nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				if got := strconv.Itoa(codeOf(ts.Exec(args[1], args[2:]...))); got != args[0] {
					ts.Fatalf("exit code %s, want %s", got, args[0])
				}
			},
		},
	})
}

// needProcesses skips a test where this binary cannot start itself, as under an emulator.
func needProcesses(t *testing.T) {
	if err := exec.Command("orbitlp", "--version").Run(); errors.Is(err, syscall.ENOEXEC) {
		t.Skip(err)
	}
}

// codeOf returns the exit code of a process, or -1 if it never exited.
func codeOf(err error) int {
	if exited, ok := errors.AsType[*exec.ExitError](err); ok {
		return exited.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

func absolute(t *testing.T, path string) string {
	path, err := filepath.Abs(path)
	require.NoError(t, err)
	return path
}

type outcome struct {
	code           int
	stdout, stderr string
}

// orbitlp runs a command line in this process, with nothing on standard input.
func orbitlp(args ...string) outcome {
	var stdout, stderr strings.Builder
	code := execute(session.New(strings.NewReader(""), &stdout, &stderr), args)
	return outcome{code, stdout.String(), stderr.String()}
}

func succeed(t *testing.T, args ...string) outcome {
	t.Helper()
	o := orbitlp(args...)
	require.Equal(t, exit.Verified, o.code, "%v: %s", args, o.stderr)
	return o
}

// A record is one row of an expected.tsv, by the names in its header.
type record map[string]string

func readRecords(t *testing.T, folder string) []record {
	text, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	require.NoError(t, err)
	lines := strings.Split(strings.TrimRight(string(text), "\n"), "\n")
	header := strings.Split(lines[0], "\t")
	var records []record
	for _, line := range lines[1:] {
		r := record{}
		for k, field := range strings.Split(line, "\t") {
			r[header[k]] = field
		}
		r["path"] = filepath.Join(folder, r["file"])
		records = append(records, r)
	}
	require.NotEmpty(t, records)
	return records
}

// checkCertificate asserts that a certificate states the record's answer and
// that the verify command accepts it.
func (r record) checkCertificate(t *testing.T, file string) {
	t.Helper()
	text, err := os.ReadFile(file)
	require.NoError(t, err)
	var got struct{ Status, Objective string }
	require.NoError(t, json.Unmarshal(text, &got))
	assert.Equal(t, r["status"], got.Status)
	assert.Equal(t, r["value"], got.Objective)
	succeed(t, "verify", r["path"], file)
}

// checkSolve solves the record's model with the flags, and checks the certificate.
func (r record) checkSolve(t *testing.T, flags ...string) outcome {
	t.Helper()
	proof := filepath.Join(t.TempDir(), "proof.json")
	o := succeed(t, append([]string{"solve", r["path"], "--certificate", proof}, flags...)...)
	r.checkCertificate(t, proof)
	return o
}
