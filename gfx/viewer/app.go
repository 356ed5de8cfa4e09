// Package viewer is the window in which a scene is explored and presented.
//
// All of its state and its handling of input is in app, which is plain Go and
// runs without a display. The files named window* join it to GLFW and OpenGL.
//
// Input changes the app's scenes.View at once. Each update then compares that with
// what was last asked for, and starts the work that is missing in the background
// (content.go). Keys are listed in commands.go, and the files named panel* hold
// the groups of the side panel.
package viewer

import (
	"context"
	"image"
	"runtime"
	"sync/atomic"
	"time"

	"kontur/gfx/internal/ui"
	"kontur/gfx/viewer/internal/job"
	"kontur/gfx/viewer/internal/watch"
	"kontur/scenes"
)

// Options tunes Run. The zero value opens a window of the usual size.
type Options struct {
	// Open is what the scene was opened with, and is used again to reload it.
	Open scenes.Options
	// View, if set, is shown in place of the scene's own.
	View *scenes.View
	// Size is the window's, in points, and Scale its pixels to a point; 0 asks the system.
	Size       image.Point
	Scale      float64
	FullScreen bool
	// Play starts the scene's talk, and Loop repeats it.
	Play, Loop bool
}

const isMac = runtime.GOOS == "darwin"

// app is the state of a window. It belongs to one goroutine.
type app struct {
	ctx       context.Context
	now       time.Time
	ui        *ui.Context
	clipboard ui.Clipboard
	scale     float64
	wake      func()

	// opened is the input, and scene is what is looked at: the same, unless a slide imports another.
	opened, scene *scenes.Scene
	options       scenes.Options
	view          scenes.View
	savedAs       string
	// onDisk is the input as it was last read, against which an edit is told. It
	// differs from opened after the window has saved over its own input.
	onDisk      *scenes.Scene
	watcher     *watch.Watcher
	fileChanged atomic.Bool

	jobs  *job.Queue
	lanes lanes
	// shown lags behind scene and view while work is under way.
	shown content
	asked requests

	navigation
	talk     talk
	objects  objects
	findings findings
	chrome   chrome
	keyCache keyCache

	// isDirty calls for a new frame, and wantsPicture for a screenshot of it.
	isDirty, wantsPicture, isClosing bool
}

// lanes lists the kinds of background work, in the order in which their progress is worth telling.
type lanes struct {
	open, export, shape, cut, flat, check, measure, histogram, hover, click, ahead *job.Lane
}

// newApp returns a window's state. wake may be called from any goroutine, to ask for an update.
func newApp(ctx context.Context, scene *scenes.Scene, options Options, clipboard ui.Clipboard, wake func()) *app {
	a := &app{ctx: ctx, now: time.Now(), clipboard: clipboard, wake: wake, chrome: newChrome(options)}
	a.ui = ui.NewContext(nil, clipboard)
	a.resize(image.Pt(1, 1), 1)
	a.jobs = job.NewQueue(ctx, wake, a.failInBackground)
	a.lanes = lanes{
		open: a.jobs.NewLane("Reading"), export: a.jobs.NewLane("Exporting"), shape: a.jobs.NewLane("Meshing"),
		cut: a.jobs.NewLane("Cutting"), flat: a.jobs.NewLane("Cutting"), check: a.jobs.NewLane("Checking"),
		measure: a.jobs.NewLane("Measuring"), histogram: a.jobs.NewLane(""), hover: a.jobs.NewLane(""), click: a.jobs.NewLane(""),
		ahead: a.jobs.NewLane(""),
	}
	a.adopt(scene, options.Open)
	if options.View != nil {
		a.view = options.View.Clone()
	}
	if a.talk.loops = options.Loop; options.Play {
		a.togglePlaying()
	}
	return a
}

func (a *app) close() {
	a.stopWatching()
	a.jobs.Close()
}

// resize gives the window's size in pixels, and its pixels to a point.
func (a *app) resize(size image.Point, scale float64) {
	if a.ui.Canvas == nil || size != a.ui.Image().Rect.Size() || scale != a.scale {
		a.ui.Canvas, a.scale = ui.NewCanvas(image.NewRGBA(image.Rectangle{Max: size}), scale, a.view.Dark), scale
		a.isDirty = true
	}
}

// handleEvent takes one event. The widgets have the first claim on it.
func (a *app) handleEvent(now time.Time, event ui.Event) {
	a.now, a.isDirty = now, true
	swallows := a.chrome.swallowsChar && event.Kind == ui.Typed
	if a.chrome.swallowsChar = false; swallows {
		return
	}
	if event.Kind == ui.Press || event.Kind == ui.Scroll {
		a.finishSlideMove()
	}
	if a.drag == nil && a.ui.Handle(event, a.widgets) {
		a.forgetHover()
		return
	}
	if event.Kind == ui.KeyPress {
		a.runCommand(event)
	} else {
		a.handleMouse(event)
	}
}

// update brings in finished work, moves what is moving and asks for what is
// missing. It returns when it must be called again even if nothing happens, or
// the zero time.
func (a *app) update(now time.Time) (next time.Time) {
	a.now = now
	if a.jobs.Collect() {
		a.isDirty = true
	}
	if a.fileChanged.Swap(false) {
		a.reload()
	}
	next = job.Sooner(a.advanceTalk(), a.advanceGlide())
	next = job.Sooner(next, a.requestContent())
	a.requestFindings()
	a.refreshHover()
	a.prepareNext()
	next = job.Sooner(next, a.jobs.Tick(now))
	return job.Sooner(next, a.updateNotices())
}

// paint draws all that lies over the pictures, and returns when it must do so again.
func (a *app) paint() (next time.Time) {
	a.isDirty = false
	a.ui.Clear()
	a.ui.SetDark(a.view.Dark)
	a.decorate(a.ui.Canvas, a.layout())
	a.paintHandle()
	return a.ui.Paint(a.now, a.widgets)
}

func (a *app) title() string {
	if a.talk.isUnsaved {
		return "• " + a.opened.Title + " – kontur"
	}
	return a.opened.Title + " – kontur"
}

func (a *app) quit() {
	a.isDirty = true
	a.isClosing = a.mayDiscardSlides()
}
