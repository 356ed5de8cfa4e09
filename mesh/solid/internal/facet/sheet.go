// Package facet replaces a surface, within a box, by a sheet of flat facets.
//
// Surfaces about one axis get their corners at the same angles, and implicit
// surfaces share one grid. The two sides of a wall are therefore parallel facet
// by facet, and a wall survives that is far thinner than the facets' error.
package facet

import (
	"slices"

	"kontur/csg/geom"
)

// Sheet is a polyhedral surface that has no rim within the box it was made for.
type Sheet struct {
	Vertices []geom.Vec
	Facets   []Facet
	// Flat marks a plane: one facet whose edges are outside the box.
	Flat bool
	// HasWalls means that two layers of facets may be nearer to each other than to
	// the true surface.
	HasWalls bool
	// Below reports whether a point of the box is on the facets' negative side.
	Below func(p geom.Vec) bool
}

// Facet is a triangle or a flat, convex quadrilateral. Its corners run
// counter-clockwise when seen from the positive side.
type Facet struct {
	Corners [4]int32
	Count   int32
}

// add appends a facet, without the corners that repeat where it meets an axis.
func (s *Sheet) add(reversed bool, corners ...int32) {
	var f Facet
	for i, corner := range corners {
		if corner != corners[(i+1)%len(corners)] {
			f.Corners[f.Count] = corner
			f.Count++
		}
	}
	if reversed {
		slices.Reverse(f.Corners[:f.Count])
	}
	if f.Count >= 3 {
		s.Facets = append(s.Facets, f)
	}
}

func (s *Sheet) addVertex(p geom.Vec) int32 {
	s.Vertices = append(s.Vertices, p)
	return int32(len(s.Vertices) - 1)
}

// Shift moves the sheet by d.
func (s *Sheet) Shift(d geom.Vec) {
	for i, p := range s.Vertices {
		s.Vertices[i] = p.Add(d)
	}
	below := s.Below
	s.Below = func(p geom.Vec) bool { return below(p.Sub(d)) }
}
