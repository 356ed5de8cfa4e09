package soup

import (
	"maps"
	"slices"

	"kontur/mesh/internal/disjoint"
)

// maxWeldRounds ends the rare chain of flat triangles in which removing one makes another.
const maxWeldRounds = 24

// Weld closes up what is smaller than tol: it shrinks short edges to points and
// removes flat triangles.
func (s *Soup) Weld(tol float64) {
	// Two flat triangles on four points of a line turn into each other for ever,
	// so no edge is led through the same vertex twice.
	type split struct {
		edge    [2]int32
		through int32
	}
	done := map[split]bool{}
	for range maxWeldRounds {
		short, flat := s.findSmall(tol)
		if short != nil {
			s.Merge(short)
			continue
		}
		if maps.DeleteFunc(flat, func(edge [2]int32, vertex int32) bool { return done[split{edge, vertex}] }); len(flat) == 0 {
			return
		}
		s.SplitEdges(flat)
		for edge, vertex := range flat {
			done[split{edge, vertex}] = true
		}
	}
}

// Merge makes one vertex of each set.
func (s *Soup) Merge(vertices disjoint.Sets) {
	for i := range s.Triangles {
		for k, v := range s.Triangles[i].Corners {
			s.Triangles[i].Corners[k] = vertices.Find(v)
		}
	}
	s.dropPinched()
}

// dropPinched removes the triangles that name a vertex twice.
func (s *Soup) dropPinched() {
	s.Triangles = slices.DeleteFunc(s.Triangles, func(t Triangle) bool {
		return t.Corners[0] == t.Corners[1] || t.Corners[1] == t.Corners[2] || t.Corners[2] == t.Corners[0]
	})
}

// Edge names the edge between two vertices, in either order.
func Edge(a, b int32) [2]int32 { return [2]int32{min(a, b), max(a, b)} }

// findSmall returns the sets of vertices that short edges join, and for the
// longest edge of each flat triangle the corner that lies on it. Each is nil if
// there is none.
func (s *Soup) findSmall(tol float64) (short disjoint.Sets, flat map[[2]int32]int32) {
	for i := range s.Triangles {
		t := &s.Triangles[i]
		a, b, c := s.Positions(t)
		ab, bc, ca := b.Sub(a), c.Sub(b), a.Sub(c)
		squares, normal := [3]float64{ab.Dot(ab), bc.Dot(bc), ca.Dot(ca)}, ab.Cross(bc)
		longest := 0
		for k, square := range squares {
			if square > squares[longest] {
				longest = k
			}
			if square <= tol*tol {
				if short == nil {
					short = disjoint.New(len(s.Points))
				}
				short.Join(t.Corners[k], t.Corners[(k+1)%3])
			}
		}
		// Half of tol, so that what removing a flat triangle leaves is short or sound.
		if short == nil && normal.Dot(normal) <= tol*tol/4*squares[longest] {
			if flat == nil {
				flat = map[[2]int32]int32{}
			}
			flat[Edge(t.Corners[longest], t.Corners[(longest+1)%3])] = t.Corners[(longest+2)%3]
		}
	}
	return short, flat
}

// SplitEdges divides every triangle at the given edges through the given
// vertices. A triangle that is divided through its own corner vanishes. Edges
// that have to wait for another call are deleted from the map.
func (s *Soup) SplitEdges(through map[[2]int32]int32) {
	isEnd := make([]bool, len(s.Points))
	for edge := range through {
		isEnd[edge[0]], isEnd[edge[1]] = true, true
	}
	// A triangle can be divided at only one edge in a round, and an edge must be
	// divided in all its triangles or none.
	edgeOf := func(t *Triangle, k int) (edge [2]int32, split bool) {
		if edge = Edge(t.Corners[k], t.Corners[(k+1)%3]); isEnd[edge[0]] && isEnd[edge[1]] {
			_, split = through[edge]
		}
		return edge, split
	}
	for i := range s.Triangles {
		taken := false
		for k := range 3 {
			if edge, split := edgeOf(&s.Triangles[i], k); split && taken {
				delete(through, edge)
			} else if split {
				taken = true
			}
		}
	}
	for i := range len(s.Triangles) {
		for k := range 3 {
			if edge, split := edgeOf(&s.Triangles[i], k); split {
				second := s.Triangles[i]
				s.Triangles[i].Corners[(k+1)%3], second.Corners[k] = through[edge], through[edge]
				s.Triangles = append(s.Triangles, second)
				break
			}
		}
	}
	s.dropPinched()
}
