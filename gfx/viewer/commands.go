package viewer

import (
	"slices"
	"strings"

	"kontur/gfx/internal/ui"
	"kontur/scenes"
)

// command is something that keys do. The help sheet is made from the same
// table, so it cannot fall behind.
type command struct {
	// keys lists chords such as "Ctrl+S", with blanks between. run is told which was pressed.
	keys string
	does string
	// run is nil for a line of help on the mouse.
	run func(a *app, which int)
}

type commandGroup struct {
	name     string
	commands []command
}

// plain adapts what does not care which of its keys was pressed.
func plain(run func(*app)) func(*app, int) { return func(a *app, _ int) { run(a) } }

// signed adapts what pairs of keys do in opposite directions, the first of each by +size.
func signed[T int | float64](size T, run func(*app, T)) func(*app, int) {
	return func(a *app, which int) { run(a, size*T(1-2*(which%2))) }
}

// arrows adapts what four keys do to the left, to the right, up and down.
func arrows(size float64, run func(a *app, right, up float64)) func(*app, int) {
	return func(a *app, which int) {
		run(a, size*[]float64{-1, 1, 0, 0}[which], size*[]float64{0, 0, 1, -1}[which])
	}
}

func commandGroups() []commandGroup {
	return []commandGroup{
		{"Camera", cameraCommands()}, {"Objects and levels", objectCommands()}, {"Plane", planeCommands()},
		{"Talk", talkCommands()}, {"Display", displayCommands()}, {"Files", fileCommands()},
	}
}

func cameraCommands() []command {
	return []command{
		{"Drag", "turn", nil},
		{"Shift+drag Middle-drag", "pan", nil},
		{"Wheel Right-drag", "zoom", nil},
		{"Double-click", "turn about that point", nil},
		{"1 3 7 9", "front, right, top, isometric", (*app).lookFromSide},
		{"4 6 8 2", "turn left, right, up, down", arrows(15, (*app).turnCamera)},
		{"Enter", "fit the model again", plain((*app).resetCamera)},
	}
}

func objectCommands() []command {
	return []command{
		{"Click", "select", nil},
		{"Delete Backspace", "hide the selection", plain((*app).hideSelection)},
		{"I", "show only the selection", plain((*app).isolateSelection)},
		{"U", "show everything", func(a *app, _ int) { a.view.ShowAll() }},
		{"Esc", "select nothing", plain((*app).escape)},
		{"Ctrl+F", "search the objects", plain((*app).startSearch)},
		{"+ -", "raise, lower the level", signed(1.0, (*app).stepLevels)},
		{"G", "paint the plane: values, M-images", plain((*app).nextPainting)},
	}
}

func planeCommands() []command {
	return []command{
		{"Ctrl+drag Ctrl+wheel", "move; or drag its arrow", nil},
		{"Ctrl+right-drag", "tilt; or drag its dots", nil},
		{"Up Down", "move; with Shift, finely", signed(1.0, (*app).stepPlane)},
		{"Shift+Up Shift+Down", "", signed(0.1, (*app).stepPlane)},
		{"Ctrl+Left Ctrl+Right Ctrl+Up Ctrl+Down", "tilt", arrows(5, (*app).tiltPlane)},
		{"X Y Z", "across that axis", (*app).alignPlane},
		{"F", "flip: cut the other side away", plain((*app).flipPlane)},
		{"V", "face it", plain((*app).facePlane)},
		{"M", "whole, cut, section, stack", func(a *app, _ int) { a.setMode(following(modes, a.view.Mode)) }},
		{"T", "contour, rows, columns, beams", func(a *app, _ int) { a.setMethod(following(methods, a.method())) }},
	}
}

func talkCommands() []command {
	return []command{
		{"Right Left", "next, previous slide", signed(1, (*app).stepSlide)},
		{"PageDown PageUp", "", signed(1, (*app).stepSlide)}, // what a presenter's remote control sends
		{"Home End", "first, last slide", func(a *app, which int) { a.stepSlide((2*which - 1) * len(a.talk.slides)) }},
		{"Space", "play, pause", plain((*app).togglePlaying)},
		{"K", "keep this view as a slide", plain((*app).addSlide)},
		{"F11", "full screen", plain((*app).toggleFullScreen)},
	}
}

