package viewer

import (
	"image"
	"math"
	"testing"

	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
	"kontur/mesh/section"
	"kontur/scenes"
)

func TestTheModelFollowsTheMouse(t *testing.T) {
	r := newNestedRig(t, nested)
	start, front := r.seen(0, 0, 0), r.seen(0, -2, 0)
	r.dragWith(ui.LeftButton, 0, start, geom.V2(50, 30))
	if moved := r.seen(0, -2, 0).Sub(front); moved.X < 20 || moved.Y < 10 || r.seen(0, 0, 0).Sub(start).Len() > 1e-6 {
		t.Errorf("a drag to the lower right moved the near side by %v, want it to follow about a fixed middle", moved)
	}
	r.dragWith(ui.MiddleButton, 0, start, geom.V2(40, 0))
	r.dragWith(ui.LeftButton, ui.Shift, start, geom.V2(0, -25))
	if got := r.seen(0, 0, 0).Sub(start); got.Sub(geom.V2(40, -25)).Len() > 1e-6 {
		t.Errorf("two pans moved the model by %v, want (40, -25)", got)
	}
	corner, size := r.seen(1, 0, 1), r.pixelSize()
	r.send(ui.Event{Kind: ui.Scroll, At: corner, Notches: 3})
	if r.seen(1, 0, 1).Sub(corner).Len() > 1e-6 || !near(size/r.pixelSize(), zoomPerNotch*zoomPerNotch*zoomPerNotch, 1e-9) {
		t.Errorf("the wheel zoomed by %v and moved the point under it to %v, want %v to stay", size/r.pixelSize(), r.seen(1, 0, 1), corner)
	}
	size = r.pixelSize()
	if r.dragWith(ui.RightButton, 0, start, geom.V2(0, 40)); r.pixelSize() <= size {
		t.Error("a right drag downward did not zoom out")
	}
	if r.settle(); r.objects.selected != nil {
		t.Error("a drag selected something")
	}
}

func TestADragKeepsTheMouseOverThePanel(t *testing.T) {
	r := newNestedRig(t, nested)
	from := r.seen(0, 0, 0)
	r.dragWith(ui.LeftButton, 0, from, r.place("Whole").Center().Sub(from))
	if r.view.Mode != scenes.ModeCut || r.drag != nil {
		t.Errorf("a drag that ended on a button left the mode %s and the drag %v", r.view.Mode, r.drag)
	}
	before := r.camera()
	if r.dragWith(ui.LeftButton, 0, r.place("plane").Center(), geom.V2(500, 100)); r.camera() != before {
		t.Error("dragging a slider into the picture turned the camera")
	}
	r.planeIs("-y=-2")
}

func TestViewKeys(t *testing.T) {
	r := newNestedRig(t, nested)
	for key, want := range map[string]geom.Vec{"1": {Y: -1}, "3": {X: 1}, "7": {Z: 1}, "9": geom.V(1, -1, 1), "V": {Y: -1}} {
		r.press(key)
		r.settle()
		if _, _, back := r.camera().Axes(); back.Sub(want.Unit()).Len() > 1e-9 {
			t.Errorf("%s looks from %v, want %v", key, back, want)
		}
	}
	r.send(ui.Event{Kind: ui.Scroll, At: r.seen(2, 0, 2), Notches: 20})
	r.press("5", "Enter")
	if r.settle(); r.view.Orthographic || !r.layout().solid.Contains(r.seen(-2, 0, -2)) || !r.layout().solid.Contains(r.seen(2, 2, 2)) {
		t.Error("want the whole model, in perspective, after 5 and Enter")
	}
	if _, _, back := r.camera().Axes(); back.Sub(geom.V(0, -1, 0)).Len() > 1e-9 {
		t.Errorf("Enter looks from %v, want the scene's own direction", back)
	}
}

