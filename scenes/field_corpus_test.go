package scenes

import (
	"encoding/json"
	"math"
	"os"
	"testing"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/iso"
	"kontur/scenes/internal/corpus"
)

func TestTopologyOfTheCorpusGrids(t *testing.T) {
	file, err := os.Open(corpus.Path(t, "topology.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	count := 0
	for decoder := json.NewDecoder(file); decoder.More(); count++ {
		var want struct {
			Dims              [3]int
			Values            []float32
			Components, Euler int
		}
		if err := decoder.Decode(&want); err != nil {
			t.Fatal(err)
		}
		grid, err := field.NewGrid(want.Dims, want.Values, geom.Identity())
		if err != nil {
			t.Fatal(err)
		}
		for _, insideAbove := range []bool{true, false} {
			m, err := iso.Extract(t.Context(), grid, 0, iso.Options{InsideAbove: insideAbove})
			if err != nil {
				t.Fatal(err)
			}
			got, err := mesh.Measure(t.Context(), m)
			if err != nil || got.Components != want.Components || got.Euler() != want.Euler || got.BoundaryEdges+got.NonManifoldEdges != 0 {
				t.Errorf("line %d: got %+v, %v; want %d components and Euler characteristic %d", count+1, got, err, want.Components, want.Euler)
			}
		}
	}
	if count != 200 {
		t.Errorf("got %d grids, want 200", count)
	}
}

func TestLevelSurfacesOfTheCorpusScans(t *testing.T) {
	for _, row := range corpus.Table(t, "volumes.tsv") {
		if dims := row.Numbers(t, "dims"); testing.Short() && dims[0]*dims[1]*dims[2] > 1e5 {
			continue
		}
		t.Run(row["file"], func(t *testing.T) {
			s := openField(t, corpus.Path(t, row["file"]), Options{Levels: row.Numbers(t, "level")})
			got := measureField(t, s, MeshOptions{})
			if got.NonManifoldEdges != 0 || got.Triangles == 0 || math.IsNaN(got.Area) || row["touches_border"] == "no" && got.BoundaryEdges != 0 {
				t.Fatalf("got %+v", got)
			}
			if row["level"] == "-" {
				return
			}
			if want := row.Numbers(t, "trilinear_components")[0]; got.Components != int(want) {
				t.Errorf("got %d components, want %v", got.Components, want)
			}
			for _, peer := range []string{"vtk_area", "skimage_area"} {
				if want := row.Numbers(t, peer)[0]; math.Abs(got.Area/want-1) > 0.06 {
					t.Errorf("got area %v, but %s is %v", got.Area, peer, want)
				}
			}
			for i, want := range row.Numbers(t, "vtk_bbox") {
				if math.Abs(got.Bounds.Array()[i]-want) > 1e-5*got.Bounds.Diagonal() {
					t.Errorf("got bounds %v, want %s", got.Bounds, row["vtk_bbox"])
				}
			}
			t.Logf("area %+.2f%% %+.2f%%", 100*(got.Area/row.Numbers(t, "vtk_area")[0]-1), 100*(got.Area/row.Numbers(t, "skimage_area")[0]-1))
		})
	}
}
