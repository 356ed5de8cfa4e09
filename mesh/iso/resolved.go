package iso

import (
	"kontur/csg/geom"
	"kontur/mesh"
)

// IsResolved reports whether the grid was fine enough for a function's surface.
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
				least = min(least, facing.Dot(toVec(m.CornerNormals[i][corner])))
			} else {
				least = min(least, facing.Dot(toVec(m.Normals[v])))
			}
		}
		if count++; least < leastCosine {
			astray++
		}
	}
	return float64(astray) <= mostAstray*float64(count)
}

func toVec(n mesh.Normal) geom.Vec { return geom.V(float64(n[0]), float64(n[1]), float64(n[2])) }
