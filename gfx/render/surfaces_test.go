//go:build cgo && linux

package render

import (
	"image"
	"image/color"
	"slices"
	"testing"

	"kontur/csg/geom"
	"kontur/gfx/internal/stage"
	"kontur/mesh"
	"kontur/scenes"
)

func TestNearHidesFarInEitherOrder(t *testing.T) {
	s := newStudio(t)
	near, far := sheet(1, geom.V(0, -0.01, 0), 0.5), sheet(2, geom.V(0, 0.01, 0), 1)
	for _, parts := range [][]mesh.Part{{near, far}, {far, near}} {
		for _, quick := range []bool{false, true} {
			f := frameOfParts(t, 1, parts...)
			f.Quick = quick
			front := s.draw(f)
			if strongest(colorAt(front, f, geom.Vec{})) != 0 || strongest(colorAt(front, f, geom.V(0.8, 0, 0))) != 1 {
				t.Errorf("from the front, want red within green")
			}
			f.Camera = f.Camera.Orbit(180, 0)
			if got := colorAt(s.draw(f), f, geom.Vec{}); strongest(got) != 1 {
				t.Errorf("from behind got %v, want the back of the green sheet", got)
			}
		}
	}
}

func TestTransparencyNeedsNoOrder(t *testing.T) {
	s := newStudio(t)
	parts := []mesh.Part{sheet(1, geom.V(0, -0.5, 0), 0.6), sheet(2, geom.V(0.2, 0, 0), 0.6), sheet(3, geom.V(0, 0.5, 0.2), 0.6)}
	f := frameOfParts(t, 0.5, parts...)
	f.Transparent = true
	forward := s.draw(f)
	if got := colorAt(forward, f, geom.Vec{}); got.R <= got.G || got.G <= got.B || got.A < 221 || got.A > 225 {
		t.Errorf("got %v, want the nearer sheets stronger, and 7/8 of the light stopped", got)
	}
	slices.Reverse(parts)
	f.Surfaces = frameOfParts(t, 0.5, parts...).Surfaces
	if n := differing(forward, s.draw(f), 1); n > 0 {
		t.Errorf("%d pixels depend on the order", n)
	}

	f.View.Restyle(scenes.Subject{Kind: scenes.MaterialSubject, ID: 1}, func(o *scenes.Override) { o.Opacity = 1 })
	if got := colorAt(s.draw(f), f, geom.Vec{}); strongest(got) != 0 || got.A != 255 {
		t.Errorf("got %v, want the opaque sheet to hide the others", got)
	}
}

func TestEdgesAreSmoothUnlessQuick(t *testing.T) {
	s, f := newStudio(t), frameOfParts(t, 1, sheet(1, geom.Vec{}, 0.7))
	f.Camera.Up, f.Transparent = geom.Rotation(geom.Axis(1), 10).Apply(f.Camera.Up), true
	for _, f.Quick = range []bool{false, true} {
		partial := 0
		for pixel := range slices.Chunk(s.draw(f).Pix, 4) {
			if pixel[3] != 0 && pixel[3] != 255 {
				partial++
			}
		}
		if f.Quick && partial > 0 || !f.Quick && partial < 100 {
			t.Errorf("quick %v: %d pixels are partly covered", f.Quick, partial)
		}
	}
}

func TestOcclusionDarkensOnlyNearOtherSurfaces(t *testing.T) {
	s, f := newStudio(t), frameOfParts(t, 1, sheet(1, geom.V(0, -0.1, 0), 0.3), sheet(2, geom.Vec{}, 1))
	plain := s.draw(f)
	f.View.Occlusion = true
	shaded := s.draw(f)
	for p, darker := range map[geom.Vec]bool{{X: 0.36}: true, {X: 0.9, Z: 0.9}: false, {}: false, {X: 1.2}: false} {
		if a, b := colorAt(plain, f, p), colorAt(shaded, f, p); darker && b.G > a.G-8 || !darker && a != b {
			t.Errorf("at %v occlusion turns %v into %v", p, a, b)
		}
	}
}

