package solid_test

import (
	"math"
	"testing"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh/internal/csgtest"
	"kontur/mesh/solid"
)

const pi = math.Pi

// knownShape is a region with its closed forms. An area of 0 is not known.
type knownShape struct {
	name              string
	region            csg.Region
	volume, area      float64
	euler, components int
	// triangles is the most that the mesh may have.
	triangles int
}

func revolved(rz ...float64) csg.Region {
	var profile []geom.Vec2
	for i := 0; i < len(rz); i += 2 {
		profile = append(profile, geom.V2(rz[i], rz[i+1]))
	}
	region, err := csg.Revolve(profile)
	if err != nil {
		panic(err)
	}
	return region
}

// spindleVolume is the volume within a circle of radius 1 that turns about a
// line at the distance major from its centre, on the far side of that line.
func spindleVolume(major float64) float64 {
	h := math.Sqrt(1 - major*major)
	return 2 * pi * (h*(2+major*major)/3 + major*math.Acos(-major))
}

func knownShapes() []knownShape {
	origin, slant := geom.Vec{}, geom.V(1, 2, 3).Unit()
	sector := func(from, to float64) csg.Region {
		return csgtest.Minus(below(geom.V(-math.Sin(to), math.Cos(to), 0), 0), below(geom.V(-math.Sin(from), math.Cos(from), 0), 0))
	}
	return []knownShape{
		{"ball", csgtest.Ball(origin, 1), 4 * pi / 3, 4 * pi, 2, 1, 6000},
		{"thin shell", csgtest.Minus(csgtest.Ball(origin, 100.001), csgtest.Ball(origin, 100)), 125.665, 251330, 4, 2, 12000},
		{"half of a thin shell", csg.And(csgtest.Minus(csgtest.Ball(origin, 100.001), csgtest.Ball(origin, 100)), below(slant, 0)), 62.8325, 125665, 2, 1, 50000},
		{"small ball in a large box", csgtest.Minus(csgtest.Block(-100, -100, -100, 100, 100, 100), csgtest.Ball(geom.V(31.7, -12.3, 0), 0.01)), 8e6, 24e4, 4, 2, 6000},
		{"slanted pipe", csg.And(csgtest.Minus(csgtest.Rod(slant, 5.05), csgtest.Rod(slant, 5)), slab(slant, -500, 500)), pi * 502.5, pi * (20100 + 1.005), 0, 1, 600},
		{"pipe cut at a slant", csg.And(csgtest.Minus(csgtest.Rod(slant, 5.05), csgtest.Rod(slant, 5)), slab(zAxis, 0, 1000*slant.Z)), pi * 502.5, 0, 0, 1, 600},
		{"cladding", csg.And(csgtest.Minus(csgtest.Rod(zAxis, 0.475), csgtest.Rod(zAxis, 0.415)), slab(zAxis, 0, 400)), pi * 21.36, pi * (712 + 0.1068), 0, 1, 600},
		{"crossed rods", csg.And(csgtest.Rod(xAxis, 1), csgtest.Rod(yAxis, 1)), 16.0 / 3, 16, 2, 1, 600},
		{"three crossed rods", csg.And(csgtest.Rod(xAxis, 1), csgtest.Rod(yAxis, 1), csgtest.Rod(zAxis, 1)), 8 * (2 - math.Sqrt2), 24 * (2 - math.Sqrt2), 2, 1, 900},
		{"turned box", csgtest.Block(0, 0, 0, 1, 2, 3).Moved(geom.Rotation(zAxis, 17)), 6, 22, 2, 1, 12},
		{"torus", ring(2, 1, 1), 4 * pi * pi, 8 * pi * pi, 0, 1, 11000},
		{"elliptic torus", ring(5, 2, 0.5), 10 * pi * pi, 0, 0, 1, 11000},
		{"thin toroidal shell", csgtest.Minus(ring(300, 100.01, 100.01), ring(300, 100, 100)), 600 * pi * pi * 2.0001, 1200 * pi * pi * 200.01, 0, 2, 22000},
		{"sector of a toroidal shell", csg.And(csgtest.Minus(ring(300, 101, 101), ring(300, 100, 100)), sector(0.1, 0.4)), 90 * pi * 201, 0, 0, 1, 3000},
		{"apple", ring(0.5, 1, 1), spindleVolume(0.5), 0, 2, 1, 11000},
		{"lemon", ring(-0.5, 1, 1), spindleVolume(-0.5), 0, 2, 1, 11000},
		{"cone", csg.And(csgtest.Inside(csg.NewCone(origin, zAxis, 1)), slab(zAxis, 0, 1)), pi / 3, pi * (1 + math.Sqrt2), 2, 1, 150},
		{"hourglass", csg.And(csgtest.Inside(csg.NewCone(origin, zAxis, 1)), slab(zAxis, -1, 1)), 2 * pi / 3, 2 * pi * (1 + math.Sqrt2), 4, 2, 300},
		{"ellipsoid", csgtest.Where("x^2/9+y^2/4+z^2=1"), 8 * pi, 48.8821463, 2, 1, 9000},
		{"elliptic rod", csg.And(csgtest.Where("x^2/9+y^2=1"), slab(zAxis, 0, 2)), 6 * pi, 0, 2, 1, 300},
		{"paraboloid", csg.And(csgtest.Where("x^2+y^2=z"), below(zAxis, 2)), 2 * pi, pi * (2 + 26.0/6), 2, 1, 6000},
		{"thin dish", csg.And(csgtest.Minus(csgtest.Where("x^2+y^2=z"), csgtest.Where("x^2+y^2=z-0.0001")), csgtest.Rod(zAxis, 1)), pi * 1e-4, 0, 2, 1, 12000},
		{"hyperboloid of one sheet", csg.And(csgtest.Where("x^2+y^2-z^2=1"), slab(zAxis, -3, 3)), 24 * pi, 0, 2, 1, 6000},
		{"hyperboloid of two sheets", csg.And(csgtest.Where("x^2+y^2-z^2=-1"), slab(zAxis, -2, 2)), 8 * pi / 3, 0, 4, 2, 9000},
		{"saddle", csg.And(csgtest.Where("z=x*y"), csgtest.Block(-1, -1, -2, 1, 1, 2)), 8, 0, 2, 1, 4000},
		{"parabolic cylinder", csg.And(csgtest.Where("x^2=z"), csgtest.Block(-2, 0, -1, 2, 5, 1)), 20.0 / 3, 0, 2, 1, 300},
		{"hyperbolic cylinder", csg.And(csgtest.Where("1=x*y"), csgtest.Block(0, 0, 0, 2, 2, 1)), 3 - math.Log(4), 0, 2, 1, 300},
		{"between a hyperbolic cylinder's sheets", csg.And(csgtest.Where("x*y=1"), csgtest.Block(-2, -2, 0, 2, 2, 1)), 10 + 2*math.Log(4), 0, 2, 1, 400},
		{"thin saddle", csg.And(csgtest.Minus(csgtest.Where("z=x*y+0.0001"), csgtest.Where("z=x*y")), csgtest.Rod(zAxis, 1)), pi * 1e-4, 0, 2, 1, 20000},
		{"parallel planes", csg.And(csgtest.Where("x^2=1"), csgtest.Where("y^2=4"), csgtest.Where("(z-1)^2=9")), 48, 88, 2, 1, 12},
		{"crossed planes", csg.And(csgtest.Where("x^2=y^2"), csgtest.Block(-2, -1, 0, 2, 1, 1)), 2, 8 + 4*math.Sqrt2, 4, 2, 16},
		{"profile", revolved(1, 0, 2, 0, 2, 1, 1, 2, 1, 0), pi * 13 / 3, pi * (11 + 3*math.Sqrt2), 0, 1, 600},
		{"formula", csgtest.Where("x^4+y^4+z^4=1"), 6.4819873, 0, 2, 1, 120000},
		{"thin formula shell", csgtest.Minus(csgtest.Where("sqrt(x^2+y^2+z^2)=1.0001"), csgtest.Where("sqrt(x^2+y^2+z^2)=1")), 4.0004e-4 * pi, 8.0008 * pi, 4, 2, 200000},
		{"formula with a hole", csgtest.Minus(csgtest.Where("sqrt(x^2+y^2+z^2)=5"), csgtest.Rod(zAxis, 3)), 256 * pi / 3, 128 * pi, 0, 1, 100000},

		// Surfaces that coincide or touch.
		{"boxes that share a face", csg.Or(csgtest.Block(0, 0, 0, 1, 1, 1), csgtest.Block(1, 0, 0, 2, 1, 1)), 2, 10, 2, 1, 12},
		{"boxes that share an edge", csg.Or(csgtest.Block(0, 0, 0, 1, 1, 1), csgtest.Block(1, 1, 0, 2, 2, 1)), 2, 12, 4, 2, 24},
		{"boxes that share a corner", csg.Or(csgtest.Block(0, 0, 0, 1, 1, 1), csgtest.Block(1, 1, 1, 2, 2, 2)), 2, 12, 4, 2, 24},
		{"rod of three sectors", csg.And(csgtest.Rod(zAxis, 1), slab(zAxis, 0, 1), csg.Or(sector(0, 2), sector(2, 4), sector(4, 2*pi))), pi, 4 * pi, 2, 1, 330},
		{"capsule", csg.Or(csg.And(csgtest.Rod(xAxis, 1), slab(xAxis, 0, 3)), csgtest.Ball(origin, 1), csgtest.Ball(geom.V(3, 0, 0), 1)), pi * 13 / 3, 10 * pi, 2, 1, 6000},
		{"ball that touches a box's sides", csgtest.Minus(csgtest.Block(-1, -1, -1, 1, 1, 1), csgtest.Ball(origin, 1)), 8 - 4*pi/3, 24 + 4*pi, 4, 2, 12000},
		{"rounded edge", csg.And(csgtest.Block(-1, -1, 0, 1, 1, 1), csg.Or(csgtest.Rod(zAxis, 1), below(xAxis, 0), below(yAxis, 0))), 3 + pi/4, 12 + pi, 2, 1, 100},
		{"ball in its own rod", csg.And(csgtest.Minus(csgtest.Rod(zAxis, 1), csgtest.Ball(origin, 1)), slab(zAxis, -2, 2)), 8 * pi / 3, 14 * pi, 4, 2, 12000},
		{"thin lens", csgtest.Minus(csgtest.Ball(origin, 100), below(slant, 99.99)), pi * 1e-4 * (100 - 0.01/3), pi * 3.9999, 2, 1, 60000},
	}
}

