package render

/*
#cgo LDFLAGS: -ldl
#include <dlfcn.h>
#include <stdlib.h>

// EGL is loaded when it is first needed, so that kontur starts without it. These
// are the few of its constants and entry points that a context takes.
enum {
	NONE = 0x3038, OPENGL_API = 0x30A2, PLATFORM_SURFACELESS = 0x31DD, PLATFORM_DEVICE = 0x313F,
	MAJOR_VERSION = 0x3098, MINOR_VERSION = 0x30FB, PROFILE_MASK = 0x30FD, CORE_PROFILE = 1,
	MOST_DEVICES = 16,
};

static void *(*getProcAddress)(const char *);

static int loadEGL(void) {
	void *library = dlopen("libEGL.so.1", RTLD_NOW);
	if (library) getProcAddress = dlsym(library, "eglGetProcAddress");
	return getProcAddress != NULL;
}

static void *procAddress(const char *name) { return getProcAddress(name); }

typedef struct { void *display, *context; } session;

static void closeSession(session s) {
	unsigned (*makeCurrent)(void *, void *, void *, void *) = procAddress("eglMakeCurrent");
	unsigned (*destroy)(void *, void *) = procAddress("eglDestroyContext");
	makeCurrent(s.display, NULL, NULL, NULL);
	destroy(s.display, s.context);
}

static session openPlatform(unsigned platform, void *device) {
	void *(*getDisplay)(unsigned, void *, const int *) = procAddress("eglGetPlatformDisplayEXT");
	unsigned (*initialize)(void *, int *, int *) = procAddress("eglInitialize");
	unsigned (*bindAPI)(unsigned) = procAddress("eglBindAPI");
	void *(*create)(void *, void *, void *, const int *) = procAddress("eglCreateContext");
	unsigned (*makeCurrent)(void *, void *, void *, void *) = procAddress("eglMakeCurrent");
	const int wanted[] = {MAJOR_VERSION, 3, MINOR_VERSION, 3, PROFILE_MASK, CORE_PROFILE, NONE};

	session s = {getDisplay ? getDisplay(platform, device, NULL) : NULL, NULL};
	if (s.display && initialize(s.display, NULL, NULL) && bindAPI(OPENGL_API))
		s.context = create(s.display, NULL, NULL, wanted);
	if (s.context && !makeCurrent(s.display, NULL, NULL, s.context)) {
		closeSession(s);
		s.context = NULL;
	}
	return s;
}

// Mesa has the surfaceless platform; other drivers offer their devices.
static session openSession(void) {
	unsigned (*queryDevices)(int, void **, int *) = procAddress("eglQueryDevicesEXT");
	session s = openPlatform(PLATFORM_SURFACELESS, NULL);
	void *devices[MOST_DEVICES];
	int count = 0;
	if (!s.context && queryDevices && queryDevices(MOST_DEVICES, devices, &count))
		for (int i = 0; i < count && !s.context; i++)
			s = openPlatform(PLATFORM_DEVICE, devices[i]);
	return s;
}
*/
import "C"

import (
	"runtime"
	"sync"
	"unsafe"
)

const installEGL = "\non Debian or Ubuntu: sudo apt-get install libegl1 libegl-mesa0 libgl1-mesa-dri" +
	"\non Fedora: sudo dnf install mesa-libEGL mesa-dri-drivers"

var loadEGL = sync.OnceValue(func() bool { return C.loadEGL() != 0 })

// openContext makes an OpenGL context with no window, and ties it and the calling
// goroutine to one thread until release is called.
func openContext() (release func(), err error) {
	if !loadEGL() {
		return nil, &UnavailableError{"cannot draw with no display: libEGL.so.1 is not installed" + installEGL + withoutOpenGL}
	}
	runtime.LockOSThread()
	session := C.openSession()
	if session.context == nil {
		runtime.UnlockOSThread()
		return nil, &UnavailableError{"cannot draw with no display: EGL has no driver for OpenGL 3.3" + installEGL + withoutOpenGL}
	}
	return func() {
		C.closeSession(session)
		runtime.UnlockOSThread()
	}, nil
}

func procAddress(name string) unsafe.Pointer {
	text := C.CString(name)
	defer C.free(unsafe.Pointer(text))
	return C.procAddress(text)
}
