// Package solidtest checks solids by slow, obvious means, for tests.
package solidtest

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"kontur/csg"
	"kontur/csg/geom"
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
		for at, closed := first[v], true; steps == 0 || at != first[v]; steps++ {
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

// Estimate is a volume and its standard error.
type Estimate struct{ Volume, Error float64 }

// TraceVolumes integrates the volume in a box of each innermost cell, by its ID,
// along side × side rays in the direction of an axis, each at a random place in
// a tile of its own.
func TraceVolumes(model *csg.Model, box geom.Box, axis, side int) map[int]Estimate {
	random := rand.New(rand.NewPCG(1, uint64(axis)))
	u, v := box.Span((axis+1)%3), box.Span((axis+2)%3)
	tile := u.Len() * v.Len() / float64(side*side)
	sums := map[int]Estimate{}
	var previous map[int]float64
	for i := range side * side {
		origin := geom.Vec{}.
			With((axis+1)%3, u.Lo+u.Len()*(float64(i%side)+random.Float64())/float64(side)).
			With((axis+2)%3, v.Lo+v.Len()*(float64(i/side)+random.Float64())/float64(side))
		volumes := map[int]float64{}
		for segment := range model.Trace(geom.Ray{Origin: origin, Dir: geom.Axis(axis)}, box.Span(axis)) {
			if segment.Cell != nil && !segment.Cell.Outside {
				volumes[segment.Cell.ID] += segment.Len() * tile
			}
		}
		// Half the squared difference between neighbouring rays estimates the variance of one.
		for id, volume := range volumes {
			step := volume - previous[id]
			sums[id] = Estimate{sums[id].Volume + volume, sums[id].Error + step*step/2}
		}
		for id, volume := range previous {
			if _, again := volumes[id]; !again {
				sums[id] = Estimate{sums[id].Volume, sums[id].Error + volume*volume/2}
			}
		}
		previous = volumes
	}
	for id, sum := range sums {
		sums[id] = Estimate{sum.Volume, math.Sqrt(sum.Error)}
	}
	return sums
}
