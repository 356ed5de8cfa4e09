package section_test

import (
	"context"
	"fmt"
	"math"
	"testing"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/internal/csgtest"
	"kontur/mesh/section"
)

func ExampleCut() {
	ball := func(radius float64) *csg.Surface { return &csg.Surface{Shape: csg.NewSphere(geom.Vec{}, radius)} }
	shell := &csg.Cell{ID: 1, Material: 1, Region: csg.And(csg.Above(ball(100)), csg.Below(ball(100.001)))}
	model := &csg.Model{Root: &csg.Universe{Cells: []*csg.Cell{shell}}, World: csg.Nothing()}

	cut, err := section.Cut(context.Background(), model, geom.NewPlane(geom.Axis(2), 0), section.Options{})
	if err != nil {
		panic(err)
	}
	for _, total := range cut.Totals() {
		fmt.Printf("cell %d: area %.6f, %d polygon, %d hole\n", total.Cell, total.Area, total.Polygons, total.Holes)
	}
	// Output: cell 1: area 0.628322, 1 polygon, 1 hole
}

func ballAt(x, y, z, radius float64) csg.Region { return csgtest.Ball(geom.V(x, y, z), radius) }

func axisPlane(axis int, offset float64) geom.Plane { return geom.NewPlane(geom.Axis(axis), offset) }

// expected is a row of Totals. A perimeter of 0 is not checked.
type expected struct {
	cell            int // or one of the two below
	area, perimeter float64
	polygons, holes int
}

const (
	overlapRow = -int(mesh.Overlap)
	gapRow     = -int(mesh.Gap)
)

func checkTotals(t *testing.T, s *section.Section, want ...expected) {
	t.Helper()
	const ofArea, ofPerimeter = 1e-6, 1e-5
	totals := s.Totals()
	if len(totals) != len(want) {
		t.Fatalf("got %+v, want %+v", totals, want)
	}
	for i, got := range totals {
		w := want[i]
		if got.Cell-int(got.Kind) != w.cell || got.Polygons != w.polygons || got.Holes != w.holes ||
			!(math.Abs(got.Area/w.area-1) < ofArea) || (w.perimeter != 0 && !(math.Abs(got.Perimeter/w.perimeter-1) < ofPerimeter)) {
			t.Errorf("got %+v, want %+v", got, w)
		}
	}
}

