package csg

import (
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/internal/parabola"
)

// Torus is the shape z²/Axial² + (√(x²+y²) − Major)²/Radial² − 1 in the frame
// that ToLocal leads to. With 0 < Major < Radial it is the outer, apple-shaped
// surface, and with −Radial < Major < 0 the inner, lemon-shaped one.
type Torus struct {
	ToLocal              geom.Affine
	Major, Axial, Radial float64
}

// NewTorus returns a torus about an axis through center. Its tube has the
// semi-axis axial along that axis, and radial across it.
func NewTorus(center, axis geom.Vec, major, axial, radial float64) *Torus {
	z := axis.Unit()
	x := z.Perpendicular()
	turn := geom.Affine{Linear: geom.Mat{x, z.Cross(x), z}}
	return &Torus{geom.Translation(center.Scale(-1)).Then(turn), major, math.Abs(axial), math.Abs(radial)}
}

// At implements Shape.
func (t *Torus) At(p geom.Vec) float64 { return t.atLocal(t.ToLocal.Apply(p)) }

func (t *Torus) atLocal(q geom.Vec) float64 {
	across, along := (math.Sqrt(q.X*q.X+q.Y*q.Y)-t.Major)/t.Radial, q.Z/t.Axial
	return across*across + along*along - 1
}

// Gradient implements Shape.
func (t *Torus) Gradient(p geom.Vec) geom.Vec {
	return t.ToLocal.Linear.ApplyTransposed(t.gradientLocal(t.ToLocal.Apply(p)))
}

func (t *Torus) gradientLocal(q geom.Vec) geom.Vec {
	outward := 0.0
	if r := math.Sqrt(q.X*q.X + q.Y*q.Y); r > 0 {
		outward = 2 * (r - t.Major) / (t.Radial * t.Radial * r)
	}
	return geom.V(outward*q.X, outward*q.Y, 2*q.Z/(t.Axial*t.Axial))
}

// Moved implements Shape.
func (t *Torus) Moved(m geom.Affine) Shape {
	return &Torus{m.Inverse().Then(t.ToLocal), t.Major, t.Axial, t.Radial}
}

// Range implements Shape.
func (t *Torus) Range(box geom.Box) geom.Interval {
	b := t.ToLocal.ApplyBox(box)
	r2 := b.Span(0).Square().Add(b.Span(1).Square())
	r := geom.Interval{Lo: math.Sqrt(r2.Lo) * (1 - roundoff), Hi: math.Sqrt(r2.Hi) * (1 + roundoff)}
	sum := r.Shift(-t.Major).Scale(1 / t.Radial).Square().Add(b.Span(2).Scale(1 / t.Axial).Square())
	return geom.Interval{Lo: sum.Lo*(1-roundoff) - 1, Hi: sum.Hi*(1+roundoff) - 1}
}

// localBounds holds the inside, in the local frame.
func (t *Torus) localBounds() geom.Box {
	reach := t.Major + t.Radial
	return geom.Box{Min: geom.V(-reach, -reach, -t.Axial), Max: geom.V(reach, reach, t.Axial)}
}

// Crossings implements Shape. The quartic only separates the roots: each is
// then found on the torus's own function, which has none of the false roots
// that squaring brings in, and loses fewer digits on a thin tube.
func (t *Torus) Crossings(dst []float64, ray geom.Ray, span geom.Interval) []float64 {
	local := t.ToLocal.ApplyRay(ray)
	within := t.localBounds().Grow(min(t.Axial, t.Radial)/64).Clip(local, span)
	if !(within.Len() > 0) {
		return dst
	}
	mid := within.Mid()
	local.Origin, within = local.At(mid), within.Shift(-mid)
	o, d := local.Origin, local.Dir

	// With r² and w = r² + (Radial·z/Axial)² + Major² − Radial² both quadratic
	// along the ray, the torus is w² − 4·Major²·r² = 0.
	squash := t.Radial * t.Radial / (t.Axial * t.Axial)
	r0, r1, r2 := o.X*o.X+o.Y*o.Y, 2*(o.X*d.X+o.Y*d.Y), d.X*d.X+d.Y*d.Y
	w0 := r0 + squash*o.Z*o.Z + t.Major*t.Major - t.Radial*t.Radial
	w1, w2 := r1+2*squash*o.Z*d.Z, r2+squash*d.Z*d.Z
	m := 4 * t.Major * t.Major
	c1, c2, c3, c4 := 2*w0*w1-m*r1, w1*w1+2*w0*w2-m*r2, 2*w1*w2, w2*w2

	var bends, turns, roots [8]float64
	inflections, n := parabola.Roots(12*c4, 6*c3, 2*c2)
	stops := append(bends[:0], inflections[:n]...)
	stops = signChanges(turns[:0], within, stops, func(s float64) (float64, float64) {
		return c1 + s*(2*c2+s*(3*c3+s*4*c4)), 2*c2 + s*(6*c3+s*12*c4)
	})
	if t.Major < t.Radial {
		// Where apple and lemon meet the quartic's roots are double; the least
		// of w lies between the true ones.
		stops = append(stops, -w1/(2*w2))
		slices.Sort(stops)
	}
	for _, s := range signChanges(roots[:0], within, stops, func(s float64) (float64, float64) {
		q := local.At(s)
		return t.atLocal(q), t.gradientLocal(q).Dot(d)
	}) {
		dst = append(dst, mid+s)
	}
	return dst
}
