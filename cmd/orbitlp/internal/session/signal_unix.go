//go:build unix

package session

import (
	"errors"
	"os"
	"os/signal"
	"slices"
	"syscall"
)

// stopSignals returns the signals that ask the program to stop. One that was
// ignored at the start stays ignored, as SIGHUP is under nohup and SIGINT in a
// script's background job.
//
// The Go runtime tells this only of those two. For the others it has put in its own
// handler before main begins.
func stopSignals() []os.Signal {
	return slices.DeleteFunc([]os.Signal{syscall.SIGINT, syscall.SIGHUP, syscall.SIGTERM}, signal.Ignored)
}

// keepQuitIgnored ignores SIGQUIT if SIGINT is ignored. A shell ignores the two
// together for a background job, and the runtime forgets the one.
func keepQuitIgnored() {
	if signal.Ignored(syscall.SIGINT) {
		signal.Ignore(syscall.SIGQUIT)
	}
}

// surviveClosedPipes makes a write to a closed pipe fail, instead of killing the
// process before it can remove its temporary files.
func surviveClosedPipes() { signal.Ignore(syscall.SIGPIPE) }

func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }
