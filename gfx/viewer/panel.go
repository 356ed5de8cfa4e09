package viewer

import (
	"errors"
	"math"
	"strconv"
	"strings"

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

// numberWidth is that of the field beside a slider.
const numberWidth = 76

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
		a.chrome.listRows, a.objects.isRevealing, a.isDirty = rows, true, true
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

// line takes a row of controls, and the gap under it, from a column.
func line(column *ui.Rect) ui.Rect {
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

// parseNumber also takes a decimal comma.
func parseNumber(text string) (float64, error) {
	x, err := strconv.ParseFloat(strings.NewReplacer("−", "-", ",", ".").Replace(strings.TrimSpace(text)), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, errors.New(strconv.Quote(text) + " is not a number")
	}
	return x, nil
}

// parseNumbers reads a list, in which a comma is no decimal sign.
func parseNumbers(text string) (numbers []float64, err error) {
	for word := range strings.FieldsSeq(strings.NewReplacer(";", " ", ",", " ", "±", "").Replace(text)) {
		x, err := parseNumber(word)
		if err != nil {
			return nil, err
		}
		numbers = append(numbers, x)
	}
	return numbers, nil
}

func numbersText(numbers []float64) string {
	words := make([]string, len(numbers))
	for i, x := range numbers {
		words[i] = ui.Number(x, 0)
	}
	return strings.Join(words, ", ")
}

// numberRow is a name, a slider with one knob and a field, which both call set.
func (a *app) numberRow(column *ui.Rect, name string, slider ui.Slider, set func(float64)) {
	u, row := a.ui, line(column)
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
	row := line(column)
	for i, button := range buttons {
		if a.ui.Button(row.Column(i, len(buttons), gap), button.Control) {
			button.run()
		}
	}
}

func button(label, tooltip string, run func()) item {
	return item{Control: ui.Control{Label: label, Tooltip: tooltip}, run: run}
}
