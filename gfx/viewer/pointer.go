package viewer

import (
	"math"

	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
	"kontur/gfx/viewer/internal/pick"
)

// drag is a button that is down in a picture.
type drag struct {
	press ui.Event
	last  geom.Vec2
	// follow is given the pointer's way since the press, and since the last move.
	follow               func(total, step geom.Vec2)
	hasMoved, movesPlane bool
}

const (
	// clickSlip is how many points the pointer may move within a click.
	clickSlip       = 3
	degreesPerPoint = 0.4
	zoomPerNotch    = 1.2
	notchesPerPoint = 0.04
)

// handleMouse takes its events in the pictures.
func (a *app) handleMouse(event ui.Event) {
	switch {
	case event.Kind == ui.Move && a.drag != nil:
		a.drag.moveTo(event.At)
	case event.Kind == ui.Release && a.drag != nil && event.Button == a.drag.press.Button:
		a.drag.moveTo(event.At)
		a.release()
		a.hoverAt(event.At)
	case event.Kind == ui.Press && a.drag == nil:
		a.talk.isPlaying = false
		a.drag = a.startDrag(event)
	case event.Kind == ui.Scroll:
		a.talk.isPlaying = false
		a.scroll(event)
		a.hoverAt(event.At)
	case event.Kind == ui.Move && !a.ui.OverWidgets():
		a.hoverAt(event.At)
	case event.Kind == ui.Move || event.Kind == ui.Leave:
		a.forgetHover()
	}
}

func (d *drag) moveTo(at geom.Vec2) {
	total := at.Sub(d.press.At)
	if d.hasMoved = d.hasMoved || total.Len() > clickSlip; d.hasMoved && at != d.last {
		d.follow(total, at.Sub(d.last))
		d.last = at
	}
}

func (a *app) startDrag(press ui.Event) *drag {
	l, d := a.layout(), &drag{press: press, last: press.At}
	g, onGrip := a.planeHandle().gripUnder(press.At)
	isFlat, isLeft := l.flat.Contains(press.At), press.Button == ui.LeftButton
	switch ctrl := press.Modifiers&ui.Ctrl != 0; {
	case !isFlat && !l.solid.Contains(press.At):
		return nil
	case isFlat && press.Button == ui.RightButton:
		d.follow = func(_, step geom.Vec2) { a.zoomFlat(l.flat, press.At, zoomFactor(-step.Y*notchesPerPoint)) }
	case isFlat:
		d.follow = func(_, step geom.Vec2) { a.panFlat(l.flat, step) }
	case isLeft && (onGrip || ctrl):
		if !onGrip {
			g, _ = a.gripAt(l.solid, a.camera().Target)
		}
		pull := a.pull(g)
		d.movesPlane, d.follow = true, func(total, _ geom.Vec2) { pull(total) }
	case ctrl && press.Button == ui.RightButton:
		start := a.view.Plane
		d.movesPlane, d.follow = true, func(total, _ geom.Vec2) {
			a.view.Plane = start
			a.tiltPlane(math.Round(total.X*degreesPerPoint), math.Round(-total.Y*degreesPerPoint))
		}
	default:
		d.follow = a.cameraDrag(l.solid, press)
	}
	return d
}

func (a *app) cameraDrag(p pane, press ui.Event) func(total, step geom.Vec2) {
	return func(_, step geom.Vec2) {
		switch c := a.camera(); {
		case press.Button == ui.RightButton:
			a.setCamera(c.Zoom(zoomFactor(-step.Y * notchesPerPoint)))
		case press.Button == ui.MiddleButton || press.Modifiers&ui.Shift != 0:
			a.setCamera(c.Pan(step.Scale(p.scale()), p.size()))
		default:
			a.setCamera(c.Orbit(-step.X*degreesPerPoint, step.Y*degreesPerPoint))
		}
	}
}

func zoomFactor(notches float64) float64 { return math.Pow(zoomPerNotch, notches) }

func (a *app) scroll(event ui.Event) {
	switch l := a.layout(); {
	case event.Modifiers&ui.Ctrl != 0:
		a.stepPlane(event.Notches)
	case l.flat.Contains(event.At):
		a.zoomFlat(l.flat, event.At, zoomFactor(event.Notches))
	case l.solid.Contains(event.At):
		c, at := a.camera(), l.solid.local(event.At)
		// Bringing the target to the depth of what is pointed at lets the zoom close in on it, and never pass it.
		if _, _, back := c.Axes(); a.hover != nil && !c.Orthographic && event.Notches > 0 {
			if depth := c.Eye.Sub(a.hover.Point).Dot(back); depth > 0 && c.Distance() < a.box().Diagonal() {
				c.Target = c.Eye.AddScaled(-depth, back)
			}
		}
		a.setCamera(c.ZoomAt(at, l.solid.size(), zoomFactor(event.Notches)))
	}
}

// release ends a drag, which was a click if the pointer stayed.
func (a *app) release() {
	d := a.drag
	if a.drag = nil; d.hasMoved || d.movesPlane || d.press.Button != ui.LeftButton {
		return
	}
	a.pickAt(a.lanes.click, d.press.At, func(hit *pick.Hit) {
		a.selectHit(hit)
		if d.press.Clicks == 2 && hit != nil {
			a.centerOn(hit.Point)
		}
	})
}

// centerOn makes a point the middle of both pictures, and so of the orbit.
func (a *app) centerOn(point geom.Vec) {
	l := a.layout()
	if !l.solid.IsEmpty() {
		a.glideTo(a.camera().Centered(point))
	}
	if !l.flat.IsEmpty() {
		window := a.flatWindow(l.flat)
		a.view.Window = new(window.Shift(a.view.Plane.Project(point).Sub(window.Center())))
	}
}

func (a *app) cursor() ui.Cursor {
	if _, isHot := a.hotGrip(a.planeHandle()); isHot {
		return ui.HandCursor
	}
	return a.ui.Cursor()
}
