//go:build cgo && linux

package render

import (
	"image"
	"image/color"
	"os"
	"path/filepath"
	"testing"

	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/gfx/internal/stage"
	"kontur/mesh"
	"kontur/scenes"
)

var (
	testSize = image.Pt(160, 120)
	white    = color.RGBA{255, 255, 255, 255}
)

func must[T any](t testing.TB) func(T, error) T {
	return func(value T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// studio draws frames for a test.
type studio struct {
	testing.TB
	*Offscreen
}

func newStudio(t testing.TB) studio {
	if testing.Short() {
		t.Skip("draws in software, with no parallel code of ours")
	}
	o := must[*Offscreen](t)(NewOffscreen())
	t.Cleanup(o.Close)
	return studio{t, o}
}

func (s studio) draw(frame Frame) *image.RGBA {
	s.Helper()
	return must[*image.RGBA](s)(s.Picture(s.Context(), frame))
}

// openFile opens the text of a scene file.
func openFile(t testing.TB, text string) *scenes.Scene {
	path := filepath.Join(t.TempDir(), "scene.toml")
	if err := os.WriteFile(path, []byte("format = 1\n"+text), 0o600); err != nil {
		t.Fatal(err)
	}
	return open(t, path)
}

func open(t testing.TB, input string) *scenes.Scene {
	return must[*scenes.Scene](t)(scenes.Open(t.Context(), input, scenes.Options{}))
}

// frameOf is a scene's first picture, with coarse meshes, after a change to its view.
func frameOf(t testing.TB, scene *scenes.Scene, change func(*scenes.View)) Frame {
	view := scene.View.Clone()
	if change != nil {
		change(&view)
	}
	f := Frame{Scene: scene, View: &view, Size: testSize}
	f.Surfaces = must[*stage.Surfaces](t)(stage.NewSurfaces(t.Context(), scene, &view, scenes.Draft))
	f.Sections = must[*stage.Sections](t)(stage.NewSections(t.Context(), scene, &view, scenes.Display))
	f.Camera = stage.Camera(scene, &view, f.Surfaces, f.Size)
	return f
}

// sheet is a square of a material, which faces −y, with its middle at a point.
func sheet(material int, center geom.Vec, half float64) mesh.Part {
	m := &mesh.Mesh{Triangles: [][3]uint32{{0, 1, 2}, {0, 2, 3}}}
	for _, corner := range []geom.Vec{{X: -1, Z: -1}, {X: 1, Z: -1}, {X: 1, Z: 1}, {X: -1, Z: 1}} {
		m.Vertices = append(m.Vertices, center.AddScaled(half, corner))
	}
	return mesh.Part{Label: mesh.Label{Cell: material, Material: material}, Mesh: m}
}

// frameOfParts shows parts from the front, with material 1 red, 2 green and 3 blue.
func frameOfParts(t testing.TB, opacity float64, parts ...mesh.Part) Frame {
	view := &scenes.View{Mode: scenes.ModeWhole, Overrides: map[scenes.Subject]scenes.Override{}}
	for i, c := range []color.NRGBA{{R: 255, A: 255}, {G: 255, A: 255}, {B: 255, A: 255}} {
		view.Overrides[scenes.Subject{Kind: scenes.MaterialSubject, ID: i + 1}] = scenes.Override{Color: c, Opacity: opacity}
	}
	return Frame{
		Scene: &scenes.Scene{Box: geom.Cube(1)}, View: view, Size: testSize,
		Surfaces: must[*stage.Surfaces](t)(stage.Pack(t.Context(), &mesh.Group{Parts: parts})),
		Camera:   camera.Camera{}.FromAngles(0, 0).Fit(geom.Cube(1), testSize),
	}
}

func colorAt(picture *image.RGBA, frame Frame, p geom.Vec) color.RGBA {
	at, _ := frame.Camera.Project(p, frame.Size)
	return picture.RGBAAt(int(at.X), int(at.Y))
}

// strongest returns the channel, from 0 for red, that is at least twice each other, or −1.
func strongest(c color.RGBA) int {
	channels := [3]int{int(c.R), int(c.G), int(c.B)}
	for i, value := range channels {
		if value > 2*max(channels[(i+1)%3], channels[(i+2)%3]) {
			return i
		}
	}
	return -1
}

// differing counts the pixels in which some channel differs by more than tolerance.
func differing(a, b *image.RGBA, tolerance int) (count int) {
	for i := 0; i < len(a.Pix); i += 4 {
		for k := i; k < i+4; k++ {
			if d := int(a.Pix[k]) - int(b.Pix[k]); max(d, -d) > tolerance {
				count++
				break
			}
		}
	}
	return count
}

// eachOnPlane visits every pixel with the point of the frame's plane that it looks at.
func eachOnPlane(picture *image.RGBA, frame Frame, visit func(c color.RGBA, p geom.Vec)) {
	plane := frame.Sections.Plane
	for y := range frame.Size.Y {
		for x := range frame.Size.X {
			ray := frame.Camera.Ray(geom.V2(float64(x)+0.5, float64(y)+0.5), frame.Size)
			visit(picture.RGBAAt(x, y), ray.At(-plane.Distance(ray.Origin)/plane.Normal.Dot(ray.Dir)))
		}
	}
}
