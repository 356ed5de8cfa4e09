package iso

import (
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"testing"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/iso/internal/patch"
)

var (
	above       = Options{InsideAbove: true}
	aboveClosed = Options{InsideAbove: true, Close: true}
)

// bordered returns a cube of samples whose outermost ones are −1.
func bordered(t *testing.T, n int, value func(geom.Vec) float64) *field.Grid {
	return newGrid[float64](t, [3]int{n, n, n}, geom.Identity(), func(p geom.Vec) float64 {
		if min(p.X, p.Y, p.Z) == 0 || p.MaxAbs() == float64(n-1) {
			return -1
		}
		return value(p)
	})
}

func TestEveryMaskIsManifoldWithTheTopologyOfAnyOtherSweep(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	trials := 40
	if testing.Short() {
		trials = 2
	}
	for n := range 256 * trials {
		var values [8]float64
		for c := range values {
			if values[c] = math.Pow(random.Float64(), 2); !patch.Mask(n).Has(c) {
				values[c] = -values[c]
			}
		}
		var want mesh.Measures
		// The interior is swept along z, so turning the voxel checks the sweep against itself.
		for turn := range 3 {
			_, got := extract(t, newGrid[float64](t, [3]int{2, 2, 2}, geom.Identity(), func(p geom.Vec) float64 {
				return values[int(p.At(turn)+2*p.At((turn+1)%3)+4*p.At((turn+2)%3))]
			}), 0, aboveClosed)
			if turn == 0 {
				want = got
			}
			if got.Components != want.Components || got.Euler() != want.Euler() || volumeOf(t, got) <= 0 && n%256 != 0 {
				t.Fatalf("values %v, turn %d: got %+v, want %+v", values, turn, got, want)
			}
		}
	}
}

func TestRefiningTheTrilinearFunctionKeepsItsTopology(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 20 {
		grid := bordered(t, 6, func(geom.Vec) float64 { return random.NormFloat64() })
		_, coarse := extract(t, grid, 0, above)
		_, fine := extract(t, grid, 0, Options{InsideAbove: true, Grid: [3]int{15}})
		if coarse.Components != fine.Components || coarse.Euler() != fine.Euler() || coarse.BoundaryEdges != 0 {
			t.Fatalf("got %+v, but %+v when refined", coarse, fine)
		}
	}
}

func TestALevelEqualToSamplesCountsAsSlightlyLower(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for trial := range 60 {
		span := 1 + trial%3
		grid := bordered(t, 8, func(geom.Vec) float64 { return float64(random.IntN(2*span+1) - span) })
		for _, options := range []Options{aboveClosed, {Close: true}} {
			m, got := extract(t, grid, 0, options)
			_, want := extract(t, grid, -1e-7, options)
			if got.Components != want.Components || got.Euler() != want.Euler() || got.BoundaryEdges != 0 {
				t.Fatalf("trial %d: got %+v, want %+v", trial, got, want)
			}
			places := map[[3]float32]bool{}
			for _, p := range m.Vertices {
				places[[3]float32{float32(p.X), float32(p.Y), float32(p.Z)}] = true
			}
			if len(places) != len(m.Vertices) {
				t.Fatalf("trial %d: %d vertices are at %d places in float32", trial, len(m.Vertices), len(places))
			}
		}
	}
}

func TestAFaceWithEqualProductsIsJoinedFromBothSides(t *testing.T) {
	grid := bordered(t, 4, func(p geom.Vec) float64 {
		return [2][2]float64{{1, -1}, {-7, 7}}[int(p.X)-1][int(p.Y)-1]
	})
	if _, got := extract(t, grid, 0, above); got.Components != 1 || got.Euler() != 2 || got.BoundaryEdges != 0 {
		t.Errorf("got %+v, want one sphere", got)
	}
}

