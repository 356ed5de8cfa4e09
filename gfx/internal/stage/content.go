// Package stage turns a scene and a view into what is drawn: surfaces, sections,
// their paints, a camera, and the view at any moment of a talk. It calls no OpenGL,
// so its work can run in the background; the window and files share it.
package stage

import (
	"context"
	"maps"
	"slices"
	"sync"

	"kontur/csg/geom"
	"kontur/gfx/internal/shape"
	"kontur/mesh"
	"kontur/scenes"
)

// Surfaces is a scene's meshes, ready to draw. It never changes.
type Surfaces struct {
	Group *mesh.Group
	Set   *shape.Set
	// Warnings has a sentence for each cell that could not be meshed.
	Warnings []string
	// Rough, if set, is the same at a lower quality, which quick frames may use.
	Rough *Surfaces
}

// NewSurfaces meshes a scene, which must already have the view's parameters.
// Looks are applied when drawing, so everything but void is meshed.
func NewSurfaces(ctx context.Context, scene *scenes.Scene, view *scenes.View, quality scenes.Quality) (*Surfaces, error) {
	var heard warnings
	group, err := scene.Mesh(ctx, scenes.MeshOptions{
		Levels: view.Levels, Quality: quality, Keep: func(label mesh.Label) bool { return HasBody(scene, label) }, Warn: heard.add,
	})
	if err != nil {
		return nil, err
	}
	surfaces, err := Pack(ctx, group)
	if err == nil {
		surfaces.Warnings = heard.sentences
	}
	return surfaces, err
}

// warnings collects sentences from any goroutine, each once.
type warnings struct {
	mutex     sync.Mutex
	sentences []string
}

func (w *warnings) add(sentence string) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if !slices.Contains(w.sentences, sentence) {
		w.sentences = append(w.sentences, sentence)
	}
}

// Pack makes a group ready to draw.
func Pack(ctx context.Context, group *mesh.Group) (*Surfaces, error) {
	set, err := shape.Solids(ctx, group)
	if err != nil {
		return nil, err
	}
	return &Surfaces{Group: group, Set: set}, nil
}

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

// ShowsSurfaces reports whether a view draws any meshes.
func ShowsSurfaces(view *scenes.View) bool {
	return view.Layout != scenes.LayoutFlat && (view.Mode == scenes.ModeCut || view.Mode == scenes.ModeWhole)
}

// Content is all that is drawn for a view. A part that the view does not show is nil.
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

// Warnings tells what is left out of the content, or is less accurate than it should be.
func (c *Content) Warnings() (sentences []string) {
	if c.Surfaces != nil {
		sentences = slices.Clone(c.Surfaces.Warnings)
	}
	for _, sections := range []*Sections{c.Sections, c.Flat} {
		if sections != nil {
			sentences = append(sentences, sections.Warnings...)
		}
	}
	return sentences
}

func sameWindow(a, b *geom.Rect) bool { return a == b || a != nil && b != nil && *a == *b }