func TestClosedForms(t *testing.T) {
	const pi = math.Pi
	z0, up := axisPlane(2, 0), geom.Axis(2)
	torus := func(major float64) csg.Region { return csgtest.Inside(csg.NewTorus(geom.Vec{}, up, major, 1, 1)) }
	lower, upper := csgtest.Block(0, 0, -1, 2, 2, 0), csgtest.Block(0, 0, 0, 1, 3, 1)
	negated := csgtest.Inside(csg.NewPlane(geom.V(0, 0, -3), 0))
	lens := 2*pi/3 - math.Sqrt(3)/2
	for _, c := range []struct {
		name  string
		model *csg.Model
		plane geom.Plane
		want  []expected
	}{
		{"slanted cylinder", csgtest.Model(csgtest.Inside(csg.NewCylinder(geom.Vec{}, up, 1))), geom.NewPlane(geom.V(0, 1, 1), 0),
			[]expected{{1, pi * math.Sqrt2, 7.640395578055424, 1, 0}}},
		{"thin shell", csgtest.Model(csgtest.Minus(ballAt(0, 0, 0, 100.001), ballAt(0, 0, 0, 100))), z0,
			[]expected{{1, pi * 0.200001, 2 * pi * 200.001, 1, 1}}},
		{"thin shell off centre", csgtest.Model(csgtest.Minus(ballAt(5e-7, 0, 0, 1+1e-6), ballAt(0, 0, 0, 1))), z0,
			[]expected{{1, pi * 2.000001e-6, 2 * pi * 2.000001, 1, 1}}},
		{"small ball in a large box", csgtest.Model(ballAt(31.7, -12.3, 0, 0.01), csgtest.Minus(csg.InBox(geom.Cube(100)), ballAt(31.7, -12.3, 0, 0.01))), z0,
			[]expected{{1, pi * 1e-4, pi * 0.02, 1, 0}, {2, 4e4 - pi*1e-4, 800 + pi*0.02, 1, 1}}},
		{"small ball far away", csgtest.Model(csg.And(ballAt(1e6, 1e6, 0, 0.01), csgtest.Block(1e6, 0, -1, 2e6, 2e6, 1))), z0,
			[]expected{{1, pi * 5e-5, pi*0.01 + 0.02, 1, 0}}},
		{"three shells", csgtest.Model(ballAt(0, 0, 0, 1), csgtest.Minus(ballAt(0, 0, 0, 2), ballAt(0, 0, 0, 1)), csgtest.Minus(ballAt(0, 0, 0, 3), ballAt(0, 0, 0, 2))), z0,
			[]expected{{1, pi, 2 * pi, 1, 0}, {2, 3 * pi, 6 * pi, 1, 1}, {3, 5 * pi, 10 * pi, 1, 1}}},
		{"island in a hole", csgtest.Model(csg.Or(csgtest.Minus(ballAt(0, 0, 0, 4), ballAt(0, 0, 0, 3)), csgtest.Minus(ballAt(0, 0, 0, 2), ballAt(0, 0, 0, 1)))), z0,
			[]expected{{1, 10 * pi, 20 * pi, 2, 2}}},
		{"circle touching a turned square", csgtest.Model(csgtest.Minus(csg.InBox(geom.Cube(1)).Moved(geom.Rotation(up, 17)), ballAt(0, 0, 0, 1))), z0,
			[]expected{{1, 4 - pi, 0, 4, 0}}},
		{"crescent", csgtest.Model(csgtest.Minus(ballAt(0, 0, 0, 2), ballAt(0.6, 0.8, 0, 1))), z0, []expected{{1, 3 * pi, 0, 1, 1}}},
		{"cone through its apex", csgtest.Model(csg.And(csgtest.Inside(csg.NewCone(geom.Vec{}, up, 1)), csg.InBox(geom.Cube(1)))), axisPlane(0, 0),
			[]expected{{1, 2, 4 + 4*math.Sqrt2, 2, 0}}},
		{"parabola", csgtest.Model(csg.And(csgtest.Inside(csg.NewQuadric([10]float64{0: 1, 7: -1})), csgtest.Block(-5, -5, -5, 5, 1, 5))), z0,
			[]expected{{1, 4.0 / 3, 2 + math.Sqrt(5) + math.Asinh(2)/2, 1, 0}}},
		{"plane touching a cylinder", csgtest.Model(csgtest.Inside(csg.NewCylinder(geom.V(0.1, 0, 0), up, 0.2))), axisPlane(0, 0.3), nil},
		{"torus across", csgtest.Model(torus(2)), z0, []expected{{1, 8 * pi, 8 * pi, 1, 1}}},
		{"torus along", csgtest.Model(torus(2)), axisPlane(1, 0), []expected{{1, 2 * pi, 4 * pi, 2, 0}}},
		{"torus as a figure eight", csgtest.Model(torus(2)), axisPlane(0, 1), []expected{{1, 8, 0, 2, 0}}},
		{"torus in Villarceau's circles", csgtest.Model(torus(2)), geom.NewPlane(geom.V(-1, 0, math.Sqrt(3)), 0),
			[]expected{{1, 8*pi - 8*lens, 0, 2, 0}}},
		{"torus touched from above", csgtest.Model(torus(2)), axisPlane(2, 1), nil},
		{"torus touched from below", csgtest.Model(torus(2)), axisPlane(2, -1), nil},
		{"apple", csgtest.Model(torus(0.5)), axisPlane(0, 0), []expected{{1, 2*pi - lens, 8 * pi / 3, 1, 0}}},
		{"lemon", csgtest.Model(torus(-0.5)), axisPlane(0, 0), []expected{{1, lens, 4 * pi / 3, 1, 0}}},
		{"shared face", csgtest.Model(lower, upper), z0, []expected{{2, 3, 8, 1, 0}}},
		{"shared face, flipped", csgtest.Model(lower, upper), z0.Flipped(), []expected{{1, 4, 8, 1, 0}}},
		{"shared face, negated", csgtest.Model(csgtest.Minus(csgtest.Block(0, 0, -1, 2, 2, 1), negated), csg.And(csgtest.Block(0, 0, -1, 1, 3, 1), negated)), z0,
			[]expected{{2, 3, 8, 1, 0}}},
		{"plane in a pair of planes", csgtest.Model(csg.And(csgtest.Inside(csg.NewQuadric([10]float64{5: 1})), csgtest.Block(-1, 0, -1, 3, 1, 1))), z0,
			[]expected{{1, 1, 4, 1, 0}}},
		{"overlap", csgtest.Model(ballAt(0, 0, 0, 1), ballAt(1, 0, 0, 1)), z0,
			[]expected{{1, pi, 2 * pi, 1, 0}, {2, pi - lens, 2 * pi, 1, 0}, {overlapRow, lens, 4 * pi / 3, 1, 0}}},
		{"gap", &csg.Model{Root: csgtest.Universe(csgtest.Block(-50, -50, -50, 0, 50, 50), csgtest.Block(0.001, -50, -50, 50, 50, 50)), World: csg.InBox(geom.Cube(50))}, z0,
			[]expected{{1, 5000, 300, 1, 0}, {2, 4999.9, 299.998, 1, 0}, {gapRow, 0.1, 200.002, 1, 0}}},
		{"miss", csgtest.Model(ballAt(0, 0, 0, 1)), axisPlane(2, 5), nil},
		{"formula with creases", csgtest.Model(csgtest.Implicit("abs(x)+abs(y)+abs(z)-1")), z0, []expected{{1, 2, 4 * math.Sqrt2, 1, 0}}},
		{"formula with curved creases", csgtest.Model(csgtest.Implicit("max(x^2+y^2+z^2,(x-1)^2+y^2+z^2)-1")), z0, []expected{{1, lens, 4 * pi / 3, 1, 0}}},
		{"formula's own face", csgtest.Model(csgtest.Implicit("max(abs(x),abs(y),abs(z))-1")), axisPlane(2, -1), []expected{{1, 4, 8, 1, 0}}},
		{"formula with a thin wall", csgtest.Model(csgtest.Implicit("abs(sqrt(x^2+y^2+z^2)-100)-0.0005")), z0, []expected{{1, 0.2 * pi, 400 * pi, 1, 1}}},
		{"formula with thin walls that cross", csgtest.Model(csg.And(csgtest.Implicit("min(abs(x),abs(y))-1e-5"), csg.InBox(geom.Cube(1)))), z0,
			[]expected{{1, 8e-5 - 4e-10, 8, 1, 0}}},
		{"formula with a speck", csgtest.Model(csgtest.Implicit("min(x^2+y^2+z^2-100,(x-9)^2+(y-8)^2+z^2-1e-6)")), z0,
			[]expected{{1, pi * 100.000001, 2 * pi * 10.001, 2, 0}}},
		{"formula with a jump", csgtest.Model(csg.And(csgtest.Implicit("y-floor(x)"), csgtest.Block(0, 0, -1, 3, 5, 1))), z0, []expected{{1, 3, 8, 1, 0}}},
		{"formula's domain", csgtest.Model(csg.And(csgtest.Implicit("-1-sqrt(1-x^2-y^2)"), csg.InBox(geom.Cube(2)))), z0, []expected{{1, pi, 2 * pi, 1, 0}}},
		{"formula equal to a quadric", csgtest.Model(csgtest.Implicit("sqrt(x^2+y^2+z^2)-1"), csgtest.Minus(ballAt(0, 0, 0, 2), ballAt(0, 0, 0, 1))), z0,
			[]expected{{1, pi, 2 * pi, 1, 0}, {2, 3 * pi, 6 * pi, 1, 1}}},
	} {
		t.Run(c.name, func(t *testing.T) {
			checkTotals(t, cutModel(t, c.model, c.plane, section.Options{Warn: func(sentence string) { t.Error(sentence) }}), c.want...)
		})
	}
}

