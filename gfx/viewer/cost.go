package viewer

import (
	"context"
	"sync/atomic"
	"time"

	"kontur/gfx/viewer/internal/job"
	"kontur/scenes"
)

// costs holds how long each kind of work last took at full quality.
type costs struct{ shape, cut, flat cost }

type cost struct{ nanoseconds atomic.Int64 }

// quickWork is the time within which work keeps up with the mouse, and needs no draft.
const quickWork = 45 * time.Millisecond

// qualities returns those to go through.
func (c *cost) qualities() []scenes.Quality {
	if took := time.Duration(c.nanoseconds.Load()); took > 0 && took < quickWork {
		return []scenes.Quality{scenes.Display}
	}
	return []scenes.Quality{scenes.Draft, scenes.Display}
}

// steps returns one step for each quality, and times the last.
func (c *cost) steps(run func(context.Context, scenes.Quality) (func(), error)) []job.Step {
	var steps []job.Step
	for _, quality := range c.qualities() {
		steps = append(steps, func(ctx context.Context) (func(), error) {
			start := time.Now()
			apply, err := run(ctx, quality)
			// Work that was cut short tells something only if it was already slow.
			if took := time.Since(start) + 1; quality != scenes.Draft && (err == nil || took >= quickWork) {
				c.nanoseconds.Store(int64(took))
			}
			return apply, err
		})
	}
	return steps
}
