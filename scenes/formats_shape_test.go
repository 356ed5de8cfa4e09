package scenes

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"kontur/csg/geom"
	"kontur/mesh/section"
	"kontur/scenes/internal/corpus"
)

func shapeFact(t *testing.T, s *Scene, key string) any {
	t.Helper()
	i := slices.IndexFunc(s.Facts, func(f Fact) bool { return f.Key == key })
	if i < 0 {
		t.Fatalf("there is no fact %q", key)
	}
	return s.Facts[i].Value
}

// checkColumns compares numbers with those in a row's columns, which have the given number of digits.
func checkColumns(t *testing.T, row corpus.Row, digits float64, got map[string][]float64) {
	t.Helper()
	for column, numbers := range got {
		want := row.Numbers(t, column)
		if !slices.EqualFunc(numbers, want, func(a, b float64) bool { return math.Abs(a-b) <= math.Pow(10, 1-digits)*math.Abs(b) }) {
			t.Errorf("%s: got %v, want %v", column, numbers, want)
		}
	}
}

func shapeNumbers(t *testing.T, s *Scene, key string) []float64 {
	t.Helper()
	switch v := shapeFact(t, s, key).(type) {
	case int:
		return []float64{float64(v)}
	case float64:
		return []float64{v}
	}
	return nil
}