// TestKnownShapes meshes each shape where it is, and turned, moved and scaled.
func TestKnownShapes(t *testing.T) {
	turn := geom.Rotation(geom.V(3, -1, 2), 40)
	places := []struct {
		name  string
		scale float64
		move  geom.Affine
	}{
		{"as given", 1, geom.Identity()},
		{"turned and far", 1, turn.Then(geom.Translation(geom.V(1e5, -2e5, 3e4)))},
		{"tiny", 1e-6, turn},
		{"huge", 1e6, geom.Identity()},
	}
	for i, shape := range knownShapes() {
		for j, place := range places {
			if j > 0 && shape.triangles > 30000 && j != 1+i%3 || testing.Short() && (j > 0 || shape.triangles > 30000) {
				continue
			}
			t.Run(shape.name+"/"+place.name, func(t *testing.T) {
				s := place.scale
				placed := shape
				placed.region = shape.region.Moved(place.move.Then(geom.Scaling(geom.V(s, s, s))))
				placed.volume, placed.area = s*s*s*shape.volume, s*s*shape.area
				if !place.move.IsTranslation() {
					placed.triangles *= 3 // meridians no longer lie in the shape's planes
				}
				checkShape(t, placed)
			})
		}
	}
}

func TestSolidsThatTouchComeApart(t *testing.T) {
	checkShape(t, knownShape{region: csgtest.Minus(csgtest.Block(-1, -1, 0, 1, 1, 1), csgtest.Rod(zAxis, 1)), volume: 4 - pi, area: 16, euler: 8, components: 4, triangles: 700})
}

