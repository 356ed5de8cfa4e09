package scenes

import (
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

// Camera is a point of view.
type Camera struct {
	Eye, Target, Up geom.Vec
}

// View is everything about how a scene is shown. The window changes it, a scene
// file stores it, and a slide is one with a caption.
type View struct {
	// Camera is nil for a view that fits the model and faces its cut.
	Camera       *Camera
	Orthographic bool

	Plane geom.Plane
	Mode  Mode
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
	// Values paints a field's values on the plane.
	Values bool
}

// Slide is one step of a talk.
type Slide struct {
	Caption string
	// Duration, in seconds, covers the move from the slide before and the rest after it.
	Duration float64
	View     View
}

// defaultView cuts through the middle of a box, across its y axis, with the
// half that is nearer a viewer in front taken away.
func defaultView(box geom.Box) View {
	return View{
		Plane: geom.PlaneThrough(box.Center(), geom.V(0, -1, 0)),
		Mode:  ModeCut, ColorBy: ByMaterial, Edges: true, Occlusion: true, Axes: true,
	}
}
