package scenes

import (
	"encoding/binary"
	"fmt"
	"math"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section/sectiontest"
	"kontur/scenes/internal/corpus"
	"kontur/scenes/internal/volume/volumetest"
)

func scanFact(s *Scene, key string) any {
	return s.Facts[slices.IndexFunc(s.Facts, func(f Fact) bool { return f.Key == key })].Value
}

func TestCorpusScansMatchTheirAnswers(t *testing.T) {
	const shortVoxels = 70_000
	for _, row := range corpus.Table(t, "volumes.tsv") {
		t.Run(filepath.Base(row["file"]), func(t *testing.T) {
			if d := row.Numbers(t, "dims"); testing.Short() && d[0]*d[1]*d[2] > shortVoxels {
				t.Skip("large")
			}
			s, err := Open(t.Context(), corpus.Path(t, row["file"]), Options{Levels: row.Numbers(t, "level")})
			if err != nil {
				t.Fatal(err)
			}
			near := func(column string, tol float64, got ...float64) {
				for i, want := range row.Numbers(t, column) {
					if !(math.Abs(got[i]-want) <= tol*max(math.Abs(want), 1)) {
						t.Errorf("%s: got %v, want %s", column, got, row[column])
						return
					}
				}
			}
			if got := strings.Trim(fmt.Sprint(scanFact(s, "dims")), "[]"); got != row["dims"] || s.Kind != KindVolume {
				t.Fatalf("got a %s of size %s, want a volume of %s", s.Kind, got, row["dims"])
			}
			near("frames", 0, float64(scanFact(s, "frames").(int)))
			near("min", 1e-8, scanFact(s, "min").(float64))
			near("max", 1e-8, scanFact(s, "max").(float64))
			near("voxel_to_world", 1e-6, scanFact(s, "voxel_to_world").([]float64)...)

			group, err := s.Mesh(t.Context(), MeshOptions{})
			if err != nil {
				t.Fatal(err)
			}
			totals, err := group.Totals(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			sum := mesh.Sum(totals)
			bounds := sum.Bounds.Array()
			near("vtk_bbox", 1e-4, bounds[:]...)
			near("trilinear_components", 0, float64(sum.Components))
			near("vtk_area", 0.06, sum.Area)
			near("skimage_area", 0.06, sum.Area)

			for _, quality := range []Quality{Measured, Display} {
				cut, err := s.Section(t.Context(), geom.PlaneThrough(s.Box.Center(), geom.V(1, 2, 3)), CutOptions{Quality: quality})
				if err == nil && quality == Measured {
					err = sectiontest.Valid(cut)
				}
				if err != nil {
					t.Error(err)
				}
			}
		})
	}
}

func TestFlagsPlaceARawScan(t *testing.T) {
	path := volumetest.Case{Files: []string{"мой скан.DAT", volumetest.Binary[int16](binary.LittleEndian, volumetest.Values()...)}}.Store(t, t.TempDir())
	s, err := Open(t.Context(), path, Options{Dims: volumetest.Dims, Type: "int16", Spacing: geom.V(0.5, 2, 3), Levels: []float64{-1}})
	if err != nil {
		t.Fatal(err)
	}
	if got := s.Fields[0].Field.At(geom.V(1.5, 4, 3)); got != volumetest.Value(3, 2, 1) {
		t.Errorf("the last sample is %v", got)
	}
	cut, err := s.Section(t.Context(), s.View.Plane, CutOptions{})
	if err != nil || math.Abs(cut.Totals()[0].Area-4*3) > 1e-9 {
		t.Errorf("got %+v, %v; want the whole side of the scan", cut.Totals(), err)
	}
}

func TestAScanIsReadWithoutASecondCopy(t *testing.T) {
	const side, bytes = 256, 2 * 256 * 256 * 256
	header := fmt.Sprintf("NRRD0004\ntype: short\ndimension: 3\nsizes: %[1]d %[1]d %[1]d\nendian: big\nencoding: gzip\n\n", side)
	path := volumetest.Case{Files: []string{"a.nrrd", header + strings.Repeat(volumetest.Gzip(strings.Repeat("\x00\x01", side*side)), side)}}.Store(t, t.TempDir())
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	s, err := Open(t.Context(), path, Options{Levels: []float64{1}})
	if runtime.ReadMemStats(&after); err != nil {
		t.Fatal(err)
	}
	if samples, _, _ := s.Fields[0].Field.(*field.Grid).Samples(); samples.([]int16)[0] != 1 {
		t.Error("the samples are wrong")
	}
	if got := after.TotalAlloc - before.TotalAlloc; got > bytes*13/10 {
		t.Errorf("reading %d bytes of samples allocated %d", bytes, got)
	}
}

func TestASingleSliceIsCutInItsOwnPlane(t *testing.T) {
	// The values rise from 0 to 4 along z, so three quarters of the 2×8 slice are above 1.
	const header = "NRRD0004\ntype: float\ndimension: 3\nsizes: 2 1 2\nspacings: 2 3 8\nencoding: text\n\n"
	path := volumetest.Case{Files: []string{"a.nrrd", header + "0 0 4 4\n"}}.Store(t, t.TempDir())
	s, err := Open(t.Context(), path, Options{Levels: []float64{1}})
	if err != nil {
		t.Fatal(err)
	}
	cut, err := s.Section(t.Context(), s.View.Plane, CutOptions{})
	if want := (geom.Box{Min: geom.V(0, -1.5, 0), Max: geom.V(2, 1.5, 8)}); err != nil || s.Box != want || math.Abs(cut.Totals()[0].Area-12) > 1e-9 {
		t.Errorf("got %v, %+v and %v; want %v and the area 12", s.Box, cut.Totals(), err, want)
	}
}
