package viewer

import (
	"context"

	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/gfx/internal/stage"
	"kontur/gfx/viewer/internal/job"
	"kontur/gfx/viewer/internal/pick"
)

// underPointer changes when something else may have come under a pointer that rests.
type underPointer struct {
	camera         camera.Camera
	sections, flat *stage.Sections
	window         *geom.Rect
}

func (a *app) underPointer() underPointer {
	return underPointer{a.camera(), a.shown.sections, a.shown.flat, a.view.Window}
}

func (a *app) refreshHover() {
	if a.pointer != nil && a.drag == nil && a.hovered != a.underPointer() {
		a.hoverAt(*a.pointer)
	}
}

func (a *app) hoverAt(at geom.Vec2) {
	a.pointer, a.hovered = &at, a.underPointer()
	a.pickAt(a.lanes.hover, at, func(hit *pick.Hit) { a.hover = hit })
}

func (a *app) forgetHover() {
	a.pointer, a.hover = nil, nil
	a.lanes.hover.Cancel()
}

// pickAt finds, in the background, what is drawn at a point of the window.
func (a *app) pickAt(lane *job.Lane, at geom.Vec2, found func(*pick.Hit)) {
	find := a.finder(at)
	lane.Ask(a.now, func(ctx context.Context) (func(), error) {
		hit := find(ctx)
		return func() { found(hit) }, nil
	})
}

func (a *app) finder(at geom.Vec2) func(context.Context) *pick.Hit {
	l, view := a.layout(), a.drawnView().Clone()
	picture := pick.Picture{Scene: a.shown.scene, View: &view}
	switch {
	case l.flat.Contains(at) && a.shown.flat != nil:
		cut, uv := a.shown.flat.Slices[0].Section, a.flatPoint(l.flat, at)
		return func(context.Context) *pick.Hit { return new(picture.On(cut, uv)) }
	case !l.solid.Contains(at) || a.shown.sections == nil:
		return func(context.Context) *pick.Hit { return nil }
	}
	for _, slice := range a.shown.sections.Slices {
		picture.Sections = append(picture.Sections, slice.Section)
	}
	if surfaces := a.shown.drawnSurfaces(); surfaces != nil && stage.ShowsSurfaces(&view) {
		picture.Surfaces = surfaces.Group
	}
	ray, span := a.camera().Ray(l.solid.local(at), l.solid.size()), geom.AllNumbers()
	if !view.Orthographic {
		span.Lo = 0
	}
	return func(ctx context.Context) *pick.Hit { return picture.Along(ctx, ray, span) }
}
