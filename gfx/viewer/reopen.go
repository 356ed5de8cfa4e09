package viewer

import (
	"errors"

	"kontur/csg/geom"
	"kontur/scenes"
)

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
