//go:build cgo

package viewer

import (
	"cmp"
	"image"

	"github.com/go-gl/glfw/v3.3/glfw"

	"kontur/gfx/internal/glwindow"
	"kontur/gfx/render"
)

var usualSize = image.Pt(1280, 720)

var errNoDisplay = &render.UnavailableError{Reason: "there is no display to open a window on. Over SSH, connect with ssh -X;\n" +
	`without a display, "kontur render INPUT -o picture.png" draws the same picture into a file`}

func createWindow(options Options) (*glfw.Window, error) {
	size := windowSize(options)
	handle, err := glwindow.Open(size)
	if err != nil {
		return nil, &render.UnavailableError{Reason: err.Error()}
	}
	handle.SetSizeLimits(min(size.X, 320), min(size.Y, 240), glfw.DontCare, glfw.DontCare)
	glfw.SwapInterval(1)
	return handle, nil
}

// windowSize returns the size in the system's own units, which are points on
// macOS and pixels elsewhere. The usual size gives way to a small screen.
func windowSize(options Options) image.Point {
	size, scale, room := cmp.Or(options.Size, usualSize), options.Scale, image.Rectangle{}
	if monitor := glfw.GetPrimaryMonitor(); monitor != nil {
		monitorScale, _ := monitor.GetContentScale()
		scale = cmp.Or(scale, float64(monitorScale))
		_, _, room.Max.X, room.Max.Y = monitor.GetWorkarea()
	}
	if scale > 0 && !isMac {
		size = image.Pt(int(float64(size.X)*scale), int(float64(size.Y)*scale))
	}
	if options.Size == (image.Point{}) && !room.Empty() {
		size = room.Intersect(image.Rectangle{Max: size}).Max
	}
	return size
}
