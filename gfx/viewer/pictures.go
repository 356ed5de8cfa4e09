package viewer

import (
	"image"
	"maps"
	"reflect"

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
