package csg

import (
	"math"

	"kontur/csg/geom"
	"kontur/csg/internal/parabola"
)

// horizonFactor sets where "infinite" begins: this many times farther out than
// the numbers that define a region's surfaces. Rounding at that distance is
// still only a millionth of those numbers.
const horizonFactor = 1e8

// Bounds returns a box that holds the region; sides are infinite where no bound
// is found. It is quick and may be loose: it sees planes, quadrics and the boxes
// of other shapes, but not what is carved away by an outside.
func (r Region) Bounds() geom.Box {
	if r.IsNothing() {
		return geom.EmptyBox()
	}
	horizon := horizonFactor * r.reach()
	box := r.BoundsIn(geom.Cube(horizon))
	if box.IsEmpty() {
		return box
	}
	return beyondHorizon(box, horizon)
}

// beyondHorizon makes the sides infinite that only the horizon has stopped,
// directly or through a slanted surface.
func beyondHorizon(box geom.Box, horizon float64) geom.Box {
	const slant = 1e-3
	for axis := range 3 {
		span := box.Span(axis)
		if span.Lo < -slant*horizon {
			span.Lo = math.Inf(-1)
		}
		if span.Hi > slant*horizon {
			span.Hi = math.Inf(1)
		}
		box = box.WithSpan(axis, span)
	}
	return box
}

// BoundsIn is Bounds for the part of the region in a finite box.
func (r Region) BoundsIn(box geom.Box) geom.Box {
	// One surface's bound can sharpen another's, and a smaller box rounds less.
	const passes = 4
	for range passes {
		h := hull{box: box}
		h.keepRegion(r)
		if h.isEmpty() {
			return geom.EmptyBox()
		}
		before, after := box.Size(), h.box.Size()
		box = h.box
		if r.Surface != nil || (after.X > before.X/2 && after.Y > before.Y/2 && after.Z > before.Z/2) {
			break
		}
	}
	return box
}

// reach returns the scale of the lengths that define the region's surfaces.
func (r Region) reach() float64 {
	reach := 0.0
	r.eachSide(func(side Region) {
		switch s := side.Surface.Shape.(type) {
		case *Quadric:
			length := s.Origin.MaxAbs()
			if a := max(s.A[0].MaxAbs(), s.A[1].MaxAbs(), s.A[2].MaxAbs()); a > 0 {
				length += s.B.MaxAbs()/a + math.Sqrt(math.Abs(s.C)/a)
			} else if b := s.B.MaxAbs(); b > 0 {
				length += math.Abs(s.C) / b
			}
			reach = max(reach, length)
		case *Torus:
			reach = max(reach, boxReach(s.ToLocal.Inverse().ApplyBox(s.localBounds())))
		case *Implicit:
			// A field without bounds is taken to be of about unit size in its own frame.
			reach = max(reach, boxReach(s.ToLocal.Inverse().ApplyBox(geom.Cube(boxReach(s.localBounds())))))
		}
	})
	if reach == 0 {
		return 1
	}
	return reach
}

// boxReach returns the largest finite coordinate of a box, or 1 if it has none.
func boxReach(b geom.Box) float64 {
	reach := 0.0
	for _, x := range b.Array() {
		if !math.IsInf(x, 0) {
			reach = max(reach, math.Abs(x))
		}
	}
	if reach == 0 {
		return 1
	}
	return reach
}

func (h *hull) keepRegion(r Region) {
	switch r.Op {
	case Negative, Positive:
		h.keepSide(r)
	case Union:
		box := geom.EmptyBox()
		for _, term := range r.Terms {
			part := hull{box: h.box}
			part.keepRegion(term)
			if box = box.Union(part.box); box == h.box {
				return
			}
		}
		h.keepBox(geom.Identity(), box)
	case Intersection:
		// Planes go first, because a cone is bounded only between them, and
		// unions last, because they cost the most.
		for rank := range 3 {
			for _, term := range r.Terms {
				if boundingRank(term) == rank && !h.isEmpty() {
					h.keepRegion(term)
				}
			}
			if rank == 1 && len(h.slanted) > 1 {
				h.settle()
			}
		}
	}
}

func boundingRank(r Region) int {
	if r.Surface == nil {
		return 2
	}
	if q, ok := r.Surface.Shape.(*Quadric); ok && q.IsPlane() {
		return 0
	}
	return 1
}

func (h *hull) keepSide(side Region) {
	sign := 1.0
	if side.Op == Positive {
		sign = -1
	}
	switch s := side.Surface.Shape.(type) {
	case *Quadric:
		if s.IsPlane() {
			h.cut(s.B.Scale(sign), sign*(s.B.Dot(s.Origin)-s.C))
		} else {
			h.keepQuadric(s, sign)
		}
	case *Torus:
		if sign > 0 {
			h.keepBox(s.ToLocal, s.localBounds())
		}
	case *Implicit:
		if sign > 0 {
			h.keepBox(s.ToLocal, s.localBounds())
		}
	}
}

// keepQuadric cuts the hull toward sign·q ≤ 0. Along its principal axes q is a
// sum of three parabolas, so each is at most minus the least of the other two.
func (h *hull) keepQuadric(q *Quadric, sign float64) {
	axes, squares, linear := q.Principal()
	squares, linear = squares.Scale(sign), linear.Scale(sign)
	var spans [3]geom.Interval
	var least [3]float64
	for i, axis := range axes {
		spans[i] = h.along(axis).Shift(-axis.Dot(q.Origin))
		least[i] = parabola.Range(squares.At(i), linear.At(i), spans[i]).Lo
	}
	for i, axis := range axes {
		a, b := least[(i+1)%3], least[(i+2)%3]
		rest := sign*q.C + a + b - roundoff*(math.Abs(q.C)+math.Abs(a)+math.Abs(b))
		if allowed := parabola.Negative(squares.At(i), linear.At(i), rest, spans[i]); allowed != spans[i] && !h.isEmpty() {
			h.keep(axis, allowed.Shift(axis.Dot(q.Origin)))
		}
	}
}
