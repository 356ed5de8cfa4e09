package trapezoid

import (
	"cmp"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section/internal/arc"
)

// OfConvex returns trapezoids that cover a convex, counter-clockwise ring in (u, v).
func OfConvex(ring mesh.Ring) (pieces []Trapezoid) {
	var floors, roofs []Trapezoid
	for i, p := range ring {
		q := ring[(i+1)%len(ring)]
		switch x0, x1 := arc.FromPlane(p).X, arc.FromPlane(q).X; {
		case x0 < x1:
			floors = append(floors, Trapezoid{X0: x0, X1: x1, Floor: arc.Through(p, q)})
		case x0 > x1:
			roofs = append(roofs, Trapezoid{X0: x1, X1: x0, Roof: arc.Through(p, q)})
		}
	}
	for _, floor := range floors {
		for _, roof := range roofs {
			if t := (Trapezoid{max(floor.X0, roof.X0), min(floor.X1, roof.X1), floor.Floor, roof.Roof}); t.X0 < t.X1 {
				pieces = append(pieces, t)
			}
		}
	}
	return pieces
}

// Convex returns the ring in (u, v) that the pieces fill, if they have straight
// sides and it is convex. It starts at the corner with the least x, and is stored
// in scratch.
func Convex(scratch mesh.Ring, pieces []Trapezoid, eps float64) (ring mesh.Ring, ok bool) {
	var lowBuffer, highBuffer [32]geom.Vec2
	low, high, area := lowBuffer[:0], highBuffer[:0], 0.0
	for _, t := range pieces {
		if !t.Floor.IsStraight() || !t.Roof.IsStraight() {
			return scratch[:0], false
		}
		for _, x := range [2]float64{t.X0, t.X1} {
			floor, roof := t.Floor.Y(x), t.Roof.Y(x)
			low, high = append(low, geom.V2(x, floor)), append(high, geom.V2(x, roof))
			area += (roof - floor) * (t.X1 - t.X0) / 2
		}
	}
	slices.SortFunc(low, func(p, q geom.Vec2) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) })
	slices.SortFunc(high, func(p, q geom.Vec2) int { return cmp.Or(cmp.Compare(q.X, p.X), cmp.Compare(q.Y, p.Y)) })
	ring = appendHull(scratch[:0], low)
	ring = withoutFlatCorners(append(ring, appendHull(ring[len(ring):], high)...), 4*eps)
	for i, p := range ring {
		ring[i] = arc.ToPlane(p)
	}
	return ring, len(ring) >= 3 && ring.Area()-area <= 4*eps*ring.Length()
}

// appendHull appends the points, in their order, at which a taut line turns left.
func appendHull(hull, points []geom.Vec2) []geom.Vec2 {
	for _, p := range points {
		for n := len(hull); n >= 2 && hull[n-1].Sub(hull[n-2]).Cross(p.Sub(hull[n-2])) <= 0; n-- {
			hull = hull[:n-1]
		}
		hull = append(hull, p)
	}
	return hull
}

// withoutFlatCorners drops each corner that is within eps of the line between its neighbours.
func withoutFlatCorners(ring mesh.Ring, eps float64) mesh.Ring {
	for i := len(ring) - 1; i >= 0 && len(ring) >= 3; i-- {
		before := ring[(i+len(ring)-1)%len(ring)]
		across := ring[(i+1)%len(ring)].Sub(before)
		if ring[i].Sub(before).Cross(across) <= eps*across.Len() {
			ring = slices.Delete(ring, i, i+1)
		}
	}
	return ring
}
