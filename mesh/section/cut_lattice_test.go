package section_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh/internal/csgtest"
	"kontur/mesh/section"
)

func mustLattice(l *csg.Lattice, err error) *csg.Lattice {
	if err != nil {
		panic(err)
	}
	return l
}

// pin is a rod of radius 0.4 from z = −5 to 5 as cell 1, in cell 2.
func pin() *csg.Universe {
	rod := csg.And(csgtest.Inside(csg.NewCylinder(geom.Vec{}, geom.Axis(2), 0.4)), csgtest.Block(-1, -1, -5, 1, 1, 5))
	return csgtest.Universe(rod, rod.Complement())
}

// squareOf is count × count elements around the origin.
func squareOf(u *csg.Universe, count int, pitch float64) *csg.Universe {
	first := -pitch * float64(count-1) / 2
	l := mustLattice(csg.NewRectLattice(geom.V(first, first, 0), [3]geom.Vec{{X: pitch}, {Y: pitch}}))
	l.Max, l.Elements = csg.Index{count - 1, count - 1}, slices.Repeat([]*csg.Cell{csgtest.Filled(l.Element(), u, geom.Translation(l.Center().Scale(-1)))}, count*count)
	return &csg.Universe{Lattice: l}
}

// pinCore is count × count assemblies of count × count pins, from z = −10 to 10.
func pinCore(count int) *csg.Model {
	half := float64(count*count) / 2
	return csgtest.Showing(csgtest.Block(-half, -half, -10, half, half, 10), squareOf(squareOf(pin(), count, 1), count, float64(count)), geom.Identity())
}

// manyBalls has balls of many sizes on z = 0, about one in each unit square, in a matrix.
func manyBalls(count int) *csg.Model {
	side, random := int(math.Ceil(math.Sqrt(float64(count)))), newRandom(count)
	matrix := []csg.Region{csgtest.Block(-1, -1, -1, float64(side), float64(side), 1)}
	var balls []csg.Region
	for i := range count {
		ball := ballAt(float64(i%side)+0.2*random.Float64(), float64(i/side)+0.2*random.Float64(), 0, 0.1+0.3*random.Float64())
		balls, matrix = append(balls, ball), append(matrix, ball.Complement())
	}
	return csgtest.Model(append(balls, csg.And(matrix...))...)
}

func countGroups(g *section.Group, seen map[*section.Group]bool) int {
	if !seen[g] {
		seen[g] = true
		for _, instance := range g.Instances {
			countGroups(instance.Group, seen)
		}
	}
	return len(seen)
}

func TestAUniverseIsCutOnceAndPlacedManyTimes(t *testing.T) {
	const pi, pins = math.Pi, 81 * 81
	slanted := geom.NewPlane(geom.V(0.03, 0.04, 1), 0)
	stretch := 1 / slanted.Normal.Z
	for _, c := range []struct {
		name  string
		plane geom.Plane
		want  []expected
	}{
		{"across", axisPlane(2, 0), []expected{{1, pins * 0.16 * pi, pins * 0.8 * pi, pins, 0}, {2, pins * (1 - 0.16*pi), pins * (4 + 0.8*pi), pins, pins}}},
		{"along", axisPlane(0, 0), []expected{{1, 81 * 8, 81 * 21.6, 81, 0}, {2, 81 * 12, 81 * 63.6, 81, 81}}},
		{"slanted", slanted, []expected{{1, stretch * pins * 0.16 * pi, 0, pins, 0}, {2, stretch * pins * (1 - 0.16*pi), 0, pins, pins}}},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := cutModel(t, pinCore(9), c.plane, section.Options{})
			checkTotals(t, s, c.want...)
			if groups := countGroups(s.Root, map[*section.Group]bool{}); groups != 3 {
				t.Errorf("got %d groups, want the core, an assembly and a pin", groups)
			}
		})
	}
}

func TestADeepZoomIsSmallAndRound(t *testing.T) {
	const size = 1e-6
	window := geom.Rect{Min: geom.V2(30.4-size, 20-size), Max: geom.V2(30.4+size, 20+size)}
	s := cutModel(t, pinCore(9), axisPlane(2, 0), section.Options{Window: &window})
	bulge := size * size * size / (3 * 0.4)
	checkTotals(t, s, expected{1, 2*size*size - bulge, 0, 1, 0}, expected{2, 2*size*size + bulge, 0, 1, 0})
}

func chequerboard(steps [3]geom.Vec, last csg.Index) *csg.Model {
	l := mustLattice(csg.NewRectLattice(geom.V(-0.5, -0.5, -0.5), steps))
	l.Max = last
	for i := range (last[0] + 1) * (last[1] + 1) * (last[2] + 1) {
		l.Elements = append(l.Elements, &csg.Cell{ID: i + 1, Material: 1, Region: l.Element()})
	}
	return csgtest.Showing(csg.InBox(geom.Cube(1)), &csg.Universe{Lattice: l}, geom.Identity())
}

