//go:build !cgo

package render

import (
	"context"
	"image"
)

// Offscreen draws pictures without showing a window. This build has none.
type Offscreen struct{}

// NewOffscreen returns an *UnavailableError.
func NewOffscreen() (*Offscreen, error) { return nil, errStatic }

// Picture returns an *UnavailableError.
func (*Offscreen) Picture(context.Context, Frame) (*image.RGBA, error) { return nil, errStatic }

// Close does nothing.
func (*Offscreen) Close() {}

var errStatic = &UnavailableError{`this kontur was built without cgo, so it has no OpenGL: build it with "make build"` + withoutOpenGL}
