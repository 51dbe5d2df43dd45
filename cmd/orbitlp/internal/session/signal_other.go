//go:build !unix

package session

import (
	"os"
	"syscall"
)

// stopSignals returns the signals that ask the program to stop.
func stopSignals() []os.Signal { return []os.Signal{os.Interrupt, syscall.SIGTERM} }

func keepQuitIgnored() {}

// Only Unix kills a process for writing to a closed pipe.
func surviveClosedPipes() {}

func isClosedPipe(error) bool { return false }
