package viewer

import (
	"image"
	"maps"
	"reflect"
	"time"

	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/gfx/internal/stage"
	"kontur/scenes"
)

// picture is all that decides the pixels of a pane, so that it is drawn again only when they would change.
type picture struct {
	place    image.Rectangle
	scene    *scenes.Scene
	view     *scenes.View
	camera   camera.Camera
	surfaces *stage.Surfaces
	sections *stage.Sections
	selected scenes.Subject
}

// pictures returns the one in space and the flat one. The place of one that is
// not shown is empty, and the scene of one that is not ready is nil.
func (a *app) pictures() [2]picture {
	l := a.layout()
	solid := picture{place: l.solid.pixels, view: a.drawnView()}
	if a.objects.selected != nil && len(a.objects.labels) > 1 { // to mark all that there is tells nothing
		solid.selected = a.objects.selected.subject
	}
	flat := solid
	if !l.solid.IsEmpty() && a.shown.sections != nil {
		solid.scene, solid.camera, solid.surfaces, solid.sections = a.shown.scene, a.camera(), a.shown.drawnSurfaces(), a.shown.sections
	}
	if flat.place = l.flat.pixels; !l.flat.IsEmpty() && a.shown.flat != nil {
		flat.scene, flat.camera, flat.sections = a.shown.scene, a.flatCamera(l.flat), a.shown.flat
	}
	return [2]picture{solid, flat}
}

func (p picture) equals(q picture) bool {
	mine, theirs := p.view, q.view
	p.view, q.view = nil, nil
	return p == q && sameLooks(mine, theirs)
}

// sameLooks compares two views in all but where they look from and cut.
func sameLooks(a, b *scenes.View) bool {
	rest := func(v scenes.View) scenes.View {
		v.Camera, v.Window, v.Plane, v.Overrides = nil, nil, geom.Plane{}, nil
		return v
	}
	return a != nil && b != nil && maps.Equal(a.Overrides, b.Overrides) && reflect.DeepEqual(rest(*a), rest(*b))
}

// pacer chooses how well a picture is drawn: in full if that keeps up, and
// otherwise quickly while it changes, and in full once it rests.
type pacer struct {
	// fullTime is how long the last picture in full took.
	fullTime time.Duration
	// shrink divides the sides of a quick picture.
	shrink  float64
	changed time.Time
	// isRough is set while the picture on the screen is a quick one.
	isRough bool
	// isDrawing is set from a plan to draw until its record.
	isDrawing bool
}

const (
	frameTime    = 40 * time.Millisecond // 25 frames a second look smooth
	slowestFrame = 80 * time.Millisecond
	restTime     = 180 * time.Millisecond
)

// plan says whether to draw and how. It is told whether the picture differs from the one drawn last.
func (p *pacer) plan(now time.Time, hasChanged, mustBeFull bool) (draws, isQuick bool) {
	switch {
	case hasChanged:
		p.isDrawing, p.isRough = true, !mustBeFull && (p.fullTime == 0 || p.fullTime > frameTime)
	case p.isRough && (mustBeFull || !now.Before(p.due())):
		p.isDrawing, p.isRough = true, false
	}
	return p.isDrawing, p.isRough
}

// due returns when a quick picture is to be replaced, or the zero time.
func (p *pacer) due() time.Time {
	if !p.isRough {
		return time.Time{}
	}
	return p.changed.Add(restTime)
}

// size returns that at which a picture is drawn.
func (p *pacer) size(full image.Point, isQuick bool) image.Point {
	if !isQuick || p.shrink <= 1 {
		return full
	}
	return image.Pt(max(int(float64(full.X)/p.shrink), 1), max(int(float64(full.Y)/p.shrink), 1))
}

// record learns from a picture that was drawn. scale is the pixels to a point:
// a quick picture keeps at least two thirds of a pixel for each.
func (p *pacer) record(now time.Time, took time.Duration, scale float64) {
	const step = 1.25
	if !p.isDrawing {
		return
	}
	switch p.changed, p.isDrawing = now, false; {
	case !p.isRough:
		p.fullTime = took + 1
	case took > slowestFrame:
		p.shrink = min(max(p.shrink, 1)*step, 1.5*scale)
	case took < frameTime:
		p.shrink /= step
	}
}
