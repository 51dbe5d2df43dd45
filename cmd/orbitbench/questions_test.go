package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestQuestions(t *testing.T) {
	small := workshop(t, "", map[string]string{
		"orbitlp": `printf '{\n  "kept": [\n    "c"\n  ],\n  "removed": []\n}\n'`,
		"redund":  "NAP", "python3": "echo seconds: 250",
	})
	ask := func(set, kept string) (code int, stdout string) {
		folder := filepath.Join(filepath.Dir(small), set)
		require.NoError(t, os.Rename(small, folder))
		defer func() { require.NoError(t, os.Rename(folder, small)) }()
		require.NoError(t, os.WriteFile(filepath.Join(folder, "expected.tsv"), []byte("file\tkept\nthirds.lp\t"+kept+"\n"), 0o600))
		code, stdout, _ = orbitbench(t, "questions", "--runs", "1", folder)
		return code, stdout
	}
	code, stdout := ask("polyhedra", "1")
	assert.Zero(t, code)
	assert.Contains(t, stdout, "| prune | redund | 1 |")

	code, stdout = ask("polyhedra", "2")
	assert.Equal(t, 1, code)
	assert.Contains(t, stdout, "| thirds | wrong")

	code, stdout = ask("metabolic", "")
	assert.Zero(t, code)
	assert.Contains(t, stdout, "| 250 s |")

	code, _ = ask("other", "")
	assert.Equal(t, 2, code)
}
