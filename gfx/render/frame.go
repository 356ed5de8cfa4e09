// Package render draws scenes with OpenGL 3.3: in a window's context, or with no
// display through EGL. Surfaces are drawn by z-buffer, in any order, and cut by a
// clip plane; the polygons of the exact section cap the cut.
//
// In a build without cgo, or off Linux, Offscreen only says why it cannot work.
package render

import (
	"image"

	"kontur/gfx/camera"
	"kontur/gfx/internal/stage"
	"kontur/mesh"
	"kontur/scenes"
)

// Frame is all that a picture shows.
type Frame struct {
	// Scene and View give the looks, the mode and the effects. The view's own
	// camera and plane are not used.
	Scene  *scenes.Scene
	View   *scenes.View
	Camera camera.Camera
	Size   image.Point

	// Surfaces and Sections may be nil. The cut is at the plane of Sections.
	Surfaces *stage.Surfaces
	Sections *stage.Sections

	// Flat draws Sections alone, opaque and with its void. See camera.Flat.
	Flat bool
	// Selected, if set, says what is hatched.
	Selected func(mesh.Label) bool
	// Quick gives up anti-aliasing, occlusion and fine detail, for a moving picture.
	Quick bool
	// Fine spends more on the detail of a crowded model, for a file.
	Fine bool
	// Transparent leaves the background clear.
	Transparent bool
	// Scale is the width of a line in pixels, if more than 1.
	Scale float64
}

// UnavailableError says that this machine or this build cannot draw, and what to do.
type UnavailableError struct{ Reason string }

func (e *UnavailableError) Error() string { return e.Reason }
