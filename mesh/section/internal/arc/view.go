package arc

import (
	"context"
	"math"

	"kontur/csg"
	"kontur/csg/geom"
)

// Frame places the plane in a universe: (u, v) is at Origin + u·U + v·V, and
// Normal is a unit step, in the plane's lengths, toward its positive side.
type Frame struct{ Origin, U, V, Normal geom.Vec }

// Then returns the frame as seen after m.
func (f Frame) Then(m geom.Affine) Frame {
	return Frame{m.Apply(f.Origin), m.Linear.Apply(f.U), m.Linear.Apply(f.V), m.Linear.Apply(f.Normal)}
}

// At returns the point in space at (u, v).
func (f Frame) At(uv geom.Vec2) geom.Vec { return f.Origin.AddScaled(uv.X, f.U).AddScaled(uv.Y, f.V) }

// sheared returns the map from (x, y, distance from the plane) to space.
func (f Frame) sheared() geom.Affine {
	return geom.Affine{Linear: geom.Mat{f.U, f.alongY(), f.Normal}.Transpose(), Shift: f.Origin}
}

func (f Frame) alongY() geom.Vec { return f.V.AddScaled(-shear, f.U) }

// View is the part of the plane in which curves are wanted.
type View struct {
	Frame
	// Rect is in (x, y).
	Rect geom.Rect
	Eps  float64
	// Tentative is for a caller that has another way. Tracing then gives up sooner,
	// and a curve that is Unresolved has no arcs.
	Tentative bool
}

// Bounds holds the view in space.
func (v *View) Bounds() geom.Box {
	flat := geom.Box{Min: geom.V(v.Rect.Min.X, v.Rect.Min.Y, 0), Max: geom.V(v.Rect.Max.X, v.Rect.Max.Y, 0)}
	return v.sheared().ApplyBox(flat.Grow(2 * v.Eps))
}

// Inside is the negative side of a surface: where any of the curves is
// negative, or with All, where each is.
type Inside struct {
	Curves []Curve
	All    bool
}

// Inside returns the negative side of a shape in the view. Where the plane lies
// in the surface, it takes the sign just off the plane's positive side. Once the
// context has ended, the result means nothing.
func (v *View) Inside(ctx context.Context, shape csg.Shape) Inside {
	var curve Curve
	switch s := shape.(type) {
	case *csg.Quadric:
		curve = v.quadric(s)
	case *csg.Torus:
		if inside, ok := v.torusAsConics(s); ok {
			return inside
		}
		curve = v.torus(ctx, s)
	default:
		curve = v.implicit(ctx, shape)
	}
	return Inside{Curves: []Curve{curve}}
}

// Plane returns the line on which a linear function is zero, given its value at
// the frame's origin and its gradient. If no line passes through the view, ok is
// false and negativeBelow is the sign in all of it.
func (v *View) Plane(value float64, gradient geom.Vec) (line Arc, negativeBelow, ok bool) {
	a, b, rise := gradient.Dot(v.U), gradient.Dot(v.V), gradient.Dot(v.Normal)
	center, size := ToPlane(v.Rect.Center()), v.Rect.Size()
	middle := value + a*center.X + b*center.Y
	spread := (math.Abs(a)*size.X + math.Abs(b-shear*a)*size.Y) / 2
	switch {
	case math.Abs(middle)+spread <= v.Eps*math.Abs(rise):
		return line, rise < 0, false
	case !(math.Abs(middle) < spread):
		return line, middle < 0, false
	}
	line, negativeBelow = Line(a, b, value)
	return line, negativeBelow, true
}

func (v *View) plane(value float64, gradient geom.Vec) Curve {
	line, negativeBelow, ok := v.Plane(value, gradient)
	if !ok {
		return Curve{NegativeBelow: negativeBelow}
	}
	kept := line // only a line that is kept goes to the heap
	return Curve{Arcs: []*Arc{&kept}, NegativeBelow: negativeBelow}
}
