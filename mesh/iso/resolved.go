package iso

import "kontur/mesh"

// IsResolved reports whether the grid was fine enough for a mesh from Extract.
// Where it is too coarse, the triangles no longer face the way of the function's
// gradient at their corners.
func IsResolved(m *mesh.Mesh) bool {
	const (
		looked      = 4096
		leastCosine = 0.7
		// mostAstray allows for sharp edges and singular points.
		mostAstray = 0.3
	)
	astray, count := 0, 0
	for i := 0; i < len(m.Triangles); i += len(m.Triangles)/looked + 1 {
		t := m.Triangles[i]
		facing := m.Vertices[t[1]].Sub(m.Vertices[t[0]]).Cross(m.Vertices[t[2]].Sub(m.Vertices[t[0]])).Unit()
		least := 1.0
		for corner, v := range t {
			if m.CornerNormals != nil {
				least = min(least, facing.Dot(m.CornerNormals[i][corner].Vec()))
			} else if m.Normals != nil {
				least = min(least, facing.Dot(m.Normals[v].Vec()))
			}
		}
		if count++; least < leastCosine {
			astray++
		}
	}
	return float64(astray) <= mostAstray*float64(count)
}
