package viewer

import (
	"fmt"

	"kontur/csg/check"
	"kontur/gfx/internal/ui"
	"kontur/mesh"
)

// listsFaults reports whether the panel has the group. For a transport model,
// to have none is news too.
func (a *app) listsFaults() bool {
	report := a.findings.faults.report
	return a.scene.Model != nil && (!a.scene.Model.World.IsNothing() || (report != nil && len(report.Faults) > 0))
}

func (a *app) faultNote() string {
	switch f := &a.findings.faults; {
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
	u, f := a.ui, &a.findings.faults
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