// The plane is swept in one direction, and lines or asymptotes near it must do no harm.
func TestConesOfEveryAngle(t *testing.T) {
	tangents := []float64{1e-4, 0.01, 0.34, 0.5, 1, 3, 100}
	for _, off := range []float64{0, 1e-15, -1e-12, 1e-9, -1e-6, 1e-3} {
		tangents = append(tangents, 1/math.E+off)
	}
	for _, tangent := range tangents {
		cone := func(from, to float64) *csg.Model {
			return csgtest.Model(csg.And(csgtest.Inside(csg.NewCone(geom.V(0, 0, 35.4), geom.Axis(2), tangent*tangent)), csgtest.Block(-1e4, -1e4, 35.4+from, 1e4, 1e4, 35.4+to)))
		}
		t.Run(fmt.Sprint(tangent), func(t *testing.T) {
			side, window := math.Hypot(1, tangent), section.Options{Window: new(geom.Rect{}.Grow(700))}
			checkTotals(t, cutModel(t, cone(-1, 2), axisPlane(1, 0), window), expected{1, 5 * tangent, 6 * (side + tangent), 2, 0})
			checkTotals(t, cutModel(t, cone(50, 51), axisPlane(1, 0), section.Options{}), expected{1, 101 * tangent, 2*side + 202*tangent, 1, 0})
			// Off the apex by the tangent, the hyperbola is x² = tangent²·(z² − 1).
			checkTotals(t, cutModel(t, cone(0, 2), axisPlane(1, tangent), window), expected{1, tangent * (2*math.Sqrt(3) - math.Acosh(2)), 0, 1, 0})
		})
	}
}
