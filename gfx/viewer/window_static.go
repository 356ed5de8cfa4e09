//go:build !cgo

package viewer

import (
	"context"

	"kontur/gfx/render"
	"kontur/scenes"
)

// Run would show a scene in a window. In a build without cgo it returns a *render.UnavailableError that says why it cannot.
func Run(context.Context, *scenes.Scene, Options) error {
	return &render.UnavailableError{Reason: "this is the static build, which has no window because it has no OpenGL.\n" +
		`"kontur section INPUT -o section.png" draws a section without it; "make build" makes the full program`}
}
