package csg

import (
	"kontur/csg/geom"
	"kontur/csg/internal/convex"
)

// hull is a finite convex polyhedron that is cut down around a region: a box,
// and the slanted half-spaces that have cut it. Most regions never need more
// than the box, so the corners are worked out only on demand.
type hull struct {
	box     geom.Box
	slanted []halfSpace
	// corners is nil until settle is called after the last slanted cut.
	corners convex.Polyhedron
}

// halfSpace is where dir·p ≤ limit.
type halfSpace struct {
	dir   geom.Vec
	limit float64
}

func (h *hull) isEmpty() bool { return h.box.IsEmpty() }

func isAlongAxis(dir geom.Vec) bool { return dir.X*dir.Y == 0 && dir.Y*dir.Z == 0 && dir.Z*dir.X == 0 }

// along returns the range of dir·p over the hull.
func (h *hull) along(dir geom.Vec) geom.Interval {
	if len(h.slanted) == 0 || isAlongAxis(dir) {
		return h.box.Along(dir)
	}
	h.settle()
	return h.corners.Along(dir).Widen(h.slack(dir))
}

// slack is the rounding error of dir·p in the box. Cutting that much wide keeps
// the hull around the region.
func (h *hull) slack(dir geom.Vec) float64 {
	return roundoff * dir.MaxAbs() * max(h.box.Min.MaxAbs(), h.box.Max.MaxAbs())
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
	if h.isEmpty() || !(h.box.Along(dir).Hi > limit) {
		return
	}
	if !isAlongAxis(dir) {
		h.slanted, h.corners = append(h.slanted, halfSpace{dir, limit}), nil
		limit += h.slack(dir)
	}
	// Each coordinate is limited by the least that the other two contribute.
	box := h.box
	for axis, d := range dir.Array() {
		room, span := limit-h.box.Along(dir.With(axis, 0)).Lo, box.Span(axis)
		switch {
		case d > 0:
			span.Hi = min(span.Hi, room/d)
		case d < 0:
			span.Lo = max(span.Lo, room/d)
		case room < 0:
			span = geom.NoNumbers()
		}
		box = box.WithSpan(axis, span)
	}
	h.box = box
}

// settle finds the corners, and shrinks the box around them.
func (h *hull) settle() {
	if h.corners != nil || h.isEmpty() {
		return
	}
	var rooms [2][24]convex.Corner
	corners, spare := convex.FromBox(rooms[0][:], h.box), convex.Polyhedron(rooms[1][:])
	for _, s := range h.slanted {
		if part, ok := corners.Cut(spare, s.dir, s.limit+h.slack(s.dir)); ok {
			corners, spare = part, corners
		}
	}
	h.corners, h.box = append(h.corners, corners...), h.box.Intersect(corners.Bounds())
}
