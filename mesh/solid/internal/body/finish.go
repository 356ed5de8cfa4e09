package body

import (
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/solid/internal/soup"
)

// finish returns the mesh in the region's own frame, with its normals and sharp edges.
func (b *body) finish(s *surfaceMesh) *mesh.Mesh {
	m := &mesh.Mesh{
		Vertices:      make([]geom.Vec, len(s.Points)),
		Triangles:     make([][3]uint32, len(s.Triangles)),
		CornerNormals: b.cornerNormals(s),
		Diagonals:     make([]uint8, len(s.Triangles)),
	}
	for v, p := range s.Points {
		m.Vertices[v] = p.Add(b.origin)
	}
	for i, t := range s.Triangles {
		m.Triangles[i] = [3]uint32{uint32(t.Corners[0]), uint32(t.Corners[1]), uint32(t.Corners[2])}
	}
	normal := func(h int32) mesh.Normal { return m.CornerNormals[h/3][h%3] }
	for i, g := range s.twin {
		h := int32(i)
		switch left, right := &s.Triangles[h/3], &s.Triangles[g/3]; {
		case left.Facet == right.Facet && left.Back == right.Back:
			m.Diagonals[h/3] |= 1 << (h % 3)
		case g < h || left.Sheet == right.Sheet && left.Back == right.Back:
		case isSharp(normal(h), normal(soup.Next(g))) || isSharp(normal(g), normal(soup.Next(h))):
			m.Creases = append(m.Creases, [2]uint32{uint32(s.From(h)), uint32(s.From(g))})
		}
	}
	return m
}

// isSharp tells an edge from a seam at which surfaces are tangent, as nearly as
// a deck's few digits can make them.
func isSharp(a, b mesh.Normal) bool {
	const cosine = 0.99985 // of one degree
	return a[0]*b[0]+a[1]*b[1]+a[2]*b[2] < cosine
}

func (b *body) cornerNormals(s *surfaceMesh) [][3]mesh.Normal {
	type known struct {
		surface *surface
		normal  geom.Vec
	}
	last := make([]known, len(s.Points))
	normals := make([][3]mesh.Normal, len(s.Triangles))
	for i := range s.Triangles {
		t := &s.Triangles[i]
		on, sign := b.surfaces[t.Sheet], 1.0
		if t.Back {
			sign = -1
		}
		p, q, r := s.Positions(t)
		flat := q.Sub(p).Cross(r.Sub(p)).Scale(sign)
		for k, v := range t.Corners {
			if last[v].surface != on {
				last[v] = known{on, on.Shape.Gradient(s.Points[v]).Unit()}
			}
			n := last[v].normal
			// At an apex or a kink there is no one normal, so take it just inside the triangle.
			const leastCosine = 0.85
			if along := n.Dot(flat); !on.isPlane() && !(along > 0 && along*along > leastCosine*leastCosine*flat.Dot(flat)) {
				const inset = 1e-3
				n = on.Shape.Gradient(s.Points[v].Lerp(p.Add(q).Add(r).Scale(1.0/3), inset)).Unit()
				if !n.IsFinite() || n == (geom.Vec{}) {
					n = flat.Unit()
				}
			}
			normals[i][k] = mesh.NormalOf(n.Scale(sign))
		}
	}
	return normals
}
