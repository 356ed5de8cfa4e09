// Package soup turns a closed set of triangles into a manifold mesh.
//
// Closed means that as many triangles run along each edge one way as the other.
// Every step here keeps that true, whatever the geometry is.
package soup

import "kontur/csg/geom"

// Soup is a set of triangles that share vertices.
type Soup struct {
	Points    []geom.Vec
	Triangles []Triangle
}

// Triangle runs counter-clockwise when seen from outside.
type Triangle struct {
	Corners [3]int32
	// Sheet and Facet say what the triangle is part of.
	Sheet, Facet int32
	// Back means that the outside is the sheet's negative side.
	Back bool
}

// Positions returns the corners of a triangle.
func (s *Soup) Positions(t *Triangle) (a, b, c geom.Vec) {
	return s.Points[t.Corners[0]], s.Points[t.Corners[1]], s.Points[t.Corners[2]]
}

// Area returns the area of a triangle.
func (s *Soup) Area(t *Triangle) float64 {
	a, b, c := s.Positions(t)
	return b.Sub(a).Cross(c.Sub(a)).Len() / 2
}

// Volume returns what the triangles enclose.
func (s *Soup) Volume() (volume float64) {
	for i := range s.Triangles {
		a, b, c := s.Positions(&s.Triangles[i])
		volume += b.Sub(a).Cross(c.Sub(a)).Dot(a.Sub(s.Points[0])) / 6
	}
	return volume
}

// Half-edge 3·t + k leads from corner k of triangle t to the next corner.

// Next returns the half-edge that follows h in its triangle.
func Next(h int32) int32 { return h - h%3 + (h+1)%3 }

// Previous returns the half-edge before h in its triangle.
func Previous(h int32) int32 { return h - h%3 + (h+2)%3 }

// From returns the vertex at which a half-edge starts.
func (s *Soup) From(h int32) int32 { return s.Triangles[h/3].Corners[h%3] }

// LongestSide returns the longest half-edge of a triangle.
func (s *Soup) LongestSide(t int32) (longest int32) {
	most := -1.0
	for h := 3 * t; h < 3*t+3; h++ {
		if side := s.Points[s.From(Next(h))].Sub(s.Points[s.From(h)]); side.Dot(side) > most {
			longest, most = h, side.Dot(side)
		}
	}
	return longest
}
