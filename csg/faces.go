package csg

import "kontur/csg/geom"

// Face is one side of a lattice's element [0,0,0], which lies where
// Normal·p ≤ Offset. Normal is a unit vector.
type Face struct {
	Normal geom.Vec
	Offset float64
	// Step leads to the neighbour beyond the face.
	Step Index
}

// Faces returns the sides of element [0,0,0], in opposite pairs.
func (l *Lattice) Faces() []Face {
	faces := make([]Face, 0, 2*len(l.slabs))
	for _, s := range l.slabs {
		n := s.normal.Unit()
		middle, half := n.Dot(l.center), n.Dot(l.Shift(s.step))/2
		faces = append(faces,
			Face{n, middle + half, s.step}, Face{n.Scale(-1), half - middle, Index{-s.step[0], -s.step[1], -s.step[2]}})
	}
	return faces
}
