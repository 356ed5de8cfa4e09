package viewer

import (
	"context"
	"sync/atomic"
	"time"

	"kontur/csg/geom"
	"kontur/gfx/internal/stage"
	"kontur/scenes"
)

// content is what has been made of a scene so far. Its parts always fit together.
type content struct {
	// base is the scene that it was made from, and scene the same with the parameters of view.
	base, scene *scenes.Scene
	// view is the one that surfaces and sections were made for.
	view     scenes.View
	surfaces *stage.Surfaces
	quality  scenes.Quality
	sections *stage.Sections
	// isRoughCut is set when the sections are a draft.
	isRoughCut bool
	flat       *stage.Sections
}

func (c content) isEmpty() bool { return c.sections == nil && c.flat == nil }

// drawnSurfaces returns surfaces of the sections' quality, so that caps meet them.
func (c content) drawnSurfaces() *stage.Surfaces {
	if c.surfaces != nil && c.surfaces.Rough != nil && c.isRoughCut {
		return c.surfaces.Rough
	}
	return c.surfaces
}

// box returns the scene's, which may depend on its parameters.
func (a *app) box() geom.Box {
	if a.shown.base == a.scene {
		return a.shown.scene.Box
	}
	return a.scene.Box
}

// requests remembers what each lane was last asked for.
type requests struct {
	since      time.Time
	shape, cut *scenes.View
	hasMesh    bool
	// latest lets slow meshing end with a cut at the plane of that moment.
	latest *atomic.Pointer[scenes.View]
	flat   flatRequest
	costs  *costs
	// failure says why nothing is shown, for as long as that is so.
	failure string
}

func newRequests(now time.Time) requests {
	return requests{since: now, latest: &atomic.Pointer[scenes.View]{}, costs: &costs{}}
}

// requestContent asks for whatever the view needs and has not been asked for.
func (a *app) requestContent() (next time.Time) {
	r := &a.asked
	needsMesh := stage.ShowsSurfaces(&a.view)
	if r.shape == nil || stage.Compare(r.shape, &a.view).Surfaces || (needsMesh && !r.hasMesh) {
		a.requestShape(needsMesh)
	}
	if stage.Compare(r.latest.Load(), &a.view).Sections {
		r.latest.Store(new(a.view.Clone()))
	}
	// A model that is slow to mesh shows its section meanwhile.
	if a.shown.base == nil && a.scene.Model != nil && len(a.view.Parameters) == 0 && a.lanes.shape.IsBusy() {
		const patience = 400 * time.Millisecond
		if due := r.since.Add(patience); a.now.Before(due) {
			return due
		}
		a.shown = content{base: a.scene, scene: a.scene, view: a.view.Clone(), quality: scenes.Draft}
	}
	if a.shown.base == a.scene && !stage.Compare(&a.shown.view, &a.view).Surfaces {
		a.requestCut()
	}
	if a.shown.base == a.scene {
		a.requestFlat()
	}
	return time.Time{}
}

// requestShape asks for the scene with new parameters or levels: its surfaces,
// and the sections that go with them.
func (a *app) requestShape(withMesh bool) {
	r, base, view := &a.asked, a.scene, new(a.view.Clone())
	latest := r.latest
	latest.Store(view)
	r.shape, r.hasMesh = view, withMesh
	// The steps of a lane never run together, so the second may use what the first has made.
	var made content
	if a.shown.base == base && !stage.Compare(&a.shown.view, view).Scene {
		made.scene = a.shown.scene
	}
	step := func(ctx context.Context, quality scenes.Quality) (_ func(), err error) {
		if made, err = makeShape(ctx, made, base, view, withMesh, quality); err != nil {
			return nil, err
		}
		now := *latest.Load()
		now.Levels, now.Parameters = view.Levels, view.Parameters
		result, err := made.cutFor(ctx, now)
		return func() { a.showShape(result) }, err
	}
	a.lanes.shape.Ask(a.now, r.costs.shape.steps(step)...)
}

// makeShape improves on a draft, which may be empty.
func makeShape(ctx context.Context, draft content, base *scenes.Scene, view *scenes.View, withMesh bool, quality scenes.Quality) (_ content, err error) {
	made := content{base: base, scene: draft.scene, quality: quality, isRoughCut: quality == scenes.Draft}
	if made.scene == nil {
		if made.scene, err = base.With(ctx, view.Parameters); err != nil {
			return draft, err
		}
	}
	if withMesh {
		if made.surfaces, err = stage.NewSurfaces(ctx, made.scene, view, quality); err != nil {
			return draft, err
		}
		made.surfaces.Rough = draft.surfaces
	}
	return made, nil
}

// cutFor adds to a shape the sections of a view that has its levels and parameters.
func (c content) cutFor(ctx context.Context, view scenes.View) (_ content, err error) {
	if c.view = view; view.Layout != scenes.LayoutFlat {
		c.sections, err = stage.NewSections(ctx, c.scene, &c.view, c.quality)
	}
	return c, err
}

func (a *app) showShape(made content) {
	a.lanes.cut.Cancel()
	if a.asked.cut = nil; made.sections != nil {
		a.asked.cut = &made.view
	}
	if a.shown.surfaces == nil && a.shown.quality != scenes.Display {
		a.fitted = nil // so far the camera could fit only the scene's box
	}
	a.warnOf(made.quality, stage.WarningsOf(made.surfaces, made.sections))
	made.flat = a.shown.flat
	a.shown = made
	if a.scene.Model == nil && made.surfaces != nil {
		a.objects.addBodies(made.surfaces.Set.Labels)
	}
}

// requestCut asks for the sections of the shown shape at the view's planes.
func (a *app) requestCut() {
	r := &a.asked
	if a.view.Layout == scenes.LayoutFlat || (r.cut != nil && !stage.Compare(r.cut, &a.view).Sections) {
		return
	}
	scene, view, best := a.shown.scene, new(a.view.Clone()), a.shown.quality
	r.cut = view
	cut := func(ctx context.Context, quality scenes.Quality) (func(), error) {
		sections, err := stage.NewSections(ctx, scene, view, quality)
		return func() {
			a.shown.view, a.shown.sections, a.shown.isRoughCut = *view, sections, quality == scenes.Draft
			a.warnOf(quality, sections.Warnings)
		}, err
	}
	if best == scenes.Draft {
		a.lanes.cut.Ask(a.now, func(ctx context.Context) (func(), error) { return cut(ctx, scenes.Draft) })
	} else {
		a.lanes.cut.Ask(a.now, r.costs.cut.steps(cut)...)
	}
}
