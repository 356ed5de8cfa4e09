package scenes

import (
	"image/color"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"kontur/csg/geom"
	"kontur/mesh/section"
)

func anyView(s *Scene) *rapid.Generator[View] {
	small := func(t *rapid.T) float64 { return float64(rapid.IntRange(1, 3).Draw(t, "n")) / 3 }
	return rapid.Custom(func(t *rapid.T) View {
		v, flag := s.View.Clone(), func() bool { return rapid.Bool().Draw(t, "flag") }
		for _, each := range new(viewTable).switches() {
			*each.value(&v) = flag()
		}
		v.Plane = geom.NewPlane(rapid.SampledFrom([]geom.Vec{geom.V(0, 0, 1), geom.V(-1, 0, 0)}).Draw(t, "normal"), math.Round(small(t)))
		v.Mode = rapid.SampledFrom([]Mode{ModeCut, ModeStack}).Draw(t, "mode")
		v.Method = rapid.SampledFrom([]section.Method{section.Contour, section.Beams}).Draw(t, "method")
		v.Vertical = rapid.SampledFrom([]Vertical{"z", "-y"}).Draw(t, "vertical")
		v.Thin, v.Parameters, v.Overrides = section.Split, map[string]float64{"r": small(t)}, map[Subject]Override{}
		if flag() {
			v.Camera, v.Grid = &Camera{Eye: geom.V(small(t), 9, 0), Up: geom.Axis(2)}, [2]int{50}
		}
		if flag() {
			v.Window = &geom.Rect{Max: geom.V2(1, small(t))}
		}
		for _, subject := range []Subject{{CellSubject, 1}, {MaterialSubject, 8}} {
			if flag() {
				v.Overrides[subject] = Override{Hidden: flag(), Opacity: small(t), Color: color.NRGBA{1, 2, uint8(255 * small(t)), 255}}
			}
		}
		return v
	})
}

// sameView takes an empty list or table for none.
func sameView(a, b View) bool {
	for _, v := range []*View{&a, &b} {
		if v.Levels = append([]float64(nil), v.Levels...); len(v.Overrides) == 0 {
			v.Overrides = nil
		}
	}
	return reflect.DeepEqual(a, b)
}

