// Package work spreads long computations over all cores, stops them when their
// context ends, and reports how far they are.
package work

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Progress hears that done of total steps of a stage are finished. It is called
// from many goroutines at once.
type Progress func(stage string, done, total int)

type progressKey struct{}

// WithProgress returns a context whose work reports to listener.
func WithProgress(ctx context.Context, listener Progress) context.Context {
	return context.WithValue(ctx, progressKey{}, listener)
}

// Report tells the context's listener, if it has one, how far a stage is.
func Report(ctx context.Context, stage string, done, total int) {
	if listener, ok := ctx.Value(progressKey{}).(Progress); ok && listener != nil && stage != "" {
		listener(stage, done, total)
	}
}

// Workers returns how many goroutines Each uses at most.
func Workers() int { return runtime.GOMAXPROCS(0) }

// Each calls step for i = 0…n−1 on all cores and returns the first error, or
// the context's. Calls with the same worker number, which is below Workers,
// never run together, so it can index scratch space. A step that stores its
// result at i keeps the output the same on any number of cores. An empty stage
// reports no progress.
func Each(ctx context.Context, stage string, n int, step func(worker, i int) error) error {
	group, running := errgroup.WithContext(ctx)
	var next, done atomic.Int64
	for worker := range min(Workers(), n) {
		group.Go(func() (err error) {
			defer Recover(&err)
			for i := int(next.Add(1)) - 1; i < n && running.Err() == nil; i = int(next.Add(1)) - 1 {
				if err := step(worker, i); err != nil {
					return err
				}
				Report(ctx, stage, int(done.Add(1)), n)
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}

// All is Each for work that cannot fail and must not be cancelled, such as an index
// that later callers share. A step's panic goes on in the caller.
func All(n int, step func(worker, i int)) {
	err := Each(context.Background(), "", n, func(worker, i int) error {
		step(worker, i)
		return nil
	})
	if err != nil {
		panic(err)
	}
}

// Panic is a fault in kontur itself, caught so that it ends one job and not the
// window around it.
type Panic struct {
	Value any
	Stack []byte
}

func (p *Panic) Error() string { return fmt.Sprintf("internal error: %v", p.Value) }

// Recover, when deferred, turns a panic into a *Panic in *err.
func Recover(err *error) {
	if value := recover(); value != nil {
		*err = &Panic{Value: value, Stack: debug.Stack()}
	}
}
