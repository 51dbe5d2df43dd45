package output

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// enter makes a new folder with the given files the working directory.
func enter(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, content := range files {
		require.NoError(t, os.WriteFile(name, []byte(content), 0o666))
	}
}

// listing returns the files of the working directory, hidden ones too.
func listing(t *testing.T) map[string]string {
	entries, err := os.ReadDir(".")
	require.NoError(t, err)
	files := map[string]string{}
	for _, e := range entries {
		if content, err := os.ReadFile(e.Name()); err == nil {
			files[e.Name()] = string(content)
		}
	}
	return files
}

func add(t *testing.T, s *Set, name, content string) *File {
	f, err := s.Add(name)
	require.NoError(t, err)
	_, _ = io.WriteString(f, content)
	return f
}

func TestNothingChangesBeforeCommit(t *testing.T) {
	enter(t, map[string]string{"old": "before", "dropped": "before"})
	var printed bytes.Buffer
	s := Set{Stdout: &printed}
	add(t, &s, "old", "1")
	add(t, &s, "new", "2")
	add(t, &s, "dropped", "3").Drop()
	assert.False(t, s.UsesStdout())
	add(t, &s, Standard, "4")
	assert.True(t, s.UsesStdout())
	assert.Equal(t, map[string]string{"old": "before", "dropped": "before"}, listing(t))
	assert.Empty(t, printed.String())

	require.NoError(t, s.Commit())
	assert.Equal(t, map[string]string{"old": "1", "new": "2"}, listing(t))
	assert.Equal(t, "4", printed.String())
}

func TestGzip(t *testing.T) {
	enter(t, nil)
	var s Set
	add(t, &s, "m.lp.GZ", "content")
	require.NoError(t, s.Commit())
	r, err := gzip.NewReader(strings.NewReader(listing(t)["m.lp.GZ"]))
	require.NoError(t, err)
	content, err := io.ReadAll(r)
	require.NoError(t, err)
	assert.Equal(t, "content", string(content))
}

func TestRefusals(t *testing.T) {
	enter(t, map[string]string{"in": "model", "old": "before"})
	require.NoError(t, os.Mkdir("sub", 0o777))
	require.NoError(t, os.Link("in", "hard"))
	s := Set{Stdout: io.Discard}
	require.NoError(t, s.Protect("in"))
	for _, name := range []string{"old", "new", Standard} {
		add(t, &s, name, "")
	}
	for name, cause := range map[string]string{
		"in":          "overwrite the input in",
		"sub/../in":   "overwrite the input in",
		"hard":        "overwrite the input in",
		"./old":       "the same place (old)",
		"sub/../new":  "the same place (new)",
		Standard:      "the same place (standard output)",
		"sub":         "is a directory",
		"missing/out": "cannot write missing/out: ",
		"out.BZ2":     "bzip2",
		"":            "empty",
	} {
		_, err := s.Add(name)
		assert.ErrorContains(t, err, cause, name)
	}
	add(t, &s, "sub/new", "")
	assert.ErrorContains(t, s.Protect("old"), "overwrite the input old")
}

func TestRedirectedStreamsAreProtected(t *testing.T) {
	enter(t, map[string]string{"in": "model"})
	f, err := os.Open("in")
	require.NoError(t, err)
	defer func() { require.NoError(t, f.Close()) }()
	s := Set{Stdin: f, Stdout: f}
	require.NoError(t, s.Protect(Standard))
	for _, name := range []string{"in", Standard} {
		_, err = s.Add(name)
		assert.ErrorContains(t, err, "overwrite the input on standard input")
	}
}

func TestFailedRenameTakesBackTheOthers(t *testing.T) {
	enter(t, map[string]string{"old": "before"})
	var s Set
	add(t, &s, "old", "1")
	add(t, &s, "new", "2")
	add(t, &s, "last", "3")
	require.NoError(t, os.MkdirAll("last/in-the-way", 0o777))
	assert.ErrorContains(t, s.Commit(), "cannot write last: ")
	assert.Equal(t, map[string]string{"old": "before"}, listing(t))
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestAbandonDuringAStalledWrite(t *testing.T) {
	enter(t, map[string]string{"old": "before"})
	var s Set
	s.Stdout = writerFunc(func(p []byte) (int, error) {
		assert.Len(t, listing(t), 2, "the file is staged by now")
		s.Abandon()
		assert.Equal(t, map[string]string{"old": "before"}, listing(t))
		return len(p), nil
	})
	add(t, &s, "old", "1")
	add(t, &s, Standard, "2")
	assert.ErrorIs(t, s.Commit(), ErrAbandoned)
	assert.Equal(t, map[string]string{"old": "before"}, listing(t))
}
