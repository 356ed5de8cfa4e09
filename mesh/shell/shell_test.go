package shell

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/internal/shapes"
)

func cube(half float64, center geom.Vec) *mesh.Mesh { return shapes.Box(geom.Cube(half).Shift(center)) }

// closedVolume fails unless every edge is run once each way.
func closedVolume(t *testing.T, m *mesh.Mesh) float64 {
	t.Helper()
	for s, twin := range findTwins(m) {
		if from, _ := ends(m, side(s)); twin < 0 || m.Triangles[twin/3][twin%3] == from {
			t.Fatalf("side %d has twin %d: the mesh is open or miswound", s, twin)
		}
	}
	measures, err := mesh.Measure(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	volume, _ := measures.Volume()
	return volume
}

func TestOrientFindsSolidsAndCavities(t *testing.T) {
	var origin geom.Vec
	for name, c := range map[string]struct {
		parts  []*mesh.Mesh
		volume float64
		bodies int
	}{
		"apart":                 {[]*mesh.Mesh{cube(1, origin), cube(1, geom.V(5, 0, 0))}, 16, 2},
		"hollow":                {[]*mesh.Mesh{cube(1, origin), cube(2, origin)}, 56, 1},
		"a solid in a cavity":   {[]*mesh.Mesh{cube(3, origin), cube(1, origin), cube(2, origin)}, 160, 2},
		"poking out":            {[]*mesh.Mesh{cube(2, origin), cube(1, geom.V(1.5, 0, 0))}, 72, 2},
		"in the hole of a ring": {[]*mesh.Mesh{shapes.Torus(3, 1, 4), cube(0.5, origin)}, closedVolume(t, shapes.Torus(3, 1, 4)) + 1, 2},
	} {
		for seed := range uint64(8) {
			m := shapes.Scrambled(Join(c.parts...), seed)
			bodies := len(Orient(m, Options{}).Bodies())
			if got := closedVolume(t, m); math.Abs(got-c.volume) > 1e-9 || bodies != c.bodies {
				t.Errorf("%s: got volume %v in %d bodies, want %v in %d", name, got, bodies, c.volume, c.bodies)
			}
		}
	}
}

func TestConnectByVertex(t *testing.T) {
	for connect, want := range map[Connect]int{ByEdge: 2, ByVertex: 1} {
		m := Weld(Join(cube(1, geom.Vec{}), cube(1, geom.V(2, 2, 2))))
		if got := len(Orient(m, Options{Connect: connect}).Bodies()); got != want {
			t.Errorf("cubes that share a corner, by %s: got %d bodies, want %d", connect, got, want)
		}
	}
	// The second triangle is all below the plane, so by itself it faces down.
	for connect, want := range map[Connect]float64{ByEdge: -1, ByVertex: 1} {
		m := &mesh.Mesh{
			Vertices:  []geom.Vec{{Z: -1}, {X: 9, Z: 1}, {Y: 9, Z: 1}, {X: -9, Z: -1}, {Y: -9, Z: -1}},
			Triangles: [][3]uint32{{0, 2, 1}, {0, 3, 4}},
		}
		Orient(m, Options{Connect: connect, Facing: new(geom.NewPlane(geom.Axis(2), 0))})
		if first, second := areaVector(m, 0), areaVector(m, 1).Unit(); first.Z <= 0 || second.Z != want {
			t.Errorf("by %s: got normals %v and %v, want the first up and the second's z %v", connect, first, second, want)
		}
	}
}

func TestMendClosesOnlyNarrowCracks(t *testing.T) {
	random, whole, cracked := rand.New(rand.NewPCG(1, 1)), cube(1, geom.Vec{}), &mesh.Mesh{}
	for n, triangle := range whole.Triangles {
		for _, v := range triangle {
			cracked.Vertices = append(cracked.Vertices, whole.Vertices[v].AddScaled(1e-7, geom.V(random.Float64(), random.Float64(), -random.Float64())))
		}
		cracked.Triangles = append(cracked.Triangles, [3]uint32{uint32(3 * n), uint32(3*n + 1), uint32(3*n + 2)})
	}
	if got := closedVolume(t, Mend(cracked, 1e-7)); math.Abs(got-8) > 1e-5 {
		t.Errorf("got volume %v, want 8", got)
	}
	if got := Orient(Mend(cracked, 1e-10), Options{}).Pieces; got != 12 {
		t.Errorf("got %d pieces across wide cracks, want 12", got)
	}
}

func TestClippedHalvesAreClosedAndAddUp(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, m := range []*mesh.Mesh{shapes.Torus(2, 0.7, 8), Join(cube(2, geom.Vec{}), shapes.Inverted(cube(1, geom.Vec{})))} {
		for n := range 30 {
			box := geom.Box{Min: geom.V(-1.9, -3, -1.5).Scale(0.5 + random.Float64()), Max: geom.V(3, 1.7, 1.5)}
			axis, at := n%3, float64(n/3%2)*(random.Float64()-0.5) // half of the cuts pass through vertices
			low, high := Clip(m, geom.Box{Min: box.Min, Max: box.Max.With(axis, at)}), Clip(m, geom.Box{Min: box.Min.With(axis, at), Max: box.Max})
			if got, want := closedVolume(t, low)+closedVolume(t, high), closedVolume(t, Clip(m, box)); math.Abs(got-want) > 1e-9 {
				t.Fatalf("%v cut at %v on axis %d: got %v, want %v", box, at, axis, got, want)
			}
		}
	}
	if got := closedVolume(t, Clip(cube(1, geom.Vec{}), geom.Box{Max: geom.V(1, 5, 0.5)})); math.Abs(got-0.5) > 1e-12 {
		t.Errorf("a corner of a cube: got volume %v, want 0.5", got)
	}
}

func TestClippingWithinRoundingOfVerticesStaysClosed(t *testing.T) {
	random, torus := rand.New(rand.NewPCG(3, 3)), shapes.Torus(2, 0.7, 8)
	for range 150 {
		box := geom.EmptyBox()
		for range 2 {
			corner := torus.Vertices[random.IntN(len(torus.Vertices))]
			box = box.Extend(corner.Add(geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()).Scale(4e-16)))
		}
		if size := box.Size(); min(size.X, size.Y, size.Z) > 0.01 {
			if part := Clip(torus, box); len(part.Triangles) > 0 {
				if got := closedVolume(t, part); got < -1e-12 || got > size.X*size.Y*size.Z+1e-12 {
					t.Fatalf("%v: got the volume %v", box, got)
				}
			}
		}
	}
}

