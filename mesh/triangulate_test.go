package mesh_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/internal/sweep"
)

func ringOf(xy ...float64) (ring mesh.Ring) {
	for pair := range slices.Chunk(xy, 2) {
		ring = append(ring, geom.V2(pair[0], pair[1]))
	}
	return ring
}

func polygonOf(outer mesh.Ring, holes ...mesh.Ring) mesh.Polygon {
	return mesh.Polygon{Outer: outer, Holes: holes}
}

// starRing runs counter-clockwise, or clockwise for a negative n.
func starRing(center geom.Vec2, n int, radius func() float64) (ring mesh.Ring) {
	for i := range max(n, -n) {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		ring = append(ring, center.AddScaled(radius(), geom.V2(cos, sin)))
	}
	return ring
}

func mapPolygon(p mesh.Polygon, f func(mesh.Ring) mesh.Ring) mesh.Polygon {
	mapped := mesh.Polygon{Outer: f(p.Outer)}
	for _, hole := range p.Holes {
		mapped.Holes = append(mapped.Holes, f(hole))
	}
	return mapped
}

func turnedPolygon(p mesh.Polygon, degrees, scale float64) mesh.Polygon {
	sin, cos := geom.SinCosDegrees(degrees)
	return mapPolygon(p, func(ring mesh.Ring) (turned mesh.Ring) {
		for _, q := range ring {
			turned = append(turned, geom.V2(cos*q.X-sin*q.Y, sin*q.X+cos*q.Y).Scale(scale))
		}
		return turned
	})
}

// checkCover checks that the triangles' border is the rings, and that none is
// clockwise by more than slack. Together these mean that they tile the polygon.
func checkCover(t *testing.T, p mesh.Polygon, triangles [][3]uint32, slack float64) (flat int) {
	t.Helper()
	points := p.Points()
	border := map[[2]geom.Vec2]int{}
	count := func(a, b geom.Vec2, n int) {
		border[[2]geom.Vec2{a, b}] += n
		border[[2]geom.Vec2{b, a}] -= n
	}
	for _, tri := range triangles {
		a, b, c := points[tri[0]], points[tri[1]], points[tri[2]]
		count(a, b, 1)
		count(b, c, 1)
		count(c, a, 1)
		if area := sweep.Orient(a, b, c); area < -slack {
			t.Fatalf("triangle %v %v %v is clockwise in %v", a, b, c, p)
		} else if area == 0 {
			flat++
		}
	}
	for _, ring := range p.Rings() {
		for i, a := range ring {
			count(a, ring[(i+1)%len(ring)], -1)
		}
	}
	for edge, n := range border {
		if n != 0 {
			t.Fatalf("edge %v is left over %d times in %v", edge, n, p)
		}
	}
	return flat
}

var hardPolygons = []struct {
	name    string
	polygon mesh.Polygon
	flat    int // the points that touch the middle of an edge
}{
	{"triangle", polygonOf(ringOf(0, 0, 1, 0, 0, 1)), 0},
	{"collinear sides", polygonOf(ringOf(0, 0, 1, 0, 2, 0, 3, 0, 3, 1, 3, 2, 2, 2, 1, 2, 0, 2, 0, 1)), 0},
	{"comb", polygonOf(ringOf(0, 0, 5, 0, 5, 3, 4, 3, 4, 1, 3, 1, 3, 3, 2, 3, 2, 1, 1, 1, 1, 3, 0, 3)), 0},
	{"spiral", polygonOf(ringOf(0, 0, 5, 0, 5, 5, 1, 5, 1, 2, 3, 2, 3, 3, 2, 3, 2, 4, 4, 4, 4, 1, 0, 1)), 0},
	{"hole at a corner", polygonOf(ringOf(0, 0, 4, 0, 4, 4, 0, 4), ringOf(0, 0, 1, 2, 2, 1)), 0},
	{"hole on a side", polygonOf(ringOf(0, 0, 4, 0, 4, 4, 0, 4), ringOf(2, 0, 1, 2, 3, 2)), 1},
	{"hole on a hole's side", polygonOf(ringOf(0, 0, 6, 0, 6, 6, 0, 6), ringOf(1, 1, 1, 5, 3, 3), ringOf(2, 2, 5, 2, 4, 1)), 1},
	{"three holes at a point", polygonOf(ringOf(-3, -3, 3, -3, 3, 3, -3, 3),
		ringOf(0, 0, 2, 1, 2, 0), ringOf(0, 0, -1, 2, 0, 2), ringOf(0, 0, -1, -2, -2, 0)), 0},
	{"hair-thin frame", polygonOf(ringOf(-1, -1, 1, -1, 1, 1, -1, 1),
		ringOf(-1+1e-15, -1+1e-15, -1+1e-15, 1-1e-15, 1-1e-15, 1-1e-15, 1-1e-15, -1+1e-15)), 0},
	{"hair-thin ring", polygonOf(starRing(geom.Vec2{}, 60, func() float64 { return 1 + 1e-13 }),
		starRing(geom.Vec2{}, -60, func() float64 { return 1 })), 0},
}

