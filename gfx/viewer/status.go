package viewer

import (
	"fmt"
	"strings"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
	"kontur/gfx/viewer/internal/pick"
	"kontur/mesh"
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
	if text := a.reading(); text != "" {
		u.Text(r, text, ui.Style{Size: 12})
	} else {
		u.Text(r, a.hint(), ui.Style{Size: 12, Color: u.Theme.Muted})
	}
}

func (a *app) talkControls(r ui.Rect) {
	u, t := a.ui, &a.talk
	play := ui.Control{ID: "play", Icon: ui.IconPlay, Bare: true, Tooltip: "Play the talk (Space)"}
	if t.isPlaying {
		play.Icon, play.Tooltip = ui.IconPause, "Pause (Space)"
	}
	if u.Button(r.CutRight(26), play) {
		a.togglePlaying()
	}
	if u.Button(r.CutRight(24), ui.Control{ID: "next", Icon: ui.IconRight, Bare: true, Tooltip: "Next slide (→)"}) {
		a.stepSlide(1)
	}
	if u.Button(r.CutLeft(24), ui.Control{ID: "previous", Icon: ui.IconLeft, Bare: true, Tooltip: "Previous slide (←)"}) {
		a.stepSlide(-1)
	}
	place := fmt.Sprintf("%d of %d", t.current+1, len(t.slides))
	if t.current < 0 {
		place = counted(len(t.slides), "slide")
	}
	u.Text(r, place, ui.Style{Size: 12, Align: ui.AlignCenter})
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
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

// reading tells of what is pointed at or dragged, or is "".
func (a *app) reading() string {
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

func pointText(p geom.Vec, precision float64) string {
	return fmt.Sprintf("(%s, %s, %s)", ui.Number(p.X, precision), ui.Number(p.Y, precision), ui.Number(p.Z, precision))
}

func describe(scene *scenes.Scene, hit *pick.Hit, precision float64) string {
	items := []string{pointText(hit.Point, precision)}
	switch label := hit.Label; {
	case hit.IsBare && scene.Model != nil:
		items = append(items, "no cell")
	case hit.IsBare:
	case label.Kind == mesh.Gap:
		items = append(items, "gap: no cell holds this point")
	case label.Kind == mesh.Level:
		items = append(items, "level "+ui.Number(label.Level, 0))
	default:
		items = append(items, strings.TrimSpace(fmt.Sprint("cell ", label.Cell, "  ", label.Name)))
		if scene.Kind == scenes.KindCSG || label.Material != label.Cell {
			items = append(items, materialName(scene, label.Material))
		}
	}
	if rival := hit.Rival(); rival != nil {
		items = append(items, fmt.Sprint("overlaps cell ", rival.ID))
	}
	if len(hit.Path) > 1 {
		items = append(items, pathText(hit.Path))
	}
	for i, f := range scene.Fields {
		name := "f"
		if len(scene.Fields) > 1 {
			name = fmt.Sprint("f", i+1)
		}
		if f.Box.Contains(hit.Point) {
			value := f.Field.At(hit.Point)
			items = append(items, name+" = "+ui.Number(value, f.Field.Gradient(hit.Point).Len()*precision/2))
		}
	}
	return strings.Join(items, separator)
}

// pathText names the cells and lattice elements from the root down.
func pathText(path []csg.Step) string {
	var steps []string
	for _, step := range path {
		if i := step.Element; step.Universe.Lattice != nil {
			steps = append(steps, fmt.Sprintf("lattice %d [%d, %d, %d]", step.Universe.ID, i[0], i[1], i[2]))
		} else if step.Cell != nil {
			steps = append(steps, fmt.Sprint(step.Cell.ID))
		}
	}
	return "path " + strings.Join(steps, " › ")
}

// messages stacks what the user must read at the top of the pictures.
func (a *app) messages(room ui.Rect) {
	c := &a.chrome
	if c.formula.fault != "" {
		if field, ok := a.ui.Place(formulaID); ok {
			a.message(&ui.Rect{X: field.X, Y: field.Bottom() - gap, W: field.W}, c.formula.fault, true, ui.AlignLeft)
		}
	}
	room = room.Inset(2*padding, 0)
	for _, fault := range a.standingFaults() {
		a.message(&room, fault, true, ui.AlignCenter)
	}
	if c.notice.text != "" {
		a.message(&room, c.notice.text, c.notice.isWarning, ui.AlignCenter)
	}
	if a.missesModel() {
		a.message(&room, "The plane misses the model.", false, ui.AlignCenter)
	}
	if a.shown.isEmpty() && c.progress.Activity != "" {
		a.ui.Text(room, c.progress.Activity+" "+a.scene.Title+"…", ui.Style{Size: 16, Color: a.ui.Theme.Muted, Align: ui.AlignCenter})
	}
}

// standingFaults returns the messages that stay for as long as their causes do.
func (a *app) standingFaults() (faults []string) {
	if a.chrome.fault != "" {
		faults = append(faults, a.chrome.fault)
	}
	if a.asked.failure != "" && a.shown.isEmpty() {
		faults = append(faults, a.asked.failure)
	}
	return faults
}

func (a *app) missesModel() bool {
	place, span := a.planePlace()
	return a.view.Mode != scenes.ModeWhole && a.talk.move == nil && !span.Widen(span.Len()*1e-9).Contains(place)
}

func (a *app) message(room *ui.Rect, text string, isWarning bool, align ui.Align) {
	const maxWidth, maxLines = 640, 12
	u, style := a.ui, ui.Style{}
	if isWarning {
		style.Color = u.Theme.Error
	}
	lines := u.Wrap(text, min(room.W, maxWidth)-2*padding, style)
	lines = lines[:min(len(lines), maxLines)]
	room.CutTop(padding)
	card, width := room.CutTop(float64(len(lines))*style.LineHeight()+padding), 0.0
	for _, line := range lines {
		width = max(width, u.Measure(line, style)+2*padding)
	}
	card.X, card.W = card.X+(card.W-width)*float64(align)/2, width
	u.Card(card)
	card = card.Inset(padding, padding/2)
	for _, line := range lines {
		u.Text(card.CutTop(style.LineHeight()), line, style)
	}
}
