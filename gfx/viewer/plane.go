package viewer

import (
	"math"
	"strings"

	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
	"kontur/scenes"
)

// planeSteps is the number of key presses that take the plane through the model.
const planeSteps = 50

// setPlane also opens a whole model, in which a plane that moves would show nothing.
func (a *app) setPlane(plane geom.Plane) {
	a.pinCamera()
	if plane.U != a.view.Plane.U || plane.V != a.view.Plane.V {
		a.view.Window = nil
	}
	a.view.Plane = plane
	if !a.showsPlane() {
		a.view.Mode = scenes.ModeCut
	}
}

// showsPlane reports whether any picture depends on the plane.
func (a *app) showsPlane() bool {
	return a.view.Mode != scenes.ModeWhole || a.view.Layout != scenes.LayoutSolid || a.painting() != fillPainting
}

// planeAxis returns the plane's normal or its opposite, whichever leads mostly
// along a positive axis. So the place of an x plane is its x, however it faces.
func planeAxis(plane geom.Plane) geom.Vec {
	n := plane.Normal
	if max(n.X, n.Y, n.Z) < n.MaxAbs() {
		return geom.Vec{}.Sub(n)
	}
	return n
}

// planePlace returns where the plane is along planeAxis, and where it can be in the model.
func (a *app) planePlace() (place float64, span geom.Interval) {
	axis := planeAxis(a.view.Plane)
	return axis.Dot(a.view.Plane.Origin), a.box().Along(axis)
}

// placePlane moves the plane along planeAxis, and keeps its frame to the last digit.
func (a *app) placePlane(place float64) {
	plane := a.view.Plane
	plane.Origin = geom.Vec{}.AddScaled(place, planeAxis(plane))
	a.setPlane(plane)
}

// slidePlane puts the plane near a place, at a round number, and within the model.
func (a *app) slidePlane(place, precision float64) {
	now, span := a.planePlace()
	span = span.Extend(now)
	a.placePlane(min(max(ui.Snap(place, precision), span.Lo), span.Hi))
}

// stepPlane moves the plane by steps that are finer the closer the flat view is.
func (a *app) stepPlane(steps float64) {
	place, span := a.planePlace()
	reach := span.Len()
	if a.view.Window != nil && a.view.Layout != scenes.LayoutSolid {
		reach = min(reach, a.view.Window.Size().Len())
	}
	if reach > 0 {
		step := ui.RoundStep(reach / planeSteps / 2)
		a.slidePlane(place+steps*step, step/1000)
	}
}

// pivot returns the point about which the plane turns: its nearest to what is looked at.
func (a *app) pivot() geom.Vec {
	plane, box := a.view.Plane, a.box()
	if a.view.Layout == scenes.LayoutFlat && a.view.Window != nil && box.Contains(plane.At(a.view.Window.Center())) {
		return plane.At(a.view.Window.Center())
	}
	center := box.Center()
	if c := a.destination(); c.Distance() < box.Diagonal()/2 && box.Contains(c.Target) {
		center = c.Target
	}
	return plane.At(plane.Project(center))
}

// alignPlane sets the normal along an axis, so that the cut opens toward the eye.
func (a *app) alignPlane(axis int) {
	normal, size := geom.Axis(axis), a.box().Span(axis).Len()
	place := a.pivot().At(axis)
	if planeAxis(a.view.Plane) != normal {
		place = ui.Snap(place, size/1e6)
	}
	if a.setPlane(a.towardEye(geom.NewPlane(normal, place))); a.isCameraChosen() {
		a.faceCut()
	}
}

func (a *app) towardEye(plane geom.Plane) geom.Plane {
	const edgeOn = -1e-9 // rounding must not choose the side in a view along the plane
	if _, _, back := a.destination().Axes(); back.Dot(plane.Normal) < edgeOn {
		return plane.Flipped()
	}
	return plane
}

// tilted returns a plane turned about an axis through a point. It snaps to an
// axis of space when it comes close, so that a tilt can be undone by hand.
func tilted(plane geom.Plane, pivot, axis geom.Vec, degrees float64) geom.Plane {
	const near = 0.99995 // the cosine of about half a degree
	normal := geom.Rotation(axis, degrees).Apply(plane.Normal)
	for i := range 3 {
		if math.Abs(normal.At(i)) > near {
			normal = geom.Vec{}.With(i, math.Copysign(1, normal.At(i)))
		}
	}
	return geom.PlaneThrough(pivot, normal)
}

// tiltPlane turns the plane's face to the right and up, as the eye sees it.
func (a *app) tiltPlane(right, up float64) {
	across, upward, _ := a.destination().Axes()
	if a.view.Layout == scenes.LayoutFlat {
		across, upward = a.view.Plane.U, a.view.Plane.V
	}
	const steep = 0.7 // the cosine of about 45°
	if vertical := a.view.Vertical.Up(); math.Abs(upward.Dot(vertical)) > steep && math.Abs(a.view.Plane.Normal.Dot(vertical)) < steep {
		upward = vertical.Scale(math.Copysign(1, upward.Dot(vertical))) // an upright plane stays upright
	}
	pivot := a.pivot()
	a.setPlane(tilted(tilted(a.view.Plane, pivot, upward, right), pivot, across, -up))
}

func (a *app) flipPlane() { a.setPlane(a.view.Plane.Flipped()) }

func (a *app) facePlane() { a.glideToFit(a.camera().From(a.view.Plane.Normal)) }

func (a *app) setMode(mode scenes.Mode) {
	if mode == a.view.Mode {
		return
	}
	a.pinCamera()
	// A stack that is seen square on hides itself.
	if a.view.Mode = mode; mode == scenes.ModeStack && a.isCameraChosen() {
		a.faceCut()
	} else {
		a.refit()
	}
}

// enterPlane takes an equation, or a number for the place along the plane's axis.
func (a *app) enterPlane(text string) error {
	if place, err := parseNumber(text); err == nil {
		a.placePlane(place)
		return nil
	}
	plane, err := scenes.ParsePlane(text)
	if err != nil {
		return err
	}
	if plane.Normal == a.view.Plane.Normal.Scale(-1) {
		plane = plane.Flipped()
	} else if plane.Normal != a.view.Plane.Normal {
		plane = a.towardEye(plane)
	}
	a.setPlane(plane)
	return nil
}

// planeText writes a plane for reading: without its side, and with few digits.
func planeText(plane geom.Plane, box geom.Box) string {
	axis := planeAxis(plane)
	largest, precision := axis.MaxAbs(), box.Diagonal()*1e-7
	var text strings.Builder
	for i, n := range axis.Array() {
		size := ui.Number(math.Abs(n)/largest, 1e-3)
		switch {
		case size == "0":
			continue
		case n < 0 && text.Len() == 0:
			text.WriteString("-")
		case n < 0:
			text.WriteString(" - ")
		case text.Len() > 0:
			text.WriteString(" + ")
		}
		if size != "1" {
			text.WriteString(size)
		}
		text.WriteByte("xyz"[i])
	}
	if largest < 1 {
		precision = box.Diagonal() * 1e-4
	}
	return text.String() + " = " + ui.Number(axis.Dot(plane.Origin)/largest, precision)
}

func (a *app) missesModel() bool {
	place, span := a.planePlace()
	return a.view.Mode != scenes.ModeWhole && a.talk.move == nil && !span.Widen(span.Len()*1e-9).Contains(place)
}
