package section_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"runtime"
	"testing"

	"kontur/csg/formula"
	"kontur/csg/geom"
	"kontur/mesh/section"
	"kontur/mesh/section/sectiontest"
)

var groundPlane = geom.NewPlane(geom.Axis(2), 0)

func levelsOf(t testing.TB, text string, half float64, levels ...float64) section.LevelSet {
	t.Helper()
	f, err := formula.Parse(text, nil)
	if err != nil {
		t.Fatal(err)
	}
	return section.LevelSet{Field: f, Box: geom.Cube(half), Levels: levels}
}

// cutLevels also checks that the polygons are valid.
func cutLevels(t testing.TB, set section.LevelSet, plane geom.Plane, options section.Options) *section.Section {
	t.Helper()
	cut, err := section.CutField(t.Context(), set, plane, options)
	if err == nil {
		err = sectiontest.Valid(cut)
	}
	if err != nil {
		t.Fatal(err)
	}
	return cut
}

func relativeMiss(got, want float64) float64 { return math.Abs(got/want - 1) }

func TestLevelSectionsHaveTheirClosedForms(t *testing.T) {
	const π = math.Pi
	for _, c := range []struct {
		formula         string
		half            float64
		plane           geom.Plane
		area, perimeter float64
		polygons, holes int
	}{
		{"x^2+y^2+z^2-1", 2, groundPlane, π, 2 * π, 1, 0},
		{"(x^2+y^2+z^2-1)^3", 2, groundPlane, π, 2 * π, 1, 0},
		{"x^2+y^2-1", 2, geom.NewPlane(geom.V(0, 1, 1), 0), π * math.Sqrt2, 7.640395578, 1, 0},
		{"(sqrt(x^2+y^2)-2)^2+z^2-1", 4, groundPlane, 8 * π, 8 * π, 1, 1},
		{"(x-31.7)^2+(y+12.3)^2+z^2-0.0001", 100, groundPlane, π * 1e-4, π * 0.02, 1, 0},
		{"0.0001-(x-31.7)^2-(y+12.3)^2-z^2", 100, groundPlane, 40000 - π*1e-4, 800 + π*0.02, 1, 1},
		{"abs(sqrt(x^2+y^2)-1)-0.001", 2, groundPlane, π * 0.004, 4 * π, 1, 1},
		{"abs(0.6x+0.8y-0.1)+abs(0.8x-0.6y)-1", 2, groundPlane, 2, 4 * math.Sqrt2, 1, 0},
		{"max(abs(x),abs(y),abs(z))-1", 1, groundPlane, 4, 8, 1, 0},
		{"x^2+y^2+z^2-100", 1, geom.NewPlane(geom.V(1, 1, 1), 0), 3 * math.Sqrt(3), 6 * math.Sqrt2, 1, 0},
		{"x^2+y^2-1.21", 1, groundPlane, 1.21*π - 4*(1.21*math.Acos(1/1.1)-math.Sqrt(0.21)), 8*math.Sqrt(0.21) + 1.1*(2*π-8*math.Acos(1/1.1)), 1, 0},
		{"x^2-y^2", 1, groundPlane, 2, 4 + 4*math.Sqrt2, 2, 0},
		{"sqrt(1-x^2-y^2)-5", 2, groundPlane, π, 2 * π, 1, 0}, // closed at the edge of the domain
		{"1/(x-0.3)", 1, groundPlane, 2.6, 6.6, 1, 0},         // and at a pole
		{"y-floor(x)-0.25", 1, groundPlane, 1.5, 6.5, 1, 0},
		{"min(x^2+y^2-1,0)", 2, groundPlane, π, 2 * π, 1, 0}, // a plateau at the level
	} {
		options := section.Options{Warn: func(sentence string) { t.Errorf("%s: %s", c.formula, sentence) }}
		totals := cutLevels(t, levelsOf(t, c.formula, c.half, 0), c.plane, options).Totals()
		if len(totals) != 1 || relativeMiss(totals[0].Area, c.area) > 1e-5 || relativeMiss(totals[0].Perimeter, c.perimeter) > 1e-5 ||
			totals[0].Polygons != c.polygons || totals[0].Holes != c.holes {
			t.Errorf("%s: got %+v, want %+v", c.formula, totals, c)
		}
	}
}

