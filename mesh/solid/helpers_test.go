package solid_test

import (
	"math"
	"testing"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/internal/csgtest"
	"kontur/mesh/solid"
	"kontur/mesh/solid/solidtest"
)

var xAxis, yAxis, zAxis = geom.Axis(0), geom.Axis(1), geom.Axis(2)

func ring(major, axial, radial float64) csg.Region {
	return csgtest.Inside(csg.NewTorus(geom.Vec{}, zAxis, major, axial, radial))
}

func below(normal geom.Vec, offset float64) csg.Region {
	return csgtest.Inside(csg.NewPlane(normal, offset))
}

func slab(normal geom.Vec, from, to float64) csg.Region {
	return csgtest.Minus(below(normal, to), below(normal, from))
}

// build meshes a model, and fails on any warning or any part that is not sound.
func build(t testing.TB, model *csg.Model, options solid.Options) *mesh.Group {
	t.Helper()
	options.Warn = func(err *solid.CellError) { t.Error(err) }
	group, err := solid.Build(t.Context(), model, options)
	if err != nil {
		t.Fatal(err)
	}
	if err := solidtest.CheckGroup(group); err != nil {
		t.Fatal(err)
	}
	return group
}

func onlyPart(t testing.TB, g *mesh.Group) mesh.Part {
	t.Helper()
	if len(g.Parts) != 1 || len(g.Instances) != 0 {
		t.Fatalf("got %d parts and %d instances, want one part", len(g.Parts), len(g.Instances))
	}
	return g.Parts[0]
}

// measure returns the measures of the triangles themselves.
func measure(t testing.TB, m *mesh.Mesh) (measures mesh.Measures, volume float64) {
	t.Helper()
	measures, err := mesh.Measure(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	volume, _ = measures.Volume()
	return measures, volume
}

func checkNear(t testing.TB, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s: got %.9g, want %.9g within %g (off by %.2g)", what, got, want, share, got/want-1)
	}
}

// offSurfaces estimates the distance from p to the nearest of some surfaces.
func offSurfaces(surfaces []*csg.Surface, p geom.Vec) float64 {
	nearest := math.Inf(1)
	for _, s := range surfaces {
		if value := s.Shape.At(p); value == 0 {
			return 0
		} else if d := math.Abs(value) / s.Shape.Gradient(p).Len(); d < nearest {
			nearest = d
		}
	}
	return nearest
}

// volumesOf returns each cell's volume, with its bulge and over all its instances.
func volumesOf(t testing.TB, g *mesh.Group) map[int]float64 {
	t.Helper()
	volumes, err := solidtest.Volumes(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	return volumes
}