func TestMarks(t *testing.T) {
	s, f := newStudio(t), frameOfParts(t, 1, sheet(1, geom.V(-0.5, 0, 0), 0.4), sheet(2, geom.V(0.5, 0, 0), 0.4))
	plain := s.draw(f)
	f.Selected = func(label mesh.Label) bool { return label.Cell == 1 }
	selected := s.draw(f)
	if left, right := geom.V(-0.5, 0, 0), geom.V(0.5, 0, 0); colorAt(plain, f, left) == colorAt(selected, f, left) ||
		colorAt(plain, f, right) != colorAt(selected, f, right) {
		t.Error("want the selected sheet changed, and no other")
	}
	f.Selected, f.View.Wireframe = nil, true
	if n := differing(plain, s.draw(f), 30); n < 60 || n > 900 {
		t.Errorf("the wireframe darkens %d pixels, want a few lines", n)
	}
	f.View.Dark = true
	if got, want := s.draw(f).RGBAAt(0, 0), color.RGBA(stage.Background(f.View)); got != want || got.R > 60 {
		t.Errorf("the dark background is %v, want %v", got, want)
	}
}

func TestMirroredInstancesShowTheirOutside(t *testing.T) {
	s, f := newStudio(t), frameOf(t, openFile(t, shells(1, geom.Vec{})), func(v *scenes.View) { v.Mode = scenes.ModeWhole })
	want, ball := s.draw(f), f.Surfaces.Group
	mirror := mesh.Instance{Group: ball, Place: geom.Scaling(geom.V(-1, 1, 1))}
	aside := mesh.Instance{Group: ball, Place: geom.Translation(geom.V(0, 0, 50))}
	for _, instances := range [][]mesh.Instance{{mirror}, {mirror, aside}} {
		f.Surfaces = must[*stage.Surfaces](t)(stage.Pack(t.Context(), &mesh.Group{Instances: instances}))
		if n := differing(want, s.draw(f), 25); n > 150 {
			t.Errorf("among %d instances, a mirrored ball differs in %d pixels", len(instances), n)
		}
	}
}

func TestTilesJoinWithoutSeams(t *testing.T) {
	s, f := newStudio(t), frameOf(t, open(t, "cask"), nil)
	f.Size = image.Pt(300, 210)
	whole := s.draw(f)
	s.tileSide = 200
	if n := differing(whole, s.draw(f), 8); n > 60 {
		t.Errorf("%d pixels differ", n)
	}
}

func TestAPictureInStepsLeavesTheQuickOneUntilItIsDone(t *testing.T) {
	s, f := newStudio(t), frameOf(t, openFile(t, shells(1, geom.Vec{})), func(v *scenes.View) {
		v.Restyle(scenes.Subject{Kind: scenes.CellSubject, ID: 3}, func(o *scenes.Override) { o.Opacity = 0.5 })
	})
	want, quick := s.draw(f), f
	quick.Quick = true
	rough, steps := s.draw(quick), 0
	if err := s.target.Begin(f); err != nil {
		t.Fatal(err)
	}
	for ; !must[bool](t)(s.target.Step()); steps++ {
		// Reading binds another framebuffer, as showing does in a window.
		if n := differing(rough, s.target.Read(), 0); n > 0 {
			t.Fatalf("after %d steps, %d pixels of the quick picture have changed", steps, n)
		}
	}
	if n := differing(want, s.target.Read(), 0); n > 0 || steps < 8 {
		t.Errorf("after %d steps, %d pixels differ from the picture drawn at once", steps, n)
	}
}

func TestOverlayCoversOnlyItsRectangles(t *testing.T) {
	s, f := newStudio(t), frameOfParts(t, 1)
	s.draw(f)
	overlay := image.NewRGBA(image.Rectangle{Max: f.Size})
	overlay.SetRGBA(10, 5, color.RGBA{128, 0, 0, 128})
	overlay.SetRGBA(100, 5, color.RGBA{0, 0, 0, 255})
	s.target.renderer.blendImage(overlay, []image.Rectangle{image.Rect(8, 2, 40, 20)})
	picture := s.target.Read()
	if inside, outside := picture.RGBAAt(10, 5), picture.RGBAAt(100, 5); inside != (color.RGBA{255, 127, 127, 255}) || outside != white {
		t.Errorf("got %v inside and %v outside", inside, outside)
	}
}

func TestTargetKeepsOnlyItsLastFrame(t *testing.T) {
	s := newStudio(t)
	for range 3 {
		s.draw(frameOfParts(t, 1, sheet(1, geom.Vec{}, 1)))
	}
	if n := len(s.target.models); n != 1 {
		t.Errorf("%d models are on the GPU", n)
	}
}
