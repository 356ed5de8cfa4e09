//go:build cgo

// Package glwindow opens a GLFW window with an OpenGL 3.3 context: the viewer's, or
// a hidden one for drawing to a file where there is no EGL. Call it from the main
// goroutine, and end with glfw.Terminate.
package glwindow

import (
	"fmt"
	"image"
	"io"
	"log"
	"runtime"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// macOS lets only a program's first thread handle windows, and only during
// initialisation is main sure to be on it.
func init() { runtime.LockOSThread() }

// Start reports whether there is a display. The binding only logs that fault in
// Init, and panics at the next call.
func Start() (hasDisplay bool) {
	defer func() { _ = recover() }()
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard)
	glfw.InitHint(glfw.CocoaChdirResources, glfw.False) // relative paths must keep their meaning
	if glfw.Init() != nil {
		return false
	}
	glfw.DefaultWindowHints()
	return true
}

// Open makes a window, and its context the current one. An error says what to install.
func Open(size image.Point) (window *glfw.Window, err error) {
	glfw.WindowHint(glfw.ContextVersionMajor, 3)
	glfw.WindowHint(glfw.ContextVersionMinor, 3)
	glfw.WindowHint(glfw.OpenGLProfile, glfw.OpenGLCoreProfile)
	if runtime.GOOS == "darwin" { // which insists on it, though it forbids wide lines
		glfw.WindowHint(glfw.OpenGLForwardCompatible, glfw.True)
	}
	glfw.WindowHint(glfw.DepthBits, 0) // pictures are drawn in buffers of their own
	glfw.WindowHint(glfw.StencilBits, 0)
	glfw.WindowHintString(glfw.X11ClassName, "kontur")
	glfw.WindowHintString(glfw.X11InstanceName, "kontur")
	defer func() {
		if fault := recover(); fault != nil { // the binding panics for a missing libGL
			window, err = nil, noDriver(fault)
		}
	}()
	if window, err = glfw.CreateWindow(size.X, size.Y, "kontur", nil, nil); err != nil {
		return nil, noDriver(err)
	}
	window.MakeContextCurrent()
	return window, nil
}

// OpenHidden is Open for a window that is never shown.
func OpenHidden() (*glfw.Window, error) {
	glfw.WindowHint(glfw.Visible, glfw.False)
	return Open(image.Pt(1, 1))
}

func noDriver(cause any) error {
	advice := "Install or update the graphics driver. A remote desktop or a virtual machine may have none with OpenGL."
	if runtime.GOOS == "linux" {
		advice = "Install a graphics driver, or Mesa's software one: libgl1-mesa-dri on Debian and Ubuntu, mesa-dri-drivers on Fedora."
	}
	return fmt.Errorf("cannot open a window with OpenGL 3.3 (%v).\n%s", cause, advice)
}
