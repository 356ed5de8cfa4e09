package viewer

import (
	"image"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
	"kontur/scenes"
)

// nested is a red ball in a blue cube, cut through the middle and seen from the front.
const nested = `format = 1
title = "Nested"
[parameters]
r = { value = 1, min = 0.2, max = 1.8 }
[surfaces]
ball = "x^2 + y^2 + z^2 = r^2"
x0 = "x = -2"
x1 = "x = 2"
y0 = "y = -2"
y1 = "y = 2"
z0 = "z = -2"
z1 = "z = 2"
[[object]]
name = "cube"
region = "x0 -x1 y0 -y1 z0 -z1"
color = "#0000ff"
[[object]]
name = "ball"
region = "-ball"
inside = "cube"
color = "#ff0000"
[section]
plane = "-y = 0"
[view]
azimuth = 0
elevation = 0
orthographic = true
legend = false
axes = false
occlusion = false
`

// nestedTalk moves the plane past the ball, and then hides the cube.
const nestedTalk = nested + `
[[slide]]
caption = "Through the middle"
duration = 1
[[slide]]
caption = "Past the ball"
duration = 1
plane = "-y = -1.5"
[[slide]]
duration = 1
mode = "whole"
hide = ["cube"]
`

var rigSize = image.Pt(900, 640)

// rig is a window with no display, whose clock runs only when a test lets it.
type rig struct {
	*app
	t     *testing.T
	woken chan struct{}
	board memoryClipboard
}

type memoryClipboard struct{ text string }

func (c *memoryClipboard) Paste() string { return c.text }

func (c *memoryClipboard) Copy(text string) { c.text = text }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writeInput(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func newRig(t *testing.T, input string) *rig {
	t.Helper()
	scene, err := scenes.Open(t.Context(), input, scenes.Options{})
	must(t, err)
	r := &rig{t: t, woken: make(chan struct{}, 1)}
	r.app = newApp(t.Context(), scene, Options{}, &r.board, func() {
		select {
		case r.woken <- struct{}{}:
		default:
		}
	})
	t.Cleanup(r.close)
	r.resize(rigSize, 1)
	r.settle()
	return r
}

func newNestedRig(t *testing.T, content string) *rig {
	return newRig(t, writeInput(t, "nested.toml", content))
}

// runUntil plays the event loop until a condition holds.
func (r *rig) runUntil(what string, holds func() bool) {
	r.t.Helper()
	for deadline := time.Now().Add(time.Minute); ; {
		if r.update(r.now.Add(60 * time.Millisecond)); holds() {
			break
		}
		if time.Now().After(deadline) {
			r.t.Fatalf("never came to pass: %s (notice %q, fault %q)", what, r.chrome.notice.text, r.chrome.fault)
		}
		select {
		case <-r.woken:
		case <-time.After(2 * time.Millisecond):
		}
	}
	for r.paint(); r.isDirty; {
		r.paint()
	}
}

func (r *rig) settle() {
	r.t.Helper()
	for range 2 { // the first paint may ask for more
		r.runUntil("rest", func() bool { return !r.jobs.IsBusy() && r.glide == nil && r.talk.move == nil })
	}
}

func (r *rig) send(event ui.Event) { r.handleEvent(r.now, event) }

// press takes chords as the help sheet writes them.
func (r *rig) press(chords ...string) {
	for _, chord := range chords {
		event := ui.Event{Kind: ui.KeyPress}
		for prefix, modifier := range map[string]ui.Modifiers{"Ctrl+": ui.Ctrl, "Shift+": ui.Shift} {
			if strings.Contains(chord, prefix) {
				chord, event.Modifiers = strings.Replace(chord, prefix, "", 1), event.Modifiers|modifier
			}
		}
		event.Key = ui.Key(chord)
		r.send(event)
	}
}

func (r *rig) typeText(text string) {
	for _, char := range text {
		r.press(strings.ToUpper(string(char)))
		r.send(ui.Event{Kind: ui.Typed, Char: char})
	}
}

func (r *rig) dragWith(button ui.Button, modifiers ui.Modifiers, from, by geom.Vec2) {
	r.send(ui.Event{Kind: ui.Press, At: from, Button: button, Modifiers: modifiers, Clicks: 1})
	r.send(ui.Event{Kind: ui.Move, At: from.AddScaled(0.5, by)})
	r.send(ui.Event{Kind: ui.Move, At: from.Add(by)})
	r.send(ui.Event{Kind: ui.Release, At: from.Add(by), Button: button})
}

func (r *rig) clickAt(at geom.Vec2) { r.dragWith(ui.LeftButton, 0, at, geom.Vec2{}) }

func (r *rig) place(id string) ui.Rect {
	r.t.Helper()
	for r.paint(); r.isDirty; {
		r.paint()
	}
	place, ok := r.ui.Place(id)
	if !ok {
		r.t.Fatalf("%q is not on the screen", id)
	}
	return place
}

func (r *rig) click(id string) {
	r.t.Helper()
	r.clickAt(r.place(id).Center())
}

func (r *rig) enter(id, text string) {
	r.t.Helper()
	r.click(id)
	r.press("Ctrl+A")
	r.typeText(text)
	r.press("Enter")
}

// seen returns where a point in space is in the 3D picture.
func (r *rig) seen(x, y, z float64) geom.Vec2 {
	at, _ := r.layout().solid.project(r.camera(), geom.V(x, y, z))
	return at
}

func (r *rig) pointAt(at geom.Vec2) string {
	r.send(ui.Event{Kind: ui.Move, At: at})
	r.settle()
	return r.statusText()
}

func (r *rig) figure(name string) string {
	for _, f := range append(r.sectionFigures(), r.surfaceFigures()...) {
		if f.name == name && f.isSettled {
			return f.value
		}
	}
	return "not settled"
}

func (r *rig) planeIs(want string) {
	r.t.Helper()
	if got := scenes.FormatPlane(r.view.Plane); got != want {
		r.t.Errorf("got the plane %s, want %s", got, want)
	}
}

func near(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance }
