package viewer

import (
	"fmt"
	"image/color"
	"slices"

	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
	"kontur/scenes"
)

const (
	searchID      = "search"
	listID        = "objects"
	leastListRows = 5
)

func (a *app) hiddenNote() string {
	hidden := 0
	for _, override := range a.view.Overrides {
		if override.Hidden {
			hidden++
		}
	}
	if hidden == 0 {
		return ""
	}
	return fmt.Sprint(hidden, " hidden")
}

func (a *app) objectControls(column *ui.Rect) {
	u, o := a.ui, &a.objects
	if len(o.labels) > leastListRows || (a.scene.Kind == scenes.KindCSG && len(o.labels) > 1) {
		a.searchControls(controlRow(column))
	}
	rows, top := o.listed(a.scene), column.Y
	// While a search narrows the list, what is under it stays in its place.
	shown := min(len(rows), a.chrome.listRows)
	if o.search != "" {
		shown = min(len(o.labels), a.chrome.listRows)
	}
	list := column.CutTop(float64(shown) * rowHeight)
	if o.scrollsToSelection && o.selected != nil {
		if i := slices.IndexFunc(rows, func(row object) bool { return holds(row.subject, o.selected.label) }); i >= 0 {
			u.Reveal(listID, list, i, rowHeight)
		}
	}
	o.scrollsToSelection = false
	u.List(listID, list.Inset(-4, 0), len(rows), rowHeight, func(i int, r ui.Rect) { a.objectRow(r, rows[i]) })
	if len(rows) == 0 {
		u.Text(list, "Nothing matches", ui.Style{Color: u.Theme.Muted, Align: ui.AlignCenter})
	}
	column.CutTop(gap)
	if o.selected != nil {
		a.lookControls(column, *o.selected)
	} else if a.hiddenNote() != "" {
		a.buttonRow(column, button("Show all", "Take back all hiding (U)", a.view.ShowAll))
	}
	a.chrome.flexible = column.Y - top - gap
}

func (a *app) searchControls(row ui.Rect) {
	u, o := a.ui, &a.objects
	tabs := []scenes.SubjectKind{scenes.MaterialSubject, scenes.CellSubject}
	if tab := choose(u, row.CutLeft(row.W/2+gap), tabs, o.tab, []ui.Control{{Label: "Materials"}, {Label: "Cells"}}); tab != o.tab {
		o.tab, o.rows, o.scrollsToSelection = tab, nil, true
	}
	row.CutLeft(gap)
	edit := u.Field(row, ui.Field{ID: searchID, Text: o.search, Placeholder: "Search", Tooltip: "Find by number or by name (Ctrl+F)"})
	if edit.Changed {
		o.search, o.rows = edit.Text, nil
	}
	if rows := o.listed(a.scene); edit.Entered && len(rows) > 0 {
		o.selected = &rows[0]
		u.Blur()
	}
}

func (a *app) objectRow(r ui.Rect, row object) {
	u, o, look := a.ui, &a.objects, a.look(row)
	id := row.subject.String()
	eye := ui.Control{ID: "eye/" + id, Icon: ui.IconEye, Bare: true, Tooltip: "Hide"}
	if look.Hidden {
		eye.Icon, eye.Tooltip = ui.IconEyeShut, "Show"
	}
	if u.Button(r.CutRight(26), eye) {
		a.pinCamera()
		a.setHidden(row, !look.Hidden)
	}
	isSelected := o.selected != nil && (o.selected.subject == row.subject ||
		o.selected.subject.Kind == scenes.CellSubject && holds(row.subject, o.selected.label))
	entry := ui.Control{
		ID: id, Label: row.name, Hint: row.hint, On: isSelected, Faint: look.Hidden,
		Swatch: ui.Fade(look.Color, max(look.Opacity, 0.25)),
	}
	if look.Opacity < 1 {
		entry.Hint = fmt.Sprintf("%.0f%%", 100*look.Opacity)
	}
	if u.Row(r, entry).Clicked {
		wasSelected := o.selected != nil && o.selected.subject == row.subject
		if o.selected = &row; wasSelected {
			o.selected = nil
		}
	}
}

// paletteSize is how many colours are offered, before the one that leaves the choice to the scene.
const paletteSize = 13

func (a *app) lookControls(column *ui.Rect, row object) {
	u, look := a.ui, a.look(row)
	u.Text(column.CutTop(rowHeight-2), row.name, ui.Style{Bold: true})
	chips := column.CutTop(20)
	column.CutTop(gap)
	for i := range paletteSize + 1 {
		chip, control := chips.Column(i, paletteSize+1, 0), ui.Control{ID: fmt.Sprint("color/", i), Bare: true}
		var paint color.NRGBA
		if i < paletteSize {
			paint = scenes.PaletteColor(i + 1)
			control.On = paint == look.Color
		} else {
			control.Icon, control.Tooltip = ui.IconCross, "Back to its own colour"
		}
		if u.Button(chip, control) {
			a.view.Restyle(row.subject, func(o *scenes.Override) { o.Color = paint })
		}
		u.Round(chip.Inset(2.5, 2.5), 3, paint)
	}
	const leastOpacity = 0.02
	opacity := ui.Slider{ID: "opacity", Range: geom.Interval{Lo: leastOpacity, Hi: 1}, Knobs: []float64{look.Opacity}}
	a.numberRow(column, "Opacity", opacity, func(value float64) {
		a.view.Restyle(row.subject, func(o *scenes.Override) { o.Opacity = min(max(ui.Snap(value, 0.01), leastOpacity), 1) })
	})
	a.buttonRow(column,
		button("Hide", "Hide the selection (Delete)", a.hideSelection),
		button("Isolate", "Show only the selection (I)", a.isolateSelection),
		button("Show all", "Take back all hiding (U)", a.view.ShowAll))
}
