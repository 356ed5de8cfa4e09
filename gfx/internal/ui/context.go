package ui

import (
	"slices"
	"time"

	"kontur/csg/geom"
)

// Context is the state that widgets share: the event in hand, the widget that
// is held and the one that has the keyboard.
//
// A program describes its widgets in one function. Handle runs it once for each
// event, without painting, and Paint runs it to draw. So no click is lost
// between frames, and what is drawn is never an event behind.
type Context struct {
	*Canvas
	clipboard Clipboard

	event   Event
	pointer geom.Vec2
	away    bool
	cursor  Cursor

	held string
	// grab is what a held widget remembers from the press.
	grab   float64
	editor editor
	scroll map[string]float64
	tip    tooltip

	// Layers are made from back to front, so which one the pointer is over is
	// known only from the pass before.
	layer              string
	layers, lastLayers []layer
	places             map[string]Rect
}

type layer struct {
	id   string
	area Rect
}

// NewContext returns a context that paints on a canvas, which may be replaced later.
func NewContext(canvas *Canvas, clipboard Clipboard) *Context {
	return &Context{Canvas: canvas, clipboard: clipboard, away: true, scroll: map[string]float64{}, places: map[string]Rect{}}
}

// Handle gives an event to the widgets that build makes, and reports whether
// they used it.
func (u *Context) Handle(event Event, build func()) (used bool) {
	switch event.Kind {
	case Move, Press, Release, Scroll:
		u.pointer, u.away = event.At, false
	case Leave:
		u.away = true
	}
	if event.Kind == Press && !u.places[u.editor.id].Contains(event.At) {
		u.Blur()
	}
	if event.Kind != Move {
		u.tip.dismissed = true
	}
	used = u.held != "" || (u.OverWidgets() && (event.Kind == Press || event.Kind == Scroll))
	u.event, u.muted = event, true
	u.pass(build)
	used = used || u.event.Kind == None
	if event.Kind == Release && event.Button == LeftButton {
		u.held = ""
	}
	u.event, u.muted = Event{}, false
	return used
}

// Paint draws the widgets that build makes. It returns when they must be drawn
// again even if nothing happens, or the zero time.
func (u *Context) Paint(now time.Time, build func()) (wake time.Time) {
	u.pass(build)
	return u.paintTooltip(now)
}

func (u *Context) pass(build func()) {
	u.cursor, u.tip.offered = ArrowCursor, ""
	clear(u.places)
	build()
	u.layers, u.lastLayers = u.lastLayers[:0], u.layers
	if _, shown := u.places[u.editor.id]; !shown && (u.editor.seen || !u.muted) {
		u.Blur()
	}
}

// Layer makes widgets that cover an area, and all layers made there before.
func (u *Context) Layer(id string, area Rect, build func()) {
	outer := u.layer
	u.layer, u.layers = id, append(u.layers, layer{id, area})
	build()
	u.layer = outer
}

func (u *Context) layerAtPointer() string {
	for _, l := range slices.Backward(u.lastLayers) {
		if l.area.Contains(u.pointer) {
			return l.id
		}
	}
	return ""
}

// OverWidgets reports whether the pointer is on a layer, or holds a widget.
func (u *Context) OverWidgets() bool { return u.held != "" || (!u.away && u.layerAtPointer() != "") }

// Held returns the name of the widget on which the left button is down, or "".
func (u *Context) Held() string { return u.held }

// Cursor returns the shape that the pointer should have.
func (u *Context) Cursor() Cursor { return u.cursor }

// Place returns where the visible part of a widget was in the last pass.
func (u *Context) Place(id string) (Rect, bool) {
	r, ok := u.places[id]
	return r, ok && !r.IsEmpty()
}

func (u *Context) pointsAt(r Rect) bool {
	return !u.away && r.intersect(u.clip).Contains(u.pointer) && u.layerAtPointer() == u.layer
}

// Touch is what the mouse does to a widget.
type Touch struct {
	Hovered, Held bool
	// Pressed, Dragged and Clicked are each set in the pass of their own event.
	// A press is the start of a drag.
	Pressed, Dragged, Clicked bool
	// Twice is set with Pressed for a double click.
	Twice bool
}

// Touch makes an area into a widget that draws nothing.
func (u *Context) Touch(id string, r Rect) Touch {
	u.places[id] = r.intersect(u.clip)
	t := Touch{Hovered: u.pointsAt(r) && (u.held == "" || u.held == id)}
	left := u.event.Button == LeftButton
	switch {
	case u.event.Kind == Press && left && t.Hovered:
		u.held, t.Pressed, t.Dragged, t.Twice = id, true, true, u.event.Clicks == 2
		u.event.Kind = None
	case u.event.Kind == Move && u.held == id:
		t.Dragged = true
	case u.event.Kind == Release && left && u.held == id:
		t.Clicked = t.Hovered
	}
	t.Held = u.held == id
	return t
}

// Popup makes a card under an anchor, within the canvas. It reports false when
// the user dismisses it, by Escape or by a press elsewhere.
func (u *Context) Popup(id string, anchor Rect, w, h float64, build func(inside Rect)) (open bool) {
	screen := u.Bounds().Inset(8, 8)
	card := Rect{anchor.X, anchor.Bottom() + 4, min(w, screen.W), min(h, screen.H)}
	card.X, card.Y = max(min(card.X, screen.Right()-card.W), screen.X), max(min(card.Y, screen.Bottom()-card.H), screen.Y)
	u.Layer(id+"/outside", u.Bounds(), func() {})
	u.Layer(id, card, func() {
		u.Card(card)
		u.Within(card, func() { build(card.Inset(PopupPadding, PopupPadding)) })
	})
	if (u.event.Kind == Press && !card.Contains(u.pointer)) || (u.event.Kind == KeyPress && u.event.Key == KeyEscape) {
		u.event.Kind = None
		return false
	}
	return true
}

// PopupPadding lies between a popup's sides and its contents.
const PopupPadding = 8
