package solve

import (
	"kontur/csg/geom"
	"kontur/csg/internal/convex"
)

// hull is a convex polyhedron with its box. A cut makes new corners, so a copy
// of a hull is independent of it.
type hull struct {
	corners convex.Polyhedron
	box     geom.Box
	// around is what aroundAxis found last.
	around radii
}

func boxHull(box geom.Box) hull { return hull{corners: convex.FromBox(nil, box), box: box} }

func (h *hull) isEmpty() bool { return len(h.corners) == 0 }

func (h *hull) center() geom.Vec { return h.corners.Center() }

// along returns the range of dir·p.
func (h *hull) along(dir geom.Vec) geom.Interval {
	switch {
	case dir.Y == 0 && dir.Z == 0:
		return h.box.Span(0).Scale(dir.X)
	case dir.X == 0 && dir.Z == 0:
		return h.box.Span(1).Scale(dir.Y)
	case dir.X == 0 && dir.Y == 0:
		return h.box.Span(2).Scale(dir.Z)
	}
	return h.corners.Along(dir)
}

// cut keeps the part with dir·p < limit.
func (h *hull) cut(dir geom.Vec, limit float64) { h.trim(dir, limit, 0) }

// trim is a cut that is left out unless it takes more than a share of the
// hull's width. It reports whether it was made.
func (h *hull) trim(dir geom.Vec, limit, share float64) bool {
	if h.isEmpty() {
		return false
	}
	switch span := h.along(dir); {
	case span.Lo >= limit:
		*h = hull{}
		return true
	case !(span.Hi-limit > share*span.Len()):
		return false
	}
	corners, ok := h.corners.Cut(nil, dir, limit)
	if ok {
		*h = hull{corners: corners, box: corners.Bounds()}
	}
	return ok
}
