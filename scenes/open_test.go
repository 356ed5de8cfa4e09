package scenes

import (
	"os"
	"strings"
	"testing"

	"kontur/csg/geom"
)

func TestNamesAreToldFromFormulas(t *testing.T) {
	for _, name := range []string{"model.xml", "data/inp", "couplng", "inp01", "run 2.i", "x.i", "a+b.nrrd", `C:\decks\box`, "core(1).xml", "my_x", "ct.nii.gz", "модель"} {
		if !looksLikeAName(name) {
			t.Errorf("%q was taken for a formula", name)
		}
	}
	for _, text := range []string{"x", "xyz", "x-y", "xy-z/2", "0.5x-1.5y", "2.x-y", "sin(x)", "z=1.e3", "x²+y²", "-x^2", "x*y-0.5"} {
		if looksLikeAName(text) {
			t.Errorf("%q was taken for a name", text)
		}
	}
}

func TestEveryBuiltinOpensAsItIsPrinted(t *testing.T) {
	if testing.Short() {
		t.Skip("opens every built-in scene")
	}
	for _, b := range Builtins() {
		s, err := openSceneFiles(t, Options{}, "printed.toml", b.Source)
		if err != nil {
			t.Errorf("%s: %v", b.Name, err)
		} else if s.Title != b.Title || !s.Box.IsFinite() || s.View.Plane.Window(s.Box).IsEmpty() {
			t.Errorf("%s: title %q, and its plane must meet %v", b.Name, s.Title, s.Box)
		}
	}
}

func TestWhatCannotBeReadIsNamed(t *testing.T) {
	for content, want := range map[string]string{
		"":                         "the file is empty",
		"\x1f\x8b\x08\x00":         "gzip archive",
		"\x89HDF\r\n\x1a\n":        "HDF5",
		"ISO-10303-21;\nHEADER;\n": "STEP",
		"version https://git-lfs.example/spec/v1\n": "Git LFS",
		"Dear reader,\nthis is no model.\n":         "not in a format that kontur reads (scene file, ",
	} {
		if _, err := openSceneFiles(t, Options{}, "model", content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", content, err, want)
		}
	}
	for path, want := range map[string]string{t.TempDir(): "this folder holds neither", os.DevNull: "a pipe or a device"} {
		if _, err := Open(t.Context(), path, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", path, err, want)
		}
	}
}

func TestOtherParametersKeepEachBoxOfTheFile(t *testing.T) {
	const content = "format = 1\nbox = [-5, -5, -5, 5, 5, \"4+a\"]\n[parameters]\na = 1\n[[field]]\nformula = \"z - a x\"\nbox = [0, 0, 0, 1, 2, 3]\n"
	s, err := openSceneFiles(t, Options{}, "a.toml", content)
	if err == nil {
		s, err = s.With(t.Context(), map[string]float64{"a": 2})
	}
	if err != nil {
		t.Fatal(err)
	}
	if s.Box.Max != geom.V(5, 5, 6) || s.Fields[0].Box != (geom.Box{Max: geom.V(1, 2, 3)}) {
		t.Errorf("the scene's box is %v, and the field's %v", s.Box, s.Fields[0].Box)
	}
}