func TestPlanesThroughTheEdgesAndFacesOfElements(t *testing.T) {
	flat := chequerboard([3]geom.Vec{{X: 1}, {Y: 1}}, csg.Index{1, 1})
	checkTotals(t, cutModel(t, flat, geom.NewPlane(geom.V(1, -1, 0), 0), section.Options{}),
		expected{1, 2 * math.Sqrt2, 0, 1, 0}, expected{4, 2 * math.Sqrt2, 0, 1, 0})
	checkTotals(t, cutModel(t, flat, axisPlane(0, 0), section.Options{}), expected{2, 2, 6, 1, 0}, expected{4, 2, 6, 1, 0})
	checkTotals(t, cutModel(t, flat, axisPlane(0, 0).Flipped(), section.Options{}), expected{1, 2, 6, 1, 0}, expected{3, 2, 6, 1, 0})
}

func TestALatticeThatDoesNotFillItsCell(t *testing.T) {
	model := chequerboard([3]geom.Vec{{X: 1}, {Y: 1}}, csg.Index{})
	checkTotals(t, cutModel(t, model, axisPlane(2, 0), section.Options{}), expected{1, 1, 4, 1, 0}, expected{gapRow, 3, 8, 1, 0})

	// A plain outer universe is one polygon, however many elements it would take.
	u := squareOf(pin(), 1, 1)
	u.Lattice.Outer = &csg.Cell{ID: 3, Material: 3, Region: u.Lattice.Element()}
	checkTotals(t, cutModel(t, csgtest.Showing(csg.InBox(geom.Cube(1e4)), u, geom.Identity()), axisPlane(2, 7), section.Options{}),
		expected{2, 1, 4, 1, 0}, expected{3, 4e8 - 1, 8e4 + 4, 1, 1})
}

func TestHexLatticeAtAnyPlaceAndScale(t *testing.T) {
	steps := [3]geom.Vec{{X: 1}, {X: 0.5, Y: math.Sqrt(0.75)}}
	l := mustLattice(csg.NewHexLattice(geom.Vec{}, steps, [3]geom.Vec{steps[0], steps[1], steps[1].Sub(steps[0])}))
	l.Outer = csgtest.Filled(l.Element(), pin(), geom.Identity())
	for _, c := range []struct{ scale, shift float64 }{{1, 0}, {1, 1e5}, {1e-6, 0}, {1e6, 0}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			// The circle goes around 19 pins, and through 12 more.
			const radius, distance = 2.5, 2.6457513110645907
			lens := 0.16*math.Acos((7+0.16-radius*radius)/(0.8*distance)) + radius*radius*math.Acos((7+radius*radius-0.16)/(2*radius*distance)) -
				math.Sqrt((radius+0.4-distance)*(distance+0.4-radius)*(distance+radius-0.4)*(distance+radius+0.4))/2
			m := geom.Scaling(geom.V(c.scale, c.scale, c.scale)).Then(geom.Translation(geom.V(c.shift, -c.shift, 0)))
			model := csgtest.Showing(ballAt(0, 0, 0, radius).Moved(m), &csg.Universe{Lattice: l}, m.Inverse())
			totals := cutModel(t, model, axisPlane(2, 0), section.Options{}).Totals()
			rods := 19*0.16*math.Pi + 12*lens
			for i, want := range []float64{rods, math.Pi*radius*radius - rods} {
				if got := totals[i].Area / c.scale / c.scale; len(totals) != 2 || totals[0].Polygons != 31 || math.Abs(got/want-1) > 1e-8 {
					t.Errorf("got %+v, want the area %g in row %d", totals, want, i)
				}
			}
		})
	}
}

func benchmarkCut(b *testing.B, model *csg.Model, plane geom.Plane, options section.Options) {
	b.Helper()
	b.ReportAllocs()
	model.Extent()
	for b.Loop() {
		if _, err := section.Cut(b.Context(), model, plane, options); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkBalls(b *testing.B) {
	for _, count := range []int{500, 5000, 50000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) { benchmarkCut(b, manyBalls(count), axisPlane(2, 0), section.Options{}) })
	}
	b.Run("5000_from_afar", func(b *testing.B) {
		benchmarkCut(b, manyBalls(5000), axisPlane(2, 0), section.Options{Window: new(geom.Rect{}.Grow(3600))})
	})
}

func BenchmarkShells(b *testing.B) {
	for _, count := range []int{500, 5000} {
		shells := make([]csg.Region, count)
		for i, inner := 0, csg.Nothing(); i < count; i++ {
			outer := ballAt(0, 0, 0, float64(count+i))
			shells[i], inner = csgtest.Minus(outer, inner), outer
		}
		b.Run(fmt.Sprint(count), func(b *testing.B) { benchmarkCut(b, csgtest.Model(shells...), axisPlane(2, 0), section.Options{}) })
	}
}

func BenchmarkTraced(b *testing.B) {
	slanted := geom.NewPlane(geom.V(0.2, 0.1, 1), 0.1)
	b.Run("torus", func(b *testing.B) {
		benchmarkCut(b, csgtest.Model(csgtest.Inside(csg.NewTorus(geom.Vec{}, geom.Axis(2), 2, 1, 1))), slanted, section.Options{})
	})
	b.Run("gyroid", func(b *testing.B) {
		benchmarkCut(b, csgtest.Model(csg.And(csg.InBox(geom.Cube(10)), csgtest.Implicit("sin(x)cos(y)+sin(y)cos(z)+sin(z)cos(x)-0.1"))), slanted, section.Options{})
	})
}
