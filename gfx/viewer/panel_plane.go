package viewer

import (
	"cmp"
	"fmt"

	"kontur/csg/geom"
	"kontur/gfx/internal/stage"
	"kontur/gfx/internal/ui"
	"kontur/mesh/section"
	"kontur/scenes"
)

func (a *app) planeControls(column *ui.Rect) {
	u := a.ui
	a.setMode(choose(u, controlRow(column), modes, a.view.Mode, []ui.Control{
		{Label: "Whole", Tooltip: "Cut nothing away (M)"},
		{Label: "Cut", Tooltip: "Cut the model open at the plane (M)"},
		{Label: "Section", Tooltip: "Show the section alone (M)"},
		{Label: "Stack", Tooltip: "Show parallel sections through the whole model (M)"},
	}))
	row := controlRow(column)
	a.axisButtons(row.CutLeft(row.W/2 - gap/2))
	row.CutLeft(gap)
	if u.Button(row.Column(0, 2, gap), ui.Control{Label: "Flip", Tooltip: "Cut the other side away (F)"}) {
		a.flipPlane()
	}
	if u.Button(row.Column(1, 2, gap), ui.Control{Label: "Face", Tooltip: "Look straight at the plane (V)"}) {
		a.facePlane()
	}
	a.placeControls(column)
	if a.scene.Model == nil || len(a.scene.Fields) > 0 {
		a.paintingControls(column)
	}
	if a.view.Mode == scenes.ModeStack {
		count := ui.Slider{ID: "stack", Range: geom.Interval{Lo: 2, Hi: 32}, Knobs: []float64{float64(a.view.Stack)}}
		a.numberRow(column, "Sections", count, func(n float64) { a.view.Stack = wholeWithin(n, 2, scenes.MaxStack) })
	}
}

func (a *app) axisButtons(r ui.Rect) {
	var buttons []ui.Control
	for axis, name := range []string{"X", "Y", "Z"} {
		buttons = append(buttons, ui.Control{
			Label: name, On: planeAxis(a.view.Plane) == geom.Axis(axis), Tooltip: fmt.Sprintf("Cut across the %c axis (%s)", "xyz"[axis], name),
		})
	}
	if axis := a.ui.Choice(r, buttons); axis >= 0 {
		a.alignPlane(axis)
	}
}

// placeControls gives the equation of a tilted plane, which is long, a row of its own.
func (a *app) placeControls(column *ui.Rect) {
	var field ui.Rect
	row := controlRow(column)
	if a.view.Plane.Normal.MaxAbs() == 1 {
		field = row.CutRight(numberWidth + 20)
		row.CutRight(gap)
	} else {
		field = controlRow(column)
	}
	place, span := a.planePlace()
	if knob, value := a.ui.Slider(row, ui.Slider{ID: "plane", Range: span, Knobs: []float64{place}, Tooltip: "Move the plane (↑ ↓)"}); knob >= 0 {
		a.placePlane(value)
	}
	equation := ui.Field{ID: "plane/value", Text: planeText(a.view.Plane, a.box()), Tooltip: "Type a place, or any plane such as x + 2y - z = 3"}
	a.valueField(column, field, equation, a.enterPlane)
}

var methods = []section.Method{section.Contour, section.Rows, section.Columns, section.Beams}

// paperGrid is the grid on which the CONTOUR paper compares the methods.
var paperGrid = [2]int{50, 25}

func (a *app) method() section.Method { return cmp.Or(a.view.Method, section.Contour) }

// setMethod starts a comparison on a grid that is coarse enough to show the difference.
func (a *app) setMethod(method section.Method) {
	if a.scene.Model == nil || method == a.method() {
		return
	}
	if !stage.IsComparison(&a.view) {
		a.view.Grid = paperGrid
	}
	a.view.Method = method
	a.openGroup(methodGroup)
}

func (a *app) methodControls(column *ui.Rect) {
	a.setMethod(choose(a.ui, controlRow(column), methods, a.method(), []ui.Control{
		{Label: "Contour", Tooltip: "Scan rows and columns, and follow the boundary: closed polygons (T)"},
		{Label: "Rows", Tooltip: "Scan rows only: smooth only where the boundary faces them (T)"},
		{Label: "Columns", Tooltip: "Scan columns only (T)"},
		{Label: "Beams", Tooltip: "The classical method: inner segments of parallel rays, and no polygons (T)"},
	}))
	a.gridControls(column)
	if len(a.scene.Fields) == 0 {
		a.paintingControls(column)
	}
}

func (a *app) gridControls(column *ui.Rect) {
	u, view := a.ui, &a.view
	isFixed := view.Grid != [2]int{}
	if u.CheckBox(controlRow(column), ui.Control{Label: "On a fixed grid, as in the paper", On: isFixed}) {
		if view.Grid = paperGrid; isFixed {
			view.Grid, view.Thin = [2]int{}, ""
		}
	}
	if view.Grid == [2]int{} {
		return
	}
	tiles := ui.Slider{ID: "grid", Range: geom.Interval{Lo: 4, Hi: 200}, Knobs: []float64{float64(view.Grid[0])}}
	a.numberRow(column, "Tiles", tiles, func(n float64) { view.Grid = [2]int{wholeWithin(n, 2, 4096)} })
	thins, present := []section.Thin{section.Split, section.Line, section.Merge}, cmp.Or(view.Thin, section.Split)
	if thin := choose(u, controlRow(column), thins, present, []ui.Control{
		{Label: "Split", Tooltip: "Where one edge is crossed several times, split its tile"},
		{Label: "Add a line", Tooltip: "Where one edge is crossed several times, add a grid line"},
		{Label: "Merge", Tooltip: "Merge the crossings on one edge, and lose what is thinner than the grid"},
	}); thin != present {
		view.Thin = thin
	}
}

func (a *app) paintingControls(column *ui.Rect) {
	kinds, buttons := []painting{fillPainting}, []ui.Control{{Label: "Filled", Tooltip: "Fill the inside of the section (G)"}}
	if len(a.scene.Fields) > 0 {
		kinds, buttons = append(kinds, valuePainting), append(buttons, ui.Control{Label: "Values", Tooltip: "Paint the field's values on the plane (G)"})
	}
	if a.scene.HasMImages() {
		kinds = append(kinds, max(a.painting(), 1))
		buttons = append(buttons, ui.Control{Label: "M-image", Tooltip: "Paint a coefficient of the function's tangent hyperplane (G)"})
	}
	if len(kinds) > 1 {
		a.setPainting(choose(a.ui, controlRow(column), kinds, a.painting(), buttons))
	}
	if a.view.MImage == 0 {
		return
	}
	kinds, buttons = nil, nil
	for i, term := range []string{"x", "y", "z", "the value w", "1"} {
		name := "ABCDE"[i : i+1]
		kinds = append(kinds, painting(i+1))
		buttons = append(buttons, ui.Control{Label: name, Tooltip: fmt.Sprintf("%s, the coefficient of %s in Ax + By + Cz + Dw + E = 0", name, term)})
	}
	a.setPainting(choose(a.ui, controlRow(column), kinds, a.painting(), buttons))
}
