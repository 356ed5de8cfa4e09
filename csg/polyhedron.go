package csg

import (
	"cmp"
	"slices"

	"kontur/csg/geom"
)

// cutFaces removes from a convex polyhedron, in place, the part where dir·p > limit.
func cutFaces(faces [][]geom.Vec, dir geom.Vec, limit float64) [][]geom.Vec {
	var rim []geom.Vec
	left := faces[:0]
	for _, face := range faces {
		if face, rim = cutFace(face, rim, dir, limit); len(face) > 0 {
			left = append(left, face)
		}
	}
	if len(rim) > 0 {
		left = append(left, convexRing(rim, dir))
	}
	return left
}

// cutFace returns the part of a face with dir·p ≤ limit, and adds the ends of the cut to rim.
func cutFace(face, rim []geom.Vec, dir geom.Vec, limit float64) (kept, longerRim []geom.Vec) {
	if !slices.ContainsFunc(face, func(p geom.Vec) bool { return dir.Dot(p) > limit }) {
		return face, rim
	}
	kept = make([]geom.Vec, 0, len(face)+1)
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
