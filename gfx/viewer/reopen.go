package viewer

import (
	"cmp"
	"errors"

	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
	"kontur/scenes"
)

// boxControls sets the part of space in which a typed formula is shown.
func (a *app) boxControls(column *ui.Rect) {
	u, box, row := a.ui, a.scene.Box, line(column)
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

func (a *app) enterBox(text string) error {
	c, err := parseNumbers(text)
	switch {
	case err != nil:
		return err
	case len(c) == 1 && c[0] > 0:
		a.setBox(geom.Cube(c[0]))
	case len(c) == 6 && c[0] < c[3] && c[1] < c[4] && c[2] < c[5]:
		a.setBox(geom.Box{Min: geom.V(c[0], c[1], c[2]), Max: geom.V(c[3], c[4], c[5])})
	default:
		return errors.New("want one number above zero, or the lower corner and then the upper")
	}
	return nil
}

// setBox opens the formula again. The view keeps its direction, and fits the new box.
func (a *app) setBox(box geom.Box) {
	options := a.options
	options.Box, options.Levels = &box, a.opened.Fields[0].Levels // a level that was picked must not be picked anew
	a.reopen(options, func() {
		if a.view.Window = nil; a.missesModel() {
			a.view.Plane = geom.PlaneThrough(box.Center(), a.view.Plane.Normal)
		}
		a.glideTo(a.camera().Fit(box, a.solidSize()))
	})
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

// reopen reads the input again with other options, under the same view.
func (a *app) reopen(options scenes.Options, then func()) {
	a.load(a.opened.Input, options, func(scene *scenes.Scene, err error) {
		if err != nil {
			a.fail(err)
			return
		}
		a.options = options
		a.renew(scene)
		then()
	})
}
