package solve

import (
	"math/bits"

	"kontur/csg/geom"
)

// hull is a convex polyhedron, kept as a graph in which every corner has three
// neighbours; see D. Powell and T. Abel, "An exact general remeshing scheme
// applied to physically conservative voxelization" (2015). A cut makes a new
// graph, so a copy of a hull is independent of it.
type hull struct {
	corners []corner
	box     geom.Box
	// around is what aroundAxis found last.
	around radii
}

type corner struct {
	at geom.Vec
	// next lists the neighbours in the same turning sense at every corner.
	next [3]int32
}

func boxHull(box geom.Box) hull {
	h := hull{corners: make([]corner, 8), box: box}
	for i := range int32(8) {
		next := [3]int32{i ^ 1, i ^ 2, i ^ 4}
		if bits.OnesCount32(uint32(i))%2 == 1 {
			next[1], next[2] = next[2], next[1]
		}
		h.corners[i] = corner{box.Corner(int(i)), next}
	}
	return h
}

func (h *hull) isEmpty() bool { return len(h.corners) == 0 }

// center returns a point inside: the mean of the corners.
func (h *hull) center() geom.Vec {
	var sum geom.Vec
	for i := range h.corners {
		sum = sum.Add(h.corners[i].at)
	}
	return sum.Scale(1 / float64(len(h.corners)))
}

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
	span := geom.NoNumbers()
	for i := range h.corners {
		x := dir.Dot(h.corners[i].at)
		if x < span.Lo {
			span.Lo = x
		}
		if x > span.Hi {
			span.Hi = x
		}
	}
	return span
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
	corners, kept := h.sever(dir, limit)
	if !closeRim(corners, kept) {
		return false
	}
	*h = hull{corners: corners, box: geom.EmptyBox()}
	for i := range corners {
		h.box = h.box.Extend(corners[i].at)
	}
	return true
}

// sever returns the kept corners, and after them a new one on each edge that is cut.
func (h *hull) sever(dir geom.Vec, limit float64) (corners []corner, kept int32) {
	var buffer [64]int32
	places := buffer[:0]
	corners = make([]corner, 0, len(h.corners)+4)
	for i := range h.corners {
		place := int32(-1)
		if dir.Dot(h.corners[i].at) < limit {
			place, corners = int32(len(corners)), append(corners, h.corners[i])
		}
		places = append(places, place)
	}
	kept = int32(len(corners))
	for i := range kept {
		for k, old := range corners[i].next {
			if corners[i].next[k] = places[old]; places[old] < 0 {
				from, to := corners[i].at, h.corners[old].at
				share := (limit - dir.Dot(from)) / (dir.Dot(to) - dir.Dot(from))
				corners[i].next[k] = int32(len(corners))
				corners = append(corners, corner{from.Lerp(to, share), [3]int32{i, -1, -1}})
			}
		}
	}
	return corners, kept
}

// closeRim joins each new corner to the next, by walking round the face between
// them. It fails only if rounding has left a face of two corners.
func closeRim(corners []corner, kept int32) bool {
	for start := kept; int(start) < len(corners); start++ {
		from, at := start, corners[start].next[0]
		for steps := 0; at < kept; steps++ {
			if steps > len(corners) {
				return false
			}
			switch next := corners[at].next; from {
			case next[0]:
				from, at = at, next[1]
			case next[1]:
				from, at = at, next[2]
			default:
				from, at = at, next[0]
			}
		}
		if corners[at].next[1] >= 0 {
			return false
		}
		corners[start].next[2], corners[at].next[1] = at, start
	}
	return true
}
