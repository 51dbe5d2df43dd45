package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/exit"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/session"
)

// onTerminal calls use with a new pseudo-terminal, and returns what that was sent.
func onTerminal(t *testing.T, use func(terminal *os.File)) string {
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip(err)
	}
	defer func() { require.NoError(t, screen.Close()) }()
	require.NoError(t, unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0))
	number, err := unix.IoctlGetUint32(int(screen.Fd()), unix.TIOCGPTN)
	require.NoError(t, err)
	terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	require.NoError(t, err)
	shown := make(chan []byte)
	go func() {
		text, _ := io.ReadAll(screen) // ends with an error once the terminal is closed
		shown <- text
	}()
	use(terminal)
	require.NoError(t, terminal.Close())
	return string(<-shown)
}

// A model that goes to a file or a pipe keeps its names, since they are data.
func TestOutputFilesAreEscapedOnATerminal(t *testing.T) {
	model := unsafeModel(t, "\u202e")
	for _, byName := range []bool{false, true} {
		shown := onTerminal(t, func(terminal *os.File) {
			name := "-"
			if byName {
				name = terminal.Name()
			}
			s := session.New(strings.NewReader(""), terminal, io.Discard)
			assert.Equal(t, exit.Verified, execute(s, []string{"convert", model, name}))
		})
		assert.Contains(t, shown, `x\u202e`)
		assert.NotContains(t, shown, "\u202e")
	}
}
