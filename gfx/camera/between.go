package camera

import (
	"math"

	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"

	"kontur/csg/geom"
)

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
