package camera

import (
	"image"
	"math"

	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"

	"kontur/csg/geom"
)

// Orbit moves the eye around the target: to the right by yaw degrees about the vertical,
// so that the horizon stays level, and then up by pitch degrees. It may pass over a pole.
func (c Camera) Orbit(yaw, pitch float64) Camera {
	right, up, _ := c.Axes()
	if up.Dot(c.Vertical.Up()) < -upsideDown {
		yaw = -yaw
	}
	return c.turned(geom.Rotation(right, -pitch).Then(geom.Rotation(c.Vertical.Up(), yaw)).Linear)
}

// upsideDown is how far up must point down before a drag's sense is reversed. It
// is above zero so that rounding does not decide for a view straight down.
const upsideDown = 1e-9

// Turn moves the eye around an axis through the target, by the right-hand rule.
func (c Camera) Turn(axis geom.Vec, degrees float64) Camera {
	return c.turned(geom.Rotation(axis, degrees).Linear)
}

func (c Camera) turned(turn geom.Mat) Camera {
	_, up, _ := c.Axes()
	c.Eye, c.Up = c.Target.Add(turn.Apply(c.Eye.Sub(c.Target))), turn.Apply(up)
	return c
}

// Pan slides the camera so that what is at the target's depth follows a drag.
func (c Camera) Pan(drag geom.Vec2, size image.Point) Camera {
	right, up, _ := c.Axes()
	return c.Centered(c.Target.AddScaled(c.PixelSize(size), up.Scale(drag.Y).AddScaled(-drag.X, right)))
}

// Centered slides the camera until its target is p.
func (c Camera) Centered(p geom.Vec) Camera {
	c.Eye, c.Target = p.Add(c.Eye.Sub(c.Target)), p
	return c
}

// Zoom magnifies the picture by a factor about its middle.
func (c Camera) Zoom(factor float64) Camera { return c.zoomAbout(c.Target, factor) }

// ZoomAt magnifies the picture by a factor about one of its points.
func (c Camera) ZoomAt(at geom.Vec2, size image.Point, factor float64) Camera {
	return c.zoomAbout(c.Target.Add(c.offset(at, size)), factor)
}

// Limits on a zoom. Nearer than leastDistance, relative to the target's
// coordinates, float64 no longer tells pixels apart; outside ±distanceExponent
// powers of ten, squared lengths leave its range.
const (
	leastDistance    = 1e-11
	distanceExponent = 100
)

// zoomAbout magnifies the picture by a factor, and keeps p at its place in it.
func (c Camera) zoomAbout(p geom.Vec, factor float64) Camera {
	zoomed := c
	zoomed.Eye, zoomed.Target = p.Lerp(c.Eye, 1/factor), p.Lerp(c.Target, 1/factor)
	distance := zoomed.Distance()
	if distance > leastDistance*zoomed.Target.MaxAbs() && math.Abs(math.Log10(distance)) < distanceExponent {
		return zoomed
	}
	return c
}

// Between returns the camera a fraction t of the way from a to b. It turns the
// shortest way and zooms at an even rate, and its target crosses the picture at
// an even pace, so that a move from a whole core to one pin keeps the pin in view.
func Between(a, b Camera, t float64) Camera {
	switch {
	case t <= 0:
		return a
	case t >= 1:
		return b
	}
	from, to := a.Distance(), b.Distance()
	growth, along := math.Log(to/from), t
	if growth != 0 {
		along = math.Expm1(t*growth) / math.Expm1(growth)
	}
	a.Vertical = b.Vertical
	c := Camera{Orthographic: a.Orthographic, Vertical: b.Vertical}
	if t >= 0.5 {
		c.Orthographic = b.Orthographic
	}
	up, back := turnBetween(a, b, t)
	c.Target, c.Up = a.Target.Lerp(b.Target, along), up
	c.Eye = c.Target.AddScaled(from*math.Exp(t*growth), back)
	return c
}

// turnBetween blends two attitudes, each split into a heading about the vertical and
// the rest, so that a horizon that is level at both ends stays level.
func turnBetween(a, b Camera, t float64) (up, back geom.Vec) {
	headingA, restA := a.attitude()
	headingB, restB := b.attitude()
	step := quat.Mul(quat.Conj(restA), restB)
	if step.Real < 0 {
		step = quat.Scale(-1, step)
	}
	rest := r3.Rotation(quat.Mul(restA, quat.PowReal(step, t)))
	turn := geom.Rotation(geom.Axis(2), headingA+t*math.Remainder(headingB-headingA, 360)).Then(geom.Affine{Linear: b.Vertical.Upright()})
	return turn.Apply(geom.Vec(rest.Rotate(r3.Vec{Y: 1}))), turn.Apply(geom.Vec(rest.Rotate(r3.Vec{Z: 1})))
}

// attitude splits the turn from the picture's axes to space into a roll and a
// pitch, and then a heading in degrees about z, as if z were up.
func (c Camera) attitude() (heading float64, rest quat.Number) {
	right, up, back := c.Axes()
	turn := c.Vertical.Upright()
	right, up, back = turn.ApplyTransposed(right), turn.ApplyTransposed(up), turn.ApplyTransposed(back)
	heading = math.Atan2(right.Y, right.X) * 180 / math.Pi
	undo := geom.Rotation(geom.Axis(2), -heading)
	right, up, back = undo.Apply(right), undo.Apply(up), undo.Apply(back)
	tilt := r3.NewRotation(math.Atan2(-right.Z, right.X), r3.Vec{Y: 1})
	level := geom.Vec(tilt.Rotate(r3.Vec{Z: 1}))
	pitch := r3.NewRotation(math.Atan2(up.Dot(level), back.Dot(level)), r3.Vec{X: 1})
	return heading, quat.Mul(quat.Number(tilt), quat.Number(pitch))
}
