package viewer

import (
	"context"

	"kontur/gfx/internal/stage"
	"kontur/scenes"
)

// findings is what the panel tells about a scene. Each is worked out only while
// its group is in sight.
type findings struct {
	histogram   histogram
	histogramOf *scenes.Scene

	measures measures
	// measured is what measures was last asked for.
	measured struct {
		sections *stage.Sections
		surfaces *stage.Surfaces
	}

	faults faults
}

func (a *app) requestFindings() {
	r, scene := &a.findings, a.shown.scene
	if a.shown.base != a.scene {
		return
	}
	// The keys that step the level need the histogram's range even without the panel.
	if len(scene.Fields) > 0 && r.histogramOf != scene {
		r.histogramOf = scene
		a.lanes.histogram.Ask(a.now, func(ctx context.Context) (func(), error) {
			h, err := newHistogram(ctx, scene.Fields[0])
			return func() { r.histogram = h }, err
		})
	}
	if a.isShowing(measureGroup) {
		a.requestMeasures()
	}
	a.requestCheck()
}
