package viewer

import (
	"context"

	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/gfx/internal/stage"
	"kontur/scenes"
)

// flatRequest is a cut for the flat picture. An empty window is the whole section.
type flatRequest struct {
	scene  *scenes.Scene
	view   scenes.View
	window geom.Rect
}

// flatWindow returns exactly the part of the plane that the flat picture shows.
func (a *app) flatWindow(p pane) geom.Rect {
	window := wholeWindow(a.box(), a.view.Plane)
	if a.view.Window != nil {
		window = *a.view.Window
	}
	half := geom.V2(p.W, p.H).Scale(max(window.Size().X/p.W, window.Size().Y/p.H) / 2)
	return geom.Rect{Min: window.Center().Sub(half), Max: window.Center().Add(half)}
}

// wholeWindow holds the section with room for the axes, wherever the plane is along its normal.
func wholeWindow(box geom.Box, plane geom.Plane) geom.Rect {
	window := shadow(box, plane)
	margin := window.Size().Scale(0.11)
	return geom.Rect{Min: window.Min.Sub(margin), Max: window.Max.AddScaled(0.6, margin)}
}

// shadow returns the least rectangle of a plane that a box projects into.
func shadow(box geom.Box, plane geom.Plane) geom.Rect {
	rect := geom.EmptyRect()
	for i := range 8 {
		rect = rect.Extend(plane.Project(box.Corner(i)))
	}
	return rect
}

// flatCamera looks at the flat section that is shown, which may be behind the view's.
func (a *app) flatCamera(p pane) camera.Camera {
	plane := a.view.Plane
	if a.shown.flat != nil {
		plane = a.shown.flat.Plane
	}
	return camera.Flat(plane, a.flatWindow(p), p.size())
}

// flatPoint returns the (u, v) that is seen at a point of the screen.
func (a *app) flatPoint(p pane, at geom.Vec2) geom.Vec2 {
	window := a.flatWindow(p)
	return window.Min.AddScaled(window.Size().X/p.W, geom.V2(at.X-p.X, p.Bottom()-at.Y))
}

func (a *app) panFlat(p pane, drag geom.Vec2) {
	window := a.flatWindow(p)
	a.view.Window = new(window.Shift(geom.V2(-drag.X, drag.Y).Scale(window.Size().X / p.W)))
}

func (a *app) zoomFlat(p pane, at geom.Vec2, factor float64) {
	// Below the first limit float64 no longer tells pixels apart; past the second the model is less than a pixel.
	const leastOfPlace, mostOfModel = 1e-10, 1e4
	window, fixed := a.flatWindow(p), a.flatPoint(p, at)
	zoomed := geom.Rect{Min: fixed.Lerp(window.Min, 1/factor), Max: fixed.Lerp(window.Max, 1/factor)}
	if size, model := zoomed.Size().Len(), a.box().Diagonal(); size > leastOfPlace*max(fixed.Len(), model) && (size < mostOfModel*model || factor > 1) {
		a.view.Window = &zoomed
	}
}

// requestFlat cuts the visible part again when it has moved out of the last cut,
// or has been magnified so far that chords would show.
func (a *app) requestFlat() {
	p := a.layout().flat
	if p.IsEmpty() {
		return
	}
	wanted := flatRequest{scene: a.shown.scene, view: a.view, window: geom.EmptyRect()}
	wanted.view.Mode, wanted.view.Levels, wanted.view.Parameters = scenes.ModeSection, a.shown.view.Levels, nil
	visible, last := a.flatWindow(p), &a.asked.flat
	// The paper's comparison keeps its grid, for its point is what a zoom then shows.
	if a.view.Window != nil && !stage.IsComparison(&a.view) {
		wanted.window = visible.Grow(visible.Size().Len() / 8)
	}
	if last.scene == wanted.scene && !stage.Compare(&last.view, &wanted.view).Sections &&
		(last.window == wanted.window || (!wanted.window.IsEmpty() && serves(last.window, visible))) {
		return
	}
	wanted.view = wanted.view.Clone()
	*last = wanted
	a.lanes.flat.Ask(a.now, a.asked.costs.flat.steps(func(ctx context.Context, quality scenes.Quality) (func(), error) {
		flat, err := wanted.cut(ctx, quality)
		return func() {
			a.shown.flat = flat
			a.warnOf(quality, flat.Warnings)
		}, err
	})...)
}

func (r flatRequest) cut(ctx context.Context, quality scenes.Quality) (*stage.Sections, error) {
	if r.window.IsEmpty() {
		return stage.NewFlat(ctx, r.scene, &r.view, quality, nil)
	}
	return stage.NewFlat(ctx, r.scene, &r.view, quality, &r.window)
}

// serves reports whether a cut of one window is fit to show another.
func serves(cut, visible geom.Rect) bool {
	return cut.Contains(visible.Min) && cut.Contains(visible.Max) && cut.Size().Len() < 1.6*visible.Size().Len()
}
