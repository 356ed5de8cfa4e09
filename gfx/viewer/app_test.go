package viewer

import (
	"image"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
	"kontur/mesh/section"
	"kontur/scenes"
)

func TestAnIdleWindowAsksForNothing(t *testing.T) {
	r := newNestedRig(t, nestedTalk)
	r.press("Right", "Right", "9", "U", "Delete")
	r.pointAt(r.seen(0, 0, 0))
	r.runUntil("the notice goes", func() bool { return r.chrome.notice.text == "" })
	drawn := r.pictures()[0]
	if next := r.update(r.now.Add(time.Hour)); !next.IsZero() || r.isDirty || !r.paint().IsZero() {
		t.Errorf("got a wake at %v and dirty %v, want neither", next, r.isDirty)
	}
	if r.pointAt(r.place("Flip").Center()); !r.pictures()[0].equals(drawn) {
		t.Error("pointing at a button calls for a new 3D picture")
	}
}

func TestTypingAFormula(t *testing.T) {
	r := newNestedRig(t, nested)
	r.typeText("/x^2+y^2+*z^2")
	r.press("Enter")
	if r.settle(); r.chrome.formula.column != 9 || r.opened.Title != "Nested" || r.view.Plane.Normal.Y != -1 {
		t.Fatalf("got the entry %+v, want a fault at column 9 and the scene as it was", r.chrome.formula)
	}
	r.press("Esc")
	r.board.text = "x^2+y^2+z^2=a^2\n"
	r.press("Ctrl+V", "Enter")
	if r.settle(); r.chrome.formula.fault != "" || r.figure("Section area") != "3.14159" || r.figure("Pieces, genus") != "1, 0" {
		t.Fatalf("got the entry %+v and the area %s, want the unit ball", r.chrome.formula, r.figure("Section area"))
	}
	r.reads(r.seen(0.5, 0, 0), "f = -0.75")
	r.enter("parameter/a/value", "0.5")
	if r.settle(); r.figure("Section area") != "0.785398" {
		t.Errorf("got the area %s for a = 0.5, want π/4", r.figure("Section area"))
	}
	r.enter("box", "0, -1, -1, 1, 1, 1")
	if r.settle(); r.figure("Section area") != "0.392699" {
		t.Errorf("got the area %s in a box that halves the ball, want π/8", r.figure("Section area"))
	}
}

const paraboloid = `format = 1
[[field]]
formula = "x^2 + y^2 + z^2"
box = [-2, -2, -2, 2, 2, 2]
levels = [1]
color = "#ff0000"
[view]
azimuth = 0
elevation = 0
orthographic = true
`

func TestLevels(t *testing.T) {
	r := newRig(t, writeInput(t, "field.toml", paraboloid))
	if r.press("+", "+", "-"); !slices.Equal(r.levels(), []float64{1.05}) {
		t.Errorf("got the levels %v, want one step above 1", r.levels())
	}
	track, span := r.place("level").Inset(7, 0), r.levelRange()
	r.clickAt(geom.V2(track.X+track.W*(3-span.Lo)/span.Len(), track.Center().Y))
	if !slices.Equal(r.levels(), []float64{3}) {
		t.Errorf("got the levels %v after a click at 3", r.levels())
	}
	r.enter("level/value", "1, 2.25")
	r.click("Whole")
	r.settle()
	r.reads(r.seen(0, 0, 0), "(0, -1.5, 0)", "level 2.25")
	if r.click("level/add"); len(r.levels()) != 3 {
		t.Errorf("got the levels %v, want three", r.levels())
	}
}

func TestTheComparisonOfMethods(t *testing.T) {
	r := newRig(t, "coupling")
	beams := func() (n int) {
		r.settle()
		for _, region := range r.shown.sections.Slices[0].Section.Root.Regions {
			n += len(region.Beams)
		}
		return n
	}
	if r.press("T", "T", "T"); r.view.Method != section.Beams || beams() < 25 {
		t.Errorf("got %d beams by %s, want the paper's", beams(), r.view.Method)
	}
	r.click("Contour")
	r.click("On a fixed grid, as in the paper")
	if beams() != 0 || r.figure("Section area") != "22.6172" || r.figure("Polygons, holes") != "1, 1" {
		t.Errorf("got the area %s, want the exact section again", r.figure("Section area"))
	}
}

