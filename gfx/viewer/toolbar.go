package viewer

import "kontur/gfx/internal/ui"

const formulaID = "formula"

var pasteEvent = ui.Event{Kind: ui.KeyPress, Key: "V", Modifiers: ui.Ctrl}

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
