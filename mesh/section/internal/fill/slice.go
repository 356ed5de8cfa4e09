package fill

import (
	"math"

	"kontur/csg/geom"
	"kontur/mesh"
)

// Slice returns the outline in which a plane meets a mesh. Vertices
// within grain of the plane count as lying on the side away from toward, so
// that a plane in a face of the mesh's box still meets the mesh's rim.
func Slice(m *mesh.Mesh, plane geom.Plane, toward geom.Vec, grain float64) []Chord {
	plane.Normal = plane.U.Cross(plane.V)
	flipped := plane.Distance(toward) < 0
	if flipped {
		plane = plane.Flipped()
	}
	above := make([]bool, len(m.Vertices))
	for i, p := range m.Vertices {
		above[i] = plane.Distance(p) > grain
	}
	crossing := func(low, high uint32) geom.Vec2 {
		p, q := m.Vertices[low], m.Vertices[high]
		if d := plane.Distance(p); math.Abs(d) > grain {
			p = p.Lerp(q, d/(d-plane.Distance(q)))
		}
		return plane.Project(p)
	}
	var outline []Chord
	for _, t := range m.Triangles {
		if above[t[0]] == above[t[1]] && above[t[1]] == above[t[2]] {
			continue
		}
		// Both ends come from one call, so that fused arithmetic cannot give
		// two triangles different points on the edge between them.
		var c Chord
		for i, low := range t {
			high, end := t[(i+1)%3], &c.To
			if above[low] {
				low, high, end = high, low, &c.From
			}
			if above[low] != above[high] {
				*end = crossing(low, high)
			}
		}
		if flipped {
			c = c.reversed()
		}
		outline = append(outline, c)
	}
	return outline
}
