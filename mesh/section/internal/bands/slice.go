package bands

import (
	"math"

	"kontur/csg/geom"
	"kontur/mesh"
)

// Slice returns the outline in which a plane meets a level's mesh. Vertices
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
		var c Chord
		for i, a := range t {
			switch b := t[(i+1)%3]; {
			case above[a] && !above[b]:
				c.From = crossing(b, a)
			case !above[a] && above[b]:
				c.To = crossing(a, b)
			}
		}
		if flipped {
			c = c.reversed()
		}
		outline = append(outline, c)
	}
	return outline
}
