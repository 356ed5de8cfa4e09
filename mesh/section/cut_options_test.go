package section_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/internal/csgtest"
	"kontur/mesh/section"
	"kontur/mesh/section/sectiontest"
)

// coupling is a tube with a rod on it, as the paper's object is.
func coupling() *csg.Model {
	rod := func(axis int, radius float64) csg.Region {
		return csgtest.Inside(csg.NewCylinder(geom.Vec{}, geom.Axis(axis), radius))
	}
	return csgtest.Model(csgtest.Minus(csg.Or(csg.And(rod(1, 3), csgtest.Block(-9, -2, -9, 9, 2, 9)), csg.And(rod(2, 2), csgtest.Block(-9, -9, 0, 9, 9, 7))), rod(1, 1.5)))
}

func eachVertex(s *section.Section, visit func(p, next geom.Vec2)) {
	_ = s.Root.Walk(func(r *section.Region, shift geom.Vec2) error {
		for _, polygon := range r.Polygons {
			for _, ring := range polygon.Rings() {
				for i, p := range ring {
					visit(p.Add(shift), ring[(i+1)%len(ring)].Add(shift))
				}
			}
		}
		return nil
	})
}

func TestCornersAreExactAndFlatSidesHaveNoOtherVertices(t *testing.T) {
	// Three copies of a box side by side, so that equal surfaces take turns.
	model := csgtest.Model(csg.Or(csgtest.Block(0.1, 0.2, -1, 1.3, 0.7, 1), csgtest.Block(1.3, 0.2, -1, 2.9, 0.7, 1), csgtest.Block(0.5, 0.2, -1, 2, 0.7, 1)))
	got := map[geom.Vec2]int{}
	eachVertex(cutModel(t, model, axisPlane(2, 0), section.Options{}), func(p, _ geom.Vec2) { got[p]++ })
	if want := (map[geom.Vec2]int{{X: 0.1, Y: 0.2}: 1, {X: 2.9, Y: 0.2}: 1, {X: 2.9, Y: 0.7}: 1, {X: 0.1, Y: 0.7}: 1}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestVerticesAreOnTheSurfaceAndChordsKeepToTol(t *testing.T) {
	plane := geom.NewPlane(geom.V(0.3, 0.1, 1), 0.2)
	window := geom.Rect{Min: geom.V2(-4, -4), Max: geom.V2(4, 4)}
	for _, region := range []csg.Region{
		csgtest.Inside(csg.NewQuadric([10]float64{0: 30, 1: 0.1, 2: 1, 9: -1})), csgtest.Inside(csg.NewQuadric([10]float64{3: 1, 9: -0.001})),
		csgtest.Inside(csg.NewTorus(geom.Vec{}, geom.Axis(2), 2, 1, 0.7)), csgtest.Implicit("x^4+y^4+z^4+sin(9x)-3"),
	} {
		distance := func(p geom.Vec2) float64 {
			shape := region.Surface.Shape
			g := shape.Gradient(plane.At(p))
			return math.Abs(shape.At(plane.At(p))) / math.Hypot(g.Dot(plane.U), g.Dot(plane.V))
		}
		for _, tol := range []float64{1e-2, 1e-5} {
			worst := 0.0
			eachVertex(cutModel(t, csgtest.Model(region), plane, section.Options{Window: &window, Tol: tol}), func(p, next geom.Vec2) {
				if middle := p.Lerp(next, 0.5); !window.Grow(-1e-9).Contains(middle) {
					return
				}
				if distance(p) > 1e-10 {
					t.Errorf("%v is %g off the surface", p, distance(p))
				}
				for along := 0.1; along < 1; along += 0.1 {
					worst = max(worst, distance(p.Lerp(next, along)))
				}
			})
			if worst > tol || worst < tol/4 {
				t.Errorf("%T: with the tolerance %g, chords are up to %g off", region.Surface.Shape, tol, worst)
			}
		}
	}
}

// roughGradient is a ball whose gradient is a little off, as a sampled field's may be.
type roughGradient struct{ *csg.Quadric }

func (r *roughGradient) Gradient(p geom.Vec) geom.Vec {
	return geom.Rotation(geom.Axis(2), 0.5).Apply(r.Quadric.Gradient(p))
}

func TestARoughGradientStillGivesOneSmoothRing(t *testing.T) {
	ball := csgtest.Inside(csg.NewImplicit(&roughGradient{csg.NewSphere(geom.Vec{}, 1)}))
	got := cutModel(t, csgtest.Model(csg.And(ball, csg.InBox(geom.Cube(2)))), axisPlane(2, 0), section.Options{}).Totals()
	if len(got) != 1 || got[0].Polygons != 1 || math.Abs(got[0].Area/math.Pi-1) > 1e-4 || math.Abs(got[0].Perimeter/(2*math.Pi)-1) > 1e-3 {
		t.Errorf("got %+v, want a disc", got)
	}
}

// vague is a field whose bounds never rule out a curve.
type vague struct{ *csg.Quadric }

func (v *vague) Range(box geom.Box) geom.Interval { return v.Quadric.Range(box).Extend(-1).Extend(1) }

func TestASurfaceThatCannotBeFollowedIsNamedOnce(t *testing.T) {
	surface := &csg.Surface{Name: "fog", Shape: csg.NewImplicit(&vague{csg.NewSphere(geom.Vec{}, 1)})}
	fog := csgtest.Universe(csg.Below(surface), csg.Above(surface))
	model := &csg.Model{World: csg.Nothing(), Root: &csg.Universe{Cells: []*csg.Cell{
		csgtest.Filled(csgtest.Block(-2, -2, -2, 0, 2, 2), fog, geom.Identity()), csgtest.Filled(csgtest.Block(0, -2, -2, 2, 2, 2), fog, geom.Identity()),
	}}}
	var warnings []string
	s := cutModel(t, model, axisPlane(2, 0), section.Options{Warn: func(sentence string) { warnings = append(warnings, sentence) }})
	if len(warnings) != 1 || !strings.Contains(warnings[0], "surface fog") {
		t.Errorf("got the warnings %q, want one of the surface", warnings)
	}
	checkTotals(t, s, expected{1, math.Pi, 2*math.Pi + 4, 2, 0}, expected{2, 16 - math.Pi, 20 + 2*math.Pi, 2, 0})
}

func TestAGridWithNoRoomForMoreLinesWarns(t *testing.T) {
	shell, window := csgtest.Model(csgtest.Minus(ballAt(0, 0, 0, 1.0001), ballAt(0, 0, 0, 1))), geom.Rect{}.Grow(1e3)
	var warnings []string
	cutModel(t, shell, axisPlane(2, 0), section.Options{
		Window: &window, Grid: [2]int{2049, 2}, Thin: section.Line, Warn: func(sentence string) { warnings = append(warnings, sentence) },
	})
	if len(warnings) != 1 || !strings.Contains(warnings[0], "2048 lines") {
		t.Errorf("got the warnings %q, want one of the limit", warnings)
	}
}

func TestWindowOptions(t *testing.T) {
	const pi = math.Pi
	two, z0 := csgtest.Model(ballAt(1e5, 0, 0, 1), csgtest.Block(1e5+10, 0, -1, 1e5+12, 3, 1)), axisPlane(2, 0)
	s := cutModel(t, two, z0, section.Options{})
	if want := (geom.Rect{Min: geom.V2(1e5-1, -1), Max: geom.V2(1e5+12, 3)}); s.Window.Min.Sub(want.Min).Len()+s.Window.Max.Sub(want.Max).Len() > 1e-6 {
		t.Errorf("got the window %v, want %v", s.Window, want)
	}
	checkTotals(t, cutModel(t, two, z0, section.Options{From: &geom.Vec{X: 1e5 + 11, Y: 0.1}}), expected{2, 6, 10, 1, 0})
	checkTotals(t, cutModel(t, two, z0, section.Options{From: &geom.Vec{X: 1e5 + 0.9}}), expected{1, pi, 2 * pi, 1, 0})
	checkTotals(t, cutModel(t, two, z0, section.Options{Window: &geom.Rect{Min: geom.V2(1e5, 0), Max: geom.V2(1e5+5, 5)}}), expected{1, pi / 4, 2 + pi/2, 1, 0})

	// The rays do not see around the ring's hole, and the window must.
	ring := csgtest.Model(csgtest.Minus(ballAt(0, 0, 0, 10), ballAt(0, 0, 0, 9)))
	checkTotals(t, cutModel(t, ring, z0, section.Options{From: &geom.Vec{X: 9.5}}), expected{1, 19 * pi, 38 * pi, 1, 1})

	hexagon := cutModel(t, csgtest.Model(csg.Region{}), geom.NewPlane(geom.V(1, 1, 1), 0), section.Options{Box: new(geom.Cube(1))})
	checkTotals(t, hexagon, expected{1, 3 * math.Sqrt(3), 6 * math.Sqrt2, 1, 0})
}

func TestVoidHasARegionAndTheOutsideHasNone(t *testing.T) {
	model := &csg.Model{Root: csgtest.Universe(ballAt(0, 0, 0, 1), ballAt(0, 0, 0, 1).Complement())}
	model.Root.Cells[0].Material, model.Root.Cells[1].Outside = 0, true
	checkTotals(t, cutModel(t, model, axisPlane(2, 0), section.Options{}), expected{1, math.Pi, 2 * math.Pi, 1, 0})
}

func TestBadOptionsAreErrors(t *testing.T) {
	for want, options := range map[string]section.Options{
		"unknown method":    {Method: "pixels"},
		"unknown treatment": {Thin: "ignore"},
		"tolerance":         {Tol: -1},
		"finest":            {Tol: 1e-300},
		"grid must":         {Grid: [2]int{1 << 30}},
		"limit of":          {Grid: [2]int{60000, 60000}, Method: section.Rows},
		"finite":            {Window: &geom.Rect{Max: geom.V2(math.Inf(1), 1)}},
		"no cell":           {From: &geom.Vec{X: 5}},
	} {
		if _, err := section.Cut(t.Context(), csgtest.Model(ballAt(0, 0, 0, 1)), axisPlane(2, 0), options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want an error with %q", options, err, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := section.Cut(ctx, coupling(), axisPlane(1, -1), section.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after the context ended", err)
	}
}

func TestSameResultOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	// The plane cuts all of these balls, which are enough for one universe to be shared between cores.
	var balls []csg.Region
	for i := range 1200 {
		x, y := float64(i%40), float64(i/40)
		balls = append(balls, ballAt(x, y, -0.1*x-0.2*y, 0.3))
	}
	for _, model := range []*csg.Model{pinCore(5), manyBalls(1000), csgtest.Model(balls...)} {
		plane, options := geom.NewPlane(geom.V(0.1, 0.2, 1), 0.01), section.Options{Tol: 0.01}
		runtime.GOMAXPROCS(1)
		one := cutModel(t, model, plane, options)
		runtime.GOMAXPROCS(5)
		if five := cutModel(t, model, plane, options); !reflect.DeepEqual(one, five) {
			t.Error("one core and five give different sections")
		}
	}
}

func TestTheChecksCanFail(t *testing.T) {
	square := func(x, size float64) mesh.Ring {
		return mesh.Ring{{X: x, Y: x}, {X: x + size, Y: x}, {X: x + size, Y: x + size}, {X: x, Y: x + size}}
	}
	for name, polygons := range map[string][]mesh.Polygon{
		"crossing":     {{Outer: square(0, 2)}, {Outer: square(1, 2)}},
		"wrong way":    {{Outer: square(0, 3), Holes: []mesh.Ring{square(1, 1)}}},
		"hole outside": {{Outer: square(0, 1), Holes: []mesh.Ring{{{X: 5}, {X: 5, Y: 1}, {X: 6}}}}},
		"pinched":      {{Outer: square(0, 2), Holes: []mesh.Ring{{{}, {X: 1, Y: 1.5}, {X: 2, Y: 2}}}}},
	} {
		if sectiontest.Valid(&section.Section{Root: &section.Group{Regions: []section.Region{{Polygons: polygons}}}}) == nil {
			t.Errorf("%s: passed as valid", name)
		}
	}
	s := cutModel(t, csgtest.Model(ballAt(0, 0, 0, 1)), axisPlane(2, 0), section.Options{})
	if sectiontest.FillsWindow(s, 1) == nil || sectiontest.AgreesWithLocate(s, csgtest.Model(ballAt(0, 0, 0, 0.8)), 1e-3, 50, newRandom(0)) == nil {
		t.Error("a disc passed for a square or for a smaller disc")
	}
}
