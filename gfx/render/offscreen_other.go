//go:build !cgo || !linux

package render

import (
	"context"
	"image"
	"runtime"
)

// Offscreen draws pictures with no display. This build has none.
type Offscreen struct{}

// NewOffscreen returns an *UnavailableError.
func NewOffscreen() (*Offscreen, error) { return nil, unavailable() }

// Picture returns an *UnavailableError.
func (*Offscreen) Picture(context.Context, Frame) (*image.RGBA, error) { return nil, unavailable() }

// Close does nothing.
func (*Offscreen) Close() {}

func unavailable() error {
	const instead = "\n.svg and .pdf pictures need no OpenGL, nor does \"kontur section -o F.png\""
	if runtime.GOOS == "linux" {
		return &UnavailableError{"this kontur was built without cgo, so it has no OpenGL: build it with \"make build\"" + instead}
	}
	return &UnavailableError{"drawing with no display needs EGL, which kontur uses on Linux only: press F12 in the window" + instead}
}
