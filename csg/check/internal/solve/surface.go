package solve

import (
	"math"
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
)

type shapeKind uint8

const (
	plane shapeKind = iota
	quadric
	torus
	implicit
)

// surface is a shape prepared for bounding on hulls.
type surface struct {
	id    int32
	kind  shapeKind
	shape csg.Shape

	// A plane is normal·p − offset, with a unit normal.
	normal geom.Vec
	offset float64

	// A quadric's form is its shape times scale, which makes the middle one of
	// its three squares, the repeated one if any is, bend = ±1.
	form        form
	scale, bend float64

	// toAxis leads to a frame whose z is the axis of revolution, if there is one.
	toAxis *geom.Affine
}

func newSurface(shape csg.Shape) *surface {
	s := &surface{shape: shape, kind: implicit}
	switch shape := shape.(type) {
	case *csg.Torus:
		s.kind, s.toAxis = torus, &shape.ToLocal
	case *csg.Quadric:
		if !shape.IsPlane() {
			s.setQuadric(shape)
		} else if length := shape.B.Len(); length > 0 {
			s.kind, s.normal, s.offset = plane, shape.B.Unit(), -shape.At(geom.Vec{})/length
		}
	}
	return s
}

func (s *surface) setQuadric(q *csg.Quadric) {
	// Below this share of the others, the middle square is rounding in a typed coefficient.
	const negligible = 1e-5
	f := newForm(q)
	sorted := f.squares
	slices.Sort(sorted[:])
	middle, largest := sorted[1], sorted[2]
	if -sorted[0] > largest {
		largest = sorted[0]
	}
	if math.Abs(middle) < negligible*math.Abs(largest) {
		middle = largest
	}
	s.kind, s.scale, s.bend = quadric, 1/math.Abs(middle), math.Copysign(1, middle)
	s.form = f.scaled(s.scale)
	s.toAxis = s.form.axisFrame()
}

// side is where sign·shape is negative.
type side struct {
	*surface
	sign float64
}

// planeSide returns the side normal·p < offset of a new plane.
func planeSide(normal geom.Vec, offset float64) side {
	return side{&surface{normal: normal, offset: offset}, 1}
}

// depth returns about how far p is inside the side, and the way out of it.
func (s side) depth(p geom.Vec) (depth float64, outward geom.Vec) {
	if s.kind == plane {
		return s.sign * (s.offset - s.normal.Dot(p)), s.normal.Scale(s.sign)
	}
	gradient := s.shape.Gradient(p)
	return -s.sign * s.shape.At(p) / gradient.Len(), gradient.Unit().Scale(s.sign)
}

// signOn returns −1 or +1 if the shape has that sign on all of the hull, or 0.
func (s *surface) signOn(h *hull) int8 {
	var values geom.Interval
	switch s.kind {
	case plane:
		values = h.along(s.normal).Shift(-s.offset)
	case quadric:
		values = s.form.bounds(h, s.form.spans(h))
	case torus:
		values = torusBounds(s.shape.(*csg.Torus), h)
	default:
		values = s.shape.Range(h.box)
	}
	switch {
	case values.Hi < 0:
		return -1
	case values.Lo >= 0:
		return 1
	}
	return 0
}

// relaxed returns a form that is negative wherever on the hull a quadric's or a
// torus's side is at least margin deep, with its spans and its least slope.
func (s side) relaxed(h *hull, margin float64) (f form, u [3]geom.Interval, slope float64) {
	if s.kind == torus {
		f, slope = torusForm(s.shape.(*csg.Torus), s.sign, h)
		u = f.spans(h)
	} else {
		f, u = s.form.scaled(s.sign), s.form.spans(h)
		slope = s.form.leastSlope(u, s.bend)
	}
	f.constant += margin * slope
	return f, u, slope
}

// Reach returns the size of the lengths that define a shape, or 0 if it has none.
func Reach(shape csg.Shape) float64 {
	switch s := shape.(type) {
	case *csg.Quadric:
		if a := max(s.A[0].MaxAbs(), s.A[1].MaxAbs(), s.A[2].MaxAbs()); a > 0 {
			return s.Origin.MaxAbs() + s.B.MaxAbs()/a + math.Sqrt(math.Abs(s.C)/a)
		} else if s.B != (geom.Vec{}) {
			return math.Abs(s.At(geom.Vec{})) / s.B.Len()
		}
	case *csg.Torus:
		box := s.ToLocal.Inverse().ApplyBox(geom.Cube(math.Abs(s.Major) + max(s.Axial, s.Radial)))
		return max(box.Min.MaxAbs(), box.Max.MaxAbs())
	}
	return 0
}
