//go:build cgo

package viewer

import (
	"cmp"
	"context"
	"image"
	"sync"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"

	"kontur/gfx/internal/glwindow"
	"kontur/gfx/internal/ui"
	"kontur/gfx/render"
	"kontur/gfx/viewer/internal/job"
	"kontur/scenes"
)

// window joins an app to GLFW.
type window struct {
	*glfw.Window
	app     *app
	screen  *screen
	options Options

	events    []ui.Event
	lastPress press
	cursors   map[ui.Cursor]*glfw.Cursor
	cursor    ui.Cursor
	title     string
	// windowed is the place to return to from full screen.
	windowed image.Rectangle
}

// Run shows a scene in a window, until the user closes it or ctx ends. It must
// be called from the main goroutine. A failure of the machine is a *render.UnavailableError.
func Run(ctx context.Context, scene *scenes.Scene, options Options) error {
	if !glwindow.Start() {
		return errNoDisplay
	}
	defer glfw.Terminate()
	handle, err := createWindow(options)
	if err != nil {
		return err
	}
	renderer, err := render.New(glfw.GetProcAddress)
	if err != nil {
		return err
	}
	w := &window{Window: handle, screen: newScreen(renderer), options: options, cursors: map[ui.Cursor]*glfw.Cursor{
		ui.TextCursor: glfw.CreateStandardCursor(glfw.IBeamCursor), ui.HandCursor: glfw.CreateStandardCursor(glfw.HandCursor),
	}}
	var wake alarm
	defer wake.switchOff()
	defer context.AfterFunc(ctx, wake.ring)()
	w.app = newApp(ctx, scene, options, clipboard{}, wake.ring)
	defer w.app.close()
	w.listen()
	return w.loop(ctx)
}

// alarm ends the wait for events, from any goroutine, for as long as GLFW runs.
type alarm struct {
	mutex sync.Mutex
	isOff bool
}

func (a *alarm) ring() {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	defer func() { _ = recover() }() // the binding may raise here an error of the main thread's, which that expects
	if !a.isOff {
		glfw.PostEmptyEvent()
	}
}

func (a *alarm) switchOff() {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	a.isOff = true
}

// loop sleeps until there is input, finished work or a time that something asked for.
func (w *window) loop(ctx context.Context) error {
	a := w.app
	var repaint time.Time
	for !a.isClosing && ctx.Err() == nil {
		isVisible := w.measure()
		for _, event := range w.events {
			a.handleEvent(time.Now(), event)
		}
		w.events = w.events[:0]
		next := job.Sooner(a.update(time.Now()), repaint)
		w.follow()
		switch isDue := !repaint.IsZero() && !a.now.Before(repaint); {
		case a.isClosing:
		case isVisible && (a.isDirty || isDue || w.screen.isRefining()):
			var err error
			if a.isDirty || isDue {
				repaint, err = w.screen.draw(a, w.SwapBuffers)
			}
			if err = cmp.Or(err, w.screen.refine(a)); err != nil {
				return err
			}
			glfw.PollEvents()
		case !isVisible || next.IsZero():
			glfw.WaitEvents()
		default:
			glfw.WaitEventsTimeout(max(time.Until(next), time.Millisecond).Seconds())
		}
	}
	return ctx.Err()
}

// measure tells the app the window's size and scale, which may change at any time.
func (w *window) measure() (isVisible bool) {
	width, height := w.GetFramebufferSize()
	if width == 0 || height == 0 {
		return false
	}
	scale, _ := w.GetContentScale()
	w.app.resize(image.Pt(width, height), cmp.Or(w.options.Scale, float64(scale), 1))
	return true
}

// follow makes the window what the app says it is.
func (w *window) follow() {
	if title := w.app.title(); title != w.title {
		w.title = title
		w.SetTitle(title)
	}
	if cursor := w.app.cursor(); cursor != w.cursor {
		w.cursor = cursor
		w.SetCursor(w.cursors[cursor])
	}
	switch isFull := !w.windowed.Empty(); {
	case isFull && !w.app.chrome.isFullScreen:
		w.SetMonitor(nil, w.windowed.Min.X, w.windowed.Min.Y, w.windowed.Dx(), w.windowed.Dy(), glfw.DontCare)
		w.windowed, w.app.isDirty = image.Rectangle{}, true
	case !isFull && w.app.chrome.isFullScreen:
		w.fillMonitor()
	}
}

// fillMonitor takes the one that the window's middle is on: the projector, if it was dragged there.
func (w *window) fillMonitor() {
	place, chosen := image.Rectangle{Max: image.Pt(w.GetSize())}.Add(image.Pt(w.GetPos())), glfw.GetPrimaryMonitor()
	for _, monitor := range glfw.GetMonitors() {
		mode := monitor.GetVideoMode()
		if mode != nil && place.Min.Add(place.Max).Div(2).In(image.Rect(0, 0, mode.Width, mode.Height).Add(image.Pt(monitor.GetPos()))) {
			chosen = monitor
		}
	}
	if chosen == nil || chosen.GetVideoMode() == nil {
		return
	}
	mode := chosen.GetVideoMode()
	w.windowed, w.app.isDirty = place, true
	w.SetAttrib(glfw.AutoIconify, glfw.False) // a talk stays up while notes are read on another screen
	w.SetMonitor(chosen, 0, 0, mode.Width, mode.Height, mode.RefreshRate)
}
