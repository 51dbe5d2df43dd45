package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"time"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/console"
	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/output"
	"github.com/orbitlp/orbitlp/lp/lpfile"
)

// A stopped command has this long to return. One that is stuck in a read, or in a
// single long multiplication, is then left behind for the exit of the process to end.
const (
	shortGrace = 150 * time.Millisecond
	longGrace  = 600 * time.Millisecond // for a command that has a partial result to print
)

// A session is one run of the program: its streams and its common flags.
type session struct {
	stdin   io.Reader
	stdout  io.Writer
	console *console.Console
	outputs output.Set
	help    bytes.Buffer // what cobra prints, held so that a failed write is noticed
	started bool         // the command line was accepted
	grace   time.Duration

	// These reach the whole process, so only main sets them.
	signals     []os.Signal      // that stop the run
	expectModel func(size int64) // hears the length of the model before it is read

	format    lpfile.Format
	maxInput  byteSize
	timeLimit timeLimit
}

func newSession(stdin io.Reader, stdout, stderr io.Writer) *session {
	return &session{
		stdin: stdin, stdout: stdout, console: console.New(stderr),
		outputs:     output.Set{Stdin: stdin, Stdout: stdout},
		grace:       shortGrace,
		expectModel: func(int64) {},
		maxInput:    lpfile.DefaultMaxBytes,
	}
}

// addFlags declares the flags that every command takes.
func (s *session) addFlags(root *cobra.Command) {
	flags := root.PersistentFlags()
	addFormatFlag(root, flags, &s.format, "format", "read the model in this format, whatever its name and content say")
	flags.Var(&s.maxInput, "max-input", "the limit on the size of an input, once decompressed")
	flags.Var(&s.timeLimit, "time-limit", "stop with exit code 3 after this long, such as 30s or 2h")
}

// action turns work into a cobra command's RunE, under the time limit and the
// signals that stop it.
func (s *session) action(work func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(_ *cobra.Command, args []string) error {
		s.started = true
		ctx, stop := context.WithCancelCause(context.Background())
		defer stop(nil)
		if len(s.signals) > 0 {
			go s.stopOnSignal(ctx, stop)
		}
		if s.timeLimit > 0 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeoutCause(ctx, time.Duration(s.timeLimit),
				stopError("stopped by the time limit of "+s.timeLimit.String()))
			defer cancel()
		}
		return s.supervise(ctx, func() error { return work(ctx, args) })
	}
}

// supervise returns what work returns, or gives up on it soon after ctx ends.
func (s *session) supervise(ctx context.Context, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- explainStop(ctx, work()) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(s.grace):
		s.outputs.Abandon()
		return context.Cause(ctx)
	}
}

// stopOnSignal calls stop if a signal comes before ctx ends. Asking for signals
// waits on another thread, so it happens here, beside the work.
func (s *session) stopOnSignal(ctx context.Context, stop context.CancelCauseFunc) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, s.signals...)
	select {
	case <-signals:
		stop(stopError("stopped by an interrupt")) // and swallow any that follow
	case <-ctx.Done():
		signal.Stop(signals)
	}
}

// output declares an output file. It returns nil for an empty name.
func (s *session) output(name string) (*output.File, error) {
	if name == "" {
		return nil, nil
	}
	return s.outputs.Add(name)
}

// conclude writes the output files and then the report, unless the run has been
// stopped. If one of the files is standard output, the report makes way for it
// and goes to standard error.
func (s *session) conclude(ctx context.Context, report []byte) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	s.console.Done()
	if err := s.outputs.Commit(); err != nil || len(report) == 0 {
		return err
	}
	if s.outputs.UsesStdout() {
		s.console.Printf("%s", bytes.TrimSuffix(report, []byte("\n")))
		return nil
	}
	return s.print(report)
}

// print writes a result to standard output.
func (s *session) print(text []byte) error {
	s.console.Done()
	if _, err := s.stdout.Write(text); err != nil {
		return fmt.Errorf("cannot write standard output: %w", systemCause(err))
	}
	return nil
}

// warn reports something odd about a file, which does not stop the run.
func (s *session) warn(w *lpfile.Error) {
	s.console.Printf("%v", &lpfile.Error{File: w.File, Line: w.Line, Err: fmt.Errorf("warning: %w", w.Err)})
}

// warnAbout returns warn for the writer of a file, which does not know its name.
func (s *session) warnAbout(f *output.File) func(*lpfile.Error) {
	name := f.Name()
	if name == output.Standard {
		name = "<stdout>"
	}
	return func(w *lpfile.Error) { s.warn(&lpfile.Error{File: name, Err: w.Err}) }
}
