//go:build cgo

package render

import (
	"kontur/gfx/internal/shape"
	"kontur/gfx/internal/stage"
	"kontur/scenes"
)

// The detail of frames. On a software driver a quick one takes about a twentieth
// of a second, and a usual one about a second at most.
var (
	quickDetail = shape.Detail{Pixels: 4, Error: 6, Budget: 2.5e5, Widest: 40}
	usualDetail = shape.Detail{Pixels: 3, Error: 1.5, Budget: 1.2e6, Widest: 6}
	fineDetail  = shape.Detail{Pixels: 3, Error: 0.8, Budget: 12e6, Widest: 6}
)

// hardwareGain multiplies the window's budgets on a GPU. Choosing what to draw, on
// the processor, then sets the limit.
const hardwareGain = 8

func (j *job) detail() shape.Detail {
	detail := usualDetail
	if j.frame.Quick {
		detail = quickDetail
	} else if j.frame.Fine {
		return fineDetail
	}
	if !j.renderer.isSoftware {
		detail.Budget *= hardwareGain
	}
	return detail
}

// chooseSurfaces takes the rough ones for a quick frame if they are much cheaper.
func (j *job) chooseSurfaces() *model {
	surfaces, isSkin := j.frame.Surfaces, !j.drawsBuriedWalls && j.frame.isSeenFromOutside()
	fine := j.painted(surfaces.Set, stage.Paint, isSkin)
	if !j.frame.Quick || surfaces.Rough == nil || fine.cost() < j.detail().Budget {
		return fine
	}
	return j.painted(surfaces.Rough.Set, stage.Paint, isSkin)
}

// isSeenFromOutside reports whether no line of sight starts within a solid, or enters
// one through a cut that is not capped.
func (f *Frame) isSeenFromOutside() bool {
	isCut := f.View.Mode == scenes.ModeCut
	if isCut && (f.Sections == nil || !f.Sections.Exact || len(f.Sections.Slices) != 1 || f.Sections.Slices[0].Painting != nil) {
		return false
	}
	eye, clearance := f.Camera.Eye, 2*nearest*f.Camera.Distance() // the near plane's corners are within it
	return f.Camera.Orthographic || !f.Scene.Box.Grow(clearance).Contains(eye) || isCut && f.Sections.Plane.Distance(eye) > clearance
}
