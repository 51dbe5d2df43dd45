//go:build unix

package session

import (
	"errors"
	"os"
	"os/signal"
	"syscall"
)

// stopSignals returns the signals that ask the program to stop.
func stopSignals() []os.Signal {
	if signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		return []os.Signal{os.Interrupt, syscall.SIGTERM}
	}
	return []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}
}

// surviveClosedPipes makes a write to a closed pipe fail, instead of killing the
// process before it can remove its temporary files.
func surviveClosedPipes() { signal.Ignore(syscall.SIGPIPE) }

func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }
