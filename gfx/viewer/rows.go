package viewer

import "kontur/gfx/internal/ui"

// numberWidth is that of the field beside a slider.
const numberWidth = 76

// controlRow takes a row of controls, and the gap under it, from a column.
func controlRow(column *ui.Rect) ui.Rect {
	r := column.CutTop(controlHeight)
	column.CutTop(gap)
	return r
}

func (a *app) remark(column *ui.Rect, text string) {
	a.ui.Paragraph(column, text, ui.Style{Size: 12, Color: a.ui.Theme.Muted})
	column.CutTop(gap)
}

// valueField is a field whose text takes effect at Enter. If enter refuses it,
// the reason appears under the field, at the top of the column.
func (a *app) valueField(column *ui.Rect, r ui.Rect, field ui.Field, enter func(text string) error) {
	u, rejected := a.ui, &a.chrome.rejected
	field.Whole, field.Invalid = true, rejected.id == field.ID && u.Focused() == field.ID
	edit := u.Field(r, field)
	if field.Invalid {
		u.Paragraph(column, rejected.why, ui.Style{Size: 12, Color: u.Theme.Error})
		column.CutTop(gap)
	}
	if rejected.id == field.ID && (edit.Changed || !field.Invalid) {
		rejected.id = ""
	}
	if !edit.Entered {
		return
	}
	if err := enter(edit.Text); err != nil {
		rejected.id, rejected.why = field.ID, err.Error()
	} else {
		u.Blur()
	}
}

// numberRow is a name, a slider with one knob and a field, which both call set.
func (a *app) numberRow(column *ui.Rect, name string, slider ui.Slider, set func(float64)) {
	u, row := a.ui, controlRow(column)
	u.Text(row.CutLeft(min(max(u.Measure(name, ui.Style{})+gap, 24), 84)), name, ui.Style{})
	field := row.CutRight(numberWidth)
	row.CutRight(gap)
	if knob, value := u.Slider(row, slider); knob >= 0 {
		set(value)
	}
	a.valueField(column, field, ui.Field{ID: slider.ID + "/value", Text: ui.Number(slider.Knobs[0], 0)}, func(text string) error {
		value, err := parseNumber(text)
		if err == nil {
			set(value)
		}
		return err
	})
}

// buttonRow lays buttons of equal width side by side.
func (a *app) buttonRow(column *ui.Rect, buttons ...item) {
	row := controlRow(column)
	for i, button := range buttons {
		if a.ui.Button(row.Column(i, len(buttons), gap), button.Control) {
			button.run()
		}
	}
}

func button(label, tooltip string, run func()) item {
	return item{Control: ui.Control{Label: label, Tooltip: tooltip}, run: run}
}

// item is a row of a menu. One with nothing to run is a heading.
type item struct {
	ui.Control
	isSwitch bool
	run      func()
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
