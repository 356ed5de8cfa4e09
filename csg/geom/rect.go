package geom

import "math"

// Rect is a closed, axis-aligned rectangle in a plane's (u, v) frame.
type Rect struct{ Min, Max Vec2 }

// EmptyRect returns the rectangle that holds nothing, from which Extend starts.
func EmptyRect() Rect { return Rect{V2(math.Inf(1), math.Inf(1)), V2(math.Inf(-1), math.Inf(-1))} }

// IsEmpty reports whether the rectangle holds no point.
func (r Rect) IsEmpty() bool { return !(r.Min.X <= r.Max.X && r.Min.Y <= r.Max.Y) }

// Size returns the width and height.
func (r Rect) Size() Vec2 { return r.Max.Sub(r.Min) }

// Center returns the middle.
func (r Rect) Center() Vec2 { return r.Min.Lerp(r.Max, 0.5) }

// Contains reports whether p is in the rectangle or on it.
func (r Rect) Contains(p Vec2) bool {
	return r.Min.X <= p.X && p.X <= r.Max.X && r.Min.Y <= p.Y && p.Y <= r.Max.Y
}

// Overlaps reports whether two rectangles that are not empty share a point.
func (r Rect) Overlaps(s Rect) bool {
	return r.Min.X <= s.Max.X && s.Min.X <= r.Max.X && r.Min.Y <= s.Max.Y && s.Min.Y <= r.Max.Y
}

// Extend returns the least rectangle that holds r and p.
func (r Rect) Extend(p Vec2) Rect {
	return Rect{V2(min(r.Min.X, p.X), min(r.Min.Y, p.Y)), V2(max(r.Max.X, p.X), max(r.Max.Y, p.Y))}
}

// Union returns the least rectangle that holds both.
func (r Rect) Union(s Rect) Rect {
	if r.IsEmpty() {
		return s
	}
	if s.IsEmpty() {
		return r
	}
	return r.Extend(s.Min).Extend(s.Max)
}

// Intersect returns the points in both.
func (r Rect) Intersect(s Rect) Rect {
	return Rect{V2(max(r.Min.X, s.Min.X), max(r.Min.Y, s.Min.Y)), V2(min(r.Max.X, s.Max.X), min(r.Max.Y, s.Max.Y))}
}

// Grow moves every side outward by margin.
func (r Rect) Grow(margin float64) Rect {
	m := V2(margin, margin)
	return Rect{r.Min.Sub(m), r.Max.Add(m)}
}

// Shift moves the rectangle by d.
func (r Rect) Shift(d Vec2) Rect { return Rect{r.Min.Add(d), r.Max.Add(d)} }

// Array returns u0, v0, u1, v1.
func (r Rect) Array() [4]float64 { return [4]float64{r.Min.X, r.Min.Y, r.Max.X, r.Max.Y} }
