package output

import (
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestModesAreKept(t *testing.T) {
	enter(t, map[string]string{"private": "", "shared": ""})
	modes := map[string]os.FileMode{"private": 0o600, "shared": 0o777}
	var s Set
	for name, mode := range modes {
		require.NoError(t, os.Chmod(name, mode))
		add(t, &s, name, "1")
	}
	require.NoError(t, s.Commit())
	for name, mode := range modes {
		info, err := os.Stat(name)
		require.NoError(t, err)
		assert.Equal(t, mode, info.Mode())
	}
}

func TestLinksAreFollowed(t *testing.T) {
	enter(t, map[string]string{"in": "model", "old": "before"})
	require.NoError(t, os.MkdirAll("a/b", 0o777))
	links := map[string]string{"deep": "a/b", "a/b/dangling": "../../new", "to-old": "old", "to-in": "in", "loop": "loop"}
	for link, target := range links {
		require.NoError(t, os.Symlink(target, link))
	}
	var s Set
	require.NoError(t, s.Protect("in"))
	add(t, &s, "to-old", "1")
	add(t, &s, "deep/dangling", "2")
	for name, cause := range map[string]string{"to-in": "input", "old": "same place", "new": "same place", "loop": "links"} {
		_, err := s.Add(name)
		assert.ErrorContains(t, err, cause, name)
	}
	require.NoError(t, s.Commit())
	assert.Equal(t, map[string]string{"in": "model", "to-in": "model", "old": "1", "to-old": "1", "new": "2"}, listing(t))
	for link := range links {
		_, err := os.Readlink(link)
		assert.NoError(t, err, link)
	}
}

func TestNameTooLongIsFoundAtOnce(t *testing.T) {
	enter(t, nil)
	var s Set
	add(t, &s, strings.Repeat("n", 255), "")
	_, err := s.Add(strings.Repeat("n", 256))
	assert.ErrorIs(t, err, syscall.ENAMETOOLONG)
}

func TestDevicesAndPipesAreWrittenInPlace(t *testing.T) {
	enter(t, nil)
	require.NoError(t, syscall.Mkfifo("pipe", 0o666))
	open, err := os.Create("open")
	require.NoError(t, err)
	var s Set
	add(t, &s, os.DevNull, "1")
	add(t, &s, os.DevNull, "2")
	add(t, &s, "pipe", "3")
	add(t, &s, fmt.Sprint("/dev/fd/", open.Fd()), "4")
	committed := make(chan error)
	go func() { committed <- s.Commit() }()

	piped, err := os.ReadFile("pipe")
	require.NoError(t, err)
	assert.Equal(t, "3", string(piped))
	require.NoError(t, <-committed)
	inherited, err := io.ReadAll(open)
	require.NoError(t, err)
	assert.Equal(t, "4", string(inherited))
	require.NoError(t, open.Close())
}

func TestFullDeviceKeepsTheOtherFileBack(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip(err)
	}
	enter(t, map[string]string{"old": "before"})
	var s Set
	add(t, &s, "old", "1")
	add(t, &s, "/dev/full", "2")
	assert.EqualError(t, s.Commit(), "cannot write /dev/full: no space left on device")
	assert.Equal(t, map[string]string{"old": "before"}, listing(t))
}
