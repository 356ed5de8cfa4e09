package viewer

import (
	"kontur/gfx/internal/ui"
	"kontur/scenes"
)

// The groups of the panel, by their headings.
const (
	planeGroup     = "Plane"
	levelGroup     = "Level"
	parameterGroup = "Parameters"
	terrainGroup   = "Terrain"
	objectGroup    = "Objects"
	faultGroup     = "Faults"
	measureGroup   = "Measures"
	methodGroup    = "Section method"
	talkGroup      = "Talk"
)

const panelID = "panel/scroll"

func (a *app) panel(r ui.Rect) {
	u := a.ui
	u.Fill(r, u.Theme.Panel)
	u.Fill(r.CutRight(1), u.Theme.Border)
	u.Scroll(panelID, r, func(column *ui.Rect) {
		*column = column.Inset(padding, 0)
		a.chrome.flexible = 0
		a.groups(column)
		a.fitList(column.H + a.chrome.flexible)
	})
}

func (a *app) groups(column *ui.Rect) {
	a.group(column, planeGroup, "", a.planeControls)
	if len(a.scene.Fields) > 0 {
		a.group(column, levelGroup, "", a.levelControls)
	}
	if len(a.scene.Parameters) > 0 {
		a.group(column, parameterGroup, "", a.parameterControls)
	}
	if a.opened.Kind == scenes.KindTerrain {
		a.group(column, terrainGroup, "", a.heightControls)
	}
	a.group(column, objectGroup, a.hiddenNote(), a.objectControls)
	if a.listsFaults() {
		a.group(column, faultGroup, a.faultNote(), a.faultControls)
	}
	a.group(column, measureGroup, a.measureNote(), a.measureTable)
	if a.scene.Model != nil {
		a.group(column, methodGroup, string(a.method()), a.methodControls)
	}
	a.group(column, talkGroup, a.talkNote(), a.slideControls)
}

// fitList gives the list of objects the room that the other groups leave.
func (a *app) fitList(room float64) {
	if rows := max(int(room/rowHeight), leastListRows); rows != a.chrome.listRows {
		a.chrome.listRows, a.objects.scrollsToSelection, a.isDirty = rows, true, true
	}
}

func (a *app) group(column *ui.Rect, name, note string, controls func(*ui.Rect)) {
	u, c, top := a.ui, &a.chrome, column.Y
	if u.Heading(column.CutTop(32), ui.Control{Label: name, Hint: note, On: c.isOpen[name]}) {
		if c.isOpen[name] = !c.isOpen[name]; c.isOpen[name] {
			a.openGroup(name)
		}
	}
	if c.isOpen[name] {
		controls(column)
		column.CutTop(4)
	}
	u.Fill(column.CutTop(1).Inset(-padding, 0), ui.Fade(u.Theme.Border, 0.7))
	if c.opening == name {
		u.ScrollTo(panelID, a.layout().panel, ui.Rect{Y: top, H: column.Y - top})
		c.opening, a.isDirty = "", true
	}
}

// openGroup also scrolls the panel to it.
func (a *app) openGroup(name string) { a.chrome.isOpen[name], a.chrome.opening = true, name }

func (a *app) isShowing(group string) bool {
	return !a.layout().panel.IsEmpty() && a.chrome.isOpen[group]
}
