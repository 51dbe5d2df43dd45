//go:build !unix

package main

import "os"

// peakMemory returns zero: this system does not report it for a finished process.
func peakMemory(*os.ProcessState) int64 { return 0 }
