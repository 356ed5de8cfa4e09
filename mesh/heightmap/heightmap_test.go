package heightmap

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"kontur/csg/geom"
	"kontur/csg/relief"
	"kontur/mesh"
	"kontur/mesh/internal/shapes"
	"kontur/mesh/section"
	"kontur/mesh/shell"
)

var level = geom.NewPlane(geom.Axis(2), 0)

func mapsOf(t testing.TB, options Options, parts ...*mesh.Mesh) []*Pair {
	t.Helper()
	pairs, _, err := FromMeshes(t.Context(), []*mesh.Mesh{shell.Join(parts...)}, options)
	if err != nil {
		t.Fatal(err)
	}
	return pairs
}

func TestMapsKeepTheVolume(t *testing.T) {
	radii := geom.V(3, 2, 1)
	for name, c := range map[string]struct {
		mesh   *mesh.Mesh
		plane  geom.Plane
		volume float64
	}{
		"ellipsoid":              {shapes.Ellipsoid(radii, 48), level, 8 * math.Pi},
		"ellipsoid, left-handed": {shapes.Ellipsoid(radii, 48), geom.NewPlane(geom.Axis(1), 5), 8 * math.Pi},
		"ellipsoid, at a slant":  {shapes.Ellipsoid(radii, 48), geom.NewPlane(geom.V(1, 2, 3), 0), 8 * math.Pi},
		"torus":                  {shapes.Torus(2, 0.5, 48), level, math.Pi * math.Pi},
	} {
		options := Options{Plane: c.plane, Grid: [2]int{256}}
		pair := mapsOf(t, options, c.mesh)[0]
		if math.Abs(pair.Volume/c.volume-1) > 0.01 || pair.Reentries+pair.Unpaired > 0 {
			t.Errorf("%s: got volume %v and %d+%d bad rays, want %v", name, pair.Volume, pair.Reentries, pair.Unpaired, c.volume)
		}
		if got := mapsOf(t, options, shapes.Scrambled(c.mesh, 1))[0]; math.Abs(got.Volume/pair.Volume-1) > 1e-9 {
			t.Errorf("%s, wound at random: got volume %v, want %v", name, got.Volume, pair.Volume)
		}
	}
}

// The rays pass exactly along the diagonals of the faces.
func TestEveryRayMeetsABoxOnce(t *testing.T) {
	pair := mapsOf(t, Options{Plane: level, Grid: [2]int{40}}, shapes.Box(geom.Cube(1)))[0]
	if pair.Hits != 1600 || pair.Reentries+pair.Unpaired > 0 || math.Abs(pair.Volume-8) > 1e-12 {
		t.Errorf("got %d hits, %d+%d bad rays and volume %v", pair.Hits, pair.Reentries, pair.Unpaired, pair.Volume)
	}
}

func TestHollowsAreReported(t *testing.T) {
	ball := func(r float64) *mesh.Mesh { return shapes.Scrambled(shapes.Ellipsoid(geom.V(r, r, r), 24), 2) }
	options := Options{Plane: level, Grid: [2]int{64}, Split: true}
	pairs := mapsOf(t, options, ball(2), ball(1))
	if share := float64(pairs[0].Reentries) / float64(pairs[0].Hits); len(pairs) != 1 || math.Abs(share-0.25) > 0.01 || pairs[0].Reentered.Max.X > 1.1 {
		t.Errorf("a hollow ball: got %d pairs and %v of the rays within %v, want 1 and a quarter", len(pairs), share, pairs[0].Reentered)
	}
	box := func(z float64) *mesh.Mesh { return shapes.Box(geom.Cube(1).Shift(geom.V(0, 0, z))) }
	if pairs := mapsOf(t, options, box(0), box(3)); len(pairs) != 2 || pairs[0].Reentries+pairs[1].Reentries > 0 {
		t.Errorf("two boxes, split: got %d pairs, want 2 without a fault", len(pairs))
	}
	options.Split = false
	for z, want := range map[float64]int{2: 0, 3: 64 * 64} {
		if got := mapsOf(t, options, box(0), box(z))[0].Reentries; got != want {
			t.Errorf("a box %v over another: got %d rays that enter twice, want %d", z, got, want)
		}
	}
}