func TestAWallOfOneFormulaIsWholeHoweverThin(t *testing.T) {
	const π = math.Pi
	for _, c := range []struct {
		formula string
		levels  []float64
		want    []expected
	}{
		{"abs(sqrt(x^2+y^2+z^2)-1)-1e-4", []float64{0}, []expected{{0, 4e-4 * π, 4 * π, 1, 1}}},
		{"abs(sqrt(x^2+y^2+z^2)-1)", []float64{1e-8, 1e-6}, []expected{{0, 4e-8 * π, 4 * π, 1, 1}, {0, 3.96e-6 * π, 8 * π, 2, 2}}},
		{"(sqrt(x^2+y^2)-1)^2+z^2-1e-10", []float64{0}, []expected{{0, 4e-5 * π, 4 * π, 1, 1}}}, // has no simpler surfaces
		{"abs(y-sin(3x))-1e-5", []float64{0}, []expected{{0, 8e-5, 0, 1, 0}}},
	} {
		options := section.Options{Warn: func(sentence string) { t.Errorf("%s: %s", c.formula, sentence) }}
		totals := cutLevels(t, levelsOf(t, c.formula, 2, c.levels...), groundPlane, options).Totals()
		if len(totals) != len(c.want) {
			t.Fatalf("%s: got %+v, want %+v", c.formula, totals, c.want)
		}
		for i, got := range totals {
			if w := c.want[i]; got.Level != c.levels[i] || got.Polygons != w.polygons || got.Holes != w.holes ||
				relativeMiss(got.Area, w.area) > 1e-5 || w.perimeter != 0 && relativeMiss(got.Perimeter, w.perimeter) > 1e-5 {
				t.Errorf("%s: got %+v, want %+v", c.formula, got, w)
			}
		}
	}
}

// A thin wall sends the whole formula another way, on which the rest must come out the same.
func TestAThinWallAddsItsAreaAndChangesNothingElse(t *testing.T) {
	const wall, wallArea = "abs(sqrt((x-1.6)^2+(y-1.6)^2+z^2)-0.25)-1e-6", math.Pi * 1e-6
	slanted := geom.PlaneThrough(geom.V(1.6, 1.6, 0), geom.V(0.02, -0.03, 1))
	for _, text := range []string{
		"x^2+y^2+z^2-1", "max(abs(x),abs(y),abs(z))-1", "max(1/(x-0.3),y-1)", "max(y-floor(x)-0.25,y-1)",
		"max(sin(3x)cos(3y)+z-0.1,x+y-2)", "(x^2+y^2)^2-x^2+y^2", "max(x*y,-1-x)", "if(x<0.3,y,5)",
	} {
		options := section.Options{Warn: func(sentence string) { t.Errorf("%s: %s", text, sentence) }}
		without := cutLevels(t, levelsOf(t, text, 2, 0), slanted, options).Totals()[0]
		with := cutLevels(t, levelsOf(t, "min("+text+","+wall+")", 2, 0), slanted, options).Totals()[0]
		if relativeMiss(with.Area, without.Area+wallArea) > 1e-6 || relativeMiss(with.Perimeter, without.Perimeter+math.Pi) > 1e-5 || with.Holes != without.Holes+1 {
			t.Errorf("%s: got %+v with the wall, and %+v without", text, with, without)
		}
	}
}

func TestAFixedGridWarnsOnlyOfWhatItLoses(t *testing.T) {
	for text, want := range map[string]int{
		"abs(sqrt(x^2+y^2)-1.01)-1e-10": 1, // thinner than the smallest tile
		"x^2-y^2":                       0, // passes through nodes
		"max(3x+y-1,-x-0.5y)":           0, // has a sharp corner
		"(x^2+y^2-1.01)^2":              0, // only touches the level
	} {
		got := 0
		cutLevels(t, levelsOf(t, text, 2, 0), groundPlane, section.Options{Grid: [2]int{8}, Warn: func(string) { got++ }})
		if got != want {
			t.Errorf("%s: got %d warnings, want %d", text, got, want)
		}
	}
}

func TestLevelsThatAreOnlyTouchedOrMissedGiveNothing(t *testing.T) {
	for _, text := range []string{"(x^2+y^2-1)^2", "abs(x-y)", "x^2+y^2", "sqrt(x-5)", "1+x^2"} {
		if totals := cutLevels(t, levelsOf(t, text, 2, 0), groundPlane, section.Options{}).Totals(); len(totals) > 0 {
			t.Errorf("%s: got %+v", text, totals)
		}
	}
	if cut := cutLevels(t, levelsOf(t, "x", 1, 0), geom.NewPlane(geom.Axis(2), 3), section.Options{}); len(cut.Root.Regions) > 0 {
		t.Errorf("a plane beside the box gives %+v", cut.Totals())
	}
}

