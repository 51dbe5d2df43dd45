package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/exit"
)

// reductions are the ways to reduce that need no file.
var reductions = [][]string{
	{"--reduce", "none"},
	{"--reduce", "auto"},
	{"--reduce", "orbits"},
	{"--signed", "--scale-rows"},
	{"--reduce", "orbits", "--signed", "--scale-rows"},
}

func TestCases(t *testing.T) {
	for _, r := range readRecords(t, cases) {
		t.Run(r["file"], func(t *testing.T) {
			if r["status"] == "error" {
				o := orbitlp("solve", r["path"])
				assert.Equal(t, exit.Fault, o.code)
				assert.Empty(t, o.stdout)
				assert.True(t, strings.HasPrefix(o.stderr, r["path"]+":"), o.stderr)
				assert.Contains(t, strings.ToLower(strings.TrimPrefix(o.stderr, r["path"])), strings.ToLower(r["value"]))
				return
			}
			for _, method := range []string{"auto", "rational"} {
				for _, flags := range reductions {
					o := r.checkSolve(t, append([]string{"--method", method}, flags...)...)
					assert.Contains(t, o.stdout, r["status"])
					assert.Contains(t, o.stdout, r["value"])
					if strings.Contains(r["note"], "warn") {
						assert.Contains(t, o.stderr, "warning")
					}
				}
			}
		})
	}
}

func TestIntegerCases(t *testing.T) {
	for _, r := range readRecords(t, cases+"/integer") {
		t.Run(r["file"], func(t *testing.T) {
			for _, method := range []string{"auto", "rational"} {
				for _, flags := range [][]string{nil, {"--reduce", "none"}, {"--signed", "--scale-rows"}} {
					o := r.checkSolve(t, append([]string{"--method", method, "--time-limit", "1m"}, flags...)...)
					assert.Regexp(t, "^Status +"+r["status"]+"\n", o.stdout)
					assert.Empty(t, o.stderr)
				}
			}
		})
	}
}

// TestCasesInSteps does with reduce, verify, solve and lift what solve does alone.
func TestCasesInSteps(t *testing.T) {
	for _, r := range readRecords(t, cases) {
		if r["status"] == "error" || strings.HasPrefix(r["file"], "integer") {
			continue
		}
		t.Run(r["file"], func(t *testing.T) {
			for _, flags := range reductions {
				r.checkSteps(t, "small.lp", flags...)
				r.checkSteps(t, "small.mps", flags...)
			}
		})
	}
}

func (r record) checkSteps(t *testing.T, small string, flags ...string) {
	t.Helper()
	dir := t.TempDir()
	small, steps := filepath.Join(dir, small), filepath.Join(dir, "map.json")
	smallProof, proof := filepath.Join(dir, "small.json"), filepath.Join(dir, "proof.json")
	succeed(t, append([]string{"reduce", r["path"], "-o", small, "--map", steps}, flags...)...)
	succeed(t, "verify", r["path"], steps, "--reduced", small)
	succeed(t, "solve", small, "--certificate", smallProof)
	succeed(t, "lift", r["path"], steps, smallProof, "-o", proof)
	r.checkCertificate(t, proof)
}
