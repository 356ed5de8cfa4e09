//go:build cgo

package viewer

import (
	"cmp"
	"fmt"
	"image"
	"io"
	"log"
	"runtime"

	"github.com/go-gl/glfw/v3.3/glfw"

	"kontur/gfx/render"
)

var usualSize = image.Pt(1280, 720)

func installAdvice() string {
	if runtime.GOOS != "linux" {
		return "Install or update the graphics driver. A remote desktop or a virtual machine may have none with OpenGL."
	}
	return "Install a graphics driver, or Mesa's software one: libgl1-mesa-dri on Debian and Ubuntu, mesa-dri-drivers on Fedora."
}

var errNoDisplay = &render.UnavailableError{Reason: "there is no display to open a window on. Over SSH, connect with ssh -X;\n" +
	`without a display, "kontur render INPUT -o picture.png" draws the same picture into a file`}

// startGLFW finds out whether there is a display. The binding only logs that
// fault in Init, and panics at the next call.
func startGLFW() (err error) {
	defer func() {
		if recover() != nil || err != nil {
			err = errNoDisplay
		}
	}()
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard)
	glfw.InitHint(glfw.CocoaChdirResources, glfw.False) // relative paths must keep their meaning
	if err = glfw.Init(); err == nil {
		glfw.DefaultWindowHints()
	}
	return err
}

func createWindow(options Options) (handle *glfw.Window, err error) {
	glfw.WindowHint(glfw.ContextVersionMajor, 3)
	glfw.WindowHint(glfw.ContextVersionMinor, 3)
	glfw.WindowHint(glfw.OpenGLProfile, glfw.OpenGLCoreProfile)
	if isMac { // which insists on it, though it forbids wide lines
		glfw.WindowHint(glfw.OpenGLForwardCompatible, glfw.True)
	}
	glfw.WindowHint(glfw.DepthBits, 0) // pictures are drawn in buffers of their own
	glfw.WindowHint(glfw.StencilBits, 0)
	glfw.WindowHintString(glfw.X11ClassName, "kontur")
	glfw.WindowHintString(glfw.X11InstanceName, "kontur")
	size := windowSize(options)
	defer func() {
		if fault := recover(); fault != nil { // the binding panics for a missing libGL
			err = fmt.Errorf("%v", fault)
		}
	}()
	if handle, err = glfw.CreateWindow(size.X, size.Y, "kontur", nil, nil); err != nil {
		return nil, err
	}
	handle.SetSizeLimits(min(size.X, 320), min(size.Y, 240), glfw.DontCare, glfw.DontCare)
	handle.MakeContextCurrent()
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