func TestAPlaneInAFlatLevelShowsItsPositiveSide(t *testing.T) {
	set, face := levelsOf(t, "max(x+2y+3z-0.1,x^2+y^2+z^2-1)", 2, 0), geom.NewPlane(geom.V(1, 2, 3), 0.1)
	if totals := cutLevels(t, set, face, section.Options{}).Totals(); len(totals) > 0 {
		t.Errorf("looking out, got %+v", totals)
	}
	totals := cutLevels(t, set, face.Flipped(), section.Options{}).Totals()
	if len(totals) != 1 || totals[0].Polygons != 1 || relativeMiss(totals[0].Area, math.Pi*(1-0.01/14)) > 1e-5 {
		t.Errorf("looking in, got %+v, want the whole face", totals)
	}
}

func TestAFixedGridSplitsItsTilesForAThinWallUnlessToldToMerge(t *testing.T) {
	set := levelsOf(t, "abs(x-0.31y-0.0123)-0.001", 2, 0)
	split := cutLevels(t, set, groundPlane, section.Options{Grid: [2]int{50}}).Totals()
	if len(split) != 1 || split[0].Polygons != 1 || relativeMiss(split[0].Area, 0.008) > 0.01 {
		t.Errorf("got %+v, want one strip of area 0.008", split)
	}
	if merged := cutLevels(t, set, groundPlane, section.Options{Grid: [2]int{50}, Thin: section.Merge}).Totals(); len(merged) > 0 && merged[0].Area > 0.004 {
		t.Errorf("merging left %+v", merged)
	}
}

func TestBandsShareTheirBoundariesAndFillTheBox(t *testing.T) {
	for text, want := range map[string][]float64{
		"x^2+y^2":           {math.Pi, math.Pi, 16 - 2*math.Pi},
		"if(x<0.3,0,5)":     {9.2, 6.8}, // the band between levels 1 and 2 has no width
		"2-sqrt(4-x^2-y^2)": {3 * math.Pi, math.Pi},
	} {
		totals := cutLevels(t, levelsOf(t, text, 2, 9, 1, 2, 1), groundPlane, section.Options{}).Totals()
		if len(totals) != len(want) {
			t.Fatalf("%s: got %+v, want the areas %v", text, totals, want)
		}
		for i, total := range totals {
			if relativeMiss(total.Area, want[i]) > 1e-5 {
				t.Errorf("%s, level %g: got the area %v, want %v", text, total.Level, total.Area, want[i])
			}
		}
	}
}

func TestLevelVerticesLieOnTheCurveAndChordsWithinTol(t *testing.T) {
	last := 0
	for _, tol := range []float64{1e-2, 1e-5, 1e-7} {
		ring := cutLevels(t, levelsOf(t, "x^2+y^2-1", 2, 0), groundPlane, section.Options{Tol: tol}).Root.Regions[0].Polygons[0].Outer
		for i, p := range ring {
			if sag := 1 - p.Lerp(ring[(i+1)%len(ring)], 0.5).Len(); math.Abs(p.Len()-1) > 1e-9 || sag > tol {
				t.Fatalf("tol %g: a vertex is at radius %v, and its chord sags by %g", tol, p.Len(), sag)
			}
		}
		if len(ring) <= last {
			t.Errorf("tol %g gives %d vertices, and a coarser one %d", tol, len(ring), last)
		}
		last = len(ring)
	}
}

func TestACurveMeetsASlantedSideOfTheBoxAtItsOwnPoint(t *testing.T) {
	plane := geom.NewPlane(geom.V(1, 2, 9), 0)
	for _, p := range cutLevels(t, levelsOf(t, "x^2+y^2+z^2-1.1", 1, 0), plane, section.Options{}).Root.Regions[0].Polygons[0].Outer {
		if off := math.Abs(plane.At(p).Len() - math.Sqrt(1.1)); off > 1e-7 {
			t.Errorf("%v is %g off the sphere", plane.At(p), off)
		}
	}
}

