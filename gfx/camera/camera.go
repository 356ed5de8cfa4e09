// Package camera says where a picture is seen from, and moves that point of
// view. It computes in float64, so a model far from the origin turns smoothly.
//
// Points of a picture are in pixels from its top left corner, with y down.
package camera

import (
	"image"
	"math"

	"kontur/csg/geom"
	"kontur/scenes"
)

// Camera is a point of view and a projection. Both projections show the plane
// through Target at the same scale, so switching between them keeps the framing.
type Camera struct {
	scenes.Camera
	Orthographic bool
	// Vertical is what the camera orbits about, and keeps upright.
	Vertical scenes.Vertical
}

// Of returns a view's camera. If the view has none, it is yet to be placed, by From and Fit.
func Of(view *scenes.View) Camera {
	c := Camera{Orthographic: view.Orthographic, Vertical: view.Vertical}
	if view.Camera != nil {
		c.Camera = *view.Camera
	}
	return c
}

// spread is half of the picture's shorter side, at a distance of 1 from the eye.
var spread = math.Tan(scenes.FieldOfView * math.Pi / 360)

// Distance returns how far the eye is from the target.
func (c Camera) Distance() float64 { return c.Eye.Sub(c.Target).Len() }

// Axes returns unit vectors that point right, up and out of the picture.
func (c Camera) Axes() (right, up, back geom.Vec) {
	back = c.Eye.Sub(c.Target).Unit()
	if right = c.Up.Cross(back).Unit(); right == (geom.Vec{}) {
		right = c.upright(back).Cross(back).Unit()
	}
	return right, back.Cross(right), back
}

// upright returns the usual up for a view from a direction: the vertical, unless
// it is along that. Seen from above, the front is at the foot of the picture.
func (c Camera) upright(from geom.Vec) geom.Vec {
	turn := c.Vertical.Upright()
	if from = turn.ApplyTransposed(from); from.X == 0 && from.Y == 0 {
		return turn.Apply(geom.V(0, math.Copysign(1, from.Z), 0))
	}
	return c.Vertical.Up()
}

// ToEye returns the map from space to the eye's frame: x right, y up and z out of
// the picture, from the eye, in units of Distance. The target is at (0, 0, −1).
func (c Camera) ToEye() geom.Affine {
	right, up, back := c.Axes()
	s := 1 / c.Distance()
	linear := geom.Mat{right.Scale(s), up.Scale(s), back.Scale(s)}
	return geom.Affine{Linear: linear, Shift: linear.Apply(c.Eye).Scale(-1)}
}

// Focal returns how many pixels a length of Distance covers at the target, in a
// picture of the given size.
func Focal(size image.Point) float64 { return float64(min(size.X, size.Y)) / (2 * spread) }

// PixelSize returns the length that one pixel covers at the target.
func (c Camera) PixelSize(size image.Point) float64 { return c.Distance() / Focal(size) }

// offset returns the vector from the target to what is seen at a point of the
// picture, at the target's depth.
func (c Camera) offset(at geom.Vec2, size image.Point) geom.Vec {
	right, up, _ := c.Axes()
	return right.Scale(at.X-float64(size.X)/2).AddScaled(float64(size.Y)/2-at.Y, up).Scale(c.PixelSize(size))
}

// Ray returns the line of sight through a point of the picture, with a direction
// of length 1. An orthographic camera also sees what is behind the ray's origin.
func (c Camera) Ray(at geom.Vec2, size image.Point) geom.Ray {
	offset, forward := c.offset(at, size), c.Target.Sub(c.Eye)
	if c.Orthographic {
		return geom.Ray{Origin: c.Eye.Add(offset), Dir: forward.Unit()}
	}
	return geom.Ray{Origin: c.Eye, Dir: forward.Add(offset).Unit()}
}

// Project returns the point of the picture at which p is seen. It is not ok for
// a point behind a perspective camera.
func (c Camera) Project(p geom.Vec, size image.Point) (at geom.Vec2, ok bool) {
	right, up, back := c.Axes()
	d := p.Sub(c.Eye)
	depth := -d.Dot(back)
	if c.Orthographic {
		depth = c.Distance()
	}
	scale := Focal(size) / depth
	return geom.V2(float64(size.X)/2+scale*d.Dot(right), float64(size.Y)/2-scale*d.Dot(up)), depth > 0
}

// Sees reports whether the camera looks at the positive side of a plane.
func (c Camera) Sees(plane geom.Plane) bool {
	if c.Orthographic {
		return plane.Normal.Dot(c.Eye.Sub(c.Target)) > 0
	}
	return plane.Distance(c.Eye) > 0
}