func TestAStandardViewGoesOnFitting(t *testing.T) {
	r := newNestedRig(t, nested)
	r.press("3", "M", "M", "M", "L") // the whole cube, where half of it was fitted, in half the room
	r.settle()
	if solid := r.layout().solid; !solid.Contains(r.seen(0, -2, -2)) || !solid.Contains(r.seen(0, 2, 2)) || !near(r.seen(2, 0, 0).X, r.seen(-2, 0, 0).X, 1e-6) {
		t.Errorf("the cube is from %v to %v, want it within %v and still seen from the right", r.seen(0, -2, -2), r.seen(0, 2, 2), solid.Rect)
	}
	r.send(ui.Event{Kind: ui.Scroll, At: r.seen(0, 0, 0), Notches: 3})
	zoomed := r.camera()
	r.press("M")
	if r.settle(); r.camera() != zoomed {
		t.Error("a camera that the user has zoomed was fitted again")
	}
}

func TestAModelWithAnotherVerticalStaysUpright(t *testing.T) {
	r := newNestedRig(t, nested+"vertical = \"-z\"\n")
	for _, key := range []string{"1", "3", "9", "6", "V", "X", "Enter"} {
		r.press(key)
		r.settle()
		if top, foot := r.seen(0, 0, -1), r.seen(0, 0, 1); top.Y >= foot.Y || !near(top.X, foot.X, 1e-6) {
			t.Errorf("after %s, −z is at %v and +z at %v, want it straight above", key, top, foot)
		}
	}
	r.press("7")
	if r.settle(); r.camera().Eye.Z >= -2 {
		t.Errorf("the top is seen from %v, want from −z", r.camera().Eye)
	}
}

func TestPlaneKeys(t *testing.T) {
	r := newNestedRig(t, nested)
	before := r.camera()
	for _, step := range []struct{ chords, want string }{
		{"Up", "-y=-0.05"}, {"Shift+Down", "-y=-0.045"}, {"F", "y=0.045"}, {"Y", "-y=-0.045"}, {"X", "x=0"}, {"Z", "z=0"}, {"Y", "-y=0"},
	} {
		r.press(step.chords)
		r.planeIs(step.want)
	}
	if r.press("Ctrl+Right"); !near(r.view.Plane.Normal.X, math.Sin(5*math.Pi/180), 1e-12) {
		t.Errorf("got the normal %v, want it 5° to the right", r.view.Plane.Normal)
	}
	r.press("Ctrl+Left")
	r.planeIs("-y=0")
	for range 100 {
		r.press("Down")
	}
	r.planeIs("-y=2")
	if r.settle(); r.camera() != before || r.shown.sections.Plane != r.view.Plane {
		t.Error("want the camera where it was, and the section at the last plane")
	}
}

func TestPlaneField(t *testing.T) {
	r := newNestedRig(t, nested)
	r.enter("plane/value", "0,5")
	r.planeIs("-y=-0.5")
	r.enter("plane/value", "x^2 = 1")
	if r.planeIs("-y=-0.5"); r.chrome.rejected.id != "plane/value" {
		t.Error("a curved surface was not refused in place")
	}
	r.enter("plane/value", "x + 2y = 1")
	if r.planeIs("-0.5x-y=-0.5"); planeText(r.view.Plane, r.scene.Box) != "0.5x + y = 0.5" {
		t.Errorf("the field reads %q", planeText(r.view.Plane, r.scene.Box))
	}
}