func TestUndefinedAndInfiniteSamples(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	grid := bordered(t, 20, func(p geom.Vec) float64 {
		if odd := random.IntN(12); odd < 3 {
			return []float64{math.NaN(), math.Inf(1), math.Inf(-1)}[odd]
		}
		return random.NormFloat64() + 3 - p.X/3
	})
	for _, options := range []Options{above, {Close: true}, {InsideAbove: true, Grid: [3]int{23}}} {
		if _, got := extract(t, grid, 0, options); volumeOf(t, got) <= 0 {
			t.Errorf("got %+v", got)
		}
	}
	hole := newGrid[float32](t, [3]int{20, 20, 20}, geom.Identity(), func(p geom.Vec) float64 { return 1 + 0/p.Sub(geom.V(4, 8, 11)).Len() })
	if _, got := extract(t, hole, 0, above); got.Components != 1 || volumeOf(t, got) >= 0 {
		t.Errorf("around one NaN: got %+v, want a cavity", got)
	}
}

// ballIn samples a ball of radius 20 about (0,0,0), with values that fall outward through 100.
func ballIn[T field.Sample](t *testing.T, linear geom.Mat) *field.Grid {
	steps := stepLengths(linear)
	dims := [3]int{int(47/steps.X) + 2, int(47/steps.Y) + 2, int(47/steps.Z) + 2}
	toWorld := geom.Translation(geom.V(float64(dims[0]-1), float64(dims[1]-1), float64(dims[2]-1)).Scale(-0.5)).Then(geom.Affine{Linear: linear})
	return newGrid[T](t, dims, toWorld, func(p geom.Vec) float64 { return min(max(100.5+5*(20-toWorld.Apply(p).Len()), 0), 127) })
}

const ballVolume = 4 * math.Pi / 3 * 8000

func TestAMirroredAnisotropicBallIsRound(t *testing.T) {
	for _, linear := range []geom.Mat{{{Z: 3}, {X: 0.5}, {Y: -0.5}}, {{Y: 0.5}, {X: 0.5}, {Z: 3}}, {{X: 0.5}, {Y: 0.5}, {Z: 3}}} {
		ball := ballIn[float32](t, linear)
		for level, grid := range map[float64]*field.Grid{100.5: ball, -201: ball.Rescaled(-2, 0)} {
			m, got := extract(t, grid, level, Options{InsideAbove: level > 0})
			wantClose(t, "volume", volumeOf(t, got), ballVolume, 0.01)
			for v, p := range m.Vertices {
				if math.Abs(p.Len()-20) > 0.1 || m.Normals[v].Vec().Dot(p.Unit()) < 0.995 {
					t.Fatalf("%v: got normal %v at %v", linear, m.Normals[v], p)
				}
			}
		}
	}
}

func TestEverySampleTypeGivesTheSameMesh(t *testing.T) {
	linear := geom.Diagonal(geom.V(1.1, 2, 2))
	want, _ := extract(t, ballIn[uint32](t, linear), 100, above)
	for _, grid := range []*field.Grid{
		ballIn[uint8](t, linear), ballIn[int8](t, linear), ballIn[uint16](t, linear), ballIn[int16](t, linear), ballIn[int32](t, linear),
	} {
		if got, _ := extract(t, grid, 100, above); !reflect.DeepEqual(got, want) {
			samples, _, _ := grid.Samples()
			t.Errorf("%T differs", samples)
		}
	}
}

func TestABoxCutsAScan(t *testing.T) {
	box := geom.Box{Min: geom.V(0, -50, 0), Max: geom.V(50, 0, 50)}
	for _, linear := range []geom.Mat{{{Z: 1}, {X: 1.3}, {Y: -0.9}}, geom.Rotation(geom.V(1, 2, 3), 40).Linear} {
		grid := ballIn[float32](t, linear)
		_, closed := extract(t, grid, 100.5, Options{InsideAbove: true, Close: true, Box: box})
		wantClose(t, "volume", volumeOf(t, closed), ballVolume/8, 0.01)
		_, open := extract(t, grid, 100.5, Options{InsideAbove: true, Box: box})
		wantClose(t, "area", open.Area, 200*math.Pi, 0.01)
		if !box.Grow(1e-12).ContainsBox(closed.Bounds) {
			t.Errorf("got bounds %v", closed.Bounds)
		}
		if _, got := extract(t, grid, 100.5, Options{InsideAbove: true, Close: true, Box: box.Shift(geom.V(99, 0, 0))}); got.Triangles != 0 {
			t.Errorf("a box beside the scan holds %d triangles", got.Triangles)
		}
		// The outside reaches the scan's border, which is no surface.
		_, inverse := extract(t, grid, 100.5, Options{Box: box})
		wantClose(t, "area of the outside", inverse.Area, 200*math.Pi, 0.01)
	}
}

