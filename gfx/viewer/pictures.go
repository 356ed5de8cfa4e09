package viewer

import (
	"image"
	"maps"
	"reflect"

	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/gfx/internal/stage"
	"kontur/gfx/internal/ui"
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

// drawnView returns the view with the shape and the cut that are ready, in
// place of those that are wanted. Its maps are the view's own.
func (a *app) drawnView() *scenes.View {
	view, made := a.view, &a.shown.view
	view.Levels, view.Parameters = made.Levels, made.Parameters
	if a.shown.sections != nil {
		view.Plane, view.Mode, view.Stack = made.Plane, made.Mode, made.Stack
	}
	return &view
}

// decorate draws what explains the pictures, and belongs in a screenshot too.
func (a *app) decorate(canvas *ui.Canvas, l layout) {
	pictures := a.pictures()
	solid, flat := pictures[0], pictures[1]
	slide, _ := a.talk.slide()
	decor := stage.Decor{
		Panes: stage.Panes{Whole: l.pictures, Solid: l.solid.Rect, Flat: l.flat.Rect, Band: l.caption},
		View:  &a.view, Caption: slide.Caption,
	}
	if solid.scene != nil {
		decor.Camera, decor.Key = &solid.camera, a.colorKey(solid)
	} else if flat.scene != nil {
		decor.Key = a.colorKey(flat)
	}
	if !l.flat.IsEmpty() {
		decor.Window = a.flatWindow(l.flat)
	}
	decor.Draw(canvas)
}

// keyCache holds the last key to the colours, which for thousands of cells is too slow to make for each frame.
type keyCache struct {
	of  picture
	key stage.Key
}

func (a *app) colorKey(p picture) stage.Key {
	if p.camera = (camera.Camera{}); !p.equals(a.keyCache.of) {
		p.view = new(p.view.Clone())
		a.keyCache = keyCache{p, stage.NewKey(p.scene, p.view, p.surfaces, p.sections)}
	}
	return a.keyCache.key
}
