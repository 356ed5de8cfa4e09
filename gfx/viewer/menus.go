package viewer

import (
	"strings"

	"kontur/gfx/internal/ui"
	"kontur/gfx/plot"
	"kontur/mesh/meshio"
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

func (a *app) exportItems() []item {
	row := func(label, hint string, run func()) item {
		return item{Control: ui.Control{ID: "export/" + hint, Label: label, Hint: hint}, run: run}
	}
	drawing := func(label string, format plot.Format) item {
		return row(label, string(format), func() { a.exportSection(format) })
	}
	surface := func(label string, format meshio.Format) item {
		return row(label, string(format), func() { a.exportSurface(format) })
	}
	return []item{
		row("Picture", "F12", func() { a.wantsPicture = true }),
		row("Scene file: view and slides", "Ctrl+S", a.save),
		{Control: ui.Control{Label: "Section"}},
		drawing("Drawing", plot.SVG), drawing("Page", plot.PDF), drawing("Image", plot.PNG),
		drawing("Outlines for CAD", plot.DXF), drawing("Polygons as data", plot.GeoJSON),
		{Control: ui.Control{Label: "Surface"}},
		surface("Triangles alone", meshio.STL), surface("With named parts", meshio.OBJ),
		surface("With colours", meshio.PLY), surface("With names and colours", meshio.GLB),
	}
}
