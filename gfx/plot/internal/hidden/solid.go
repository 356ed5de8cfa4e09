package hidden

import (
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
)

// solid is a distinct mesh, ready for rays.
type solid struct {
	*mesh.Mesh
	tree *tree
	// width is small for a rod, and for strips however they are spread.
	width float64
}

func (s *solid) prepare() {
	boxes, area := make([]geom.Box, len(s.Triangles)), 0.0
	for i, t := range s.Triangles {
		a, b, c := s.Vertices[t[0]], s.Vertices[t[1]], s.Vertices[t[2]]
		boxes[i], area = geom.Box{Min: a, Max: a}.Extend(b).Extend(c), area+b.Sub(a).Cross(c.Sub(a)).Len()/2
	}
	s.tree = newTree(boxes)
	sides := s.tree.bounds().Size().Array()
	slices.Sort(sides[:])
	s.width = min(sides[1], area/sides[2])
}

// cast is that of a group, for one mesh.
func (s *solid) cast(ray geom.Ray, span *geom.Interval, nearest bool) (hit bool) {
	s.tree.along(ray, span, func(i int) bool {
		t := s.Triangles[i]
		if at, ok := pierce(ray, s.Vertices[t[0]], s.Vertices[t[1]], s.Vertices[t[2]]); ok && span.Contains(at) {
			hit, span.Hi = true, at
		}
		return hit && !nearest
	})
	return hit
}

// pierce is the test of T. Möller and B. Trumbore, "Fast, Minimum Storage
// Ray/Triangle Intersection" (1997).
func pierce(ray geom.Ray, a, b, c geom.Vec) (t float64, ok bool) {
	// slack, as a share of the triangle, closes the crack between neighbours, and
	// grazing is the sine of the angle below which the ray runs in the triangle's plane.
	const slack, grazing = 1e-9, 1e-7
	ab, ac := b.Sub(a), c.Sub(a)
	normal, from := ab.Cross(ac), ray.Origin.Sub(a)
	det := -ray.Dir.Dot(normal)
	if det*det <= grazing*grazing*normal.Dot(normal) {
		return 0, false
	}
	q := from.Cross(ray.Dir)
	u, v := ac.Dot(q)/det, -ab.Dot(q)/det
	return from.Dot(normal) / det, u >= -slack && v >= -slack && u+v <= 1+slack
}