func TestHalvingAFixedGridQuartersALevelsError(t *testing.T) {
	set := levelsOf(t, "(x-0.013)^2+(y+0.029)^2-1", 2, 0)
	miss := func(tiles int, method section.Method) float64 {
		return relativeMiss(cutLevels(t, set, groundPlane, section.Options{Grid: [2]int{tiles}, Method: method}).Totals()[0].Area, math.Pi)
	}
	for tiles := 32; tiles <= 128; tiles *= 2 {
		if ratio := miss(tiles, "") / miss(2*tiles, ""); ratio < 3.3 || ratio > 4.7 {
			t.Errorf("from %d tiles the error falls by %.2f", tiles, ratio)
		}
	}
	if got := miss(50, section.Beams); got > 0.02 {
		t.Errorf("the beams' area is off by %g", got)
	}
}

func TestOneScanAloneIsRoughWhereTheCurveRunsAlongIt(t *testing.T) {
	for method, roughAxis := range map[section.Method]geom.Vec2{section.Rows: geom.V2(0, 1), section.Columns: geom.V2(1, 0)} {
		cut := cutLevels(t, levelsOf(t, "x^2+y^2-1.1", 2, 0), groundPlane, section.Options{Grid: [2]int{50, 50}, Method: method})
		var off [2]int // by whether the curve faces the rough axis
		for _, p := range cut.Root.Regions[0].Polygons[0].Outer {
			if math.Abs(p.Dot(p)-1.1) > 1e-6 {
				off[int(math.Abs(p.Dot(roughAxis))/0.75)]++
			}
		}
		if off[1] <= 2*off[0] {
			t.Errorf("%s: %d vertices are off the curve where it runs along the scan, and %d elsewhere", method, off[1], off[0])
		}
	}
}

func TestALevelSectionKeepsItsAreaFarAwayAndAtAnyScale(t *testing.T) {
	for _, c := range []struct{ centre, radius float64 }{{1e5, 1}, {0, 1e-6}, {0, 1e6}} {
		set := levelsOf(t, fmt.Sprintf("(x-%f)^2+y^2+z^2-%.12f", c.centre, c.radius*c.radius), 2*c.radius, 0)
		set.Box = set.Box.Shift(geom.V(c.centre, 0, 0))
		if got := cutLevels(t, set, groundPlane, section.Options{}).Totals()[0].Area; relativeMiss(got, math.Pi*c.radius*c.radius) > 1e-6 {
			t.Errorf("%+v: got the area %g", c, got)
		}
	}
}

func TestALevelSectionIsTheSameOnAnyNumberOfCores(t *testing.T) {
	set, plane := levelsOf(t, "sin(x)cos(y)+sin(y)cos(z)+sin(z)cos(x)", 5, -0.5, 0.4), geom.NewPlane(geom.V(1, 2, 3), 0.5)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := cutLevels(t, set, plane, section.Options{Tol: 1e-3})
	runtime.GOMAXPROCS(5)
	if !reflect.DeepEqual(alone, cutLevels(t, set, plane, section.Options{Tol: 1e-3})) {
		t.Error("the sections differ")
	}
}

func TestCutFieldRefusesWhatItCannotDo(t *testing.T) {
	set := levelsOf(t, "x", 1, 0)
	if _, err := section.CutField(t.Context(), set, groundPlane, section.Options{Grid: [2]int{1 << 20}}); err == nil {
		t.Error("a grid of 10¹² tiles was accepted")
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := section.CutField(ended, set, groundPlane, section.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling, got %v", err)
	}
}

func ExampleCutField() {
	f, _ := formula.Parse("x^2 + y^2 + z^2", nil)
	set := section.LevelSet{Field: f, Box: geom.Cube(3), Levels: []float64{1, 4}}
	cut, _ := section.CutField(context.Background(), set, geom.NewPlane(geom.Axis(2), 0), section.Options{})
	for _, band := range cut.Totals() {
		fmt.Printf("level %g: area %.4f, holes %d\n", band.Level, band.Area, band.Holes)
	}
	// Output:
	// level 1: area 3.1416, holes 0
	// level 4: area 9.4248, holes 1
}

func BenchmarkCutFormula(b *testing.B) {
	set, plane := levelsOf(b, "sin(x)cos(y)+sin(y)cos(z)+sin(z)cos(x)", 10, 0), geom.NewPlane(geom.V(1, 2, 3), 0.5)
	for b.Loop() {
		if _, err := section.CutField(b.Context(), set, plane, section.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
