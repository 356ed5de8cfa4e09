package scenes

import (
	"cmp"
	"maps"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh/section"
)

// Mode says how the plane acts on the picture.
type Mode string

// The modes.
const (
	ModeCut     Mode = "cut"     // what is on the plane's positive side is cut away, and the section caps the rest
	ModeWhole   Mode = "whole"   // nothing is cut
	ModeSection Mode = "section" // the section alone
	ModeStack   Mode = "stack"   // parallel sections through the whole model
)

// Layout says which pictures are shown.
type Layout string

// The layouts.
const (
	LayoutSolid Layout = "3d"   // the model in space
	LayoutBoth  Layout = "both" // the model, and the flat section beside it
	LayoutFlat  Layout = "flat" // the section, seen square on, with axes
)

// View is everything about how a scene is shown. The window changes it, a scene
// file stores it, and a slide is one with a caption.
type View struct {
	// Camera is nil for a view that fits the model and faces its cut.
	Camera       *Camera
	Orthographic bool
	Vertical     Vertical
	Layout       Layout
	// Window is the part of the plane that the flat picture shows; nil fits the section.
	Window *geom.Rect

	Plane geom.Plane
	Mode  Mode
	// Stack is the number of sections in ModeStack.
	Stack int
	// Method, Thin and Grid run the CONTOUR paper's comparison.
	Method section.Method
	Thin   section.Thin
	Grid   [2]int

	// Levels and Parameters, where set, replace the scene's own.
	Levels     []float64
	Parameters map[string]float64

	ColorBy ColorBy
	// Overrides holds the user's changes to the looks of cells, materials and fields.
	Overrides map[Subject]Override

	Dark, Edges, Wireframe, Occlusion, Axes bool
	// Legend shows what the colours mean: a list, or a colour bar.
	Legend bool
	// Values paints a field's values on the plane.
	Values bool
	// MImage, from 1, paints that local geometric characteristic on the plane instead.
	MImage int
}

// Limits on a view.
const (
	MaxStack   = 64 // sections in a stack
	MaxMImage  = 5  // characteristics of a function of three variables
	maxSlides  = 10000
	maxLevels  = 256
	maxTileRow = 1 << 14 // tiles along one side of a section's grid
)

// Clone returns a copy that shares nothing with v.
func (v *View) Clone() View {
	c := *v
	if v.Camera != nil {
		c.Camera = new(*v.Camera)
	}
	if v.Window != nil {
		c.Window = new(*v.Window)
	}
	c.Levels, c.Parameters, c.Overrides = slices.Clone(v.Levels), maps.Clone(v.Parameters), maps.Clone(v.Overrides)
	return c
}

// Restyle changes the override of one subject. It writes to v.Overrides, which a
// plain copy of v shares.
func (v *View) Restyle(subject Subject, change func(*Override)) {
	override := v.Overrides[subject]
	change(&override)
	switch {
	case override == Override{}:
		delete(v.Overrides, subject)
	case v.Overrides == nil:
		v.Overrides = map[Subject]Override{subject: override}
	default:
		v.Overrides[subject] = override
	}
}

// Slide is one step of a talk.
type Slide struct {
	Caption string
	// Duration, in seconds, covers the move from the slide before and the rest after it.
	Duration float64
	View     View
	// Scene, if set, is what the slide shows in place of the scene whose talk it is in.
	Scene *Scene
}

// Shows returns the scene that the slide shows, given the one whose talk it is in.
func (s *Slide) Shows(talk *Scene) *Scene { return cmp.Or(s.Scene, talk) }

// SlideDuration is the duration of a slide that gives none, in seconds.
const SlideDuration = 4

// defaultView cuts through the middle of a box, across its y axis, with the
// half that is nearer a viewer in front taken away.
func defaultView(box geom.Box) View {
	return View{
		Plane: geom.PlaneThrough(box.Center(), geom.V(0, -1, 0)),
		Mode:  ModeCut, Layout: LayoutSolid, Stack: 7, ColorBy: ByMaterial, Vertical: "z",
		Edges: true, Occlusion: true, Axes: true, Legend: true,
	}
}