func TestAnyTalkComesBackAsSaved(t *testing.T) {
	s, path := openView(t, storeViewFile(t, "шары 1.toml", threeBalls), Options{}), ""
	rapid.Check(t, func(t *rapid.T) {
		views := rapid.SliceOfN(anyView(s), 1, 4).Draw(t, "views")
		var slides []Slide
		for _, view := range views[1:] {
			slides = append(slides, Slide{Caption: rapid.String().Draw(t, "caption"), Duration: 1.5, View: view})
		}
		var err error
		if path, err = s.Save(t.Context(), views[0], slides, path); err != nil {
			t.Fatal(err)
		}
		again, err := Open(t.Context(), path, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := *again.spelledOut(&again.View); !sameView(got, views[0]) || len(again.Slides) != len(slides) {
			t.Fatalf("got %d slides and\n%+v, want\n%+v", len(again.Slides), got, views[0])
		}
		for i, slide := range again.Slides {
			if !sameView(*again.spelledOut(&slide.View), slides[i].View) || slide.Caption != slides[i].Caption || slide.Duration != 1.5 {
				t.Fatalf("slide %d: got\n%+v, want\n%+v", i, slide, slides[i])
			}
		}
	})
}

func TestSaveLeavesOutWhatTheSceneHasLost(t *testing.T) {
	s := openView(t, storeViewFile(t, "balls.toml", threeBalls), Options{})
	view := s.View.Clone()
	view.Levels, view.Parameters = []float64{1}, map[string]float64{"gone": 1}
	view.Overrides = map[Subject]Override{{CellSubject, 2}: {Hidden: true}, {CellSubject, 9}: {Hidden: true}, {FieldSubject, 0}: {Opacity: 0.5}}
	path, err := s.Save(t.Context(), view, []Slide{{Duration: 1, View: view}}, "")
	if err != nil {
		t.Fatal(err)
	}
	if again := openView(t, path, Options{}); visibleNames(again, again.Slides[0].View) != "left right" {
		t.Errorf("got %q shown, want the middle ball hidden", visibleNames(again, again.Slides[0].View))
	}
}

func TestSaveReplacesOnlyItsOwnUntouchedFile(t *testing.T) {
	s := openView(t, storeViewFile(t, "balls.toml", threeBalls), Options{Set: map[string]float64{"r": 0.5}})
	save := func(s *Scene, previous, want string) string {
		t.Helper()
		path, err := s.Save(t.Context(), s.View, nil, previous)
		if err != nil || filepath.Base(path) != want {
			t.Fatalf("got %s, %v, want %s", path, err, want)
		}
		return path
	}
	first := save(s, "", "balls-view.toml")
	save(s, first, "balls-view.toml")
	save(s, "", "balls-view-2.toml") // another day's talk is not this one's to replace
	save(openView(t, first, Options{}), "", "balls-view.toml")

	content, _ := os.ReadFile(first)
	edited := string(content) + "# mine\n"
	if err := os.WriteFile(first, []byte(edited), 0o600); err != nil {
		t.Fatal(err)
	}
	save(s, first, "balls-view-3.toml")
	last := openView(t, save(openView(t, first, Options{}), "", "balls-view-4.toml"), Options{})
	for path, want := range map[string]string{s.Input: threeBalls, first: edited} {
		if got, _ := os.ReadFile(path); string(got) != want {
			t.Errorf("%s was changed", path)
		}
	}
	if last.Parameters[0].Value != 0.5 || len(last.Files) != 3 {
		t.Errorf("got %+v from %v, want r = 0.5 through two imports", last.Parameters, last.Files)
	}
}

func TestSaveBringsBackInputsThatAreNoFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("scan.raw", []byte("\x00\x00\x00\x00\x00\x00\x00\x09"), 0o600); err != nil {
		t.Fatal(err)
	}
	for input, options := range map[string]Options{
		"coupling":                     {Box: &geom.Box{Max: geom.V(1, 2, 3)}},
		"b = 2; x^2 + y^2 + z^2 < a*b": {Set: map[string]float64{"a": 3}},
		"x*y*z":                        {Levels: []float64{0.25, 0.5}},
		"scan.raw":                     {Dims: [3]int{2, 2, 2}, Type: "uint8", Spacing: geom.V(1, 2, 3), Levels: []float64{4}},
	} {
		s := openView(t, input, options)
		path, err := s.Save(t.Context(), s.View, nil, "")
		if err != nil {
			t.Fatal(err)
		}
		var areas [2]float64
		for i, each := range []*Scene{s, openView(t, path, Options{})} {
			cut, err := each.Section(t.Context(), each.View.Plane, CutOptions{Levels: each.View.Levels})
			if err != nil {
				t.Fatal(err)
			}
			for _, total := range cut.Totals() {
				areas[i] += total.Area
			}
			if each.Box != s.Box || len(each.Parameters) != len(s.Parameters) {
				t.Errorf("%s: got the box %v and %v, want %v and %v", input, each.Box, each.Parameters, s.Box, s.Parameters)
			}
		}
		if math.Abs(areas[0]-areas[1]) > 1e-9*areas[0] {
			t.Errorf("%s: got the area %v, want %v", input, areas[1], areas[0])
		}
	}
}

func TestASavedViewFollowsTheBoxOfItsScene(t *testing.T) {
	s := openView(t, storeViewFile(t, "balls.toml", "box = [-9, -9, -9, 9, 9, 9]\n"+threeBalls), Options{})
	path, err := s.Save(t.Context(), s.View, nil, "")
	if err == nil {
		err = os.WriteFile(s.Input, []byte("box = [-7, -7, -7, 7, 7, 7]\n"+threeBalls), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	if got := openView(t, path, Options{}).Box; got != geom.Cube(7) {
		t.Errorf("got the box %v, want the edited one", got)
	}
}

func TestStem(t *testing.T) {
	for input, want := range map[string]string{"a/head.nii.gz": "head", "core_v1.2.xml": "core_v1.2", "series 1.3": "series 1.3", ".toml": "scene"} {
		if got := (&Scene{Input: input}).Stem(); got != want {
			t.Errorf("%s: got %q, want %q", input, got, want)
		}
	}
}
