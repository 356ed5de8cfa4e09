// Package render draws scenes with OpenGL 3.3: in a window's context, or
// offscreen, which on Linux needs no display. Surfaces are drawn by z-buffer, in any
// order, and cut by a clip plane; the polygons of the exact section cap the cut.
//
// Package film makes finished pictures and films, with their legends and axes.
// In a build without cgo, Offscreen only says why it cannot work.
package render

import (
	"context"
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

	// Surfaces and Sections are what NewFrame has made, and either may be nil. They
	// never change, and may be shared by frames. The cut is at the plane of Sections.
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

// NewFrame meshes and cuts a scene for the picture in space of a view, and aims the
// camera as the view says. It calls no OpenGL. The frame can be drawn any number of
// times, with other cameras, sizes and looks.
func NewFrame(ctx context.Context, scene *scenes.Scene, view scenes.View, size image.Point) (Frame, error) {
	var content stage.Content
	view = view.Clone()
	view.Layout = scenes.LayoutSolid
	if err := content.Update(ctx, scene, &view); err != nil {
		return Frame{}, err
	}
	return Frame{
		Scene: content.Scene, View: &view, Size: size, Surfaces: content.Surfaces, Sections: content.Sections,
		Camera: stage.Camera(content.Scene, &view, content.Surfaces, size, content.Sections),
	}, nil
}

// UnavailableError says that this machine or this build cannot draw, and what to do.
type UnavailableError struct{ Reason string }

func (e *UnavailableError) Error() string { return e.Reason }

// withoutOpenGL ends the reason why there can be no Offscreen.
const withoutOpenGL = "\n.svg and .pdf pictures need no OpenGL, nor does \"kontur section -o F.png\""
