// Package geom holds the small value types that all of kontur computes with:
// vectors, intervals, boxes, planes and affine maps, in float64.
package geom

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"
)

// Vec is a point or a direction in space. It converts freely to gonum's
// r3.Vec; the methods let vector code read like the formula.
type Vec r3.Vec

// V returns the vector (x, y, z).
func V(x, y, z float64) Vec { return Vec{X: x, Y: y, Z: z} }

// Axis returns the unit vector along axis 0 (x), 1 (y) or 2 (z).
func Axis(axis int) Vec { return Vec{}.With(axis, 1) }

// Add returns a + b.
func (a Vec) Add(b Vec) Vec { return Vec{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }

// Sub returns a − b.
func (a Vec) Sub(b Vec) Vec { return Vec{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }

// Scale returns s·a.
func (a Vec) Scale(s float64) Vec { return Vec{a.X * s, a.Y * s, a.Z * s} }

// AddScaled returns a + s·b.
func (a Vec) AddScaled(s float64, b Vec) Vec { return Vec{a.X + s*b.X, a.Y + s*b.Y, a.Z + s*b.Z} }

// Lerp returns the point a fraction t of the way from a to b.
func (a Vec) Lerp(b Vec, t float64) Vec { return a.AddScaled(t, b.Sub(a)) }

// Dot returns the scalar product.
func (a Vec) Dot(b Vec) float64 { return a.X*b.X + a.Y*b.Y + a.Z*b.Z }

// Cross returns the vector product.
func (a Vec) Cross(b Vec) Vec {
	return Vec{a.Y*b.Z - a.Z*b.Y, a.Z*b.X - a.X*b.Z, a.X*b.Y - a.Y*b.X}
}

// Len returns the Euclidean length.
func (a Vec) Len() float64 { return math.Sqrt(a.Dot(a)) }

// MaxAbs returns the largest magnitude among the components.
func (a Vec) MaxAbs() float64 { return max(math.Abs(a.X), math.Abs(a.Y), math.Abs(a.Z)) }

// Unit returns a scaled to length 1. The zero vector stays zero.
func (a Vec) Unit() Vec {
	l := a.Len()
	if l == 0 {
		return Vec{}
	}
	return Vec{a.X / l, a.Y / l, a.Z / l}
}

// Perpendicular returns some unit vector at right angles to a.
func (a Vec) Perpendicular() Vec {
	if math.Abs(a.Z) < max(math.Abs(a.X), math.Abs(a.Y)) {
		return V(-a.Y, a.X, 0).Unit()
	}
	return V(a.Z, 0, -a.X).Unit()
}

// At returns the component along axis 0, 1 or 2.
func (a Vec) At(axis int) float64 {
	switch axis {
	case 0:
		return a.X
	case 1:
		return a.Y
	}
	return a.Z
}

// With returns a with its component along axis replaced.
func (a Vec) With(axis int, value float64) Vec {
	switch axis {
	case 0:
		a.X = value
	case 1:
		a.Y = value
	default:
		a.Z = value
	}
	return a
}

// Array returns the components in order.
func (a Vec) Array() [3]float64 { return [3]float64{a.X, a.Y, a.Z} }

// IsFinite reports whether no component is infinite or NaN.
func (a Vec) IsFinite() bool { return a.X-a.X == 0 && a.Y-a.Y == 0 && a.Z-a.Z == 0 }

// Vec2 is a point or a direction in a plane: X is u and Y is v.
type Vec2 r2.Vec

// V2 returns the vector (x, y).
func V2(x, y float64) Vec2 { return Vec2{X: x, Y: y} }

// Add returns a + b.
func (a Vec2) Add(b Vec2) Vec2 { return Vec2{a.X + b.X, a.Y + b.Y} }

// Sub returns a − b.
func (a Vec2) Sub(b Vec2) Vec2 { return Vec2{a.X - b.X, a.Y - b.Y} }

// Scale returns s·a.
func (a Vec2) Scale(s float64) Vec2 { return Vec2{a.X * s, a.Y * s} }

// AddScaled returns a + s·b.
func (a Vec2) AddScaled(s float64, b Vec2) Vec2 { return Vec2{a.X + s*b.X, a.Y + s*b.Y} }

// Lerp returns the point a fraction t of the way from a to b.
func (a Vec2) Lerp(b Vec2, t float64) Vec2 { return a.AddScaled(t, b.Sub(a)) }

// Dot returns the scalar product.
func (a Vec2) Dot(b Vec2) float64 { return a.X*b.X + a.Y*b.Y }

// Cross is positive when b points to the left of a.
func (a Vec2) Cross(b Vec2) float64 { return a.X*b.Y - a.Y*b.X }

// Len returns the Euclidean length.
func (a Vec2) Len() float64 { return math.Sqrt(a.Dot(a)) }

// Ray is the line Origin + t·Dir. Where Dir has length 1, t is a distance.
type Ray struct{ Origin, Dir Vec }

// At returns the point at parameter t.
func (r Ray) At(t float64) Vec { return r.Origin.AddScaled(t, r.Dir) }
