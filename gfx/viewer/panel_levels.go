package viewer

import (
	"cmp"
	"fmt"
	"slices"

	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
)

func (a *app) levelControls(column *ui.Rect) {
	u, levels, span := a.ui, a.levels(), a.levelRange()
	slider := ui.Slider{
		ID: "level", Range: span, Knobs: levels, Histogram: a.findings.histogram.counts,
		Tooltip: "Move the level over the histogram of the values (+ -)",
	}
	if slider.Histogram == nil {
		slider.Histogram = []int{0}
	}
	if knob, value := u.Slider(column.CutTop(46), slider); knob >= 0 {
		moved := slices.Clone(levels)
		moved[knob] = value
		a.setLevels(moved)
	}
	ends, faint := column.CutTop(18), ui.Style{Size: 11, Color: u.Theme.Muted}
	u.Text(ends, ui.Number(span.Lo, span.Len()/200), faint)
	faint.Align = ui.AlignRight
	u.Text(ends, ui.Number(span.Hi, span.Len()/200), faint)
	column.CutTop(2)
	a.levelEntry(column, levels)
	if formulaOf(a.opened) != "" {
		a.boxControls(column)
	}
	if a.missesValues() {
		values := a.shown.scene.Fields[0].Values
		a.remark(column, fmt.Sprintf("The values run only from %s to %s.", ui.Number(values.Lo, 0), ui.Number(values.Hi, 0)))
	}
}

func (a *app) missesValues() bool {
	return a.shown.scene != nil && len(a.shown.scene.Fields) == 1 && !slices.ContainsFunc(a.levels(), a.shown.scene.Fields[0].Values.Contains)
}

func (a *app) levelEntry(column *ui.Rect, levels []float64) {
	u, row := a.ui, controlRow(column)
	if u.Button(row.CutRight(28), ui.Control{ID: "level/add", Icon: ui.IconPlus, Tooltip: "Add a level"}) {
		a.addLevel()
	}
	if row.CutRight(gap); len(levels) > 1 {
		if u.Button(row.CutRight(28), ui.Control{ID: "level/remove", Icon: ui.IconMinus, Tooltip: "Remove the last level"}) {
			a.setLevels(slices.Clone(levels[:len(levels)-1]))
		}
		row.CutRight(gap)
	}
	field := ui.Field{ID: "level/value", Text: numbersText(levels), Tooltip: "Type a level, or several with commas between them"}
	a.valueField(column, row, field, a.enterLevels)
}

func (a *app) parameterControls(column *ui.Rect) {
	for _, p := range a.scene.Parameters {
		if value, isSet := a.view.Parameters[p.Name]; isSet {
			p.Value = value
		}
		slider := ui.Slider{ID: "parameter/" + p.Name, Range: geom.Interval{Lo: p.Min, Hi: p.Max}, Knobs: []float64{p.Value}}
		a.numberRow(column, p.Name, slider, func(value float64) {
			if a.pinCamera(); a.view.Parameters == nil {
				a.view.Parameters = map[string]float64{}
			}
			a.view.Parameters[p.Name] = value
		})
	}
}

// boxControls sets the part of space in which a typed formula is shown.
func (a *app) boxControls(column *ui.Rect) {
	u, box, row := a.ui, a.scene.Box, controlRow(column)
	u.Text(row.CutLeft(34), "Box", ui.Style{})
	scaled := func(factor float64) geom.Box {
		return geom.Box{Min: box.Center().Lerp(box.Min, factor), Max: box.Center().Lerp(box.Max, factor)}
	}
	if u.Button(row.CutRight(28), ui.Control{ID: "box/grow", Icon: ui.IconPlus, Tooltip: "Show twice as far"}) {
		a.setBox(scaled(2))
	}
	if row.CutRight(gap); u.Button(row.CutRight(28), ui.Control{ID: "box/shrink", Icon: ui.IconMinus, Tooltip: "Show half as far"}) {
		a.setBox(scaled(0.5))
	}
	row.CutRight(gap)
	field := ui.Field{ID: "box", Text: numbersText(new(box.Array())[:]), Tooltip: "Type half the side of a cube, or x0, y0, z0, x1, y1, z1"}
	if box == geom.Cube(box.Max.X) {
		field.Text = "±" + ui.Number(box.Max.X, 0)
	}
	a.valueField(column, row, field, a.enterBox)
}

// heightControls stretches a terrain, which at its true scale is nearly flat.
func (a *app) heightControls(column *ui.Rect) {
	const least, most = 0.01, 1e4
	slider := ui.Slider{ID: "exaggerate", Range: geom.Interval{Lo: 1, Hi: 20}, Knobs: []float64{cmp.Or(a.options.Exaggerate, 1)}}
	a.numberRow(column, "Heights ×", slider, func(factor float64) {
		a.options.Exaggerate = min(max(factor, least), most)
		a.reopen(a.options, func() {})
	})
}
