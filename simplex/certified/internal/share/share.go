// Package share spreads work over the cores. The work is cut into tasks without
// regard to their number, so the results do not depend on it.
package share

import (
	"cmp"
	"context"
	"runtime"
	"sync/atomic"
)

// Tasks runs the tasks 0 to count−1 and returns the first of their errors, or that
// of ctx. As each one ends it calls done, if that is set, on the caller's goroutine.
func Tasks(ctx context.Context, count int, task func(k int) error, done func(k int)) error {
	errs, ended := make([]error, count), make(chan int, count)
	var next atomic.Int64
	var failed atomic.Bool
	for range min(runtime.GOMAXPROCS(0), count) {
		go func() {
			for k := int(next.Add(1) - 1); k < count; k = int(next.Add(1) - 1) {
				if ctx.Err() == nil && !failed.Load() {
					if errs[k] = task(k); errs[k] != nil {
						failed.Store(true)
					}
				}
				ended <- k
			}
		}()
	}
	for range count {
		if k := <-ended; done != nil {
			done(k)
		}
	}
	return cmp.Or(ctx.Err(), cmp.Or(errs...))
}
