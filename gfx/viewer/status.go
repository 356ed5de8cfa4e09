package viewer

import (
	"strings"

	"kontur/gfx/internal/ui"
	"kontur/scenes"
)

func (a *app) status(r ui.Rect) {
	u := a.ui
	u.Fill(r, u.Theme.Panel)
	u.Fill(r.CutTop(1), u.Theme.Border)
	r = r.Inset(padding-2, 0)
	if len(a.talk.slides) > 0 {
		a.talkControls(r.CutRight(150).Inset(0, 2))
		r.CutRight(padding)
	}
	if p := a.chrome.progress; p.Activity != "" {
		u.Progress(r.CutRight(90).Centered(90, 5), p.Fraction)
		u.Text(r.CutRight(86).Inset(gap, 0), p.Activity+"…", ui.Style{Size: 12, Align: ui.AlignRight})
	}
	if text := a.statusText(); text != "" {
		u.Text(r, text, ui.Style{Size: 12})
	} else {
		u.Text(r, a.hint(), ui.Style{Size: 12, Color: u.Theme.Muted})
	}
}

// separator parts the items of the status line.
const separator = "   ·   "

// hint tells a new user what the mouse does where it is.
func (a *app) hint() string {
	hints := []string{"Drag to turn", "Shift+drag to pan", "Wheel to zoom", "↑ ↓ move the plane", "Click to select", "N for the next scene"}
	switch {
	case a.talk.isPlaying:
		hints = []string{"Space pauses", "← → step through the slides", "Drag to look for yourself", "F11 for full screen"}
	case a.view.Layout == scenes.LayoutFlat:
		hints = []string{"Drag to pan", "Wheel to zoom", "Enter to fit", "↑ ↓ move the plane", "Click to select"}
	}
	return strings.Join(append(hints, "H for all controls"), separator)
}

// statusText tells of what is pointed at or dragged, or is "".
func (a *app) statusText() string {
	switch g, isHot := a.hotGrip(a.planeHandle()); {
	case isHot && a.drag != nil:
		return planeText(a.view.Plane, a.box())
	case isHot && g.tilts():
		return "Drag to tilt the plane"
	case isHot:
		return "Drag to move the plane"
	case a.hover == nil || a.drag != nil:
		return ""
	}
	return describe(a.shown.scene, a.hover, a.pixelSize())
}

// pixelSize returns the length that a pixel covers under the pointer.
func (a *app) pixelSize() float64 {
	if flat := a.layout().flat; a.pointer != nil && flat.Contains(*a.pointer) {
		return a.flatWindow(flat).Size().X / float64(flat.size().X)
	}
	return a.camera().PixelSize(a.solidSize())
}
