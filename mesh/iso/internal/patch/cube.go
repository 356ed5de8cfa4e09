// Package patch decides how a level surface of a trilinear function passes
// through one voxel, and triangulates it.
//
// It follows A. A. Pasko, V. V. Pilyugin and V. N. Pokrovskij, "Using of Computer
// Geometry for Analysis of Functions of Three Variables" (1986): the crossed
// edges are the nodes of a graph, each face adds arcs, and the cycles bound the
// patches. The voxel's interior is decided as in E. V. Chernyaev, "Marching
// Cubes 33" (1995).
//
// Bits 0, 1 and 2 of a corner's number are its x, y and z. A Mask has a bit for
// each corner that is inside.
package patch

import "kontur/csg/geom"

// Mask says which corners of a voxel are inside.
type Mask uint8

// Has reports whether a corner is inside.
func (m Mask) Has(corner int) bool { return m>>corner&1 == 1 }

// Crosses reports whether an edge joins an inside corner to an outside one.
func (m Mask) Crosses(edge int) bool { return m.Has(Ends[edge][0]) != m.Has(Ends[edge][1]) }

// Edges is the number of a voxel's edges. Edge e runs along axis e/4.
const Edges = 12

// Ends gives the lower and the upper corner of each edge.
var Ends = [Edges][2]int{
	{0, 1}, {2, 3}, {4, 5}, {6, 7},
	{0, 2}, {1, 3}, {4, 6}, {5, 7},
	{0, 4}, {1, 5}, {2, 6}, {3, 7},
}

// Faces lists the corners of the low and the high face across x, y and z,
// counter-clockwise when seen from outside the voxel.
var Faces = [6][4]int{{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}}

// EdgeBetween returns the edge that joins two neighbouring corners.
func EdgeBetween(a, b int) int {
	for edge, ends := range Ends {
		if ends == [2]int{min(a, b), max(a, b)} {
			return edge
		}
	}
	panic("the corners are not neighbours")
}

// cornerPlace returns a corner's place in the unit cube.
func cornerPlace(c int) geom.Vec { return geom.V(float64(c&1), float64(c>>1&1), float64(c>>2)) }

func middle(edge int) geom.Vec {
	return cornerPlace(Ends[edge][0]).Lerp(cornerPlace(Ends[edge][1]), 0.5)
}

// shareFace reports whether two edges lie in one face.
func shareFace(a, b int) bool {
	all := Ends[a][0] & Ends[a][1] & Ends[b][0] & Ends[b][1]
	some := Ends[a][0] | Ends[a][1] | Ends[b][0] | Ends[b][1]
	return all != 0 || some != 7
}

// IsAmbiguous reports whether all four edges of a face are crossed.
func (m Mask) IsAmbiguous(face int) bool {
	c := Faces[face]
	return m.Has(c[0]) == m.Has(c[2]) && m.Has(c[1]) == m.Has(c[3]) && m.Has(c[0]) != m.Has(c[1])
}
