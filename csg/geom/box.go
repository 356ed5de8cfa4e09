package geom

import "math"

// Box is a closed, axis-aligned box. Its sides may be infinite, and it is
// empty when Min exceeds Max on any axis.
type Box struct{ Min, Max Vec }

// EmptyBox returns the box that holds nothing, from which Extend starts.
func EmptyBox() Box { return Cube(math.Inf(-1)) }

// AllSpace returns the box that holds everything.
func AllSpace() Box { return Cube(math.Inf(1)) }

// Cube returns the box from −half to +half on every axis.
func Cube(half float64) Box { return Box{V(-half, -half, -half), V(half, half, half)} }

// IsEmpty reports whether the box holds no point.
func (b Box) IsEmpty() bool {
	return !(b.Min.X <= b.Max.X && b.Min.Y <= b.Max.Y && b.Min.Z <= b.Max.Z)
}

// IsFinite reports whether all six sides are at finite places.
func (b Box) IsFinite() bool { return b.Min.IsFinite() && b.Max.IsFinite() }

// Size returns the lengths of the sides.
func (b Box) Size() Vec { return b.Max.Sub(b.Min) }

// Center returns the middle.
func (b Box) Center() Vec { return b.Min.Scale(0.5).AddScaled(0.5, b.Max) }

// Diagonal returns the distance between opposite corners.
func (b Box) Diagonal() float64 { return b.Size().Len() }

// LongestAxis returns the axis of the longest side.
func (b Box) LongestAxis() int {
	s := b.Size()
	switch {
	case s.X >= s.Y && s.X >= s.Z:
		return 0
	case s.Y >= s.Z:
		return 1
	}
	return 2
}

// Span returns the range of the box along an axis.
func (b Box) Span(axis int) Interval { return Interval{b.Min.At(axis), b.Max.At(axis)} }

// WithSpan returns the box with its range along an axis replaced.
func (b Box) WithSpan(axis int, span Interval) Box {
	return Box{b.Min.With(axis, span.Lo), b.Max.With(axis, span.Hi)}
}

// Along returns the range of dir·p over the box.
func (b Box) Along(dir Vec) Interval {
	return Interval{b.Min.X, b.Max.X}.Scale(dir.X).
		Add(Interval{b.Min.Y, b.Max.Y}.Scale(dir.Y)).
		Add(Interval{b.Min.Z, b.Max.Z}.Scale(dir.Z))
}

// Corner returns corner 0…7; bits 0, 1 and 2 choose Max on x, y and z.
func (b Box) Corner(i int) Vec {
	p := b.Min
	for axis := range 3 {
		if i>>axis&1 == 1 {
			p = p.With(axis, b.Max.At(axis))
		}
	}
	return p
}

// Halves cuts the box across the middle of its longest side.
func (b Box) Halves() (low, high Box) {
	axis := b.LongestAxis()
	mid := b.Span(axis).Mid()
	return Box{b.Min, b.Max.With(axis, mid)}, Box{b.Min.With(axis, mid), b.Max}
}

// Contains reports whether p is in the box or on it.
func (b Box) Contains(p Vec) bool {
	return b.Min.X <= p.X && p.X <= b.Max.X && b.Min.Y <= p.Y && p.Y <= b.Max.Y && b.Min.Z <= p.Z && p.Z <= b.Max.Z
}

// ContainsBox reports whether all of c is in b.
func (b Box) ContainsBox(c Box) bool { return b.Contains(c.Min) && b.Contains(c.Max) }

// Overlaps reports whether two boxes that are not empty share a point.
func (b Box) Overlaps(c Box) bool {
	return b.Min.X <= c.Max.X && c.Min.X <= b.Max.X && b.Min.Y <= c.Max.Y && c.Min.Y <= b.Max.Y &&
		b.Min.Z <= c.Max.Z && c.Min.Z <= b.Max.Z
}

// Extend returns the least box that holds b and p.
func (b Box) Extend(p Vec) Box { return Box{lower(b.Min, p), upper(b.Max, p)} }

// Union returns the least box that holds both.
func (b Box) Union(c Box) Box {
	if b.IsEmpty() {
		return c
	}
	if c.IsEmpty() {
		return b
	}
	return Box{lower(b.Min, c.Min), upper(b.Max, c.Max)}
}

// Intersect returns the points in both.
func (b Box) Intersect(c Box) Box { return Box{upper(b.Min, c.Min), lower(b.Max, c.Max)} }

// Grow moves every side outward by margin.
func (b Box) Grow(margin float64) Box {
	m := V(margin, margin, margin)
	return Box{b.Min.Sub(m), b.Max.Add(m)}
}

// Shift moves the box by d.
func (b Box) Shift(d Vec) Box { return Box{b.Min.Add(d), b.Max.Add(d)} }

// Clip returns the part of span over which the ray is in the box.
func (b Box) Clip(r Ray, span Interval) Interval {
	for axis := range 3 {
		side, from, step := b.Span(axis), r.Origin.At(axis), r.Dir.At(axis)
		if step == 0 {
			if !side.Contains(from) {
				return NoNumbers()
			}
			continue
		}
		span = span.Intersect(side.Shift(-from).Scale(1 / step))
	}
	return span
}

// Array returns x0, y0, z0, x1, y1, z1.
func (b Box) Array() [6]float64 {
	return [6]float64{b.Min.X, b.Min.Y, b.Min.Z, b.Max.X, b.Max.Y, b.Max.Z}
}

func lower(a, b Vec) Vec { return Vec{min(a.X, b.X), min(a.Y, b.Y), min(a.Z, b.Z)} }
func upper(a, b Vec) Vec { return Vec{max(a.X, b.X), max(a.Y, b.Y), max(a.Z, b.Z)} }
