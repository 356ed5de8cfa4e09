package job

import (
	"context"
	"errors"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"kontur/csg/work"
)

// window plays the part of an event loop, in the fake time of synctest.
type window struct {
	*Queue
	lane   *Lane
	shown  []string
	errors []error
}

func inWindow(t *testing.T, test func(w *window)) {
	synctest.Test(t, func(t *testing.T) {
		w := &window{}
		w.Queue = NewQueue(t.Context(), func() {}, func(err error) { w.errors = append(w.errors, err) })
		w.lane = w.NewLane("Cutting")
		defer w.Close()
		test(w)
	})
}

func (w *window) step(name string, takes time.Duration) Step {
	return func(ctx context.Context) (func(), error) {
		work.Report(ctx, "stage", 1, 4)
		select {
		case <-time.After(takes):
			return func() { w.shown = append(w.shown, name) }, nil
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

func (w *window) pass(d time.Duration) {
	for end := time.Now().Add(d); time.Now().Before(end); time.Sleep(time.Millisecond) {
		synctest.Wait()
		w.Collect()
		w.Tick(time.Now())
	}
}

func (w *window) want(t *testing.T, shown ...string) {
	t.Helper()
	if !slices.Equal(w.shown, shown) {
		t.Errorf("got %v shown, want %v", w.shown, shown)
	}
}

const ms = time.Millisecond

func TestSteadyDragShowsDraftsAndEndsFine(t *testing.T) {
	inWindow(t, func(w *window) {
		for _, name := range []string{"a", "b", "c", "d", "e", "f"} {
			w.lane.Ask(time.Now(), w.step(name, 50*ms), w.step(name+" fine", 500*ms))
			w.pass(20 * ms)
		}
		w.want(t, "a", "c")
		w.pass(time.Second)
		w.want(t, "a", "c", "f", "f fine")
		if w.IsBusy() || !w.Tick(time.Now()).IsZero() {
			t.Error("an idle queue asks to be called again")
		}
	})
}

func TestNewerInputCancelsFineWorkAtOnceAndSlowDraftsAtRest(t *testing.T) {
	inWindow(t, func(w *window) {
		w.lane.Ask(time.Now(), w.step("a", 10*ms), w.step("a fine", time.Hour))
		w.pass(time.Second)
		if p, ok := w.Progress(time.Now()); !ok || p != (Progress{"Cutting", 0.25}) {
			t.Errorf("got progress %v, %v, want a quarter of Cutting", p, ok)
		}
		w.lane.Ask(time.Now(), w.step("b", 10*ms))
		w.pass(20 * ms)
		w.want(t, "a", "b")
		w.lane.Ask(time.Now(), w.step("slow", time.Hour))
		w.pass(20 * ms)
		w.lane.Ask(time.Now(), w.step("c", 10*ms))
		w.pass(Rest + 20*ms)
		w.want(t, "a", "b", "c")
	})
}

func TestCancelDropsAFinishedResult(t *testing.T) {
	inWindow(t, func(w *window) {
		w.lane.Ask(time.Now(), w.step("a", 0))
		w.Tick(time.Now())
		synctest.Wait()
		w.lane.Cancel()
		w.pass(10 * ms)
		w.want(t)
	})
}

func TestAddedStepsAllRunInTurn(t *testing.T) {
	inWindow(t, func(w *window) {
		w.lane.Add(w.step("slow", time.Second))
		w.lane.Add(func(context.Context) (func(), error) { return nil, errors.New("disk full") })
		w.lane.Add(w.step("quick", 0))
		w.pass(2 * time.Second)
		if w.want(t, "slow", "quick"); len(w.errors) != 1 {
			t.Errorf("got errors %v, want one", w.errors)
		}
	})
}

func TestPanicEndsItsRequestAndNotTheWindow(t *testing.T) {
	inWindow(t, func(w *window) {
		w.lane.Ask(time.Now(), func(context.Context) (func(), error) { panic("bug") }, w.step("fine", 0))
		w.pass(2 * Rest)
		w.want(t)
		if _, ok := errors.AsType[*work.Panic](errors.Join(w.errors...)); !ok {
			t.Errorf("got errors %v, want the panic", w.errors)
		}
	})
}
