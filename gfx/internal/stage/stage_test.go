package stage

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/scenes"
)

var size = image.Pt(640, 360)

func open(t *testing.T, input string) *scenes.Scene {
	scene, err := scenes.Open(t.Context(), input, scenes.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return scene
}

func TestUpdateRedoesOnlyWhatIsStale(t *testing.T) {
	scene := open(t, "coupling")
	view := scene.View.Clone()
	var c Content
	for _, step := range []struct {
		name                     string
		change                   func()
		surfaces, sections, flat bool
	}{
		{"first", func() {}, true, true, false},
		{"looks", func() { view.Dark, view.ColorBy = true, scenes.ByCell }, false, false, false},
		{"layout", func() { view.Layout = scenes.LayoutBoth }, false, false, true},
		{"plane", func() { view.Plane = geom.NewPlane(geom.Axis(2), 1) }, false, true, true},
		{"window", func() { view.Window = &geom.Rect{Max: geom.V2(3, 1)} }, false, false, true},
		{"levels", func() { view.Levels = []float64{1} }, true, true, true},
	} {
		before := c
		step.change()
		if err := c.Update(t.Context(), scene, &view); err != nil {
			t.Fatal(err)
		}
		got := [3]bool{c.Surfaces != before.Surfaces, c.Sections != before.Sections, c.Flat != before.Flat}
		if want := [3]bool{step.surfaces, step.sections, step.flat}; got != want {
			t.Errorf("%s: new surfaces, sections and flat section: got %v, want %v", step.name, got, want)
		}
	}
}

func TestStackSpreadsThroughTheBoxAndHoldsThePlane(t *testing.T) {
	scene := &scenes.Scene{Box: geom.Box{Min: geom.V(0, 0, 10), Max: geom.V(1, 1, 18)}}
	view := scenes.View{Mode: scenes.ModeStack, Stack: 4, Plane: geom.NewPlane(geom.Axis(2), 14.5)}
	var heights []float64
	for _, plane := range planes(scene, &view) {
		heights = append(heights, plane.Offset())
	}
	if want := []float64{10.5, 12.5, 14.5, 16.5}; !slices.Equal(heights, want) {
		t.Errorf("got %v, want %v", heights, want)
	}
}

func TestFirstCameraFacesTheCutAndFillsThePicture(t *testing.T) {
	scene := open(t, "coupling")
	view := scene.View.Clone()
	surfaces, err := NewSurfaces(t.Context(), scene, &view, scenes.Draft)
	if err != nil {
		t.Fatal(err)
	}
	for i := range 27 {
		normal := geom.V(float64(i%3-1), float64(i/3%3-1), float64(i/9-1))
		if normal == (geom.Vec{}) {
			continue
		}
		view.Plane = geom.PlaneThrough(scene.Box.Center(), normal)
		c := Camera(scene, &view, surfaces, size)
		if _, _, back := c.Axes(); back.Dot(view.Plane.Normal) < 0.55 || back.Dot(view.Plane.Normal) > 0.95 {
			t.Errorf("normal %v is seen from %v: want a three-quarter view", normal, back)
		}
		seen := geom.EmptyRect()
		for _, p := range surfaces.Group.Parts[0].Mesh.Vertices {
			if at, _ := c.Project(p, size); view.Plane.Distance(p) <= 0 {
				seen = seen.Extend(at)
			}
		}
		if seen.Min.X < 0 || seen.Min.Y < 0 || seen.Max.X > 640 || seen.Max.Y > 360 || seen.Size().Y < 180 {
			t.Errorf("normal %v: the model is at %v", normal, seen)
		}
	}
}

func TestFirstCameraKeepsTheVertical(t *testing.T) {
	for _, normal := range []geom.Vec{{X: 1}, {X: -1}, {Y: 1}, {Z: -1}} {
		view := &scenes.View{Plane: geom.NewPlane(normal, 0), Vertical: "-z"}
		c := Camera(&scenes.Scene{Box: geom.Cube(1)}, view, nil, size)
		if _, up, back := c.Axes(); up.Z >= 0 || back.Z >= 0 || !Faces(c, view.Plane) || Faces(c, view.Plane.Flipped()) {
			t.Errorf("normal %v is seen from %v with up %v, want its face from the side of −z", normal, back, up)
		}
	}
}

func TestBetween(t *testing.T) {
	center := geom.V(1e5, 0, 0)
	scene := &scenes.Scene{
		Box: geom.Cube(1).Shift(center), Fields: []*scenes.Field{{Levels: []float64{2}}},
		Parameters: []scenes.Parameter{{Name: "a", Value: 1}, {Name: "b", Value: 0.1}},
	}
	subject := scenes.Subject{Kind: scenes.FieldSubject}
	a := scenes.View{Mode: scenes.ModeCut, Plane: geom.PlaneThrough(center, geom.Axis(0))}
	b := scenes.View{
		Mode: scenes.ModeCut, Plane: geom.PlaneThrough(center, geom.Axis(1)), Levels: []float64{4},
		Parameters: map[string]float64{"a": 3}, Overrides: map[scenes.Subject]scenes.Override{subject: {Hidden: true}},
	}
	half := Between(scene, &a, &b, 0.5, size)
	if half.Plane.Normal.Sub(geom.V(1, 1, 0).Unit()).Len() > 1e-12 || math.Abs(half.Plane.Distance(center)) > 1e-9 {
		t.Errorf("the plane is %+v, want it turned by 45° about the model's middle", half.Plane)
	}
	if !slices.Equal(half.Levels, []float64{3}) || !reflect.DeepEqual(half.Parameters, map[string]float64{"a": 2}) ||
		half.Overrides[subject] != (scenes.Override{Opacity: 0.5}) {
		t.Errorf("got levels %v, parameters %v and looks %v", half.Levels, half.Parameters, half.Overrides)
	}
	if end := Between(scene, &a, &b, 1, size); !reflect.DeepEqual(end, b) {
		t.Errorf("the move ends at %+v", end)
	}
	if still := Between(scene, &b, &b, 0.3, size); Compare(&b, &still) != (Stale{}) {
		t.Error("a move of the camera alone makes something stale")
	}
	a.Mode = scenes.ModeWhole
	if start := Between(scene, &a, &b, 0, size); start.Mode != scenes.ModeCut || start.Plane.Offset() != 1 {
		t.Errorf("a whole model is opened from %+v, want from its side", start.Plane)
	}
}

func TestAModelOfVoidAloneIsShown(t *testing.T) {
	path := filepath.Join(t.TempDir(), "void.i")
	if err := os.WriteFile(path, []byte("void\n1 0 -1 imp:n=1\n2 0 1 -2 imp:n=1\n3 0 2 imp:n=0\n\n1 so 1\n2 so 2\n\nmode n\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	scene := open(t, path)
	surfaces, err := NewSurfaces(t.Context(), scene, &scene.View, scenes.Draft)
	if err != nil {
		t.Fatal(err)
	}
	if got := NewKey(scene, &scene.View, surfaces, nil).Swatches; len(got) != 2 || got[0].Color == got[1].Color {
		t.Errorf("got %v, want a colour for each of two cells", got)
	}
	scene.View.Mode = scenes.ModeSection
	if got := NewKey(scene, &scene.View, surfaces, nil).Swatches; got != nil {
		t.Errorf("got %v for surfaces that are not shown", got)
	}
}

func TestCueAt(t *testing.T) {
	slides := []scenes.Slide{{Duration: 1}, {}, {Duration: 2, Scene: &scenes.Scene{}}}
	for seconds, want := range map[float64]Cue{0: {0, 1}, 1: {1, 0}, 2: {1, 0.5}, 4: {1, 1}, 5: {2, 1}, 99: {2, 1}} {
		if got := CueAt(slides, seconds); got != want {
			t.Errorf("after %g s: got %v, want %v", seconds, got, want)
		}
	}
	if got := Length(slides); got != 7 {
		t.Errorf("the talk takes %g s", got)
	}
}

func TestKeyListsEachShownColourOnce(t *testing.T) {
	scene, view := &scenes.Scene{Model: open(t, "coupling").Model}, &scenes.View{}
	view.Restyle(scenes.Subject{Kind: scenes.MaterialSubject, ID: 7}, func(o *scenes.Override) { o.Hidden = true })
	view.Restyle(scenes.Subject{Kind: scenes.MaterialSubject, ID: 5}, func(o *scenes.Override) { o.Color = color.NRGBA{1, 2, 3, 255} })
	labels := []mesh.Label{{Kind: mesh.Gap}, {Cell: 1, Material: 5}, {Cell: 2, Material: 1}, {Cell: 3, Material: 5}, {Cell: 4}, {Cell: 5, Material: 7}}
	key := keyTo(scene, view, labels)
	var names []string
	for _, swatch := range key.Swatches {
		names = append(names, swatch.Name)
	}
	if want := []string{"coupling", "material 5", "gap"}; !slices.Equal(names, want) || key.Swatches[1].Color.B != 3 {
		t.Errorf("got %v, want %v", key.Swatches, want)
	}
}

func TestAFlatPictureHasTheMeasuredCurve(t *testing.T) {
	scene := open(t, "x^4 + y^4 + z^4 + sin(3x) = 1")
	view := scene.View.Clone()
	view.Layout = scenes.LayoutFlat
	var c Content
	want, err := scene.Section(t.Context(), view.Plane, scenes.CutOptions{})
	if err = cmp.Or(err, c.Update(t.Context(), scene, &view)); err != nil {
		t.Fatal(err)
	}
	if got := c.Flat.Slices[0].Section.Totals(); !slices.Equal(got, want.Totals()) {
		t.Errorf("got %v, want %v", got, want.Totals())
	}
}
