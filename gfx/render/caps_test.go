//go:build cgo && linux

package render

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"
	"testing"

	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/gfx/internal/shape"
	"kontur/gfx/internal/stage"
	"kontur/mesh"
	"kontur/mesh/section"
	"kontur/scenes"
)

// shellColors are those of shells, from the inside out.
var shellColors = [3]color.RGBA{{230, 20, 10, 255}, {10, 200, 20, 255}, {20, 10, 220, 255}}

// shells is a hollow ball of three shells, between the radii 1, 2, 3 and 4 times scale.
func shells(scale float64, center geom.Vec) string {
	text := "[surfaces]\n"
	for r := 1.0; r <= 4; r++ {
		text += fmt.Sprintf("s%g = \"x^2 + y^2 + z^2 = %g\"\n", r, r*r*scale*scale)
	}
	for i, c := range shellColors {
		text += fmt.Sprintf("[[object]]\nregion = \"+s%d -s%d\"\ncolor = \"#%02x%02x%02x\"\ntranslate = [%f, %f, %f]\n",
			i+1, i+2, c.R, c.G, c.B, center.X, center.Y, center.Z)
	}
	return text
}

func slanted(center geom.Vec, scale float64) func(*scenes.View) {
	return func(v *scenes.View) {
		v.Plane = geom.PlaneThrough(center.AddScaled(scale, geom.V(0, 0, 0.1)), geom.V(0.3, -1, 0.4))
	}
}

// wantRings checks every pixel that is clear of the rings' borders.
func wantRings(s studio, f Frame) {
	s.Helper()
	margin, checked, wrong := 3*f.Camera.PixelSize(f.Size), 0, 0
	eachOnPlane(s.draw(f), f, func(c color.RGBA, p geom.Vec) {
		if r := p.Len(); r > 1 && r < 4 && math.Abs(r-math.Round(r)) > margin {
			if checked++; c != shellColors[int(r)-1] {
				wrong++
			}
		}
	})
	if wrong > 0 || checked < 1000 {
		s.Errorf("%d of %d pixels of the caps lack their material's colour", wrong, checked)
	}
}

func TestCapsHaveExactlyTheirMaterialsColours(t *testing.T) {
	s, f := newStudio(t), frameOf(t, openFile(t, shells(1, geom.Vec{})), slanted(geom.Vec{}, 1))
	for i := range 4 {
		f.Quick, f.Camera.Orthographic = i&1 == 1, i&2 == 2
		wantRings(s, f)
	}
	f.View.Mode, f.Camera = scenes.ModeSection, f.Camera.Orbit(180, -40)
	wantRings(s, f)
	f.Flat, f.Camera = true, camera.Flat(f.Sections.Plane, f.Sections.Slices[0].Section.Window, f.Size)
	wantRings(s, f)
}

// Seen closely, the coarse mesh of the hollow is many pixels from the exact cap.
// All that shows there must be of the innermost shell.
func TestShellsCutOpenHaveNoCracks(t *testing.T) {
	s, f := newStudio(t), frameOf(t, openFile(t, shells(1, geom.Vec{})), slanted(geom.Vec{}, 1))
	plane, start := f.Sections.Plane, f.Camera
	for i := range 12 {
		sin, cos := math.Sincos(float64(i))
		f.Camera, f.Quick = start.Centered(plane.At(geom.V2(cos, sin))).Zoom(20), i%2 == 0
		cracks := 0
		eachOnPlane(s.draw(f), f, func(c color.RGBA, _ geom.Vec) {
			if c.R <= c.G || c.R <= c.B {
				cracks++
			}
		})
		if cracks > 0 {
			t.Errorf("at %d radians, %d pixels show another shell or the background", i, cracks)
		}
	}
}

