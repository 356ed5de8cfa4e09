package viewer

import (
	"image"
	"image/png"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
	"kontur/gfx/plot"
	"kontur/scenes"
)

func TestReloadKeepsTheViewAndTheLastGoodModel(t *testing.T) {
	r := newNestedRig(t, nested)
	path := r.opened.Input
	r.dragWith(ui.LeftButton, 0, r.seen(0, 0, 0), geom.V2(30, 30))
	r.enter("plane/value", "0.5")
	r.click("eye/cell 1")
	before := r.view.Clone()

	must(t, os.WriteFile(path, []byte(strings.Replace(nested, `"-ball"`, `"-bowl"`, 1)), 0o600))
	r.runUntil("the error is shown", func() bool { return strings.Contains(r.chrome.fault, "nested.toml:19") })
	if r.settle(); r.figure("Section area") != "2.35619" {
		t.Errorf("got the area %s with a broken file, want the last model's, 0.75π", r.figure("Section area"))
	}

	must(t, os.WriteFile(path+"~", []byte(strings.Replace(nested, "value = 1,", "value = 1.5,", 1)), 0o600))
	must(t, os.Rename(path+"~", path))
	r.runUntil("the larger ball is measured", func() bool { return r.figure("Section area") == "6.28319" })
	if r.chrome.fault != "" || !reflect.DeepEqual(r.view, before) {
		t.Errorf("got the fault %q and the view\n%+v, want none and\n%+v", r.chrome.fault, r.view, before)
	}

	must(t, os.WriteFile(path, []byte(nested+"dark = true\n"), 0o600))
	r.runUntil("an edit to [view] is followed", func() bool { return r.view.Dark })
	if r.planeIs("-y=-0.5"); *r.view.Camera != *before.Camera {
		t.Error("an edit to [view] moved the camera")
	}
}

func TestOpeningOtherInputs(t *testing.T) {
	r := newNestedRig(t, nested)
	r.drop(r.now, []string{writeInput(t, "empty.xml", "")})
	if r.settle(); r.opened.Title != "Nested" || !strings.Contains(r.chrome.notice.text, "empty.xml") {
		t.Errorf("got %q and the notice %q, want the old scene and an error", r.opened.Title, r.chrome.notice.text)
	}
	r.drop(r.now, []string{writeInput(t, "pins.i", pins)})
	if r.settle(); r.shown.scene.Kind != scenes.KindCSG {
		t.Error("the dropped deck is not shown")
	}
	r.press("D", "N", "N", "Shift+N")
	if r.settle(); r.opened.Input != scenes.Builtins()[0].Name || !r.view.Dark {
		t.Errorf("got %s, dark: %v; want the first built-in scene, still dark", r.opened.Input, r.view.Dark)
	}
}

func TestASectionsWarningsAreTold(t *testing.T) {
	const ringThinnerThanAnyTile = `format = 1
[[field]]
formula = "abs(sqrt(x^2 + y^2) - 1.01) - 1e-10"
box = [-2, -2, -2, 2, 2, 2]
levels = [0]
[section]
plane = "z = 0"
grid = [8]
[view]
mode = "section"
`
	t.Chdir(t.TempDir())
	r := newNestedRig(t, ringThinnerThanAnyTile)
	for what, act := range map[string]func(){
		"a cut":     func() { r.press("Up") },
		"an export": func() { r.exportSection(plot.GeoJSON) },
	} {
		r.chrome.notice = notice{}
		act()
		r.runUntil(what+" warns", func() bool { return strings.Contains(r.chrome.notice.text, "not exact") })
		r.settle()
	}
}

