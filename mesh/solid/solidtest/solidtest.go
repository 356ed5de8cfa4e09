// Package solidtest checks solids by slow, obvious means, for tests.
package solidtest

import (
	"errors"
	"fmt"
	"math"

	"kontur/mesh"
)

// CheckGroup is Check for each distinct mesh of a group.
func CheckGroup(g *mesh.Group) error {
	for part := range g.Distinct() {
		if err := Check(part.Mesh); err != nil {
			return fmt.Errorf("cell %d: %w", part.Cell, err)
		}
	}
	return nil
}

// Check returns an error unless a mesh is a closed, oriented manifold around a
// positive volume, with a unit normal at each corner.
func Check(m *mesh.Mesh) error {
	if len(m.CornerNormals) != len(m.Triangles) {
		return fmt.Errorf("%d triangles have %d sets of normals", len(m.Triangles), len(m.CornerNormals))
	}
	// next leads around each vertex, from one neighbour to the following one.
	next := make(map[[2]uint32]uint32, 3*len(m.Triangles))
	degrees, first := make([]int, len(m.Vertices)), make([]uint32, len(m.Vertices))
	volume := 0.0
	for i, t := range m.Triangles {
		for k, v := range t {
			if _, doubled := next[[2]uint32{v, t[(k+1)%3]}]; doubled || v == t[(k+1)%3] {
				return fmt.Errorf("the edge at %v is not manifold", m.Vertices[v])
			}
			next[[2]uint32{v, t[(k+1)%3]}], first[v] = t[(k+2)%3], t[(k+1)%3]
			degrees[v]++
			if n := m.CornerNormals[i][k]; !(math.Abs(float64(n[0]*n[0]+n[1]*n[1]+n[2]*n[2])-1) < 1e-5) {
				return fmt.Errorf("the normal at %v is %v", m.Vertices[v], n)
			}
		}
		a, b, c := m.Vertices[t[0]], m.Vertices[t[1]], m.Vertices[t[2]]
		volume += b.Sub(a).Cross(c.Sub(a)).Dot(a.Sub(m.Vertices[0]))
	}
	for v, degree := range degrees {
		steps := 0
		for at := first[v]; steps == 0 || at != first[v]; steps++ {
			var closed bool
			if at, closed = next[[2]uint32{uint32(v), at}]; !closed || steps > degree {
				return fmt.Errorf("the surface is open at %v", m.Vertices[v])
			}
		}
		if steps != degree {
			return fmt.Errorf("the vertex at %v is not manifold", m.Vertices[v])
		}
	}
	if !(volume > 0) {
		return errors.New("the surface faces inward")
	}
	return nil
}
