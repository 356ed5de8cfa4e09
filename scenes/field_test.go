package scenes

import (
	"math"
	"slices"
	"strings"
	"testing"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh"
)

func openField(t *testing.T, input string, options Options) *Scene {
	t.Helper()
	s, err := Open(t.Context(), input, options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func measureField(t *testing.T, s *Scene, options MeshOptions) mesh.Measures {
	t.Helper()
	group, err := s.Mesh(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	totals, err := group.Totals(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return mesh.Sum(totals)
}

func TestFormulasWithNoFlagsHaveTheirTrueMeasures(t *testing.T) {
	for text, want := range map[string]struct{ area, volume float64 }{
		"x²+y²+z²=1":          {4 * math.Pi, 4 * math.Pi / 3},
		"1-x²-y²-z²":          {4 * math.Pi, 4 * math.Pi / 3},
		"x²+y²+z²<1 and z>0":  {3 * math.Pi, 2 * math.Pi / 3},
		"z=sqrt(9-x^2-y^2)":   {18 * math.Pi, 0},
		"(x-1e3)²+y²+z²=1e-4": {4e-4 * math.Pi, 4e-6 * math.Pi / 3},
	} {
		got := measureField(t, openField(t, text, Options{}), MeshOptions{Quality: Draft})
		if volume, _ := got.Volume(); math.Abs(got.Area-want.area) > 0.002*want.area || math.Abs(volume-want.volume) > 0.002*want.volume {
			t.Errorf("%s: got area %v and volume %v, want %+v", text, got.Area, volume, want)
		}
	}
}

func TestNotesSayWhyALevelIsEmpty(t *testing.T) {
	box := geom.Cube(2)
	for text, want := range map[string]string{
		"(x^2+y^2+z^2-1)^2=0":      "touches zero without changing sign",
		"abs(x-y)":                 "touches zero without changing sign",
		"-abs(x-y)=0":              "try --level -0.1",
		"sqrt(z^2-x^2-y^2)":        "touches zero without changing sign",
		"x^2+y^2+z^2+1=0":          "outside the range of f, which runs from 1 to 13",
		"exp(-9x^2-y^2-z^2)=0":     "outside the range of f",
		"(x-.3)^2+y^2+z^2=1e-8":    "so thin or small that it may not show",
		"abs(z-0.123)-1e-4":        "showing level 0;",
		"sign(x)=0":                "jumps past level 0",
		"sqrt(-1-x^2)":             "no value anywhere",
		"x-x":                      "f is 0 all over the box",
		"x^2+y^2+z^2=r":            "r has no value, so it is taken as 1",
		"1=x^2+y^2+z^2":            "all around this surface",
		"x^2+y^2+z^2+1":            "showing level ",
		"x^2+y^2+z^2=1 and x+y<=0": "",
	} {
		if notes := strings.Join(openField(t, text, Options{Box: &box}).Notes, "\n"); !strings.Contains(notes, want) || want == "" && notes != "" {
			t.Errorf("%s: got notes %q, want %q", text, notes, want)
		}
	}
}

func TestAPickedLevelShowsSomething(t *testing.T) {
	for _, text := range []string{"(x^2+y^2+z^2-1)^2", "abs(x-y)", "exp(-x^2-y^2-z^2)", "1/(x^2+y^2+z^2)", "x^2+y^2+1e6"} {
		if s := openField(t, text, Options{}); measureField(t, s, MeshOptions{Quality: Draft}).Triangles < 1000 {
			t.Errorf("%s shows next to nothing: %q", text, s.Notes)
		}
	}
}

func TestACoarseGridGetsAWarning(t *testing.T) {
	for text, wantWarning := range map[string]bool{"(|x|-50)²+y²+z²=1": true, "|x²+y²+z²-1|<0.001": true, "x²+y²+z²=1": false} {
		warned := false
		measureField(t, openField(t, text, Options{}), MeshOptions{Grid: [3]int{20}, Warn: func(string) { warned = true }})
		if warned != wantWarning {
			t.Errorf("%s: got warning %v", text, warned)
		}
	}
}

func TestThinPartsOfAFormulaAreKept(t *testing.T) {
	box := geom.Cube(2)
	for _, c := range []struct {
		text                string
		quality             Quality
		area, volume, share float64
		components, euler   int
	}{
		{"|hypot(x,y,z)-1|<1e-4", Measured, 8 * math.Pi, 8e-4 * math.Pi, 1e-4, 2, 4},
		{"(x²+y²+z²-1)²=4e-8", Draft, 8 * math.Pi, 8e-4 * math.Pi, 0.01, 2, 4},
		{"x²+y²+z²<1 or (x-1.5)²+y²+z²<1e-8", Draft, 4 * math.Pi, 4 * math.Pi / 3, 0.01, 2, 4},
		{"|z-x/2|=1e-4", Measured, 32 * math.Sqrt(1.25), 0, 1e-9, 2, 2},
		{"|z-sin(x)/9|<1e-4", Measured, 32.0816, 32e-4, 1e-3, 1, 2},
		{"(hypot(x,y)-1)²+z²<0.004²", Display, 0.016 * math.Pi * math.Pi, 32e-6 * math.Pi * math.Pi, 0.2, 1, 0},
	} {
		got := measureField(t, openField(t, c.text, Options{Box: &box}), MeshOptions{Quality: c.quality, Warn: func(w string) { t.Errorf("%s: %s", c.text, w) }})
		volume, _ := got.Volume()
		if math.Abs(got.Area-c.area) > c.share*c.area || math.Abs(volume-c.volume) > c.share*c.volume || got.Components != c.components || got.Euler() != c.euler {
			t.Errorf("got area %v, volume %v, %d components and Euler characteristic %d, want %+v", got.Area, volume, got.Components, got.Euler(), c)
		}
	}
}

func TestAThinSurfaceHasNoWallAtAPole(t *testing.T) {
	box := geom.Cube(2)
	// The slanted plane has an area of 16.3 and the crack 24. A wall at the pole would add 16.3.
	if got := measureField(t, openField(t, "max(1/(x+y/7+z/9+0.1)-1, 1e-4-|z|)=0", Options{Box: &box}), MeshOptions{Quality: Draft}); got.Area > 41 {
		t.Errorf("got area %v, want at most 40.3", got.Area)
	}
}

func TestAGivenGridIsKeptAndNamesWhatItMayLose(t *testing.T) {
	box, warning := geom.Cube(2), ""
	s := openField(t, "x²+y²+z²<1 or (x-1.5)²+y²+z²<1e-8", Options{Box: &box})
	got := measureField(t, s, MeshOptions{Grid: [3]int{20}, Warn: func(w string) { warning = w }})
	if got.Components != 1 || !strings.Contains(warning, "near (1.5, ") {
		t.Errorf("got %d components and the warning %q, want the ball and a word of the speck", got.Components, warning)
	}
}

func TestASliderKeepsItsRange(t *testing.T) {
	for value, want := range map[float64]Parameter{3: {"a", 3, 0, 4}, 9: {"a", 9, 0, 9}} {
		if got := openField(t, "a=2; z=ax", Options{Set: map[string]float64{"a": value}}).Parameters; len(got) != 1 || got[0] != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestAFormulaErrorIsMarked(t *testing.T) {
	if _, err := Open(t.Context(), "x² + * y", Options{}); err == nil || !strings.HasSuffix(err.Error(), "\n  x² + * y\n       ^") {
		t.Errorf("got %v", err)
	}
}

func lumpyScan(t *testing.T) *Scene {
	const n = 12
	samples := make([]uint8, n*n*n)
	for i := range samples {
		samples[i] = uint8(100 + 90*math.Sin(float64(i%n))*math.Cos(float64(i/n%n)*0.7+float64(i/n/n)))
	}
	grid, err := field.NewGrid([3]int{n, n, n}, samples, geom.Translation(geom.V(-5, -5, -5)))
	s := &Scene{}
	if err != nil || s.addField(t.Context(), &Field{Field: grid, InsideAbove: true, Levels: []float64{90, 140}}) != nil {
		t.Fatal("the scan was not added", err)
	}
	return s
}

func TestOutlinesForPicturesLieOnTheMesh(t *testing.T) {
	plane := geom.NewPlane(geom.V(1, 2, 5), 0.3)
	for name, s := range map[string]*Scene{
		"scan": lumpyScan(t), "formula": openField(t, "z=sin(x)cos(y)", Options{}), "sharp": openField(t, "|x|+|y|<1 and |z-x|<1", Options{}),
	} {
		group, err := s.Mesh(t.Context(), MeshOptions{Quality: Draft})
		if err != nil {
			t.Fatal(err)
		}
		cut, err := s.Section(t.Context(), plane, CutOptions{Quality: Draft})
		if err != nil || len(cut.Root.Regions) != len(group.Parts) {
			t.Fatalf("%s: got %+v, %v", name, cut, err)
		}
		for i, part := range group.Parts {
			var corners []geom.Vec2
			for _, polygon := range cut.Root.Regions[i].Polygons {
				corners = append(corners, slices.Concat(polygon.Rings()...)...)
			}
			for _, triangle := range part.Mesh.Triangles {
				a, b := part.Mesh.Vertices[triangle[0]], part.Mesh.Vertices[triangle[1]]
				if da, db := plane.Distance(a), plane.Distance(b); da*db < 0 {
					crossing := plane.Project(a.Lerp(b, da/(da-db)))
					if !slices.ContainsFunc(corners, func(p geom.Vec2) bool { return p.Sub(crossing).Len() < 1e-6 }) {
						t.Fatalf("%s, level %v: the mesh meets the plane at %v, and the outline does not", name, part.Level, crossing)
					}
				}
			}
		}
	}
}

func TestLargestAndKeepSelectParts(t *testing.T) {
	s := openField(t, "min(x²+y²+z²-1, (x-3)²+y²+z²-2)", Options{Levels: []float64{0.1, 0, 0.1}})
	if got := measureField(t, s, MeshOptions{Quality: Draft}); got.Components != 4 {
		t.Errorf("got %d components, want 4", got.Components)
	}
	got := measureField(t, s, MeshOptions{Quality: Draft, Largest: 1, Keep: func(l mesh.Label) bool { return l.Level == 0 }})
	if got.Components != 1 || math.Abs(got.Area/(8*math.Pi)-1) > 0.01 {
		t.Errorf("got %+v, want the larger ball", got)
	}
}
