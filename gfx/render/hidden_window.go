//go:build cgo && !linux

package render

import (
	"unsafe"

	"github.com/go-gl/glfw/v3.3/glfw"

	"kontur/gfx/internal/glwindow"
)

// openContext takes an OpenGL context from a window that is never shown, since
// Windows and macOS have no EGL.
func openContext() (release func(), err error) {
	if !glwindow.Start() {
		return nil, &UnavailableError{"on this system a picture can be drawn only from a desktop" + withoutOpenGL}
	}
	if _, err := glwindow.OpenHidden(); err != nil {
		glfw.Terminate()
		return nil, &UnavailableError{err.Error() + withoutOpenGL}
	}
	return glfw.Terminate, nil
}

func procAddress(name string) unsafe.Pointer { return glfw.GetProcAddress(name) }