func TestTheHandleStaysUnderThePointer(t *testing.T) {
	r := newNestedRig(t, nested)
	r.setCamera(r.camera().Orbit(40, 20))
	g := r.planeHandle().grips[0]
	if r.pointAt(g.at); r.cursor() != ui.HandCursor {
		t.Error("the grip does not show that it can be taken")
	}
	before := r.camera()
	r.dragWith(ui.LeftButton, 0, g.at, g.normal.Scale(-0.7))
	if place, _ := r.planePlace(); !near(place, 0.7, 0.02) || r.camera() != before {
		t.Errorf("got the plane at y = %v, want 0.7 and the camera at rest", place)
	}
	if got, want := r.planeHandle().grips[0].at, g.at.AddScaled(-0.7, g.normal); got.Sub(want).Len() > 1.5 {
		t.Errorf("got the grip at %v, want it at the pointer, %v", got, want)
	}

	g = r.planeHandle().grips[1]
	r.dragWith(ui.LeftButton, 0, g.at, g.normal.Scale(g.arm.Len()*math.Pi/9))
	if plane := r.view.Plane; !near(plane.Normal.Y, -math.Cos(math.Pi/9), 1e-12) || !near(plane.Distance(g.pivot), 0, 1e-12) || plane.Distance(g.pivot.Add(g.arm)) >= 0 {
		t.Errorf("got %s, want it 20° over, about the middle, and toward the pull", scenes.FormatPlane(plane))
	}
}

func TestThePlaneCanBeDraggedWhenSeenSquareOn(t *testing.T) {
	r := newNestedRig(t, nested)
	r.dragWith(ui.LeftButton, ui.Ctrl, r.seen(0, 0, 0), r.seen(0, 0, 1).Sub(r.seen(0, 0, 0)))
	if place, _ := r.planePlace(); !near(place, 1, 0.02) {
		t.Errorf("got the plane at y = %v after a drag upward by 1, want 1", place)
	}
}

func regionAt(cut *section.Section, uv geom.Vec2) (name string) {
	_ = cut.Root.Walk(func(region *section.Region, shift geom.Vec2) error {
		for _, polygon := range region.Polygons {
			if polygon.Contains(uv.Sub(shift)) {
				name = region.Name
			}
		}
		return nil
	})
	return name
}

func TestZoomingTheFlatViewCutsAgain(t *testing.T) {
	r := newNestedRig(t, nested)
	r.click("Flat")
	r.settle()
	p, onCircle := r.layout().flat, geom.V2(0.6, 0.8)
	at, _ := p.project(r.flatCamera(p), r.view.Plane.At(onCircle))
	r.send(ui.Event{Kind: ui.Scroll, At: at, Notches: 50})
	if r.settle(); r.flatPoint(p, at).Sub(onCircle).Len() > 1e-9 {
		t.Fatalf("got %v under the pointer after the zoom, want %v", r.flatPoint(p, at), onCircle)
	}
	pixel, cut := r.flatWindow(p).Size().X/p.W, r.shown.flat.Slices[0].Section
	for side, want := range map[float64]string{-1: "ball", 1: "cube"} {
		if got := regionAt(cut, onCircle.Scale(1+side*pixel)); got != want {
			t.Errorf("at 9000 times, a pixel from the circle is in the polygon of %q, want %q", got, want)
		}
	}
	r.send(ui.Event{Kind: ui.Scroll, At: at, Notches: 1e4})
	if r.press("Enter"); r.view.Window != nil {
		t.Error("Enter did not fit the section again")
	}
}

func TestTheFlatSectionOutlivesNewSurfaces(t *testing.T) {
	r := newNestedRig(t, nested+"layout = \"flat\"\n")
	r.click("Both")
	if r.settle(); r.pictures()[0].surfaces == nil || r.pictures()[1].sections == nil {
		t.Error("want both pictures")
	}
}

func TestAnySizeAndScale(t *testing.T) {
	r := newNestedRig(t, nestedTalk)
	r.press("L", "Right", "H")
	for _, size := range []image.Point{{1, 1}, {200, 60}, {321, 243}, {1000, 50}} {
		r.resize(size, 1.5)
		r.pointAt(geom.V2(100, 20))
	}
	r.press("Esc")
	r.resize(rigSize, 1)
	small := r.seen(1, 0, 1)
	if r.resize(rigSize.Mul(2), 2); r.seen(1, 0, 1).Sub(small).Len() > 1e-6 {
		t.Errorf("a point is at %v at twice the scale, want it still at %v", r.seen(1, 0, 1), small)
	}
}