func TestNoJitterFarAwayOrAtAnyScale(t *testing.T) {
	s, home := newStudio(t), frameOf(t, openFile(t, shells(1, geom.Vec{})), slanted(geom.Vec{}, 1))
	home.Camera = home.Camera.Centered(geom.V(0.9, 0, 0)).Zoom(8)
	want := s.draw(home)
	for scale, center := range map[float64]geom.Vec{1: {X: 1e5, Y: -2e5, Z: 3e5}, 1e-6: {}, 1e6: {}} {
		move := geom.Scaling(geom.V(scale, scale, scale)).Then(geom.Translation(center))
		f := frameOf(t, openFile(t, shells(scale, center)), slanted(center, scale))
		f.Camera = home.Camera
		f.Camera.Eye, f.Camera.Target = move.Apply(f.Camera.Eye), move.Apply(f.Camera.Target)
		// Meshes may differ with their place, so this one is the same, moved.
		f.Surfaces = must[*stage.Surfaces](t)(stage.Pack(t.Context(), moved(home.Surfaces.Group, move)))
		if n := differing(want, s.draw(f), 40); n > 20 {
			t.Errorf("scaled by %g at %v, %d pixels differ", scale, center, n)
		}
	}
}

func moved(g *mesh.Group, move geom.Affine) *mesh.Group {
	result := &mesh.Group{}
	_ = g.Walk(func(part mesh.Part, place geom.Affine) error {
		m := *part.Mesh
		m.Vertices = nil
		for _, p := range part.Mesh.Vertices {
			m.Vertices = append(m.Vertices, move.Apply(place.Apply(p)))
		}
		result.Parts = append(result.Parts, mesh.Part{Label: part.Label, Mesh: &m})
		return nil
	})
	return result
}

const stackedBoxes = `
[surfaces]
x0 = "x = -1"
x1 = "x = 1"
y0 = "y = -1"
y1 = "y = 1"
z0 = "z = -1"
z1 = "z = 0"
z2 = "z = 1"
[[object]]
region = "+x0 -x1 +y0 -y1 +z0 -z1"
color = "#e6140a"
[[object]]
region = "+x0 -x1 +y0 -y1 +z1 -z2"
color = "#0ac814"
`

func TestPlaneInAFaceShowsWhatIsLeft(t *testing.T) {
	s, scene := newStudio(t), openFile(t, stackedBoxes)
	for z, want := range map[float64]color.RGBA{-1: shellColors[0], 0: shellColors[0], 1: shellColors[1]} {
		f := frameOf(t, scene, func(v *scenes.View) { v.Plane = geom.NewPlane(geom.Axis(2), z) })
		wrong := 0
		eachOnPlane(s.draw(f), f, func(c color.RGBA, p geom.Vec) {
			if p.With(2, 0).MaxAbs() < 0.9 && c != want {
				wrong++
			}
		})
		if wrong > 0 {
			t.Errorf("at z = %g, %d pixels of the cap are not %v", z, wrong, want)
		}
	}
}

func TestNothingIsTooThinToAppear(t *testing.T) {
	scene := openFile(t, `
[surfaces]
inner = "x^2 + y^2 + z^2 = 100^2"
outer = "x^2 + y^2 + z^2 = 100.001^2"
[[object]]
region = "+inner -outer"
color = "#e6140a"`)
	s, f := newStudio(t), frameOf(t, scene, nil)
	unlit := 0
	eachOnPlane(s.draw(f), f, func(c color.RGBA, _ geom.Vec) {
		if c == shellColors[0] {
			unlit++
		}
	})
	if unlit > 20 {
		t.Errorf("the wall's inside shows through it in %d pixels", unlit)
	}
	f.View.Mode = scenes.ModeSection
	if ring := differing(s.draw(f), s.draw(Frame{View: f.View, Size: f.Size, Camera: f.Camera}), 60); ring < 200 {
		t.Errorf("the section shows in %d pixels, want a ring", ring)
	}
}

func TestBeamsLeaveTheCutOpen(t *testing.T) {
	s := newStudio(t)
	f := frameOf(t, openFile(t, stackedBoxes), func(v *scenes.View) { v.Method, v.Grid = section.Beams, [2]int{8, 8} })
	picture, turns, was := s.draw(f), 0, false
	for z := -0.95; z < -0.05; z += 0.005 {
		if onBeam := colorAt(picture, f, geom.V(0.1, 0, z)).R > 0.9*230; onBeam != was {
			turns, was = turns+1, onBeam
		}
	}
	if turns < 6 || turns > 8 {
		t.Errorf("the lower box has %d sides of stripes, want those of its three or four beams", turns)
	}
}

