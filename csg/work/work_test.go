package work

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"testing"
)

func TestEachReportsEveryStep(t *testing.T) {
	var heard atomic.Int64
	ctx := WithProgress(t.Context(), func(_ string, done, _ int) { heard.Add(int64(done)) })
	if err := Each(ctx, "counting", 100, func(_, _ int) error { return nil }); err != nil || heard.Load() != 5050 {
		t.Errorf("got %v with reports adding up to %d, want 5050", err, heard.Load())
	}
}

func TestEachStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var steps atomic.Int64
	err := Each(ctx, "", 1000, func(_, _ int) error {
		cancel()
		steps.Add(1)
		return nil
	})
	if !errors.Is(err, context.Canceled) || steps.Load() > int64(Workers()) {
		t.Errorf("got %v after %d steps", err, steps.Load())
	}
}

func TestEachTurnsAPanicIntoAnError(t *testing.T) {
	err := Each(t.Context(), "", 4, func(_, _ int) error { panic("broken") })
	if crash, ok := errors.AsType[*Panic](err); !ok || crash.Value != "broken" {
		t.Errorf("got %v", err)
	}
}

func ExampleEach() {
	squares := make([]int, 5)
	err := Each(context.Background(), "squaring", len(squares), func(_, i int) error {
		squares[i] = i * i
		return nil
	})
	fmt.Println(squares, err)
	// Output: [0 1 4 9 16] <nil>
}
