package field

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"kontur/csg/geom"
)

func ExampleGrid() {
	grid, _ := NewGrid([3]int{2, 1, 1}, []uint8{10, 20}, geom.Scaling(geom.V(4, 1, 1)))
	fmt.Println(grid.At(geom.V(1, 0, 0)), grid.Rescaled(2, -100).Extremes())
	// Output: 12.5 {-80 -60}
}

func TestGridIsTrilinear(t *testing.T) {
	f := func(q geom.Vec) float64 { return q.X*q.Y*q.Z + 2*q.X - q.Y }
	var samples []float64
	for n := range 4 * 3 * 5 {
		samples = append(samples, f(geom.V(float64(n%4), float64(n/4%3), float64(n/12))))
	}
	place := geom.Placement(geom.V(2, -1, 3), geom.V(10, 20, 30), geom.V(5, 6, 7))
	grid, err := NewGrid([3]int{4, 3, 5}, samples, place)
	if err != nil {
		t.Fatal(err)
	}
	for _, q := range []geom.Vec{{}, geom.V(3, 2, 4), geom.V(1.5, 0.25, 3.75)} {
		slopes := place.Linear.ApplyTransposed(grid.Gradient(place.Apply(q)))
		if got := grid.At(place.Apply(q)); !(math.Abs(got-f(q)) < 1e-12 && slopes.Sub(geom.V(q.Y*q.Z+2, q.X*q.Z-1, q.X*q.Y)).Len() < 1e-12) {
			t.Errorf("at index %v: got %v with slopes %v, want %v", q, got, slopes, f(q))
		}
	}
	if got := grid.At(place.Apply(geom.V(-0.1, 0, 0))); !math.IsNaN(got) {
		t.Errorf("outside: got %v, want NaN", got)
	}
}

func TestBlocksMatchTheirSamples(t *testing.T) {
	testBlocks[uint8](t, 0, 255, false)
	testBlocks[int8](t, -128, 127, false)
	testBlocks[uint16](t, 0, 65535, false)
	testBlocks[int16](t, -32768, 32767, false)
	testBlocks[uint32](t, 0, math.MaxUint32, false)
	testBlocks[int32](t, math.MinInt32, math.MaxInt32, false)
	testBlocks[float32](t, -1, 1, true)
	testBlocks[float64](t, -1, 1, true)
}

func testBlocks[T Sample](t *testing.T, lo, hi float64, withNaN bool) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, dims := range [][3]int{{1, 1, 1}, {9, 17, 2}, {75, 10, 19}} {
		samples := make([]T, dims[0]*dims[1]*dims[2])
		for i := range samples {
			if samples[i] = T(lo + (hi-lo)*(0.5+0.5*math.Pow(2*random.Float64()-1, 301))); withNaN && i%3000 == 1 {
				samples[i] = T(math.NaN())
			}
		}
		grid, _ := NewGrid(dims, samples, geom.Identity())
		over := func(first, last [3]int) (values geom.Interval, hasNaN bool) {
			values = geom.NoNumbers()
			for k := first[2]; k <= min(last[2], dims[2]-1); k++ {
				for j := first[1]; j <= min(last[1], dims[1]-1); j++ {
					for i := first[0]; i <= min(last[0], dims[0]-1); i++ {
						values, hasNaN = extend(values, grid.Value(i, j, k)), hasNaN || math.IsNaN(grid.Value(i, j, k))
					}
				}
			}
			return values, hasNaN
		}
		if want, _ := over([3]int{}, dims); grid.Extremes() != want {
			t.Errorf("%T %v: got %v, want %v", samples, dims, grid.Extremes(), want)
		}
		for k := 0; k < dims[2]; k += BlockSide {
			for j := 0; j < dims[1]; j += BlockSide {
				row, gotNaN := grid.Blocks().Row(j/BlockSide, k/BlockSide)
				rowHasNaN := false
				for bi, got := range row {
					want, hasNaN := over([3]int{bi * BlockSide, j, k}, [3]int{(bi + 1) * BlockSide, j + BlockSide, k + BlockSide})
					if rowHasNaN = rowHasNaN || hasNaN; got != want {
						t.Fatalf("%T %v: block at %d, %d, %d: got %v, want %v", samples, dims, bi*BlockSide, j, k, got, want)
					}
				}
				if gotNaN != rowHasNaN {
					t.Errorf("%T %v: row at %d, %d: got NaN %v", samples, dims, j, k, gotNaN)
				}
			}
		}
	}
}
