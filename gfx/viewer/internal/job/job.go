// Package job runs a window's long work in the background.
//
// Everything here belongs to the window's goroutine. A step runs on another,
// sees only what it was given, and hands back a function that the window's
// goroutine calls. So the window's state needs no lock.
package job

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"kontur/csg/work"
)

// Step is a piece of background work. apply, if not nil, takes its result into the window.
type Step func(ctx context.Context) (apply func(), err error)

const (
	// Rest is how long input must pause for a drag to count as over.
	Rest = 160 * time.Millisecond
	// pollInterval is how often the progress of running work is looked at.
	pollInterval = 100 * time.Millisecond
)

// Queue holds the lanes of one window.
type Queue struct {
	ctx    context.Context
	stop   context.CancelFunc
	wake   func()
	failed func(error)
	lanes  []*Lane
}

// NewQueue returns a queue that calls wake, from any goroutine, when Collect has
// something to do, and failed, from Collect, with the error of a step.
func NewQueue(ctx context.Context, wake func(), failed func(error)) *Queue {
	q := &Queue{wake: wake, failed: failed}
	q.ctx, q.stop = context.WithCancel(ctx)
	return q
}

// Close cancels all work, and gives it a moment to clean up after itself. A step
// that does not heed its context must not keep the program from ending.
func (q *Queue) Close() {
	const grace = 3 * time.Second
	q.stop()
	timeout := time.After(grace)
	for _, l := range q.lanes {
		if l.current != nil {
			select {
			case <-l.current.done:
			case <-timeout:
				return
			}
		}
	}
}

// Lane works on the newest of a series of requests, one step at a time.
type Lane struct {
	activity string
	// waiting is what is left of the newest request, and isFresh is set until its first step starts.
	waiting []Step
	isFresh bool
	asked   time.Time
	current *run
	// keepsAll is set in a lane whose steps do not build on each other.
	keepsAll bool
}

type run struct {
	cancel    context.CancelFunc
	started   time.Time
	isFirst   bool
	isDropped bool
	progress  atomic.Pointer[Progress]
	done      chan outcome
}

type outcome struct {
	apply func()
	err   error
}

// NewLane adds a lane. activity tells the user what it does; with "" it shows no progress.
func (q *Queue) NewLane(activity string) *Lane {
	lane := &Lane{activity: activity}
	q.lanes = append(q.lanes, lane)
	return lane
}

// Ask replaces the lane's request. The first step, which should be quick, starts
// as soon as it can, and the others once the input has come to rest.
//
// A later step of an earlier request is cancelled at once. A first step may
// finish, and its result is shown, or a steady drag would never show anything;
// it is cancelled only if it still runs when the input rests.
func (l *Lane) Ask(now time.Time, steps ...Step) {
	l.waiting, l.isFresh, l.asked = steps, true, now
	if l.current != nil && !l.current.isFirst {
		l.current.drop()
	}
}

// Add puts a step behind those that the lane has, for work of which none may be lost.
func (l *Lane) Add(step Step) {
	l.waiting, l.keepsAll = append(l.waiting, step), true
}

// Cancel ends the lane's work. No result of it will be applied.
func (l *Lane) Cancel() {
	l.waiting, l.isFresh = nil, false
	if l.current != nil {
		l.current.drop()
	}
}

// IsBusy reports whether a result is still to come.
func (l *Lane) IsBusy() bool { return len(l.waiting) > 0 || (l.current != nil && !l.current.isDropped) }

func (r *run) drop() {
	r.isDropped = true
	r.cancel()
}

// Collect applies the results that are ready, and reports whether there were any.
func (q *Queue) Collect() (applied bool) {
	for _, l := range q.lanes {
		if r := l.current; r != nil && len(r.done) > 0 {
			l.current, applied = nil, true
			q.finish(l, r, <-r.done)
		}
	}
	return applied
}

func (q *Queue) finish(l *Lane, r *run, result outcome) {
	r.cancel()
	switch {
	case r.isDropped || errors.Is(result.err, context.Canceled):
	case result.err != nil:
		if !l.isFresh && !l.keepsAll {
			l.waiting = nil
		}
		q.failed(result.err)
	case result.apply != nil:
		result.apply()
	}
}

// Tick starts and cancels the steps that are due. It returns when it must be
// called again even if nothing happens, or the zero time.
func (q *Queue) Tick(now time.Time) (next time.Time) {
	for _, l := range q.lanes {
		rested := l.asked.Add(Rest)
		isResting := !now.Before(rested)
		if l.current != nil && l.isFresh && isResting {
			l.current.drop()
		}
		if l.current == nil && len(l.waiting) > 0 && (l.isFresh || isResting) {
			q.start(l, now)
		}
		if len(l.waiting) > 0 && !isResting {
			next = Sooner(next, rested)
		}
		if l.current != nil && l.activity != "" {
			next = Sooner(next, now.Add(pollInterval))
		}
	}
	return next
}

func (q *Queue) start(l *Lane, now time.Time) {
	ctx, cancel := context.WithCancel(q.ctx)
	r, step := &run{cancel: cancel, started: now, isFirst: l.isFresh, done: make(chan outcome, 1)}, l.waiting[0]
	l.current, l.waiting, l.isFresh = r, l.waiting[1:], false
	ctx = work.WithProgress(ctx, func(_ string, done, total int) {
		r.progress.Store(&Progress{Fraction: float64(done) / float64(max(total, 1))})
	})
	go func() {
		var result outcome
		defer func() {
			r.done <- result
			q.wake()
		}()
		defer work.Recover(&result.err)
		result.apply, result.err = step(ctx)
	}()
}

// Progress says how far some work is.
type Progress struct {
	Activity string
	Fraction float64
}

// Progress tells of the first lane whose step has run long enough to be worth a word.
func (q *Queue) Progress(now time.Time) (p Progress, ok bool) {
	const patience = 250 * time.Millisecond
	for _, l := range q.lanes {
		if r := l.current; r != nil && l.activity != "" && now.Sub(r.started) >= patience {
			if reported := r.progress.Load(); reported != nil {
				p = *reported
			}
			p.Activity = l.activity
			return p, true
		}
	}
	return p, false
}

// IsBusy reports whether any result is still to come.
func (q *Queue) IsBusy() bool {
	for _, l := range q.lanes {
		if l.IsBusy() {
			return true
		}
	}
	return false
}

// Sooner returns the earlier of two times, of which the zero time means never.
func Sooner(a, b time.Time) time.Time {
	if a.IsZero() || (!b.IsZero() && b.Before(a)) {
		return b
	}
	return a
}
