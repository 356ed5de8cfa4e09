package mesh

import "kontur/csg/geom"

// Ring is a closed line in a plane. Its first point is not repeated at the end.
type Ring []geom.Vec2

// Polygon is a connected piece of a plane. Outer runs counter-clockwise and
// Holes clockwise, so the inside is always on the left. No ring crosses or
// touches itself; two rings may touch at a point.
type Polygon struct {
	Outer Ring
	Holes []Ring
}

// Area is positive for a ring that runs counter-clockwise.
func (r Ring) Area() float64 {
	sum := 0.0
	for i := 2; i < len(r); i++ {
		sum += r[i-1].Sub(r[0]).Cross(r[i].Sub(r[0]))
	}
	return sum / 2
}

// Length returns the distance around the ring.
func (r Ring) Length() float64 {
	sum := 0.0
	for i, p := range r {
		sum += r[(i+1)%len(r)].Sub(p).Len()
	}
	return sum
}

// Bounds returns the least rectangle that holds the ring.
func (r Ring) Bounds() geom.Rect {
	bounds := geom.EmptyRect()
	for _, p := range r {
		bounds = bounds.Extend(p)
	}
	return bounds
}

// Encloses reports whether the ring goes around p, in either direction.
func (r Ring) Encloses(p geom.Vec2) bool {
	inside := false
	for i, a := range r {
		b := r[(i+1)%len(r)]
		if (a.Y <= p.Y) != (b.Y <= p.Y) && (b.Sub(a).Cross(p.Sub(a)) > 0) == (b.Y > a.Y) {
			inside = !inside
		}
	}
	return inside
}

// Rings returns the outer ring and then the holes.
func (p Polygon) Rings() []Ring { return append([]Ring{p.Outer}, p.Holes...) }

// Area returns the area inside the outer ring and outside the holes.
func (p Polygon) Area() float64 {
	sum := p.Outer.Area()
	for _, hole := range p.Holes {
		sum += hole.Area()
	}
	return sum
}

// Perimeter returns the length of all rings.
func (p Polygon) Perimeter() float64 {
	sum := p.Outer.Length()
	for _, hole := range p.Holes {
		sum += hole.Length()
	}
	return sum
}

// Contains reports whether q is inside the polygon.
func (p Polygon) Contains(q geom.Vec2) bool {
	if !p.Outer.Encloses(q) {
		return false
	}
	for _, hole := range p.Holes {
		if hole.Encloses(q) {
			return false
		}
	}
	return true
}
