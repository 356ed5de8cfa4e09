package viewer

import (
	"context"
	"fmt"

	"kontur/csg/check"
	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
	"kontur/mesh"
	"kontur/scenes"
)

// faults is the check of a model.
type faults struct {
	// of is the scene that was last asked to be checked.
	of     *scenes.Scene
	report *check.Report
	// visited counts from 1 the fault that was last flown to.
	visited int
}

// listsFaults reports whether the panel has the group. For a transport model,
// to have none is news too.
func (a *app) listsFaults() bool {
	report := a.readings.faults.report
	return a.scene.Model != nil && (!a.scene.Model.World.IsNothing() || (report != nil && len(report.Faults) > 0))
}

// requestCheck waits until all other work is done. Closing the group stops a long check.
func (a *app) requestCheck() {
	f, scene, options := &a.readings.faults, a.shown.scene, check.Options{Box: a.options.Box}
	isWanted := scene.Model != nil && a.isShowing(faultGroup)
	if a.lanes.check.IsBusy() && (!isWanted || f.of != scene) {
		a.lanes.check.Cancel()
		f.of = nil
	}
	if !isWanted || f.of == scene || a.jobs.IsBusy() || a.ui.Held() != "" {
		return
	}
	f.of = scene
	a.lanes.check.Ask(a.now, func(ctx context.Context) (func(), error) {
		report, err := check.Model(ctx, scene.Model, options)
		return func() { f.report, f.visited = report, 0 }, err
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