func shapeArea(t *testing.T, s *Scene, plane geom.Plane) (area float64) {
	t.Helper()
	cut, err := s.Section(t.Context(), plane, CutOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for _, total := range cut.Totals() {
		area += total.Area
	}
	return area
}

func mustOpenShape(t testing.TB, path string, options Options) *Scene {
	t.Helper()
	s, err := Open(t.Context(), path, options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// shapeFiles writes pairs of a name and a content into a new folder, and returns the first one's path.
func shapeFiles(t *testing.T, files ...string) string {
	t.Helper()
	folder := t.TempDir()
	for pair := range slices.Chunk(files, 2) {
		if err := os.WriteFile(filepath.Join(folder, pair[0]), []byte(pair[1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return filepath.Join(folder, files[0])
}

func TestCorpusMeshes(t *testing.T) {
	for _, row := range corpus.Table(t, "meshes.tsv") {
		t.Run(row["file"], func(t *testing.T) {
			s := mustOpenShape(t, corpus.Path(t, row["file"]), Options{})
			box := s.Box.Array()
			checkColumns(t, row, 7, map[string][]float64{
				"triangles": shapeNumbers(t, s, "triangles"), "area": shapeNumbers(t, s, "area"), "volume": shapeNumbers(t, s, "volume"),
				"bodies": shapeNumbers(t, s, "bodies"), "open_edges": shapeNumbers(t, s, "boundary_edges"),
				"nonmanifold_edges": shapeNumbers(t, s, "nonmanifold_edges"), "bbox": box[:],
			})
			turned := shapeFact(t, s, "turned_triangles").(int) > 0
			if want := row["miswound_edges"] != "0" || row["volume"] != row["signed_volume_as_stored"]; turned != want {
				t.Errorf("triangles were turned: got %v, want %v", turned, want)
			}
			volume, closed := measureField(t, s, MeshOptions{Close: true}).Volume()
			if closed != (row["closed"] == "yes" || strings.Contains(row["notes"], "closed only after welding")) {
				t.Fatalf("closed: got %v", closed)
			}
			const slices = 200
			sum, normal := 0.0, geom.V(1, 2, 3).Unit()
			for i, span := 0.5, s.Box.Along(normal); i < slices; i++ {
				sum += shapeArea(t, s, geom.NewPlane(normal, span.Lo+i/slices*span.Len())) * span.Len() / slices
			}
			if closed && math.Abs(sum/volume-1) > 0.005 {
				t.Errorf("the sections add up to %v, want the volume %v", sum, volume)
			}
		})
	}
}

func TestCorpusTerrain(t *testing.T) {
	for _, row := range corpus.Table(t, "terrain.tsv") {
		t.Run(row["file"], func(t *testing.T) {
			if testing.Short() && row.Numbers(t, "ncols")[0] > 250 {
				t.Skip("a large raster")
			}
			s := mustOpenShape(t, corpus.Path(t, row["file"]), Options{})
			dims, origin, pixel := shapeFact(t, s, "dims").([2]int), shapeFact(t, s, "origin").([2]float64), shapeFact(t, s, "pixel").([2]float64)
			checkColumns(t, row, 9, map[string][]float64{
				"ncols": {float64(dims[0])}, "nrows": {float64(dims[1])}, "pixel_x": pixel[:1], "pixel_y": pixel[1:],
				"origin_x": origin[:1], "origin_y": origin[1:], "nodata_count": shapeNumbers(t, s, "nodata_count"),
				"min": shapeNumbers(t, s, "min"), "max": shapeNumbers(t, s, "max"), "mean": shapeNumbers(t, s, "mean"),
			})
			table := s.bodies[0].(terrainBody).block.Table
			for i, want := range strings.Fields(row["corners_nw_ne_sw_se"]) {
				height, isData := table.Sample(i%2*(dims[0]-1), (1-i/2)*(dims[1]-1))
				if isData != (want != "nodata") {
					t.Errorf("corner %d: got data: %v, want %s", i, isData, want)
				} else if isData {
					checkColumns(t, corpus.Row{"corner": want}, 9, map[string][]float64{"corner": {height}})
				}
			}
			m := measureField(t, s, MeshOptions{Quality: Draft})
			if volume, closed := m.Volume(); !closed || volume <= 0 || m.NonManifoldEdges > 0 {
				t.Errorf("got volume %v, %d open and %d crowded edges", volume, m.BoundaryEdges, m.NonManifoldEdges)
			}
			cells := 1 - shapeNumbers(t, s, "nodata_count")[0]/float64(dims[0]*dims[1])
			base := shapeArea(t, s, geom.NewPlane(geom.Axis(2), s.Box.Min.Z)) / (s.Box.Size().X * s.Box.Size().Y)
			if math.Abs(base/cells-1) > 1e-3 {
				t.Errorf("the floor covers %v of the footprint, want the %v that has data", base, cells)
			}
		})
	}
}

func TestTerrainProfileContourAndBox(t *testing.T) {
	// A ridge along y: 0 at x ≤ 1005, 20 at x = 1015, and 0 again from x = 1025.
	path := shapeFiles(t, "Хребет 1.ASC", "ncols 3\nnrows 2\nxllcorner 1000\nyllcorner 0\ncellsize 10\n0 10 0\n0 10 0\n")
	s := mustOpenShape(t, path, Options{Exaggerate: 2})
	volume, _ := measureField(t, s, MeshOptions{}).Volume()
	part, closed := measureField(t, s, MeshOptions{Box: &geom.Box{Min: geom.V(1015, 3, 10), Max: geom.V(2000, 4, 99)}}).Volume()
	got := []float64{shapeArea(t, s, geom.NewPlane(geom.Axis(1), 7)), shapeArea(t, s, geom.NewPlane(geom.Axis(2), 10)), volume, part}
	if want := []float64{200 + 30*2, 10 * 20, 260 * 20, 25}; !closed || !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
		t.Errorf("profile, contour, volume and boxed volume: got %v, want %v", got, want)
	}
	for _, normal := range []geom.Vec{{X: 1}, {X: -1}} { // a window on a plane through samples
		window := section.Options{Window: &geom.Rect{Max: geom.V2(3, 50)}}
		if cut, err := s.Section(t.Context(), geom.PlaneThrough(geom.V(1015, 0, 0), normal), CutOptions{Options: window}); err != nil ||
			len(cut.Totals()) != 1 || math.Abs(cut.Totals()[0].Area-60) > 1e-9 {
			t.Errorf("along the crest, facing %v: got %+v and %v, want area 60", normal, cut, err)
		}
	}
	if s.Model.Locate(geom.V(1010, 7, 9)) == nil || s.Model.Locate(geom.V(1010, 7, 11)) != nil || !s.Look(terrainLabel, &s.View).ByHeight {
		t.Error("the ground at x=1010 is not at height 10, or is not coloured by height")
	}
}

func TestDegreesBecomeMetres(t *testing.T) {
	const grid = "ncols 2\nnrows 1\nxllcorner 10\nyllcorner 59.995\ncellsize 0.01\n1 2\n"
	// At 60°, a degree is 55.80 km to the east and 111.41 km to the north.
	for name, c := range map[string]struct {
		files   []string
		spacing geom.Vec
		want    geom.Vec2
	}{
		"guessed":    {[]string{"a.asc", grid}, geom.Vec{}, geom.V2(1116.0, 1114.1)},
		"geographic": {[]string{"a.asc", grid, "a.prj", `GEOGCS["WGS 84"]`}, geom.Vec{}, geom.V2(1116.0, 1114.1)},
		"projected":  {[]string{"a.asc", grid, "a.prj", `PROJCS["local",GEOGCS["WGS 84"]]`}, geom.Vec{}, geom.V2(0.02, 0.01)},
		"spacing":    {[]string{"a.asc", grid}, geom.V(3, 4, 1), geom.V2(6, 4)},
	} {
		size := mustOpenShape(t, shapeFiles(t, c.files...), Options{Spacing: c.spacing}).Box.Size()
		if got := geom.V2(size.X, size.Y); got.Sub(c.want).Len() > 1e-4*c.want.Len() {
			t.Errorf("%s: got size %v, want %v", name, got, c.want)
		}
	}
}

// BenchmarkSRTMTile is all that comes before drawing a tile: reading, meshing and cutting.
func BenchmarkSRTMTile(b *testing.B) {
	for b.Loop() {
		s := mustOpenShape(b, corpus.Path(b, "terrain/N44W072.hgt"), Options{})
		if _, err := s.Mesh(b.Context(), MeshOptions{Quality: Display}); err != nil {
			b.Fatal(err)
		}
		if _, err := s.Section(b.Context(), s.View.Plane, CutOptions{Quality: Display}); err != nil {
			b.Fatal(err)
		}
	}
}
