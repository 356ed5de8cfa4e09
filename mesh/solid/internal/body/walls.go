package body

import "kontur/csg/geom"

// The two sides of a wall in one formula are one surface. Where the wall is thinner
// than its facets sag, the nearest point of that surface may be on the wrong side.

// wallSide is the side of a wall that a vertex belongs to, if it is on one.
type wallSide struct {
	on *surface
	// uphill points to the positive side of its facets.
	uphill geom.Vec
}

func (b *body) wallSides(s *surfaceMesh) map[int32]wallSide {
	sides := map[int32]wallSide{}
	for i := range s.Triangles {
		if t := &s.Triangles[i]; b.surfaces[t.Sheet].hasWalls {
			p, q, r := s.Positions(t)
			if t.Back {
				q, r = r, q
			}
			for _, v := range t.Corners {
				sides[v] = wallSide{b.surfaces[t.Sheet], sides[v].uphill.Add(q.Sub(p).Cross(r.Sub(p)))}
			}
		}
	}
	return sides
}

// projectOnSide is project that, if it lands on the wrong side of a wall, comes
// at the wall again from clear of it.
func (b *body) projectOnSide(start geom.Vec, sheets []int32, side wallSide) (geom.Vec, bool) {
	nearest, found := b.project(start, sheets)
	isRight := func(p geom.Vec) bool { return side.on.Shape.Gradient(p).Dot(side.uphill) > 0 }
	if side.on == nil || found && isRight(nearest) {
		return nearest, found
	}
	const clearance = 1.0 / 16 // of a facet's width: more than it sags
	for _, away := range [2]float64{clearance, -clearance} {
		if p, ok := b.project(start.AddScaled(away*side.on.stride, side.uphill.Unit()), sheets); ok && isRight(p) {
			return p, true
		}
	}
	return nearest, found
}

// arch is lift for the middle of a chord, from the normals at its ends alone.
func (s *surface) arch(from, to geom.Vec) geom.Vec {
	first, second := s.Shape.Gradient(from).Unit(), s.Shape.Gradient(to).Unit()
	if rise := second.Sub(first).Dot(to.Sub(from)) / 8; first.Dot(second) > 0 {
		return first.Add(second).Unit().Scale(rise)
	}
	return geom.Vec{}
}
