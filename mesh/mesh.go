// Package mesh holds the polygons and triangles that show a model, and measures them.
package mesh

import "kontur/csg/geom"

// Normal is a unit vector, in the precision that the GPU takes.
type Normal [3]float32

// NormalOf rounds a unit vector.
func NormalOf(unit geom.Vec) Normal { return Normal{float32(unit.X), float32(unit.Y), float32(unit.Z)} }

// Vec returns the normal for use in geometry.
func (n Normal) Vec() geom.Vec { return geom.V(float64(n[0]), float64(n[1]), float64(n[2])) }

// Mesh is a triangulated surface. Triangles that meet share vertex indices, also
// across a sharp edge, and run counter-clockwise when seen from outside.
type Mesh struct {
	Vertices  []geom.Vec
	Triangles [][3]uint32

	// Normals, if set, has the outward normal at each vertex of a smooth surface.
	Normals []Normal
	// CornerNormals, if set, has the normals at each triangle's corners, for a
	// surface with sharp edges.
	CornerNormals [][3]Normal
	// Creases lists the sharp edges, each once.
	Creases [][2]uint32
	// Diagonals, if set, marks for each triangle the edges that only split a
	// larger patch: bit i is the edge from corner i to corner i+1.
	Diagonals []uint8
}

// doubleArea returns a triangle's outward normal, with twice its area as length.
func (m *Mesh) doubleArea(t [3]uint32) geom.Vec {
	a := m.Vertices[t[0]]
	return m.Vertices[t[1]].Sub(a).Cross(m.Vertices[t[2]].Sub(a))
}
