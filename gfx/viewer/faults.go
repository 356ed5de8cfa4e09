package viewer

import (
	"context"

	"kontur/csg/check"
	"kontur/csg/geom"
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

// requestCheck waits until all other work is done. Closing the group stops a long check.
func (a *app) requestCheck() {
	f, scene, options := &a.findings.faults, a.shown.scene, check.Options{Box: a.options.Box}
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

// flyTo cuts at a plane, and looks square on at a window of it.
func (a *app) flyTo(plane geom.Plane, window geom.Rect) {
	a.setPlane(a.towardEye(plane))
	if a.view.Mode != scenes.ModeSection {
		a.view.Mode = scenes.ModeCut
	}
	a.view.Window = &window
	a.glideTo(a.destination().From(a.view.Plane.Normal).Fit(plane.Bounds(window), a.solidSize()))
}
