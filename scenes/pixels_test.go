package scenes

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"kontur/csg/geom"
	"kontur/csg/work"
)

// BenchmarkPixelSlice is the baseline for sections: Locate at every pixel, on all
// cores, as a transport code's plotter works. KONTUR_BENCH_SLICE is the input, the
// plane, the width and the number of pixels across, with "|" between them.
func BenchmarkPixelSlice(b *testing.B) {
	slice := strings.Split(os.Getenv("KONTUR_BENCH_SLICE"), "|")
	if len(slice) != 4 {
		slice = []string{"cask", "y=0", "140", "2000"}
	}
	scene, err := Open(b.Context(), slice[0], Options{})
	if err != nil {
		b.Fatal(err)
	}
	plane, planeErr := ParsePlane(slice[1])
	width, widthErr := strconv.ParseFloat(slice[2], 64)
	n, countErr := strconv.Atoi(slice[3])
	if planeErr != nil || widthErr != nil || countErr != nil {
		b.Fatalf("cannot read the slice %q", slice)
	}
	place := func(i int) float64 { return width * ((float64(i)+0.5)/float64(n) - 0.5) }
	pixels := make([]int32, n*n)
	for b.Loop() {
		err := work.Each(b.Context(), "", n, func(_, row int) error {
			for column := range n {
				if cell := scene.Model.Locate(plane.At(geom.V2(place(column), place(row)))); cell != nil {
					pixels[row*n+column] = int32(cell.ID)
				}
			}
			return nil
		})
		if err != nil {
			b.Fatal(err)
		}
	}
}
