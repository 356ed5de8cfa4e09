package section_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/internal/shapes"
	"kontur/mesh/section"
	"kontur/mesh/shell"
)

func cutTriangles(t *testing.T, m *mesh.Mesh, plane geom.Plane, options section.Options) section.Region {
	t.Helper()
	bounds := geom.EmptyBox()
	for _, v := range m.Vertices {
		bounds = bounds.Extend(v)
	}
	cut, err := section.CutMesh(t.Context(), []mesh.Part{{Mesh: m}}, bounds, plane, options)
	if err != nil {
		t.Fatal(err)
	}
	return append(cut.Root.Regions, section.Region{})[0]
}

func TestCutMeshOfBoxes(t *testing.T) {
	cube, z := shapes.Box(geom.Cube(1)), geom.Axis(2)
	hollow := shell.Join(shapes.Box(geom.Cube(2)), shapes.Inverted(shapes.Box(geom.Cube(1))))
	far := geom.V(1e6, -1e6, 0)
	for name, c := range map[string]struct {
		mesh           *mesh.Mesh
		plane          geom.Plane
		options        section.Options
		area           float64
		corners, holes int
	}{
		"middle":              {cube, geom.NewPlane(geom.Axis(1), 0.3), section.Options{}, 4, 4, 0},
		"hexagon":             {cube, geom.NewPlane(geom.V(1, 1, 1), 0), section.Options{}, 3 * math.Sqrt(3), 6, 0},
		"through edges":       {cube, geom.NewPlane(geom.V(1, -1, 0), 0), section.Options{}, 4 * math.Sqrt2, 4, 0},
		"bottom face":         {cube, geom.NewPlane(z, -1), section.Options{}, 4, 4, 0},
		"top face":            {cube, geom.NewPlane(z, 1), section.Options{}, 0, 0, 0},
		"top face, flipped":   {cube, geom.NewPlane(z, 1).Flipped(), section.Options{}, 4, 4, 0},
		"touching a corner":   {cube, geom.NewPlane(geom.V(1, 1, 1), -3), section.Options{}, 0, 0, 0},
		"far and small":       {shapes.Box(geom.Cube(0.125).Shift(far)), geom.NewPlane(z, 0), section.Options{}, 0.0625, 4, 0},
		"hollow":              {hollow, geom.NewPlane(z, 0), section.Options{}, 12, 4, 1},
		"window in the solid": {cube, geom.NewPlane(z, 0), section.Options{Window: &geom.Rect{Max: geom.V2(0.5, 0.5)}}, 0.25, 4, 0},
		"window in the hole":  {hollow, geom.NewPlane(z, 0), section.Options{Window: &geom.Rect{Max: geom.V2(0.5, 0.5)}}, 0, 0, 0},
		"box":                 {hollow, geom.NewPlane(z, 0), section.Options{Box: &geom.Box{Min: geom.V(0, 0, -1), Max: geom.V(9, 9, 1)}}, 3, 6, 0},
	} {
		got, corners, holes := cutTriangles(t, c.mesh, c.plane, c.options), 0, 0
		for _, p := range got.Polygons {
			corners, holes = corners+len(p.Outer), holes+len(p.Holes)
		}
		if math.Abs(got.Area-c.area) > 1e-9 || corners != c.corners || holes != c.holes || len(got.Beams) > 0 {
			t.Errorf("%s: got area %v, %d corners and %d holes, want %v, %d and %d", name, got.Area, corners, holes, c.area, c.corners, c.holes)
		}
	}
}

func TestCutMeshAreasIntegrateToTheVolume(t *testing.T) {
	random, torus := rand.New(rand.NewPCG(1, 1)), shapes.Torus(2, 0.7, 10)
	measures, _ := mesh.Measure(t.Context(), torus)
	want, _ := measures.Volume()
	for range 4 {
		const step = 0.04
		normal, got := geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()).Unit(), 0.0
		for offset := -3.0; offset < 3; offset += step {
			for _, half := range []geom.Rect{{Min: geom.V2(-9, -9), Max: geom.V2(0.3, 9)}, {Min: geom.V2(0.3, -9), Max: geom.V2(9, 9)}} {
				got += step * cutTriangles(t, torus, geom.NewPlane(normal, offset), section.Options{Window: &half}).Area
			}
		}
		if math.Abs(got/want-1) > 1e-3 {
			t.Errorf("along %v: got %v, want %v", normal, got, want)
		}
	}
}

func TestCutMeshFillsOnlyOutlinesThatClose(t *testing.T) {
	cup := shapes.Box(geom.Cube(1))
	cup.Triangles = cup.Triangles[2:]
	if got := cutTriangles(t, cup, geom.NewPlane(geom.Axis(2), 0), section.Options{}); got.Area != 4 {
		t.Errorf("around the cup: got area %v, want 4", got.Area)
	}
	got, length := cutTriangles(t, cup, geom.NewPlane(geom.Axis(0), 0), section.Options{}), 0.0
	for _, beam := range got.Beams {
		length += beam[1].Sub(beam[0]).Len()
	}
	if got.Area != 0 || length != 6 {
		t.Errorf("through its mouth: got area %v and lines of length %v, want 0 and 6", got.Area, length)
	}
}
