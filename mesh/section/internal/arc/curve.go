package arc

import (
	"cmp"
	"context"
	"math"
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
)

// Curve is all that a surface shows in a part of the plane. Its arcs do not cross
// each other, and the surface's sign changes across each.
type Curve struct {
	Arcs []*Arc
	// NegativeBelow is the sign below all arcs, and everywhere if there are none.
	NegativeBelow bool
	// Unresolved is the size of the largest tile in which tracing gave up, or 0.
	Unresolved float64
	// reaches has the greatest Hi of each block of Arcs, if they are sorted by Lo.
	reaches []float64
}

const arcsPerBlock = 64

// indexed returns a curve in which Over need not look at every arc.
func indexed(arcs []*Arc) Curve {
	c := Curve{Arcs: arcs}
	slices.SortStableFunc(arcs, func(a, b *Arc) int { return cmp.Compare(a.Lo, b.Lo) })
	for block := range slices.Chunk(arcs, arcsPerBlock) {
		c.reaches = append(c.reaches, slices.MaxFunc(block, func(a, b *Arc) int { return cmp.Compare(a.Hi, b.Hi) }).Hi)
	}
	return c
}

// Over appends the arcs that have a part between x0 and x1.
func (c *Curve) Over(dst []*Arc, x0, x1 float64) []*Arc {
	for start := 0; start < len(c.Arcs); start += arcsPerBlock {
		if c.reaches != nil && (c.reaches[start/arcsPerBlock] <= x0 || c.Arcs[start].Lo >= x1) {
			continue
		}
		for _, a := range c.Arcs[start:min(start+arcsPerBlock, len(c.Arcs))] {
			if a.Hi > x0 && a.Lo < x1 {
				dst = append(dst, a)
			}
		}
	}
	return dst
}

// Frame places the plane in a universe: (u, v) is at Origin + u·U + v·V, and
// Normal is a unit step, in the plane's lengths, toward its positive side.
type Frame struct{ Origin, U, V, Normal geom.Vec }

// Then returns the frame as seen after m.
func (f Frame) Then(m geom.Affine) Frame {
	return Frame{m.Apply(f.Origin), m.Linear.Apply(f.U), m.Linear.Apply(f.V), m.Linear.Apply(f.Normal)}
}

// At returns the point in space at (u, v).
func (f Frame) At(uv geom.Vec2) geom.Vec { return f.Origin.AddScaled(uv.X, f.U).AddScaled(uv.Y, f.V) }

// Sheared returns the map from (x, y, distance from the plane) to space.
func (f Frame) Sheared() geom.Affine {
	return geom.Affine{Linear: geom.Mat{f.U, f.alongY(), f.Normal}.Transpose(), Shift: f.Origin}
}

func (f Frame) alongY() geom.Vec { return f.V.AddScaled(-Shear, f.U) }

// View is the part of the plane in which curves are wanted.
type View struct {
	Frame
	// Rect is in (x, y).
	Rect geom.Rect
	Eps  float64
}

// Bounds holds the view in space.
func (v *View) Bounds() geom.Box {
	flat := geom.Box{Min: geom.V(v.Rect.Min.X, v.Rect.Min.Y, 0), Max: geom.V(v.Rect.Max.X, v.Rect.Max.Y, 0)}
	return v.Sheared().ApplyBox(flat.Grow(2 * v.Eps))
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
	spread := (math.Abs(a)*size.X + math.Abs(b-Shear*a)*size.Y) / 2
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

// torusAsConics handles the planes across a torus's axis and through it.
func (v *View) torusAsConics(t *csg.Torus) (inside Inside, ok bool) {
	local := *v
	local.Frame = v.Then(t.ToLocal)
	n := local.U.Cross(local.V).Unit()
	offset, eps := n.Dot(local.Origin), v.Eps*math.Abs(n.Dot(local.Normal))
	switch {
	case math.Hypot(n.X, n.Y)*(t.Major+t.Radial) <= eps:
		height := math.Abs(offset) / t.Axial
		half := t.Radial * math.Sqrt((1-height)*(1+height))
		if math.Abs(offset) >= t.Axial-eps || t.Major+half <= 0 {
			return Inside{}, true
		}
		inside = Inside{Curves: []Curve{local.quadric(csg.NewCylinder(geom.Vec{}, geom.Axis(2), t.Major+half))}, All: true}
		if t.Major > half {
			hole := local.quadric(csg.NewCylinder(geom.Vec{}, geom.Axis(2), t.Major-half))
			inside.Curves = append(inside.Curves, Curve{Arcs: hole.Arcs, NegativeBelow: !hole.NegativeBelow})
		}
		return inside, true
	case math.Abs(n.Z)*t.Axial+math.Abs(offset) <= eps:
		across := 1 / (t.Radial * t.Radial)
		for _, side := range []float64{-t.Major, t.Major} {
			center := geom.V(-n.Y, n.X, 0).Scale(side)
			tube := csg.Quadric{Origin: center, A: geom.Diagonal(geom.V(across, across, 1/(t.Axial*t.Axial))), C: -1}
			inside.Curves = append(inside.Curves, local.quadric(&tube))
		}
		inside.All = t.Major < 0
		return inside, true
	}
	return inside, false
}
