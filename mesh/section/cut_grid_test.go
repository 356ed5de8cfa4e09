package section_test

import (
	"math"
	"testing"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh/internal/csgtest"
	"kontur/mesh/section"
	"kontur/mesh/section/sectiontest"
)

func TestHalvingTheStepQuartersTheError(t *testing.T) {
	plane := axisPlane(1, -1)
	exact := cutModel(t, coupling(), plane, section.Options{}).Totals()[0]
	for name, c := range map[string]struct {
		options section.Options
		exact   float64
		cut     func(section.Options) *section.Section
	}{
		"disc": {section.Options{}, math.Pi, func(o section.Options) *section.Section {
			return cutModel(t, csgtest.Model(ballAt(0, 0, 0, 1)), axisPlane(2, 0), o)
		}},
		"disc merged": {section.Options{Thin: section.Merge}, math.Pi, func(o section.Options) *section.Section {
			return cutModel(t, csgtest.Model(ballAt(0, 0, 0, 1)), axisPlane(2, 0), o)
		}},
		"coupling": {section.Options{}, exact.Perimeter, func(o section.Options) *section.Section { return cutModel(t, coupling(), plane, o) }},
	} {
		var before float64
		for tiles := 50; tiles <= 400; tiles *= 2 {
			c.options.Grid = [2]int{tiles}
			total := c.cut(c.options).Totals()[0]
			// In a ring the errors of the two circles' areas cancel, and those of their lengths add.
			miss := c.exact - map[bool]float64{false: total.Area, true: total.Perimeter}[name == "coupling"]
			if ratio := before / miss; before != 0 && !(3.3 < ratio && ratio < 4.8) {
				t.Errorf("%s: the error goes from %g to %g at %d tiles", name, before, miss, tiles)
			}
			before = miss
		}
	}
}

// One scan alone is exact only where the boundary faces its rays.
func TestBothScansBeatEitherAlone(t *testing.T) {
	window := geom.Rect{Min: geom.V2(-1.13, -1.07), Max: geom.V2(1.1, 1.2)}
	worst := func(method section.Method, thin section.Thin) (off, whereU float64) {
		s := cutModel(t, csgtest.Model(ballAt(0, 0, 0, 1)), axisPlane(2, 0), section.Options{Window: &window, Grid: [2]int{50, 25}, Method: method, Thin: thin})
		eachVertex(s, func(p, _ geom.Vec2) {
			if d := math.Abs(p.Len() - 1); d > off {
				off, whereU = d, math.Abs(p.X)
			}
		})
		return off, whereU
	}
	for _, thin := range []section.Thin{section.Split, section.Line, section.Merge} {
		if off, _ := worst(section.Contour, thin); off > 1e-12 {
			t.Errorf("contour with %s: a vertex is %g off the circle", thin, off)
		}
	}
	if off, u := worst(section.Rows, ""); off < 0.01 || u > 0.7 {
		t.Errorf("rows: the worst vertex is %g off at |u| = %g, want a step near the top or the bottom", off, u)
	}
	if off, u := worst(section.Columns, ""); off < 0.01 || u < 0.7 {
		t.Errorf("columns: the worst vertex is %g off at |u| = %g, want a step near a side", off, u)
	}
}

func TestTreatmentsOfAWallThinnerThanTheGrid(t *testing.T) {
	wall := csgtest.Model(csgtest.Block(0.03, -0.95, -1, 0.04, 0.95, 1))
	window := geom.Rect{}.Grow(1)
	cut := func(thin section.Thin) []section.Total {
		return cutModel(t, wall, axisPlane(2, 0), section.Options{Window: &window, Grid: [2]int{10}, Thin: thin}).Totals()
	}
	for _, thin := range []section.Thin{section.Split, section.Line} {
		if got := cut(thin); len(got) != 1 || got[0].Polygons != 1 || math.Abs(got[0].Area/0.019-1) > 0.1 {
			t.Errorf("%s: got %+v, want the wall", thin, got)
		}
	}
	if got := cut(section.Merge); len(got) != 0 {
		t.Errorf("merge: got %+v, want nothing", got)
	}
}

func TestBeamsAreSegmentsAndNoPolygons(t *testing.T) {
	s := cutModel(t, csgtest.Model(csgtest.Minus(csgtest.Block(0, 0, -1, 4, 4, 1), csgtest.Block(1, 1, -2, 3, 3, 2))), axisPlane(2, 0), section.Options{Grid: [2]int{1, 4}, Method: section.Beams})
	checkTotals(t, s, expected{cell: 1, area: 12})
	if beams := s.Root.Regions[0].Beams; len(beams) != 6 || beams[1][1].Sub(geom.V2(1, 1.5)).Len() > 1e-9 {
		t.Errorf("got the beams %v", beams)
	}
}

func TestAGapTooThinToReportLeavesNoHoleInAGrid(t *testing.T) {
	const crack = 1e-10
	model := &csg.Model{Root: csgtest.Universe(csgtest.Block(-2+crack, -9, -1, 0.3, 9, 1), csgtest.Block(0.3+crack, -9, -1, 2-crack, 9, 1))}
	for _, method := range []section.Method{section.Rows, section.Contour} {
		options := section.Options{Window: new(geom.Rect{}.Grow(2)), Grid: [2]int{4}, Method: method, Thin: section.Merge}
		checkTotals(t, cutModel(t, model, axisPlane(2, 0), options), expected{1, 9.2, 12.6, 1, 0}, expected{2, 6.8, 11.4, 1, 0})
		options.Thin = section.Line
		if s := cutModel(t, model, axisPlane(2, 0), options); s.Root.Bounds() != *options.Window || sectiontest.FillsWindow(s, 1e-12) != nil {
			t.Errorf("%s: got %+v within %v, want the window filled", method, s.Totals(), s.Root.Bounds())
		}
	}
}