func TestValuesArePaintedWhereTheyAre(t *testing.T) {
	s, scene := newStudio(t), openFile(t, "[[field]]\nformula = \"x + 2z\"\nbox = [-1, -1, -1, 1, 1, 1]\nlevels = [2.9]")
	f := frameOf(t, scene, func(v *scenes.View) { v.Values = true })
	picture, values := s.draw(f), scene.Fields[0].Values
	for _, p := range []geom.Vec{{X: -0.8, Z: -0.8}, {X: 0.8, Z: -0.5}, {X: -0.3, Z: 0.8}} {
		got, want := colorAt(picture, f, p), scenes.Ramp((p.X+2*p.Z-values.Lo)/values.Len())
		if math.Abs(float64(got.G)-float64(want.G)) > 4 {
			t.Errorf("at %v got %v, want %v", p, got, want)
		}
	}
}

func TestAFrameDoesNotDependOnTheOneBefore(t *testing.T) {
	s, cut := newStudio(t), frameOf(t, openFile(t, stackedBoxes), nil)
	whole, view := cut, cut.View.Clone()
	view.Mode, whole.View = scenes.ModeWhole, &view
	want := s.draw(whole)
	cut.Size = cut.Size.Div(2)
	s.draw(cut)
	if n := differing(want, s.draw(whole), 0); n > 0 {
		t.Errorf("%d pixels differ after a frame with a cut", n)
	}
}

// A core's pins, each a pixel or two wide, blend into the mean of their colours.
func TestCrowdedCapsBlend(t *testing.T) {
	square := func(side float64) mesh.Ring { return mesh.Ring{{}, {X: side}, {X: side, Y: 1}, {Y: 1}} }
	rest := mesh.Ring{{X: 0.25}, {X: 1}, {X: 1, Y: 1}, {X: 0.25, Y: 1}}
	pin := &section.Group{Regions: []section.Region{
		{Label: mesh.Label{Material: 1}, Polygons: []mesh.Polygon{{Outer: square(0.25)}}},
		{Label: mesh.Label{Material: 3}, Polygons: []mesh.Polygon{{Outer: rest}}},
	}}
	cut := &section.Section{Plane: geom.NewPlane(geom.Axis(2), 0), Root: &section.Group{}}
	for i := range 100 * 100 {
		cut.Root.Instances = append(cut.Root.Instances, section.Instance{Group: pin, Shift: geom.V2(float64(i%100), float64(i/100))})
	}
	s, f := newStudio(t), frameOfParts(t, 1)
	f.Sections = &stage.Sections{Slices: []stage.Slice{{Section: cut, Set: must[*shape.Set](t)(shape.Caps(t.Context(), cut.Root))}}}
	f.Flat, f.Camera = true, camera.Flat(cut.Plane, geom.Rect{Min: geom.V2(20, 20), Max: geom.V2(90, 90)}, image.Pt(120, 120))
	f.Size = image.Pt(120, 120)
	want := image.NewRGBA(image.Rectangle{Max: f.Size})
	draw.Draw(want, want.Rect, image.NewUniform(color.RGBA{64, 0, 191, 255}), image.Point{}, draw.Src)
	if n := differing(want, s.draw(f), 2); n > 0 {
		t.Errorf("%d pixels are not a quarter red and three quarters blue", n)
	}
}

func TestBuriedWallsAreNotMissed(t *testing.T) {
	s := newStudio(t)
	for name, text := range map[string]string{"shells": shells(1, geom.Vec{}), "boxes": stackedBoxes} {
		f := frameOf(t, openFile(t, text), slanted(geom.Vec{}, 1))
		start, second := f.Camera, scenes.Subject{Kind: scenes.CellSubject, ID: 2}
		within := start.Centered(geom.V(0, 1.3, -0.5)).Zoom(start.Distance() / 1.1)
		for _, c := range []struct {
			camera camera.Camera
			second scenes.Override
		}{
			{camera: start}, {camera: start.Orbit(150, 10)}, {camera: within.From(geom.V(0, -1, -0.1))},
			{start, scenes.Override{Hidden: true}}, {start, scenes.Override{Opacity: 0.5}},
		} {
			f.View.Restyle(second, func(o *scenes.Override) { *o = c.second })
			f.Camera, s.target.drawsBuriedWalls = c.camera, true
			want := s.draw(f)
			if s.target.drawsBuriedWalls = false; differing(want, s.draw(f), 20) > 10 {
				t.Errorf("%s from %v with %+v: %d pixels differ", name, c.camera.Eye, c.second, differing(want, s.draw(f), 20))
			}
		}
	}
}