func TestNoticesAreShortAndNameNoFlags(t *testing.T) {
	got := briefly([]string{"level 3 was picked; --level sets one", "not exact; try a smaller --window", "a; b", "d", "e"})
	if want := "level 3 was picked\nnot exact\na; b\nand 2 more"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOnlyTheUsersOwnDarkCarriesOver(t *testing.T) {
	r := newNestedRig(t, nested+"dark = true\n")
	for _, c := range []struct {
		key  string
		want bool
	}{{"E", false}, {"D", true}} {
		r.press(c.key)
		r.open(writeInput(t, "light.toml", nested), r.fail)
		if r.settle(); r.view.Dark != c.want {
			t.Errorf("after %s the next scene is dark: %v, want %v", c.key, r.view.Dark, c.want)
		}
	}
}

func TestAFailureGoesOnceThereIsAPicture(t *testing.T) {
	r := newNestedRig(t, nested)
	r.lookAt(r.scene, r.view)
	r.failInBackground(os.ErrInvalid)
	if !slices.Contains(r.standingFaults(), os.ErrInvalid.Error()) {
		t.Error("an empty window does not say why it is so")
	}
	if r.settle(); len(r.standingFaults()) > 0 {
		t.Errorf("got %q over the picture", r.standingFaults())
	}
}

func TestTypedPaths(t *testing.T) {
	home, err := os.UserHomeDir()
	if err != nil {
		t.Skip(err)
	}
	for typed, want := range map[string]string{` "my core.xml" `: "my core.xml", "'~/a.i'": filepath.Join(home, "a.i"), "~a": "~a", `"`: `"`, "x = 1": "x = 1"} {
		if got := typedInput(typed); got != want {
			t.Errorf("%s: got %q, want %q", typed, got, want)
		}
	}
}

func TestCaptionsHaveOneBandUnderThePicture(t *testing.T) {
	r := newNestedRig(t, nestedTalk)
	bare := r.layout()
	r.press("Right")
	first := r.layout()
	if r.press("End"); bare.caption.H != 0 || first.caption.H == 0 || first.solid.Bottom() != first.caption.Y || r.layout() != first {
		t.Errorf("got %v before the talk, %v under %v, and %v on a slide with no words", bare.caption, first.caption, first.solid, r.layout().caption)
	}
}

func TestStepsAndPlay(t *testing.T) {
	r := newNestedRig(t, nestedTalk)
	r.press("Right")
	r.settle()
	r.press("Right")
	r.update(r.now.Add(250 * time.Millisecond))
	r.planeIs("-y=-0.75") // half way through a move that takes half of the slide's second
	r.settle()
	r.planeIs("-y=-1.5")
	r.press("End", "Right")
	if r.settle(); r.talk.current != 2 || r.view.Mode != scenes.ModeWhole {
		t.Errorf("got slide %d in mode %s, want the last", r.talk.current, r.view.Mode)
	}
	start := r.now
	r.press("Space")
	r.runUntil("the talk ends", func() bool { return !r.talk.isPlaying })
	if took := r.now.Sub(start).Seconds(); r.talk.current != 2 || took < 3 || took > 3.5 {
		t.Errorf("got to slide %d in %v s, want all three in 3 s", r.talk.current, took)
	}
	r.press("Space")
	if r.dragWith(ui.LeftButton, 0, r.seen(0, 0, 0), geom.V2(30, 0)); r.talk.isPlaying || r.talk.move != nil {
		t.Error("the talk plays on under the user's hand")
	}
}

func TestEditingATalk(t *testing.T) {
	r := newNestedRig(t, nestedTalk)
	r.press("Right", "F", "K")
	r.click("Earlier")
	r.click("Earlier")
	r.click("slide/3")
	r.click("Remove")
	r.press("Home", "Z")
	r.click("Retake")
	var got []string
	for _, slide := range r.talk.slides {
		got = append(got, slide.Caption+" "+scenes.FormatPlane(slide.View.Plane))
	}
	if want := []string{" z=0", "Through the middle -y=0", " -y=-1.5"}; !reflect.DeepEqual(got, want) || !strings.HasPrefix(r.title(), "•") {
		t.Errorf("got %q under the title %q, want %q, marked as not saved", got, r.title(), want)
	}
}

func TestATalkGoesOnInAnotherSceneWithoutAWait(t *testing.T) {
	r := newNestedRig(t, nested+"[[slide]]\n[[slide]]\nimport = \"coupling\"\n")
	r.press("Right")
	r.settle()
	if r.press("Right"); r.shown.scene == nil || r.shown.scene.Input != "coupling" || r.shown.quality != scenes.Display {
		t.Fatal("the next slide's scene was not ready")
	}
	r.press("Down", "K", "Ctrl+S")
	again := newRig(t, r.savedAs)
	again.press("End")
	if again.planeIs("y=-1.05"); again.figureAtRest("Section area") != "22.6172" || again.opened.View.Plane != r.opened.View.Plane {
		t.Errorf("got the area %s on the added slide, want the coupling's", again.figure("Section area"))
	}
}

func TestSavingBringsEverythingBack(t *testing.T) {
	r := newNestedRig(t, nested)
	r.press("K")
	r.enter("caption/1", `A "cube" | с шаром`)
	r.press("Z", "Up", "9", "W", "L")
	r.send(ui.Event{Kind: ui.Scroll, At: r.place(talkGroup).Center(), Notches: 20})
	r.enter("parameter/r/value", "1.25")
	r.click("eye/cell 1")
	r.settle()
	r.press("K", "M", "Ctrl+Q")
	if r.isClosing {
		t.Error("the window closes on slides that are not saved")
	}
	r.press("Ctrl+S", "Ctrl+S", "Ctrl+Q")
	files, _ := filepath.Glob(filepath.Join(filepath.Dir(r.opened.Input), "*"))
	if content, _ := os.ReadFile(r.opened.Input); string(content) != nested || len(files) != 2 || !r.isClosing {
		t.Fatalf("got the files %v, want the input untouched and one beside it", files)
	}

	again := newRig(t, r.savedAs)
	if again.figure("Section area") != r.figureAtRest("Section area") || len(again.talk.slides) != 2 || again.talk.slides[0].Caption != "A \"cube\"\nс шаром" {
		t.Fatalf("got the area %s and the slides %+v", again.figure("Section area"), again.talk.slides)
	}
	for _, key := range []string{"Esc", "Home", "End"} {
		r.press(key)
		again.press(key)
		if r.figureAtRest("Section area") != again.figureAtRest("Section area") || r.camera() != again.camera() || r.view.Plane != again.view.Plane ||
			r.view.Mode != again.view.Mode || r.view.Wireframe != again.view.Wireframe || len(r.view.Overrides) != len(again.view.Overrides) {
			t.Errorf("after %s, got\n%+v, want\n%+v", key, again.view, r.view)
		}
	}
}

func TestASaveDuringAReloadIsNotLost(t *testing.T) {
	r := newNestedRig(t, nested)
	r.reload()
	r.update(r.now)
	<-r.woken // the old file has been read, and the window is yet to hear of it
	must(t, os.WriteFile(r.opened.Input, []byte(strings.Replace(nested, "Nested", "Second", 1)), 0o600))
	r.runUntil("the second save is read", func() bool { return r.opened.Title == "Second" })
}

func TestSavingOverTheOpenFileIsNoEdit(t *testing.T) {
	first := newNestedRig(t, nested)
	first.press("Ctrl+S")
	r := newRig(t, first.savedAs)
	r.press("K", "Up", "9", "Ctrl+S")
	r.settle()
	r.press("Up", "7")
	r.settle()
	before := r.camera()
	must(t, os.WriteFile(first.opened.Input, []byte(strings.Replace(nested, "r^2", "2r^2", 1)), 0o600))
	r.runUntil("the imported file is read again", func() bool { return strings.HasPrefix(r.chrome.notice.text, "Reloaded") })
	r.runUntil("it is measured again", func() bool { return r.figure("Volume") == "64" })
	if r.planeIs("-y=-0.1"); r.savedAs != r.opened.Input || r.camera() != before || len(r.talk.slides) != 1 {
		t.Errorf("got %s with %d slides and the camera %v, want the same file, one slide and %v", r.savedAs, len(r.talk.slides), r.camera(), before)
	}
}

func TestAReloadMayTakeAwayWhatIsSelected(t *testing.T) {
	r := newRig(t, writeInput(t, "field.toml", paraboloid))
	r.click("field 1")
	r.press("+")
	must(t, os.WriteFile(r.opened.Input, []byte(nested), 0o600))
	r.runUntil("the model replaces the field", func() bool { return r.scene.Model != nil })
	if r.press("Enter"); r.figureAtRest("Section area") != "16" || r.objects.selected != nil || r.view.Levels != nil {
		t.Errorf("got the area %s, the selection %v and the levels %v", r.figure("Section area"), r.objects.selected, r.view.Levels)
	}
}

func (r *rig) figureAtRest(name string) string {
	r.settle()
	return r.figure(name)
}

func TestExportsTakeTurnsAndReplaceNothing(t *testing.T) {
	r := newNestedRig(t, nested)
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("nested.obj", []byte("mine"), 0o600))
	r.click("eye/cell 1")
	for _, extension := range []string{".obj", ".svg"} {
		r.click(string(exportMenu))
		r.click("export/" + extension)
	}
	r.savePicture(nil)
	r.settle()
	read := func(name string) string {
		content, err := os.ReadFile(name)
		must(t, err)
		return string(content)
	}
	if surface := read("nested-2.obj"); read("nested.obj") != "mine" || !strings.Contains(surface, "ball") || strings.Contains(surface, "cube") {
		t.Error("want the ball alone, under a name that was free")
	}
	if drawing := read("nested-section.svg"); !strings.Contains(drawing, "#ff0000") || strings.Contains(drawing, "#0000ff") {
		t.Error("want the section of the ball alone")
	}
	config, err := png.DecodeConfig(strings.NewReader(read("nested.png")))
	if must(t, err); image.Pt(config.Width, config.Height) != r.solidSize() {
		t.Errorf("got a screenshot of %d×%d, want the picture without the panel, %v", config.Width, config.Height, r.solidSize())
	}
}