func TestTriangulateHardPolygons(t *testing.T) {
	doubled := func(ring mesh.Ring) (twice mesh.Ring) {
		for _, q := range ring {
			twice = append(twice, q, q)
		}
		return twice
	}
	for _, c := range hardPolygons {
		t.Run(c.name, func(t *testing.T) {
			for degrees := 0.0; degrees < 360; degrees += 90 {
				for _, p := range []mesh.Polygon{c.polygon, mapPolygon(c.polygon, doubled)} {
					p = turnedPolygon(p, degrees, 1)
					if flat := checkCover(t, p, mesh.Triangulate(p), 0); flat != c.flat {
						t.Errorf("turned by %v°: got %d flat triangles, want %d", degrees, flat, c.flat)
					}
				}
			}
			// Other angles round the points, so rings that touched may cross.
			for degrees := 1.0; degrees < 360; degrees += 7 {
				p := turnedPolygon(c.polygon, degrees, 1)
				checkCover(t, p, mesh.Triangulate(p), 1e-14)
			}
			for _, scale := range []float64{0x1p-900, 0x1p900} {
				if got, want := mesh.Triangulate(turnedPolygon(c.polygon, 0, scale)), mesh.Triangulate(c.polygon); !slices.Equal(got, want) {
					t.Errorf("scaled by %g: got %v, want %v", scale, got, want)
				}
			}
		})
	}
}

// sievePolygon is a square with a random star in each of its side² unit tiles.
func sievePolygon(random *rand.Rand, side, corners int) mesh.Polygon {
	s := float64(side)
	p := polygonOf(ringOf(0, 0, s, 0, s, s, 0, s))
	for i := range side * side {
		center := geom.V2(float64(i%side)+0.5, float64(i/side)+0.5)
		p.Holes = append(p.Holes, starRing(center, -corners, func() float64 { return 0.05 + 0.4*random.Float64() }))
	}
	return p
}

func TestTriangulateRandomHoles(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		p := turnedPolygon(sievePolygon(random, 1+random.IntN(5), 3+random.IntN(12)), float64(45*random.IntN(8)), 1)
		triangles := mesh.Triangulate(p)
		if want := len(p.Points()) + 2*len(p.Holes) - 2; len(triangles) != want {
			t.Fatalf("got %d triangles, want %d", len(triangles), want)
		}
		if flat := checkCover(t, p, triangles, 0); flat > 0 {
			t.Fatalf("got %d flat triangles", flat)
		}
	}
}

// Diamonds on a lattice touch at their corners, and all their points are in line with others.
func TestTriangulateTouchingHoles(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		p := polygonOf(ringOf(-1, -1, 9, -1, 9, 9, -1, 9))
		for i := range 25 {
			if x, y := float64(i%5*2), float64(i/5*2); random.IntN(2) == 0 {
				p.Holes = append(p.Holes, ringOf(x-1, y, x, y+1, x+1, y, x, y-1))
			}
		}
		checkCover(t, p, mesh.Triangulate(p), 0)
	}
}

func TestTriangulateInvalidPolygons(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	scribble := func(n, span int) (ring mesh.Ring) {
		for range n {
			ring = append(ring, geom.V2(float64(random.IntN(span)), float64(random.IntN(span))))
		}
		return ring
	}
	polygons := []mesh.Polygon{{}, polygonOf(scribble(5000, 1e6)), polygonOf(ringOf(0, 0, 1, 0, math.NaN(), 1)),
		polygonOf(ringOf(0, 0, 1, 0, 0, math.Inf(1))), polygonOf(ringOf(0, 0, 1e300, 1e-300, 1e-300, 1e-200, 0, 1e-310))}
	for range 3000 {
		span := 2 + random.IntN(9)
		polygons = append(polygons, polygonOf(scribble(random.IntN(14), span), scribble(random.IntN(6), span)))
	}
	for _, p := range polygons {
		n := len(p.Points())
		triangles := mesh.Triangulate(p)
		if len(triangles) > 40*n {
			t.Fatalf("got %d triangles for %d points", len(triangles), n)
		}
		for _, tri := range triangles {
			if int(slices.Max(tri[:])) >= n || tri[0] == tri[1] || tri[1] == tri[2] || tri[2] == tri[0] {
				t.Fatalf("got triangle %v for %v", tri, p)
			}
		}
	}
}

func BenchmarkTriangulate(b *testing.B) {
	random := rand.New(rand.NewPCG(4, 4))
	for name, p := range map[string]mesh.Polygon{
		"50000 holes":   sievePolygon(random, 224, 16),
		"100000 spikes": polygonOf(starRing(geom.Vec2{}, 100000, func() float64 { return 1 + random.Float64() })),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				mesh.Triangulate(p)
			}
		})
	}
}

func ExampleTriangulate() {
	frame := mesh.Polygon{
		Outer: mesh.Ring{{X: 0, Y: 0}, {X: 3, Y: 0}, {X: 3, Y: 3}, {X: 0, Y: 3}},
		Holes: []mesh.Ring{{{X: 1, Y: 1}, {X: 1, Y: 2}, {X: 2, Y: 2}, {X: 2, Y: 1}}},
	}
	fmt.Println(len(mesh.Triangulate(frame)), "triangles on", len(frame.Points()), "points")
	// Output: 8 triangles on 8 points
}