func TestTheTourGoesFromBeamsToContour(t *testing.T) {
	r := newRig(t, "tour")
	var shown []section.Method
	for r.press("Right", "Right", "Right"); r.scene == r.opened; r.press("Right") {
		r.finishSlideMove()
		r.runUntil("the slide is cut", func() bool { return r.sectionsOf(&r.view) != nil })
		shown = append(shown, r.shown.view.Method)
	}
	if want := []section.Method{section.Beams, section.Rows, section.Columns, section.Contour}; !slices.Equal(shown, want) {
		t.Errorf("got the methods %q, want %q", shown, want)
	}
}

func TestNoKeyOrButtonFailsInAnyState(t *testing.T) {
	t.Chdir(t.TempDir())
	r := newNestedRig(t, nestedTalk)
	for _, group := range commandGroups() {
		for _, c := range group.commands {
			for _, chord := range strings.Fields(c.keys) {
				if chord == "N" || chord == "Shift+N" {
					continue // the built-in scenes are slow to mesh, and tested by themselves
				}
				r.press(chord)
				r.update(r.now.Add(100 * time.Millisecond))
				r.send(ui.Event{Kind: ui.Move, At: geom.V2(600, 300)})
				r.paint()
				r.ui.Blur()
				if notice := r.chrome.notice; notice.isWarning && chord != "Ctrl+Q" {
					t.Fatalf("%s: %s", chord, notice.text)
				}
			}
		}
	}
	if r.settle(); r.shown.base != r.scene || r.shown.view.Plane != r.view.Plane && r.view.Layout != scenes.LayoutFlat {
		t.Error("what is shown has not caught up with the view")
	}
}

func TestEachChordHasOneMeaningAndIsInTheManual(t *testing.T) {
	manual, err := os.ReadFile("../../docs/controls.md")
	must(t, err)
	seen := map[string]bool{}
	for _, group := range commandGroups() {
		for _, c := range group.commands {
			for _, chord := range strings.Fields(c.keys) {
				if seen[chord] || !strings.Contains(string(manual), "`"+chord+"`") {
					t.Errorf("%s is bound twice (%v), or is not in docs/controls.md", chord, seen[chord])
				}
				seen[chord] = true
			}
		}
	}
}

func TestPacer(t *testing.T) {
	var p pacer
	now, full := time.Now(), image.Pt(1000, 500)
	frame := func(when string, hasChanged bool, takes time.Duration, want drawing) {
		t.Helper()
		if got := p.plan(now, hasChanged, false); got != want {
			t.Errorf("%s: got drawing %d, want %d", when, got, want)
		}
		now = now.Add(takes)
		p.record(now, takes, 1)
	}
	for range 5 {
		frame("moving on a slow machine", true, time.Second, drawQuickly)
	}
	if got := p.size(full, true); got.X != 666 {
		t.Errorf("got moving pictures of %v, want two thirds", got)
	}
	frame("before the rest", false, restTime, drawNothing)
	frame("at rest", false, 0, drawInSteps)
	p.recordStep(time.Second, false)
	frame("between steps", false, 0, drawNothing)
	if frame("moving again", true, 0, drawQuickly); p.isRefining {
		t.Error("the steps go on toward a picture that is out of date")
	}
	frame("before the next rest", false, restTime, drawNothing)
	frame("at the next rest", false, 0, drawInSteps)
	if p.recordStep(frameTime/2, true); p.isRefining || !p.due().IsZero() {
		t.Error("want no more work after the last step")
	}
	frame("when a full picture keeps up", true, frameTime/2, drawInFull)
	p.forget()
	frame("with another model", true, 0, drawQuickly)
	if got := p.plan(now, false, true); got != drawInFull {
		t.Errorf("for a screenshot: got drawing %d, want it in full at once", got)
	}
}
