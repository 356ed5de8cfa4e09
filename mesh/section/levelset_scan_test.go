package section_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/iso"
	"kontur/mesh/section"
)

func scanOf(t testing.TB, dims [3]int, toWorld geom.Affine, sample func(i, j, k int) float64, levels ...float64) section.LevelSet {
	t.Helper()
	samples := make([]float32, dims[0]*dims[1]*dims[2])
	for n := range samples {
		samples[n] = float32(sample(n%dims[0], n/dims[0]%dims[1], n/dims[0]/dims[1]))
	}
	grid, err := field.NewGrid(dims, samples, toWorld)
	if err != nil {
		t.Fatal(err)
	}
	return section.LevelSet{Field: grid, Box: grid.Box(), Levels: levels, InsideAbove: true}
}

func TestTheHyperbolaDecidesWhichCornersAreJoined(t *testing.T) {
	// The saddle of the corners 1, −1, 7, −7 has the value 0, at which a scan is inside.
	set := scanOf(t, [3]int{2, 2, 2}, geom.Identity(), func(i, j, _ int) float64 { return [2][2]float64{{1, -1}, {-7, 7}}[j][i] })
	for level, want := range map[float64]int{-1e-7: 1, 0: 1, 1e-7: 2} {
		set.Levels = []float64{level}
		for _, grid := range [][2]int{{}, {1, 1}, {3, 3}} {
			if got := cutLevels(t, set, groundPlane, section.Options{Grid: grid}).Totals()[0].Polygons; got != want && (level != 0 || grid[0] == 1) {
				t.Errorf("level %g, grid %v: got %d polygons, want %d", level, grid, got, want)
			}
		}
	}
}

func TestAPlateauAtTheLevelIsInside(t *testing.T) {
	block := func(i, j, k int) float64 {
		if k == 1 && i >= 1 && i <= 4 && j >= 1 && j <= 3 || i == 6 && j == 1 { // and a lone sample
			return 5
		}
		return 0
	}
	set := scanOf(t, [3]int{8, 5, 3}, geom.Scaling(geom.V(0.1, 0.3, 0.7)).Then(geom.Translation(geom.V(-7.7, 0.1, 0.1))), block, 5)
	totals := cutLevels(t, set, geom.NewPlane(geom.Axis(2), 0.8), section.Options{}).Totals()
	if len(totals) != 1 || totals[0].Polygons != 1 || relativeMiss(totals[0].Area, 0.3*0.6) > 1e-6 {
		t.Errorf("got %+v, want one rectangle of 0.3 by 0.6", totals)
	}
}

func randomScanAndPlane(t testing.TB, random *rand.Rand, withNaN bool) (section.LevelSet, geom.Plane) {
	vec := func() geom.Vec { return geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()) }
	toWorld := geom.Placement(geom.V(0.5, -1, 3), vec().Scale(float64(40*random.IntN(2))), vec())
	set := scanOf(t, [3]int{6, 7, 5}, toWorld, func(int, int, int) float64 {
		if withNaN && random.IntN(30) == 0 {
			return math.NaN()
		}
		return float64(random.IntN(4))
	}, 1, 1.5, 2)
	normal := vec()
	if random.IntN(2) == 0 { // within a layer of samples, where levels equal them
		normal = toWorld.Inverse().Linear[random.IntN(3)]
	}
	return set, geom.PlaneThrough(toWorld.Apply(geom.V(2, 3, 2)), normal)
}

