package iso

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/iso/internal/patch"
)

func TestMarkMatchesPlainGo(t *testing.T) {
	testMark(t, []uint8{0, 1, 2, 200, 255})
	testMark(t, []int8{-128, -1, 1, 2, 127})
	testMark(t, []uint16{0, 1, 2, 65535})
	testMark(t, []int16{-32768, -1, 1, 2, 32767})
	testMark(t, []uint32{0, 1, 2, math.MaxUint32})
	testMark(t, []int32{math.MinInt32, -1, 1, 2, math.MaxInt32})
	testMark(t, []float32{-1, 1, 1.0000001, float32(math.NaN()), float32(math.Inf(1))})
	testMark(t, []float64{-1, 1, 1 - 1e-15, math.NaN(), math.Inf(-1)})
}

func testMark[T field.Sample](t *testing.T, values []T) {
	random := rand.New(rand.NewPCG(9, 10))
	samples := make([]T, 150)
	for i := range samples {
		samples[i] = values[random.IntN(len(values))]
	}
	for width := 1; width <= 50; width++ {
		test, r := sampleTest{float64(width%2*2 - 1), float64(width%3 - 1)}, rectangle{width, 3, 50, 9}
		got, want := make([]byte, 27), make([]byte, 27)
		mark(samples, got, test, r)
		if markPlain(samples, want, test, r); !slices.Equal(got, want) {
			t.Fatalf("%T, width %d: got %v, want %v", samples, width, got, want)
		}
	}
}

func TestPlaceMatchesPlainGo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	vector := func() geom.Vec { return geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()) }
	value := func() float64 {
		if odd := random.IntN(60); odd < 4 {
			return []float64{0.25, math.NaN(), math.Inf(1), 1e200}[odd]
		}
		return random.NormFloat64()
	}
	ordinary := 0
	for n := 1; n <= crossingsSize; n++ {
		var c crossings
		for i := range n {
			c.start[i], c.end[i] = value(), value()
			for k := range 3 {
				c.nodes[k][i], c.startSlopes[k][i], c.endSlopes[k][i] = random.Int32N(99), value(), value()
			}
		}
		frame := edgeFrame{0.25, geom.Affine{Linear: geom.Mat{vector(), vector(), vector()}, Shift: vector()}, vector(), [3]geom.Vec{vector(), vector(), vector()}}
		got, want, gotNormals, wantNormals := make([]geom.Vec, n), make([]geom.Vec, n), make([]mesh.Normal, n), make([]mesh.Normal, n)
		odd := c.place(&frame, got, gotNormals)
		if wantOdd := c.placePlain(&frame, want, wantNormals); odd != wantOdd {
			t.Fatalf("got odd edges %b, want %b", odd, wantOdd)
		}
		for i := range n {
			if odd>>i&1 == 1 {
				continue
			}
			if ordinary++; !(got[i].Sub(want[i]).Len() < 1e-12 && gotNormals[i].Vec().Sub(wantNormals[i].Vec()).Len() < 1e-6) {
				t.Fatalf("got %v with normal %v, want %v with %v", got[i], gotNormals[i], want[i], wantNormals[i])
			}
		}
	}
	if ordinary < 200 {
		t.Errorf("only %d edges were compared", ordinary)
	}
}

func TestWriteMatchesPlainGo(t *testing.T) {
	stencils := newStencils(patch.TableFor(false))
	var voxels []voxel
	count := 0
	for mask := range stencils {
		voxels, count = append(voxels, voxel{mask: patch.Mask(mask), variant: patch.Usual}), count+stencils[mask].triangles
	}
	got, want := counters{1, 1e3, 2e3, 3e3, 4e3, 5e3, 6e3, 7e3}, counters{1, 1e3, 2e3, 3e3, 4e3, 5e3, 6e3, 7e3}
	// The last entry must stay as it is.
	triangles, wantTriangles, marks, wantMarks := make([][3]uint32, count+1), make([][3]uint32, count+1), make([]uint8, count+1), make([]uint8, count+1)
	want.writePlain(stencils, voxels, wantTriangles, wantMarks)
	for n := 0; len(voxels) > 0; {
		done, written := got.write(stencils, voxels, triangles[n:count], marks[n:count])
		voxels, n = voxels[done:], n+written
	}
	if got != want || !slices.Equal(triangles, wantTriangles) || !slices.Equal(marks, wantMarks) {
		t.Errorf("got counters %v, want %v; or the triangles differ", got, want)
	}
}
