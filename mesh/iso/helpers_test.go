package iso

import (
	"math"
	"slices"
	"testing"

	"kontur/csg/field"
	"kontur/csg/formula"
	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
)

func parse(t testing.TB, text string) *formula.Formula {
	t.Helper()
	f, err := formula.Parse(text, nil)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func newGrid[T field.Sample](t testing.TB, dims [3]int, toWorld geom.Affine, value func(index geom.Vec) float64) *field.Grid {
	t.Helper()
	samples := work.MakeLarge[T](dims[0] * dims[1] * dims[2])
	for n := range samples {
		samples[n] = T(value(geom.V(float64(n%dims[0]), float64(n/dims[0]%dims[1]), float64(n/dims[0]/dims[1]))))
	}
	grid, err := field.NewGrid(dims, samples, toWorld)
	if err != nil {
		t.Fatal(err)
	}
	return grid
}

// extract also checks what every mesh promises: finite vertices that are all
// used, unit normals, and no edge that is run twice in one direction.
func extract(t *testing.T, f field.Field, level float64, options Options) (*mesh.Mesh, mesh.Measures) {
	t.Helper()
	m, err := Extract(t.Context(), f, level, options)
	if err != nil {
		t.Fatal(err)
	}
	measures, err := mesh.Measure(t.Context(), m)
	if err != nil || measures.NonManifoldEdges != 0 || measures.Vertices != len(m.Vertices) || len(m.Diagonals) != len(m.Triangles) {
		t.Fatalf("got %+v for %d vertices, error %v", measures, len(m.Vertices), err)
	}
	leaving := make([][]uint32, len(m.Vertices))
	for i, triangle := range m.Triangles {
		for c, v := range triangle {
			var normal mesh.Normal
			if m.CornerNormals != nil {
				normal = m.CornerNormals[i][c]
			} else {
				normal = m.Normals[v]
			}
			if !m.Vertices[v].IsFinite() || !(math.Abs(normal.Vec().Len()-1) < 1e-5) {
				t.Fatalf("got vertex %v with normal %v", m.Vertices[v], normal)
			}
			to := triangle[(c+1)%3]
			if v == to || slices.Contains(leaving[v], to) {
				t.Fatalf("the edge from %v to %v is run twice", m.Vertices[v], m.Vertices[to])
			}
			leaving[v] = append(leaving[v], to)
		}
	}
	return m, measures
}

func wantClose(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*math.Abs(want)) {
		t.Errorf("%s: got %v, want %v within %v", what, got, want, relative)
	}
}

func volumeOf(t *testing.T, m mesh.Measures) float64 {
	t.Helper()
	volume, closed := m.Volume()
	if !closed {
		t.Fatalf("the surface is open: %+v", m)
	}
	return volume
}