func TestAScansBandsAgreeWithItsValues(t *testing.T) {
	random, rounds := rand.New(rand.NewPCG(1, 2)), 24
	if testing.Short() {
		rounds = 3
	}
	for round := range rounds {
		set, plane := randomScanAndPlane(t, random, round%3 == 0)
		cut := cutLevels(t, set, plane, section.Options{})
		const probes = 300
		wrong := 0
		for range probes {
			at := cut.Window.Min.Add(geom.V2(random.Float64()*cut.Window.Size().X, random.Float64()*cut.Window.Size().Y))
			value, want, got := set.Field.At(plane.At(at)), 0.0, 0.0
			for _, level := range set.Levels {
				if value >= level-1e-9 {
					want = level
				}
			}
			for _, region := range cut.Root.Regions {
				if slices.ContainsFunc(region.Polygons, func(p mesh.Polygon) bool { return p.Contains(at) }) {
					got += region.Level
				}
			}
			if got != want && !math.IsNaN(value) {
				wrong++
			}
		}
		if wrong > probes/100 { // a few lie between a chord and its arc
			t.Errorf("round %d: %d of %d points are in the wrong band", round, wrong, probes)
		}
	}
}

func TestAnOutlineCutFromAMeshLiesOnIt(t *testing.T) {
	set := levelsOf(t, "x^2+y^2+z^2-1.21", 1, 0)
	for _, closed := range []bool{false, true} {
		surface, err := iso.Extract(t.Context(), set.Field, 0, iso.Options{Box: set.Box, Grid: [3]int{5}, Close: closed})
		if err != nil {
			t.Fatal(err)
		}
		set.Surfaces = []*mesh.Mesh{surface}
		for _, plane := range []geom.Plane{geom.NewPlane(geom.V(1, -2, 3), 0.4), geom.NewPlane(geom.Axis(1), 0.1), geom.NewPlane(geom.Axis(2), -0.99)} {
			polygons := cutLevels(t, set, plane, section.Options{}).Root.Regions[0].Polygons
			if len(polygons) != 1 || !polygons[0].Contains(geom.Vec2{}) {
				t.Fatalf("closed %v, plane %v: got %d polygons, want one around the centre", closed, plane.Normal, len(polygons))
			}
			for _, uv := range polygons[0].Outer {
				p := plane.At(uv)
				if p.MaxAbs() < 1-1e-9 && !slices.ContainsFunc(surface.Triangles, func(t [3]uint32) bool { return liesOnASide(p, surface, t) }) {
					t.Fatalf("closed %v, plane %v: %v is on no side of the mesh", closed, plane.Normal, p)
				}
			}
		}
	}
}

func liesOnASide(p geom.Vec, m *mesh.Mesh, triangle [3]uint32) bool {
	for i := range 3 {
		a, b := m.Vertices[triangle[i]], m.Vertices[triangle[(i+1)%3]]
		if p.Sub(a).Len()+p.Sub(b).Len()-a.Sub(b).Len() < 1e-12 {
			return true
		}
	}
	return false
}

func TestAMeshThatEndsInsideTheBoxGivesWayToTheTrueCurve(t *testing.T) {
	set := levelsOf(t, "z-sqrt(1-x^2-y^2)", 2, 0)
	dome, err := iso.Extract(t.Context(), set.Field, 0, iso.Options{Box: set.Box, Grid: [3]int{9}})
	if err != nil {
		t.Fatal(err)
	}
	set.Surfaces = []*mesh.Mesh{dome}
	if got := cutLevels(t, set, geom.NewPlane(geom.Axis(1), 0), section.Options{}).Totals()[0].Area; relativeMiss(got, 4+math.Pi/2) > 1e-5 {
		t.Errorf("got the area %v, want that of half a disc on a square", got)
	}
}

func BenchmarkCutScan(b *testing.B) {
	set := scanOf(b, [3]int{512, 512, 64}, geom.Scaling(geom.V(1, 1, 8)), func(i, j, k int) float64 {
		return math.Sin(float64(i)/9) + math.Sin(float64(j)/11) + math.Sin(float64(k))
	}, 0.5)
	for name, normal := range map[string]geom.Vec{"layer": geom.Axis(2), "slanted": geom.V(1, 2, 3)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := section.CutField(b.Context(), set, geom.PlaneThrough(set.Box.Center(), normal), section.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