func TestExtremelyThinCellsAreStillThere(t *testing.T) {
	slant := geom.V(1, 1, 1).Unit()
	for _, shape := range []knownShape{
		{"foil", csgtest.Block(0, 0, 0, 1000, 1000, 1e-5), 10, 2e6, 2, 1, 12},
		{"round foil", csg.And(csgtest.Rod(zAxis, 1000), slab(zAxis, 0, 1e-5)), 10 * pi, 2e6 * pi, 2, 1, 300},
		{"wire", csg.And(csgtest.Rod(slant, 1e-3), slab(slant, 0, 1000)), 1e-3 * pi, 2 * pi, 2, 1, 300},
		{"shell", csgtest.Minus(csgtest.Ball(geom.Vec{}, 100.000001), csgtest.Ball(geom.Vec{}, 100)), 0.04 * pi, 8e4 * pi, 4, 2, 12000},
		{"eccentric shell", csgtest.Minus(csgtest.Ball(geom.Vec{}, 10), csgtest.Ball(geom.V(0.003, 0.004, 0.005), 9.99)), 4 * pi / 3 * 2.997001, 0, 4, 2, 12000},
	} {
		t.Run(shape.name, func(t *testing.T) { checkShape(t, shape) })
	}
}

func checkShape(t *testing.T, want knownShape) {
	part := onlyPart(t, build(t, csgtest.Model(want.region), solid.Options{}))
	got, volume := measure(t, part.Mesh)
	checkNear(t, "volume", volume, want.volume, 0.005)
	checkNear(t, "volume with the bulge", volume+part.Bulge.Volume, want.volume, 2e-4)
	if want.area > 0 {
		checkNear(t, "area", got.Area, want.area, 0.005)
		checkNear(t, "area with the bulge", got.Area+part.Bulge.Area, want.area, 5e-4)
	}
	if got.Euler() != want.euler || got.Components != want.components {
		t.Errorf("got Euler characteristic %d in %d components, want %d in %d", got.Euler(), got.Components, want.euler, want.components)
	}
	if got.Triangles > want.triangles {
		t.Errorf("got %d triangles, want at most %d", got.Triangles, want.triangles)
	}
	surfaces := want.region.Surfaces()
	for _, p := range part.Mesh.Vertices {
		if off := offSurfaces(surfaces, p); off > 1e-8*got.Bounds.Diagonal() {
			t.Fatalf("vertex %v is %g from every surface", p, off)
		}
	}
}