func TestMapsHaveVUp(t *testing.T) {
	pair := mapsOf(t, Options{Plane: level, Grid: [2]int{2, 2}},
		shapes.Box(geom.Box{Max: geom.V(1, 1, 1)}), shapes.Box(geom.Box{Min: geom.V(1, 1, 1), Max: geom.V(2, 2, 2)}))[0]
	got := [4]uint16{pair.Upper.Gray16At(1, 0).Y, pair.Lower.Gray16At(1, 0).Y, pair.Upper.Gray16At(0, 1).Y, pair.Upper.Gray16At(0, 0).Y}
	if want := [4]uint16{65535, 32768, 32768, 0}; got != want {
		t.Errorf("got pixels %v, want %v", got, want)
	}
}

func TestBlocksAreClosedAndCutAlike(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for n := range 60 {
		columns, rows := 1+random.IntN(12), 1+random.IntN(12)
		heights := make([]float64, columns*rows)
		for i := range heights {
			if heights[i] = float64(1 + random.IntN(4)); i > 0 && random.IntN(6) < n%4 {
				heights[i] = math.NaN()
			}
		}
		table, err := relief.NewTableOfPixels(columns, rows, heights, geom.Rect{Max: geom.V2(float64(columns), float64(rows))})
		if err != nil {
			t.Fatal(err)
		}
		block := Block{Table: table, Shaded: true, Steps: [2]int{n % 3 * 4}}
		whole, _ := block.Mesh(t.Context())
		m, _ := mesh.Measure(t.Context(), whole)
		if turned := shell.Orient(whole, shell.Options{}).Turned; m.BoundaryEdges+m.NonManifoldEdges+turned > 0 || m.Triangles == 0 {
			t.Fatalf("table %v: %d open and %d crowded edges, %d triangles inward", heights, m.BoundaryEdges, m.NonManifoldEdges, turned)
		}
		for _, plane := range []geom.Plane{geom.NewPlane(geom.Axis(2), 2), geom.NewPlane(geom.Axis(0), 0.5), geom.PlaneThrough(m.Bounds.Center(), geom.V(1, 2, 3))} {
			area := func(surface *mesh.Mesh) float64 {
				cut, err := section.CutMesh(t.Context(), []mesh.Part{{Mesh: surface}}, m.Bounds, plane, section.Options{})
				if err != nil {
					t.Fatal(err)
				}
				return append(cut.Root.Regions, section.Region{})[0].Area
			}
			block.Near = &plane
			near, _ := block.Mesh(t.Context())
			if got, want := area(near), area(whole); math.Abs(got-want) > 1e-9 {
				t.Fatalf("table %v, plane %v: got area %v from the near tiles, want %v", heights, plane, got, want)
			}
		}
	}
}

func BenchmarkMillionTriangles(b *testing.B) {
	torus := []*mesh.Mesh{shapes.Scrambled(shapes.Torus(2, 0.7, 500), 1)}
	for b.Loop() {
		if _, _, err := FromMeshes(b.Context(), torus, Options{Plane: level, Grid: [2]int{1024}}); err != nil {
			b.Fatal(err)
		}
	}
}

func ExampleFromMeshes() {
	corner := &mesh.Mesh{
		Vertices:  []geom.Vec{{}, {X: 3}, {Y: 2}, {Z: 1}},
		Triangles: [][3]uint32{{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}},
	}
	pairs, _, err := FromMeshes(context.Background(), []*mesh.Mesh{corner}, Options{Plane: geom.NewPlane(geom.Axis(2), 0), Grid: [2]int{300}})
	if err != nil {
		panic(err)
	}
	fmt.Printf("%v pixels, volume %.3f\n", pairs[0].Upper.Bounds().Size(), pairs[0].Volume)
	// Output: (300,200) pixels, volume 1.000
}