func TestShadedKeepsEdgesSharpAndCurvesSmooth(t *testing.T) {
	if box := Shaded(cube(1, geom.Vec{})); len(box.Creases) != 12 || box.CornerNormals[0][1] != (mesh.Normal{0, 0, -1}) {
		t.Errorf("a cube: got %d creases and normal %v", len(box.Creases), box.CornerNormals[0][1])
	}
	ball := Shaded(shapes.Ellipsoid(geom.V(1, 1, 1), 16))
	for n, triangle := range ball.Triangles {
		normal := ball.CornerNormals[n][0]
		if got := geom.V(float64(normal[0]), float64(normal[1]), float64(normal[2])); got.Dot(ball.Vertices[triangle[0]]) < 0.998 || len(ball.Creases) > 0 {
			t.Fatalf("a ball: got normal %v at %v, and %d creases", got, ball.Vertices[triangle[0]], len(ball.Creases))
		}
	}
}

func ExampleOrient() {
	tetrahedron := &mesh.Mesh{
		Vertices:  []geom.Vec{{}, {X: 1}, {Y: 1}, {Z: 1}},
		Triangles: [][3]uint32{{0, 1, 2}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}},
	}
	fmt.Println(Orient(tetrahedron, Options{}).Turned, tetrahedron.Triangles[0])
	// Output: 1 [0 2 1]
}
