package output

import (
	"os"
	"os/signal"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const nobody = 65534

func TestHardLinksAreKept(t *testing.T) {
	for _, content := range []string{"", "short", "longer than before"} {
		enter(t, map[string]string{"old": "before"})
		require.NoError(t, os.Link("old", "twin"))
		var s Set
		add(t, &s, "old", content)
		require.NoError(t, s.Commit())
		assert.Equal(t, map[string]string{"old": content, "twin": content}, listing(t))
	}
}

func TestWriteInPlaceIsTakenBack(t *testing.T) {
	for _, content := range []string{"short", "longer than before"} {
		enter(t, map[string]string{"old": "before", "dropped": "stale"})
		require.NoError(t, os.Link("old", "twin"))
		var s Set
		add(t, &s, "old", content)
		add(t, &s, "dropped", "").Drop()
		add(t, &s, "last", "")
		require.NoError(t, os.MkdirAll("last/in-the-way", 0o777))
		assert.ErrorContains(t, s.Commit(), "cannot write last: ")
		assert.Equal(t, map[string]string{"old": "before", "twin": "before", "dropped": "stale"}, listing(t))
	}
}

// A limit on the size of files stands in for a full disk.
func TestWriteInPlaceThatRunsOutOfSpace(t *testing.T) {
	const room = 1 << 20 // enough for the log that go test keeps
	enter(t, map[string]string{"old": "before"})
	require.NoError(t, os.Link("old", "twin"))
	var s Set
	add(t, &s, "old", strings.Repeat("x", room+1))
	var limit syscall.Rlimit
	require.NoError(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	signal.Ignore(syscall.SIGXFSZ)
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: limit.Max}))
	err := s.Commit()
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	assert.ErrorIs(t, err, syscall.EFBIG)
	assert.Equal(t, map[string]string{"old": "before", "twin": "before"}, listing(t))
}

// unprivileged runs work as a user whom permissions bind.
func unprivileged(t *testing.T, work func()) {
	if os.Geteuid() == 0 {
		if err := syscall.Seteuid(nobody); err != nil {
			t.Skip(err)
		}
		defer func() { require.NoError(t, syscall.Seteuid(0)) }()
	}
	work()
}

func TestOwnerAndGroupAreKept(t *testing.T) {
	const owner, group = 1234, 5678
	enter(t, map[string]string{"old": "before"})
	if err := os.Chown("old", owner, group); err != nil {
		t.Skip(err)
	}
	require.NoError(t, os.Chmod(".", 0o777))
	require.NoError(t, os.Chmod("old", 0o666))
	write := func(content string) {
		var s Set
		add(t, &s, "old", content)
		require.NoError(t, s.Commit())
		var stat syscall.Stat_t
		require.NoError(t, syscall.Stat("old", &stat))
		assert.Equal(t, [2]uint32{owner, group}, [2]uint32{stat.Uid, stat.Gid})
		assert.Equal(t, map[string]string{"old": content}, listing(t))
	}
	write("by root, who can give a file away")
	unprivileged(t, func() { write("by a user who cannot") })
}

func TestWritableFileInAFolderThatIsNot(t *testing.T) {
	enter(t, map[string]string{"old": "before", "dropped": "stale", "read-only": "before"})
	for name, mode := range map[string]os.FileMode{"old": 0o666, "dropped": 0o666, "read-only": 0o444, ".": 0o555} {
		require.NoError(t, os.Chmod(name, mode))
	}
	defer func() { require.NoError(t, os.Chmod(".", 0o755)) }()
	unprivileged(t, func() {
		var s Set
		add(t, &s, "old", "1")
		add(t, &s, "dropped", "2").Drop()
		for _, name := range []string{"new", "read-only"} {
			_, err := s.Add(name)
			assert.ErrorIs(t, err, os.ErrPermission, name)
		}
		require.NoError(t, s.Commit())
	})
	assert.Equal(t, map[string]string{"old": "1", "dropped": "", "read-only": "before"}, listing(t))
}

func TestFileRemovedDuringTheRun(t *testing.T) {
	enter(t, map[string]string{"old": "before"})
	require.NoError(t, os.Link("old", "twin"))
	var s Set
	add(t, &s, "old", "1")
	require.NoError(t, os.Remove("old"))
	require.NoError(t, s.Commit())
	assert.Equal(t, map[string]string{"old": "1", "twin": "before"}, listing(t))
}