func TestAFlatScanHasNoSurface(t *testing.T) {
	grid := newGrid[uint8](t, [3]int{5, 5, 1}, geom.Identity(), func(p geom.Vec) float64 { return p.X })
	if _, got := extract(t, grid, 2, aboveClosed); got.Triangles != 0 {
		t.Errorf("got %+v", got)
	}
}

func noisyScan(t *testing.T, dims [3]int) *field.Grid {
	random := rand.New(rand.NewPCG(11, 12))
	return newGrid[float32](t, dims, geom.Placement(geom.V(1, -1, 2), geom.V(10, 20, 30), geom.Vec{}), func(p geom.Vec) float64 {
		return 3*math.Sin(p.X/9)*math.Cos(p.Z/8) + random.Float64() - 0.5
	})
}

func TestAnySizeClosesAndIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, dims := range [][3]int{{2, 3, 30}, {8, 9, 10}, {56, 8, 17}, {57, 17, 16}, {64, 2, 9}, {131, 10, 25}} {
		runtime.GOMAXPROCS(1)
		want, measures := extract(t, noisyScan(t, dims), 0, aboveClosed)
		runtime.GOMAXPROCS(5)
		if got, _ := extract(t, noisyScan(t, dims), 0, aboveClosed); volumeOf(t, measures) <= 0 || !reflect.DeepEqual(got, want) {
			t.Errorf("%v: the meshes differ, or are inside out", dims)
		}
	}
}

func TestNearHasTheTrianglesThatMeetThePlane(t *testing.T) {
	plane := geom.NewPlane(geom.V(1, 2, 3), 2)
	meeting := func(m *mesh.Mesh) map[[3]geom.Vec]bool {
		found := map[[3]geom.Vec]bool{}
		for _, triangle := range m.Triangles {
			a, b, c := m.Vertices[triangle[0]], m.Vertices[triangle[1]], m.Vertices[triangle[2]]
			if min(plane.Distance(a), plane.Distance(b), plane.Distance(c)) <= 0 && max(plane.Distance(a), plane.Distance(b), plane.Distance(c)) >= 0 {
				found[[3]geom.Vec{a, b, c}] = true
			}
		}
		return found
	}
	for name, c := range map[string]struct {
		field.Field
		Options
	}{
		"scan":      {noisyScan(t, [3]int{40, 30, 35}), above},
		"sharp":     {parse(t, "max(|x|+|y|,|z-x|)=1.5"), Options{Box: geom.Cube(4), Grid: [3]int{40}}},
		"resampled": {noisyScan(t, [3]int{40, 30, 35}), Options{Grid: [3]int{33}}},
		"formula":   {parse(t, "sin(3x)cos(3y)+sin(3y)cos(3z)+sin(3z)cos(3x)"), Options{Box: geom.Cube(5), Grid: [3]int{20}}},
	} {
		whole, _ := extract(t, c.Field, 0, c.Options)
		near, err := Near(t.Context(), c.Field, 0, plane, c.Options)
		if want := meeting(whole); err != nil || len(want) == 0 || !reflect.DeepEqual(meeting(near), want) || len(near.Triangles) > 10*len(want) {
			t.Errorf("%s: got %d of %d triangles on the plane, want %d; error %v", name, len(meeting(near)), len(near.Triangles), len(want), err)
		}
	}
}

func TestDiagonalsAreTheSidesWithinVoxels(t *testing.T) {
	grid := noisyScan(t, [3]int{20, 10, 10})
	m, _ := extract(t, grid, 0, above)
	toIndex := grid.ToWorld().Inverse()
	for i, triangle := range m.Triangles {
		for c, from := range triangle {
			a, b, inFace := toIndex.Apply(m.Vertices[from]), toIndex.Apply(m.Vertices[triangle[(c+1)%3]]), false
			for axis := range 3 {
				inFace = inFace || math.Abs(a.At(axis)-math.Round(a.At(axis)))+math.Abs(a.At(axis)-b.At(axis)) < 1e-9
			}
			if isDiagonal := m.Diagonals[i]>>c&1 == 1; isDiagonal == inFace {
				t.Fatalf("from %v to %v: got diagonal %v", a, b, isDiagonal)
			}
		}
	}
}
