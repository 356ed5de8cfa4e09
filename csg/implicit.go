package csg

import (
	"math"

	"kontur/csg/field"
	"kontur/csg/geom"
)

// Implicit is the shape of any field: a formula, a relief, a voxel model. Where
// the field is undefined the shape is positive.
type Implicit struct {
	Field   field.Field
	ToLocal geom.Affine
}

// NewImplicit returns the shape that is negative where f is.
func NewImplicit(f field.Field) *Implicit { return &Implicit{f, geom.Identity()} }

// At implements Shape.
func (s *Implicit) At(p geom.Vec) float64 {
	if value := s.Field.At(s.ToLocal.Apply(p)); !math.IsNaN(value) {
		return value
	}
	return math.Inf(1)
}

// Gradient implements Shape.
func (s *Implicit) Gradient(p geom.Vec) geom.Vec {
	return s.ToLocal.Linear.ApplyTransposed(s.Field.Gradient(s.ToLocal.Apply(p)))
}

// Moved implements Shape.
func (s *Implicit) Moved(m geom.Affine) Shape { return &Implicit{s.Field, m.Inverse().Then(s.ToLocal)} }

// Range implements Shape.
func (s *Implicit) Range(box geom.Box) geom.Interval {
	local := s.ToLocal.ApplyBox(box)
	values := s.Field.Range(local)
	if values.IsEmpty() {
		return geom.Interval{Lo: math.Inf(1), Hi: math.Inf(1)}
	}
	// A field's range leaves out where it is undefined, which here is positive.
	if values.Hi < 0 && !s.isDefined(local) {
		values.Hi = math.Inf(1)
	}
	return values
}

// isDefined asks a field that knows its domain, and tries the corners of any other.
func (s *Implicit) isDefined(local geom.Box) bool {
	if f, ok := s.Field.(interface{ IsDefined(geom.Box) bool }); ok {
		return f.IsDefined(local)
	}
	for i := range 8 {
		if corner := local.Corner(i); !corner.IsFinite() || math.IsNaN(s.Field.At(corner)) {
			return false
		}
	}
	return true
}

// localBounds holds the inside, in the field's frame.
func (s *Implicit) localBounds() geom.Box {
	if bounded, ok := s.Field.(field.Bounded); ok {
		return bounded.Bounds()
	}
	return geom.AllSpace()
}

// searchDepth is how often Crossings halves a ray's span. In each last piece it
// finds one root, or a pair about one extremum.
const searchDepth = 10

// Crossings implements Shape. Unless the field is a Tracer or Bounded, the span
// must be finite.
func (s *Implicit) Crossings(dst []float64, ray geom.Ray, span geom.Interval) []float64 {
	local := s.ToLocal.ApplyRay(ray)
	if tracer, ok := s.Field.(field.Tracer); ok {
		return tracer.Crossings(dst, local, span)
	}
	if bounds := s.localBounds(); bounds.IsFinite() {
		span = bounds.Grow(bounds.Diagonal()/64).Clip(local, span)
	}
	if !(span.Len() > 0) || math.IsInf(span.Len(), 0) {
		return dst
	}
	return s.search(dst, ray, span, searchDepth)
}

func (s *Implicit) search(dst []float64, ray geom.Ray, span geom.Interval, depth int) []float64 {
	values := s.Range(geom.EmptyBox().Extend(ray.At(span.Lo)).Extend(ray.At(span.Hi)))
	if values.Lo >= 0 || values.Hi < 0 {
		return dst
	}
	if depth > 0 {
		dst = s.search(dst, ray, geom.Interval{Lo: span.Lo, Hi: span.Mid()}, depth-1)
		return s.search(dst, ray, geom.Interval{Lo: span.Mid(), Hi: span.Hi}, depth-1)
	}
	slope := func(t float64) float64 { return s.Gradient(ray.At(t)).Dot(ray.Dir) }
	extremum := signChanges(nil, span, nil, func(t float64) (float64, float64) { return slope(t), math.NaN() })
	return signChanges(dst, span, extremum, func(t float64) (float64, float64) { return s.At(ray.At(t)), slope(t) })
}
