package solid_test

import (
	"math"
	"testing"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/internal/csgtest"
	"kontur/mesh/solid"
)

func countInward(m *mesh.Mesh) (count int) {
	for i, t := range m.Triangles {
		a, b, c := m.Vertices[t[0]], m.Vertices[t[1]], m.Vertices[t[2]]
		if b.Sub(a).Cross(c.Sub(a)).Dot(m.CornerNormals[i][0].Vec()) < 0 {
			count++
		}
	}
	return count
}

// A rod and a plane meet just inside a ball. The ball's facets, being smaller, bevel that edge.
func TestThreeSurfacesNearOneCurveLeaveNothingFacingInward(t *testing.T) {
	for _, height := range []float64{0.3, 0.53, 0.8} {
		radius := math.Sqrt(1-height*height) - 2e-5
		region := csg.And(csgtest.Ball(geom.Vec{}, 1), csgtest.Rod(zAxis, radius), slab(zAxis, 0, height))
		part := onlyPart(t, build(t, csgtest.Model(region), solid.Options{}))
		got, volume := measure(t, part.Mesh)
		if inward := countInward(part.Mesh); inward > 0 || got.Euler() != 2 {
			t.Errorf("height %v: got %d triangles facing inward and Euler characteristic %d, want 0 and 2", height, inward, got.Euler())
		}
		checkNear(t, "volume", volume+part.Bulge.Volume, pi*radius*radius*height, 1e-4)
	}
}
