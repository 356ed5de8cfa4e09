package scenes

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"

	"kontur/csg/geom"
)

// threeBalls takes 15 lines, so that what a test adds starts on line 16.
const threeBalls = `format = 1
parameters = { r = 1 }
surfaces = { a = "(x+3)^2+y^2+z^2 = r^2", b = "x^2+y^2+z^2 = 1", c = "(x-3)^2+y^2+z^2 = 1" }
[[object]]
name = "left"
region = "-a"
material = 7
[[object]]
name = "middle"
region = "-b"
material = 7
[[object]]
name = "right"
region = "-c"
material = 8
`

func storeViewFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func openView(t *testing.T, input string, options Options) *Scene {
	t.Helper()
	s, err := Open(t.Context(), input, options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func visibleNames(s *Scene, view View) string {
	var names []string
	for _, label := range s.Labels() {
		if !s.Look(label, &view).Hidden {
			names = append(names, label.Name)
		}
	}
	return strings.Join(names, " ")
}

func TestASlideGivesOnlyWhatChanges(t *testing.T) {
	s := openView(t, storeViewFile(t, "talk.toml", threeBalls+`
[view]
dark = true
hide = [3]
[[slide]]
caption = "One"
plane = "x = 1"
azimuth = 90
elevation = 0
[[slide]]
zoom = 2
show = ["left", "material 8"]
parameters = { r = 0.5 }
[[slide]]
import = "coupling"
mode = "whole"
[[slide]]
import = "."
duration = 2
show = ["material 7"]
hide = ["left"]
`), Options{})
	one, two, other, back := s.Slides[0], s.Slides[1], s.Slides[2], s.Slides[3]
	if !two.View.Dark || two.View.Plane != one.View.Plane || two.Caption != "" || two.Duration != SlideDuration || one.View.Parameters != nil {
		t.Errorf("got %+v after %+v", two, one)
	}
	if want := one.View.Camera.Eye.Scale(0.5); two.View.Camera.Eye.Sub(want).Len() > 1e-9 || math.Abs(want.Unit().X-1) > 1e-12 {
		t.Errorf("got the eye %v, want %v, on the x axis", two.View.Camera.Eye, want)
	}
	if other.Shows(s).Input != "coupling" || other.View.Dark || other.View.Plane != other.Scene.View.Plane || back.Shows(s) != s {
		t.Errorf("got %+v and %+v, want the coupling with its own view, and then the balls again", other, back)
	}
	for want, view := range map[string]View{"left middle": one.View, "left right": two.View, "middle": back.View} {
		if got := visibleNames(s, view); got != want {
			t.Errorf("got %q shown, want %q", got, want)
		}
	}
}

func TestAnglesCountFromTheVertical(t *testing.T) {
	for vertical, up := range map[string]geom.Vec{"x": {X: 1}, "-x": {X: -1}, "Y": {Y: 1}, "-y": {Y: -1}, "z": {Z: 1}, "-z": {Z: -1}} {
		view := fmt.Sprintf("[view]\nvertical = %q\nazimuth = 10\nelevation = 30\n[[slide]]\nazimuth = 100\n", vertical)
		s := openView(t, storeViewFile(t, "up.toml", threeBalls+view), Options{})
		first, second := s.View.Camera.Eye.Unit(), s.Slides[0].View.Camera.Eye.Unit()
		if want := geom.Rotation(up, 90).Apply(first); s.View.Camera.Up != up || math.Abs(first.Dot(up)-0.5) > 1e-9 || second.Sub(want).Len() > 1e-9 {
			t.Errorf("%s: got the eye at %v with up %v, and then at %v; want 30° above the horizon, and then %v", vertical, first, s.View.Camera.Up, second, want)
		}
	}
}

func TestAScanThatCountsFromTheTopStandsUpright(t *testing.T) {
	scan := "NRRD0004\ntype: uint8\ndimension: 3\nsizes: 2 2 2\nspace: 3D-left-handed\nencoding: ascii\n\n0 0 0 0 0 0 0 9\n"
	view := openView(t, storeViewFile(t, "head.nrrd", scan), Options{}).View
	if back := view.Camera.Eye.Sub(view.Camera.Target); view.Vertical != "-z" || view.Camera.Up.Z != -1 || max(back.X, back.Y, back.Z) >= 0 {
		t.Errorf("got the vertical %q, and a camera from %v with up %v; want −z, and the cut and the face from above", view.Vertical, back, view.Camera.Up)
	}
}

func TestBadViewsNameTheLineAndTheCause(t *testing.T) {
	for added, want := range map[string]string{
		"[view]\nmode = \"open\"":                        `:17: mode: got "open", want one of`,
		"[view]\nwirefame = true":                        `wireframe`,
		"[view]\nstack = 1000":                           ":17: stack: got 1000",
		"[view]\neye = [1, 2]":                           ":17: eye: want [x, y, z]",
		"[view]\neye = [0, 0, 0]":                        "the eye is at the target",
		"[view]\neye = [0, 0, 9]\nup = [0, 0, 1]":        ":18: up:",
		"[view]\neye = [0, 9, 0]\nzoom = 2":              "give either eye",
		"[view]\nelevation = nan":                        ":17: elevation",
		"[view]\nhide = [\"lft\"]":                       `no "lft"`,
		"[view]\ncolor = { left = \"blurple\" }":         "not a colour",
		"[view]\nopacity = { left = 2 }":                 "from 0.01 to 1",
		"[view]\nlevels = [1]":                           "no field",
		"[section]\nplane = \"x^2 = 1\"":                 "not a plane",
		"[section]\nwindow = [1, 1, 0, 0]":               ":17: window",
		"[section]\ngrid = [0]":                          ":17: grid",
		"[[slide]]\n[[slide]]\nparameters = { q = 1 }":   `:18: parameters: the scene has no parameter "q", only r`,
		"[[slide]]\nduration = 0":                        ":17: duration",
		"[[slide]]\ncaptoin = \"a\"":                     "caption",
		"[[slide]]\nimport = \"bad.toml\"":               "imports itself",
		"[[slide]]\n[[slide]]\nimport = \"missing.xml\"": ":18: import",
	} {
		_, err := Open(t.Context(), storeViewFile(t, "bad.toml", threeBalls+added), Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q in it", added, err, want)
		}
	}
}

// FuzzView wants any view that is accepted to be accepted again as it would be saved.
func FuzzView(f *testing.F) {
	base, err := Open(f.Context(), "coupling", Options{})
	if err != nil {
		f.Fatal(err)
	}
	f.Add("[section]\nplane = 'x+2y=3'\ngrid = [5, 2]\nwindow = [0, 0, 1, 1]\n[view]\nazimuth = 9\nelevation = 90\nzoom = 2\n")
	f.Add("[[slide]]\neye = [0, 0, 9]\ntarget = [0, 0, 1]\nhide = [1]\n[[slide]]\nimport = 'a'\ncolor = { coupling = 'red' }\nopacity = { 1 = 0.5 }\n")
	read := func(content []byte) (*Scene, error) {
		var file viewFile
		if err := toml.Unmarshal(content, &file); err != nil {
			return nil, err
		}
		s := *base
		return &s, file.apply(&s, func(string) (*Scene, error) { return base, nil })
	}
	f.Fuzz(func(t *testing.T, content string) {
		s, err := read([]byte(content))
		if err != nil {
			t.Skip("refused")
		}
		saved, err := toml.Marshal(s.newViewFile(&s.View, s.Slides, func(*Scene) string { return "a" }))
		if err == nil {
			_, err = read(saved)
		}
		if err != nil {
			t.Errorf("%v in\n%s", err, saved)
		}
	})
}
