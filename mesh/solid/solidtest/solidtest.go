// Package solidtest checks solids by slow, obvious means, for tests.
package solidtest

import (
	"context"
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

// Volumes returns the volume of each cell by its ID, over all its instances.
func Volumes(ctx context.Context, g *mesh.Group) (map[int]float64, error) {
	totals, err := g.Totals(ctx)
	volumes := map[int]float64{}
	for _, total := range totals {
		volume, _ := total.Volume()
		volumes[total.Cell] += volume
	}
	return volumes, err
}

// Estimate is a volume, its standard error, and the number of rays that met it.
type Estimate struct {
	Volume, Error float64
	Rays          int
}

// Allows reports whether a volume is within 0.1% and four standard errors. Too
// few rays allow anything but no volume at all.
func (e Estimate) Allows(volume float64) bool {
	const enough = 30
	if e.Rays < enough {
		return volume > 0
	}
	return math.Abs(volume-e.Volume) <= 0.001*e.Volume+4*e.Error
}

// TraceVolumes integrates the volume in a box of each innermost cell, by its ID,
// along side × side rays, each at a random place in a tile of its own. They are
// slanted, so that none runs along a wall.
func TraceVolumes(model *csg.Model, box geom.Box, side int) map[int]Estimate {
	random := rand.New(rand.NewPCG(1, 2))
	plane := geom.PlaneThrough(box.Center(), geom.V(0.83, 0.47, 0.31))
	shadow := plane.ToSpace().Inverse().ApplyBox(box)
	tile := shadow.Size().Scale(1 / float64(side))
	sums := map[int]Estimate{}
	var previous map[int]float64
	for i := range side * side {
		u, v := (float64(i%side)+random.Float64())*tile.X, (float64(i/side)+random.Float64())*tile.Y
		ray := geom.Ray{Origin: plane.At(geom.V2(shadow.Min.X+u, shadow.Min.Y+v)), Dir: plane.Normal}
		lengths := lengthsAlong(model, ray, box)
		// Half the squared difference between neighbouring rays estimates the variance of one.
		for id, length := range lengths {
			sum, step := sums[id], length-previous[id]
			sums[id] = Estimate{sum.Volume + length, sum.Error + step*step/2, sum.Rays + 1}
		}
		for id, length := range previous {
			if sum := sums[id]; lengths[id] == 0 {
				sums[id] = Estimate{sum.Volume, sum.Error + length*length/2, sum.Rays}
			}
		}
		previous = lengths
	}
	for id, sum := range sums {
		sums[id] = Estimate{sum.Volume * tile.X * tile.Y, math.Sqrt(sum.Error) * tile.X * tile.Y, sum.Rays}
	}
	return sums
}

func lengthsAlong(model *csg.Model, ray geom.Ray, box geom.Box) map[int]float64 {
	span := box.Clip(ray, geom.AllNumbers())
	if span.IsEmpty() {
		return nil
	}
	lengths := map[int]float64{}
	for segment := range model.Trace(ray, span) {
		const sliver = 1e-7 // of the ray: what rounding leaves between coincident surfaces
		if segment.Cell != nil && !segment.Cell.Outside && segment.Len() > sliver*span.Len() {
			lengths[segment.Cell.ID] += segment.Len()
		}
	}
	return lengths
}
