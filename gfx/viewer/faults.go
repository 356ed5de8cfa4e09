package viewer

import (
	"context"
	"fmt"

	"kontur/csg/check"
	"kontur/csg/geom"
	"kontur/gfx/ui"
	"kontur/mesh"
	"kontur/scenes"
)

// faults is the check of a model.
type faults struct {
	isAsked bool
	report  *check.Report
	// visited counts from 1 the fault that was last flown to.
	visited int
}

// isDeck reports whether the scene is a transport model, which is checked
// unasked. In a scene file there are no gaps, and an overlap may be meant.
func (a *app) isDeck() bool { return a.scene.Model != nil && !a.scene.Model.World.IsNothing() }

func (a *app) requestCheck() {
	f, model, options := &a.readings.faults, a.shown.scene.Model, check.Options{Box: a.options.Box}
	f.isAsked = true
	a.lanes.check.Ask(a.now, func(ctx context.Context) (func(), error) {
		report, err := check.Model(ctx, model, options)
		return func() { f.report = report }, err
	})
}

func (a *app) faultNote() string {
	switch f := &a.readings.faults; {
	case f.report == nil && a.lanes.check.IsBusy():
		return "checking…"
	case f.report == nil:
		return ""
	case len(f.report.Faults) == 0:
		return "none found"
	default:
		return fmt.Sprint(len(f.report.Faults), " found")
	}
}

func (a *app) faultControls(column *ui.Rect) {
	const shownRows = 4
	u, f := a.ui, &a.readings.faults
	if f.report == nil {
		return
	}
	found := f.report.Faults
	list := column.CutTop(float64(min(len(found), shownRows))*rowHeight).Inset(-4, 0)
	u.List("faults", list, len(found), rowHeight, func(i int, row ui.Rect) {
		label := mesh.Label{Kind: mesh.Overlap}
		if found[i].Kind == check.Gap {
			label.Kind = mesh.Gap
		}
		entry := ui.Control{ID: fmt.Sprint("fault/", i+1), Label: found[i].String(), On: f.visited == i+1, Swatch: a.scene.Look(label, &a.view).Color}
		entry.Tooltip = fmt.Sprintf("%s at %s, %s thick. Click to go there.",
			entry.Label, pointText(found[i].Point, found[i].Thickness/10), significant(found[i].Thickness, 3))
		if u.Row(row, entry).Clicked {
			f.visited = i + 1
			a.flyTo(found[i].Plane, found[i].Window)
		}
	})
	if n := len(f.report.Doubts); n > 0 {
		a.remark(column, counted(n, "place")+" could not be settled; kontur check lists them.")
	}
}

// flyTo cuts at a plane, and looks square on at a window of it.
func (a *app) flyTo(plane geom.Plane, window geom.Rect) {
	a.setPlane(a.towardEye(plane))
	if a.view.Mode != scenes.ModeSection {
		a.view.Mode = scenes.ModeCut
	}
	a.view.Window = &window
	a.glideTo(a.destination().From(a.view.Plane.Normal).Fit(plane.Bounds(window), a.solidSize()))
}
