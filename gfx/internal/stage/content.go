// Package stage turns a scene and a view into what is drawn: surfaces, sections,
// their paints, a camera, and the view at any moment of a talk. It calls no OpenGL,
// so its work can run in the background; the window and files share it.
package stage

import (
	"context"
	"maps"
	"slices"

	"kontur/csg/geom"
	"kontur/scenes"
)

// Stale is what must be made again after a view has changed. Any other change
// needs only a new frame.
type Stale struct {
	// Scene calls for scenes.Scene.With.
	Scene, Surfaces, Sections bool
}

// Compare tells what is stale when one view of a scene follows another.
func Compare(old, now *scenes.View) Stale {
	s := Stale{Scene: !maps.Equal(old.Parameters, now.Parameters)}
	s.Surfaces = s.Scene || !slices.Equal(old.Levels, now.Levels)
	s.Sections = s.Surfaces || old.Plane != now.Plane || old.Mode != now.Mode ||
		now.Mode == scenes.ModeStack && old.Stack != now.Stack ||
		old.Method != now.Method || old.Thin != now.Thin || old.Grid != now.Grid ||
		old.Values != now.Values || old.MImage != now.MImage
	return s
}

// Content is all that is drawn for a view. A part that the view does not show is nil,
// or is kept from an earlier view.
type Content struct {
	// Scene has the view's parameters.
	Scene    *scenes.Scene
	Surfaces *Surfaces
	// Sections is for the picture in space, and Flat for the flat one.
	Sections, Flat *Sections

	base *scenes.Scene
	view scenes.View
}

// Update makes the content of a view of a scene, at Display quality, and redoes
// only what is stale. After an error it starts afresh.
func (c *Content) Update(ctx context.Context, scene *scenes.Scene, view *scenes.View) (err error) {
	stale := Compare(&c.view, view)
	if scene != c.base || stale.Scene {
		*c = Content{}
		if c.Scene, err = scene.With(ctx, view.Parameters); err != nil {
			return err
		}
	}
	if stale.Surfaces {
		c.Surfaces = nil
	}
	if stale.Sections {
		c.Sections, c.Flat = nil, nil
	}
	if !sameWindow(c.view.Window, view.Window) {
		c.Flat = nil
	}
	c.base, c.view = scene, view.Clone()
	if c.Surfaces == nil && ShowsSurfaces(view) {
		c.Surfaces, err = NewSurfaces(ctx, c.Scene, view, scenes.Display)
	}
	if err == nil && c.Sections == nil && view.Layout != scenes.LayoutFlat {
		c.Sections, err = NewSections(ctx, c.Scene, view, scenes.Display)
	}
	if err == nil && c.Flat == nil && (view.Layout == scenes.LayoutFlat || view.Layout == scenes.LayoutBoth) {
		c.Flat, err = NewFlat(ctx, c.Scene, view, scenes.Display, view.Window)
	}
	return err
}

func sameWindow(a, b *geom.Rect) bool { return a == b || a != nil && b != nil && *a == *b }
