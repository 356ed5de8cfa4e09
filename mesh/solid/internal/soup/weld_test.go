package soup

import (
	"testing"

	"kontur/csg/geom"
)

// tetrahedron has its corners at the origin and on the axes.
func tetrahedron() *Soup {
	s := &Soup{Points: []geom.Vec{{}, geom.Axis(0), geom.Axis(1), geom.Axis(2)}}
	for _, corners := range [][3]int32{{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}} {
		s.Triangles = append(s.Triangles, Triangle{Corners: corners})
	}
	return s
}

func TestWeldUndoesASplitNearACorner(t *testing.T) {
	s := tetrahedron()
	s.Points = append(s.Points, geom.V(1e-9, 0, 0))
	if s.SplitEdges(map[[2]int32]int32{Edge(0, 1): 4}); len(s.Triangles) != 6 {
		t.Fatalf("got %d triangles after the split, want 6", len(s.Triangles))
	}
	s.Weld(1e-6)
	if _, closed := s.Separate(&Twins{}, 1e-6); !closed || len(s.Triangles) != 4 || len(s.Points) != 4 {
		t.Errorf("got %+v, want the tetrahedron again", s)
	}
}

func TestAFlatSolidOnOneLineIsDropped(t *testing.T) {
	s := tetrahedron()
	s.Points[2], s.Points[3] = geom.V(2, 1e-9, 0), geom.V(3, 0, 1e-9)
	s.Weld(1e-6)
	if _, closed := s.Separate(&Twins{}, 1e-6); !closed || len(s.Triangles) != 0 {
		t.Errorf("got %+v, want nothing", s)
	}
}