// viewSwitch is something about the display that is on or off.
type viewSwitch struct {
	key, label string
	value      func(*app) *bool
}

var viewSwitches = []viewSwitch{
	{"5", "Orthographic", func(a *app) *bool { return &a.view.Orthographic }},
	{"E", "Feature edges", func(a *app) *bool { return &a.view.Edges }},
	{"W", "Wireframe", func(a *app) *bool { return &a.view.Wireframe }},
	{"Q", "Ambient occlusion", func(a *app) *bool { return &a.view.Occlusion }},
	{"A", "Axes", func(a *app) *bool { return &a.view.Axes }},
	{"B", "Legend and colour bar", func(a *app) *bool { return &a.view.Legend }},
	{"P", "Plane handle", func(a *app) *bool { return &a.chrome.showsHandle }},
	{"D", "Dark", func(a *app) *bool { return &a.view.Dark }},
}

func (s viewSwitch) flip(a *app) {
	value := s.value(a)
	if *value = !*value; value == &a.view.Dark {
		a.chrome.prefersDark = a.view.Dark
	}
}

func displayCommands() []command {
	commands := []command{
		{"Tab", "side panel", func(a *app, _ int) { a.chrome.showsPanel = !a.chrome.showsPanel }},
		{"L", "3D, both, flat", func(a *app, _ int) { a.setLayout(following(layouts, a.view.Layout)) }},
		{"C", "colour by material or by cell", plain((*app).switchColoring)},
	}
	for _, s := range viewSwitches {
		commands = append(commands, command{s.key, strings.ToLower(s.label), plain(s.flip)})
	}
	return commands
}

func fileCommands() []command {
	return []command{
		{"/ Ctrl+V", "type, paste a formula or a path", (*app).startFormula},
		{"N Shift+N", "next, previous built-in scene", signed(1, (*app).stepBuiltin)},
		{"R", "reload", plain((*app).reload)},
		{"Ctrl+S", "save the view and the slides", plain((*app).save)},
		{"F12", "save a screenshot", func(a *app, _ int) { a.wantsPicture = true }},
		{"H F1", "this sheet", func(a *app, _ int) { a.toggleMenu(helpMenu) }},
		{"Ctrl+Q", "quit", plain((*app).quit)},
	}
}

var (
	modes   = []scenes.Mode{scenes.ModeWhole, scenes.ModeCut, scenes.ModeSection, scenes.ModeStack}
	layouts = []scenes.Layout{scenes.LayoutSolid, scenes.LayoutBoth, scenes.LayoutFlat}
)

// following returns the choice after the present one, and the first after the last.
func following[T comparable](choices []T, present T) T {
	return choices[(slices.Index(choices, present)+1)%len(choices)]
}

func chord(event ui.Event) string {
	name := string(event.Key)
	if event.Modifiers&ui.Shift != 0 {
		name = "Shift+" + name
	}
	if event.Modifiers&ui.Ctrl != 0 {
		name = "Ctrl+" + name
	}
	return name
}

// runCommand takes a key with Shift for the plain key, unless Shift gives it a
// meaning of its own: many keyboards need Shift for digits and signs.
func (a *app) runCommand(event ui.Event) {
	if event.Modifiers&ui.Alt != 0 || a.runChord(chord(event)) {
		return
	}
	event.Modifiers &^= ui.Shift
	a.runChord(chord(event))
}

func (a *app) runChord(chord string) (found bool) {
	for _, group := range commandGroups() {
		for _, c := range group.commands {
			if which := slices.Index(strings.Fields(c.keys), chord); which >= 0 && c.run != nil {
				if group.name != "Talk" || chord == "K" {
					a.finishSlideMove()
				}
				c.run(a, which)
				return true
			}
		}
	}
	return false
}
