package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/symmetry"
)

func problemWith(t *testing.T, rows string) *lp.Problem {
	t.Helper()
	text := "min\n x + y + z\nst\n" + strings.ReplaceAll(rows, ";", "\n") + "\nend\n"
	p, err := lpfile.ReadProblem(strings.NewReader(text), lpfile.ReadOptions{})
	require.NoError(t, err)
	return p
}

func TestGraphIsCompact(t *testing.T) {
	for rows, want := range map[string]string{
		"x + y + z = 1":                      "p edge 4 3",
		"x + y + z >= 1; - x - y - z >= - 2": "p edge 4 3",
		"2 x + y + z <= 1":                   "p edge 5 4",
		"x - y = 0":                          "p edge 7 6",
		"x - y <= 0":                         "p edge 5 3",
	} {
		head, _, _ := strings.Cut(string(graphOf(problemWith(t, rows)).dimacs()), "\n")
		assert.Equal(t, want, head, rows)
	}
}

func TestGraphHasTheModelsGroup(t *testing.T) {
	finder, err := exec.LookPath("bliss")
	if err != nil {
		t.Skip("bliss is not on PATH")
	}
	var problems []*lp.Problem
	for _, rows := range []string{
		"x - y = 0", "x - y = 1", "x - y <= 1; y - x <= 1", "x + y >= 1; - y - z <= - 1",
		"x + y <= 1; x + y <= 1; y + z <= 1", "x - y = 0; y - z <= 0; y - z >= 0", "0 x <= 1; 0 y <= 1",
	} {
		problems = append(problems, problemWith(t, rows))
	}
	move := func(from, to int) lp.Move { return lp.Move{From: from, To: lp.SignedColumn{Column: to}} }
	group := []lp.Generator{{move(0, 1), move(1, 2), move(2, 0)}, {move(3, 4), move(4, 3)}}
	for seed := range uint64(40) {
		p, err := lptest.Random(seed, lptest.Options{Columns: 5, Group: slices.Clone(group[:1+seed%2])})
		require.NoError(t, err)
		problems = append(problems, p)
	}
	path := filepath.Join(t.TempDir(), "graph")
	for k, p := range problems {
		require.NoError(t, os.WriteFile(path, graphOf(p).dimacs(), 0o600))
		output, err := exec.CommandContext(t.Context(), finder, path).Output()
		require.NoError(t, err)
		want, err := symmetry.Detect(t.Context(), p, symmetry.Options{})
		require.NoError(t, err)
		assert.Equal(t, want.Order.String(), wordAfter(string(output), "|Aut|:"), k)
	}
}
