package csg

import (
	"cmp"
	"math"
	"slices"

	"kontur/csg/geom"
)

// hull is a finite convex polyhedron that is cut down around a region. While
// only axis-aligned planes have cut it, it is just its box. Cuts never change
// the faces in place, so a copy of a hull is independent of it.
type hull struct {
	box   geom.Box
	faces [][]geom.Vec
}

func (h *hull) isEmpty() bool { return h.box.IsEmpty() }

// along returns the range of dir·p over the hull.
func (h *hull) along(dir geom.Vec) geom.Interval {
	if h.faces == nil {
		return h.box.Along(dir)
	}
	span := geom.NoNumbers()
	for _, face := range h.faces {
		for _, p := range face {
			span = span.Extend(dir.Dot(p))
		}
	}
	return span
}

// keep cuts the hull down to where dir·p is within span.
func (h *hull) keep(dir geom.Vec, span geom.Interval) {
	if span.Lo > span.Hi {
		*h = hull{box: geom.EmptyBox()}
		return
	}
	h.cut(dir, span.Hi)
	h.cut(dir.Scale(-1), -span.Lo)
}

// keepBox cuts the hull down to a box given in the frame that toLocal leads to.
func (h *hull) keepBox(toLocal geom.Affine, box geom.Box) {
	for axis, row := range toLocal.Linear {
		h.keep(row, box.Span(axis).Shift(-toLocal.Shift.At(axis)))
	}
}

// cut removes the part where dir·p > limit.
func (h *hull) cut(dir geom.Vec, limit float64) {
	if h.isEmpty() || !(h.along(dir).Hi > limit) {
		return
	}
	for axis, d := range dir.Array() {
		if d != 0 && dir.With(axis, 0) == (geom.Vec{}) {
			side := geom.Interval{Lo: math.Inf(-1), Hi: limit}
			if d < 0 {
				side = geom.Interval{Lo: limit / d, Hi: math.Inf(1)}
			} else {
				side.Hi /= d
			}
			if h.box = h.box.WithSpan(axis, h.box.Span(axis).Intersect(side)); h.faces == nil {
				return
			}
		}
	}
	if h.faces == nil {
		h.faces = boxFaces(h.box)
	}
	// Cutting a little wide keeps the hull around the region in spite of rounding.
	size := max(h.box.Min.MaxAbs(), h.box.Max.MaxAbs())
	limit += roundoff * size * dir.MaxAbs()
	var faces [][]geom.Vec
	var rim []geom.Vec
	box := geom.EmptyBox()
	for _, face := range h.faces {
		var kept []geom.Vec
		if kept, rim = cutFace(face, rim, dir, limit); len(kept) > 0 {
			faces = append(faces, kept)
		}
		for _, p := range kept {
			box = box.Extend(p)
		}
	}
	if len(rim) > 0 {
		faces = append(faces, convexRing(rim, dir))
	}
	h.faces, h.box = faces, h.box.Intersect(box)
}

// cutFace returns the part of a face with dir·p ≤ limit, and adds the ends of the cut to rim.
func cutFace(face, rim []geom.Vec, dir geom.Vec, limit float64) (kept, longerRim []geom.Vec) {
	if !slices.ContainsFunc(face, func(p geom.Vec) bool { return dir.Dot(p) > limit }) {
		return face, rim
	}
	for i, p := range face {
		q := face[(i+1)%len(face)]
		dp, dq := dir.Dot(p)-limit, dir.Dot(q)-limit
		if dp <= 0 {
			kept = append(kept, p)
		}
		if (dp <= 0) != (dq <= 0) {
			if dp > 0 { // both faces at an edge must compute the same point
				p, q, dp, dq = q, p, dq, dp
			}
			crossing := p.Lerp(q, dp/(dp-dq))
			if kept = append(kept, crossing); !slices.Contains(rim, crossing) {
				rim = append(rim, crossing)
			}
		}
	}
	return kept, rim
}

// convexRing orders the corners of a convex polygon with the given normal: out
// along one side of its longest chord and back along the other. Unlike sorting
// by angle, this survives a polygon that is a billion times longer than wide.
func convexRing(points []geom.Vec, normal geom.Vec) []geom.Vec {
	farthestFrom := func(from geom.Vec) geom.Vec {
		return slices.MaxFunc(points, func(p, q geom.Vec) int { return cmp.Compare(p.Sub(from).Len(), q.Sub(from).Len()) })
	}
	start := farthestFrom(points[0])
	chord := farthestFrom(start).Sub(start)
	across := normal.Cross(chord)
	slices.SortFunc(points, func(p, q geom.Vec) int { return cmp.Compare(p.Sub(start).Dot(chord), q.Sub(start).Dot(chord)) })
	var out, back []geom.Vec
	for _, p := range points {
		if p.Sub(start).Dot(across) >= 0 {
			out = append(out, p)
		} else {
			back = append(back, p)
		}
	}
	slices.Reverse(back)
	return append(out, back...)
}

func boxFaces(b geom.Box) [][]geom.Vec {
	var faces [][]geom.Vec
	for axis := range 3 {
		u, v := 1<<((axis+1)%3), 1<<((axis+2)%3)
		for _, c := range []int{0, 1 << axis} {
			faces = append(faces, []geom.Vec{b.Corner(c), b.Corner(c | u), b.Corner(c | u | v), b.Corner(c | v)})
		}
	}
	return faces
}
