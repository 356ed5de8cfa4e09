package viewer

import (
	"strings"

	"kontur/gfx/internal/ui"
	"kontur/scenes"
)

// menu names the popup that is open, by the label of its button.
type menu string

const (
	noMenu      menu = ""
	sceneMenu   menu = "Scenes"
	displayMenu menu = "Display"
	exportMenu  menu = "Export"
	helpMenu    menu = "Help"
)

const formulaID = "formula"

var pasteEvent = ui.Event{Kind: ui.KeyPress, Key: "V", Modifiers: ui.Ctrl}

// widgets makes everything that can be clicked, from back to front.
func (a *app) widgets() {
	l := a.layout()
	if !l.panel.IsEmpty() {
		a.ui.Layer("panel", l.panel, func() { a.panel(l.panel) })
	}
	if !l.toolbar.IsEmpty() {
		a.ui.Layer("toolbar", l.toolbar, func() { a.toolbar(l.toolbar) })
		a.ui.Layer("status", l.status, func() { a.status(l.status) })
	}
	a.messages(l.pictures)
	a.openMenu()
}

func (a *app) toolbar(r ui.Rect) {
	u := a.ui
	u.Fill(r, u.Theme.Panel)
	u.Fill(r.CutBottom(1), u.Theme.Border)
	r = r.Centered(r.W-2*gap-4, controlHeight+2)
	if u.Button(r.CutLeft(32), ui.Control{ID: "panel", Icon: ui.IconPanel, Bare: true, Tooltip: "Show or hide the panel (Tab)"}) {
		a.chrome.showsPanel = !a.chrome.showsPanel
	}
	a.menuButton(r.CutLeft(84), sceneMenu, ui.IconDown, "The built-in scenes (N for the next)")
	a.menuButton(r.CutRight(52), helpMenu, ui.NoIcon, "All keys and mouse actions (H)")
	a.menuButton(r.CutRight(78), exportMenu, ui.IconDown, "Save the picture, the section, the surface or the view")
	a.menuButton(r.CutRight(82), displayMenu, ui.IconDown, "Edges, shading, colours and the theme")
	r.CutRight(gap)
	if r.W > 300 {
		a.setLayout(choose(u, r.CutRight(162), layouts, a.view.Layout, []ui.Control{
			{Label: "3D", Tooltip: "The model in space (L)"},
			{Label: "Both", Tooltip: "The model, and the flat section beside it (L)"},
			{Label: "Flat", Tooltip: "The section alone, with axes; zooming cuts it again (L)"},
		}))
	}
	a.formulaField(r.Inset(padding, 0))
}

// choose shows one button for each value, and returns the value that is then chosen.
func choose[T comparable](u *ui.Context, r ui.Rect, values []T, present T, buttons []ui.Control) T {
	for i := range buttons {
		buttons[i].On = values[i] == present
	}
	if i := u.Choice(r, buttons); i >= 0 {
		return values[i]
	}
	return present
}

func (a *app) formulaField(r ui.Rect) {
	typed := &a.chrome.formula
	edit := a.ui.Field(r, ui.Field{
		ID: formulaID, Text: typed.text, Invalid: typed.fault != "", FaultColumn: typed.column,
		Placeholder: "Type a formula such as x^2 + y^2 - z^2 = a, or a file's path, and press Enter",
	})
	if edit.Changed {
		*typed = entry{text: edit.Text}
	}
	if edit.Entered {
		a.openTyped()
	}
}

func (a *app) menuButton(r ui.Rect, m menu, icon ui.Icon, tooltip string) {
	if a.ui.Button(r, ui.Control{Label: string(m), Icon: icon, Bare: true, On: a.chrome.menu == m, Tooltip: tooltip}) {
		a.toggleMenu(m)
	}
}

func (a *app) toggleMenu(m menu) {
	if a.chrome.menu == m {
		m = noMenu
	}
	a.chrome.menu = m
}

// item is a row of a menu. One with nothing to run is a heading.
type item struct {
	ui.Control
	isSwitch bool
	run      func()
}

func (a *app) openMenu() {
	switch a.chrome.menu {
	case sceneMenu:
		a.popup(a.sceneItems(), 430)
	case displayMenu:
		a.popup(a.displayItems(), 230)
	case exportMenu:
		a.popup(a.exportItems(), 250)
	case helpMenu:
		a.helpSheet()
	}
}

func (a *app) popup(items []item, width float64) {
	u, id := a.ui, "menu/"+string(a.chrome.menu)
	anchor, _ := u.Place(string(a.chrome.menu))
	height := min(float64(len(items))*rowHeight+2*ui.PopupPadding, u.Bounds().H-anchor.Bottom()-2*padding)
	isOpen := u.Popup(id, anchor, width, height, func(inside ui.Rect) {
		u.List(id, inside, len(items), rowHeight, func(i int, row ui.Rect) {
			switch it := items[i]; {
			case it.run == nil:
				u.Text(row.Inset(6, 0), it.Label, ui.Style{Size: 11.5, Bold: true, Color: u.Theme.Muted})
			case it.isSwitch && u.CheckBox(row, it.Control):
				it.run()
			case !it.isSwitch && u.Row(row, it.Control).Clicked:
				a.chrome.menu = noMenu
				it.run()
			}
		})
	})
	if !isOpen {
		a.chrome.menu = noMenu
	}
}

func (a *app) sceneItems() (items []item) {
	for _, b := range scenes.Builtins() {
		items = append(items, item{
			Control: ui.Control{ID: "scene/" + b.Name, Label: b.Title, Hint: b.Name, On: b.Name == a.opened.Input},
			run:     func() { a.open(b.Name, a.fail) },
		})
	}
	return append(items, item{Control: ui.Control{Label: "To open a file of your own, drop it on the window"}})
}

func (a *app) displayItems() (items []item) {
	add := func(label, key string, on bool, run func()) {
		items = append(items, item{ui.Control{Label: label, Hint: key, On: on}, true, run})
	}
	for _, s := range viewSwitches {
		add(s.label, s.key, *s.value(a), func() { s.flip(a) })
	}
	add("A colour for each cell", "C", a.view.ColorBy == scenes.ByCell, a.switchColoring)
	add("Full screen", "F11", a.chrome.isFullScreen, a.toggleFullScreen)
	items = append(items, item{Control: ui.Control{Label: "Camera"}})
	for i, name := range []string{"Front", "Right", "Top", "Isometric", "Fit the model"} {
		key := strings.Fields("1 3 7 9 Enter")[i]
		items = append(items, item{Control: ui.Control{Label: name, Hint: key}, run: func() { a.runChord(key) }})
	}
	return items
}
