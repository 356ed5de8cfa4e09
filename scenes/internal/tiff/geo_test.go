package tiff

import (
	"encoding/binary"
	"strings"
	"testing"

	"kontur/scenes/internal/dem"
	"kontur/scenes/internal/dem/demtest"
	vt "kontur/scenes/internal/volume/volumetest"
)

// rasters returns how each of some files reads.
func rasters() map[string]string {
	file := func(f fields) string {
		f[imageWidth], f[imageLength] = []float64{2}, []float64{2}
		return encode(binary.BigEndian, 4, sheet{fields: f, blocks: []string{"\x01\x02\x03\x04"}})[1]
	}
	scale, tie := []float64{10, 20, 0}, []float64{1, 0, 0, 110, 240, 0}
	matrix := func(turn, stepY float64) []float64 {
		return []float64{10, turn, 0, 100, 0, stepY, 0, 200, 0, 0, 0, 0, 0, 0, 0, 1}
	}
	return map[string]string{
		file(fields{}): "[0 0 0 0] [1 2] [3 4]",
		file(fields{modelPixelScale: scale, modelTiepoint: tie, gdalNoData: {'3', 0}}):                         "[100 200 120 240] [1 2] [NaN 4]",
		file(fields{modelPixelScale: scale, modelTiepoint: tie, geoKeyDirectory: {1, 1, 0, 1, 1025, 0, 1, 2}}): "[95 210 115 250] [1 2] [3 4]",
		file(fields{modelTransformation: matrix(0, 20)}):                                                       "[100 200 120 240] [3 4] [1 2]",
		file(fields{modelTransformation: matrix(1, 20)}):                                                       "turned on the map",
		file(fields{modelTransformation: matrix(0, 0)}):                                                        "a pixel cannot measure",
	}
}

func readHeights(t *testing.T, content string) (*dem.Raster, error) {
	return ReadHeights(vt.Case{Files: []string{"a.tif", content}}.Store(t, t.TempDir()))
}

func TestHeights(t *testing.T) {
	for content, want := range rasters() {
		demtest.Check(t, want, demtest.Describe(readHeights(t, content)), want)
	}
}

func TestOnlyAPlacedPageIsAMap(t *testing.T) {
	for content, want := range rasters() {
		path := vt.Case{Files: []string{"a.tif", content}}.Store(t, t.TempDir())
		if got := IsMap(path); got == strings.HasPrefix(want, "[0 0 0 0]") {
			t.Errorf("%s: IsMap is %v", want, got)
		}
	}
}

func FuzzReadHeights(f *testing.F) {
	for content := range rasters() {
		f.Add(content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		r, err := readHeights(t, content)
		demtest.CheckSound(t, r, err)
	})
}
