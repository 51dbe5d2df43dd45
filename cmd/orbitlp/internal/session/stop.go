package session

import (
	"context"
	"os"
	"os/signal"
	"time"

	"github.com/spf13/cobra"

	"github.com/orbitlp/orbitlp/cmd/orbitlp/internal/exit"
)

// A stopped command has this long to return. One that is stuck in a read, or in a
// single long multiplication, is then left behind for the exit of the process to end.
const (
	shortGrace  = 150 * time.Millisecond
	longGrace   = 600 * time.Millisecond // for a command that has a partial result to print
	searchGrace = 5 * time.Second        // for a search, whose best point may have taken hours to find
)

// ExtendGrace gives a command that is stopped the time to print a partial result.
func (s *Session) ExtendGrace() { s.grace.Store(int64(longGrace)) }

// AwaitPoint gives a search that is stopped the time to check and write its best point.
func (s *Session) AwaitPoint() { s.grace.Store(int64(searchGrace)) }

// Action turns work into a cobra command's RunE, under the time limit and the
// signals that stop it.
func (s *Session) Action(work func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(_ *cobra.Command, args []string) error {
		s.started = true
		ctx, stop := context.WithCancelCause(context.Background())
		defer stop(nil)
		if len(s.signals) > 0 {
			go s.stopOnSignal(ctx, stop)
		}
		if s.TimeLimit > 0 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeoutCause(ctx, time.Duration(s.TimeLimit),
				exit.StopError("stopped by the time limit of "+s.TimeLimit.String()))
			defer cancel()
		}
		return s.supervise(ctx, func() error { return work(ctx, args) })
	}
}

// supervise returns what work returns, or gives up on it soon after ctx ends.
func (s *Session) supervise(ctx context.Context, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- exit.ExplainStop(ctx, work()) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(time.Duration(s.grace.Load())):
		s.outputs.Abandon()
		return context.Cause(ctx)
	}
}

// stopOnSignal calls stop if a signal comes before ctx ends. Asking for signals
// waits on another thread, so it happens here, beside the work.
func (s *Session) stopOnSignal(ctx context.Context, stop context.CancelCauseFunc) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, s.signals...)
	select {
	case <-signals:
		stop(exit.StopError("stopped by an interrupt")) // and swallow any that follow
	case <-ctx.Done():
		signal.Stop(signals)
	}
}
