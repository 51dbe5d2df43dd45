package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"time"
)

// The peak memory that the system reports for a process starts at its parent's,
// and this program holds whole models. So each run is started and timed by a
// fresh copy of this program, the launcher, which holds nothing.
const launcherArgument = "internal-launch"

// An ending is how a run ended.
type ending int

const (
	exited  ending = iota // by itself, with exit code zero
	failed                // by itself, otherwise
	stopped               // by the launcher
)

// A usage is what one run cost.
type usage struct {
	elapsed time.Duration
	peak    int64 // bytes of memory; zero if the system does not say
	floor   int64 // the launcher's own peak, below which peak cannot fall
	ending  ending
}

// launch runs a command with its output in a file, and stops it after the limit
// or when ctx ends.
func launch(ctx context.Context, limit time.Duration, output string, command []string) (usage, error) {
	self, err := os.Executable()
	if err != nil {
		return usage{}, err
	}
	launcher := exec.Command(self, append([]string{launcherArgument, limit.String(), output}, command...)...)
	var report bytes.Buffer
	launcher.Stdout, launcher.Stderr = &report, &report
	leash, err := launcher.StdinPipe()
	if err != nil {
		return usage{}, err
	}
	defer context.AfterFunc(ctx, func() { _ = leash.Close() })()
	if err := launcher.Run(); err != nil {
		return usage{}, fmt.Errorf("running %s: %w: %s", command[0], err, bytes.TrimSpace(report.Bytes()))
	}
	var u usage
	_, err = fmt.Fscanf(&report, "%d %d %d %d", &u.elapsed, &u.peak, &u.floor, &u.ending)
	return u, err
}

// launcherMain takes a limit, an output file and a command. It stops the command
// early if its own standard input closes, so no run outlives the benchmark.
func launcherMain(args []string) int {
	u, err := supervise(args)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 2
	}
	fmt.Printf("%d %d %d %d\n", u.elapsed, u.peak, u.floor, u.ending)
	return 0
}

func supervise(args []string) (usage, error) {
	if len(args) < 3 {
		return usage{}, fmt.Errorf("%s needs a limit, an output file and a command", launcherArgument)
	}
	limit, err := time.ParseDuration(args[0])
	if err != nil {
		return usage{}, err
	}
	output, err := os.Create(args[1])
	if err != nil {
		return usage{}, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		cancel()
	}()
	// Package os probes the system when it first meets a process. Let it do so
	// before the clock starts.
	_, _ = os.FindProcess(os.Getpid())

	command := exec.CommandContext(ctx, args[2], args[3:]...)
	command.Stdout, command.Stderr = output, output
	start := time.Now()
	err = command.Run()
	u := usage{elapsed: time.Since(start)}
	if command.ProcessState != nil {
		u.peak, u.floor = peakMemory(command.ProcessState), ownPeakMemory()
	}
	if err != nil {
		if u.ending = failed; ctx.Err() != nil {
			u.ending = stopped
		}
	}
	return u, output.Close()
}

// ownPeakMemory returns this process's peak in bytes where Linux tells it, and
// zero elsewhere.
func ownPeakMemory() int64 {
	kibibytes, _ := strconv.ParseInt(wordAfter(contents("/proc/self/status"), "VmHWM:"), 10, 64)
	return 1024 * kibibytes
}
