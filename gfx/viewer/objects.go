package viewer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"kontur/gfx/viewer/internal/pick"
	"kontur/mesh"
	"kontur/scenes"
)

// objects is the list of what a scene holds, and the selection.
type objects struct {
	labels []mesh.Label
	// tab says whether cells or materials are listed. Fields are listed under both.
	tab    scenes.SubjectKind
	search string
	// rows is nil when it has to be made again.
	rows     []object
	selected *object
	// scrollsToSelection asks the list to scroll to the selection.
	scrollsToSelection bool
}

// object is a row of the list. label is one that is painted as the subject is.
type object struct {
	subject    scenes.Subject
	label      mesh.Label
	name, hint string
}

// firstTab lists a deck by its materials. In anything else the parts have names of their own.
func firstTab(scene *scenes.Scene) scenes.SubjectKind {
	if scene.Kind == scenes.KindCSG {
		return scenes.MaterialSubject
	}
	return scenes.CellSubject
}

func (o *objects) setLabels(labels []mesh.Label) { o.labels, o.rows = labels, nil }

// addBodies lists the bodies of a mesh file or a terrain, which only meshing finds.
func (o *objects) addBodies(meshed []mesh.Label) {
	isBody := func(label mesh.Label) bool { return label.Kind == mesh.Cell }
	if !slices.ContainsFunc(o.labels, isBody) && slices.ContainsFunc(meshed, isBody) {
		o.setLabels(append(slices.DeleteFunc(slices.Clone(meshed), func(label mesh.Label) bool { return !isBody(label) }), o.labels...))
	}
}

func newObject(scene *scenes.Scene, label mesh.Label, kind scenes.SubjectKind) object {
	switch {
	case label.Kind == mesh.Level:
		subject := scenes.Subject{Kind: scenes.FieldSubject, ID: label.Field}
		return object{subject: subject, label: label, name: cmp.Or(label.Name, subject.String())}
	case kind == scenes.MaterialSubject:
		row := object{subject: scenes.Subject{Kind: kind, ID: label.Material}, label: label, name: materialName(scene, label.Material)}
		if name := scene.MaterialName(label.Material); name != "" {
			row.name, row.hint = name, row.subject.String()
		}
		return row
	}
	row := object{subject: scenes.Subject{Kind: scenes.CellSubject, ID: label.Cell}, label: label}
	if row.name = cmp.Or(label.Name, row.subject.String()); scene.Kind == scenes.KindCSG {
		row.name = strings.TrimSpace(row.subject.String() + "  " + label.Name)
	}
	if row.hint = "void"; label.Material != 0 {
		row.hint = cmp.Or(scene.MaterialName(label.Material), fmt.Sprint("material ", label.Material))
	}
	if scene.Kind != scenes.KindCSG && (label.Material == label.Cell || row.hint == row.name) {
		row.hint = ""
	}
	return row
}

// listed returns the rows of the tab that hold every word of the search.
func (o *objects) listed(scene *scenes.Scene) []object {
	if o.rows != nil {
		return o.rows
	}
	o.rows = []object{}
	words, seen := strings.Fields(strings.ToLower(o.search)), map[scenes.Subject]bool{}
	for _, label := range o.labels {
		row := newObject(scene, label, o.tab)
		text := strings.ToLower(row.subject.String() + " " + row.name + " " + row.hint)
		if !seen[row.subject] && !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) }) {
			seen[row.subject], o.rows = true, append(o.rows, row)
		}
	}
	if o.tab == scenes.MaterialSubject {
		slices.SortStableFunc(o.rows, func(a, b object) int {
			return cmp.Or(cmp.Compare(a.label.Kind, b.label.Kind), cmp.Compare(a.subject.ID, b.subject.ID))
		})
	}
	return o.rows
}

// holds reports whether a label is of a subject.
func holds(subject scenes.Subject, label mesh.Label) bool {
	switch subject.Kind {
	case scenes.FieldSubject:
		return label.Kind == mesh.Level && label.Field == subject.ID
	case scenes.MaterialSubject:
		return label.Kind == mesh.Cell && label.Material == subject.ID
	}
	return label.Kind == mesh.Cell && label.Cell == subject.ID
}

// selectHit selects the cell or the field that was clicked, or else nothing.
func (a *app) selectHit(hit *pick.Hit) {
	o := &a.objects
	if o.selected = nil; hit == nil || hit.IsBare || (hit.Label.Kind != mesh.Cell && hit.Label.Kind != mesh.Level) {
		return
	}
	o.selected, o.scrollsToSelection = new(newObject(a.scene, hit.Label, scenes.CellSubject)), true
}

// look returns how a row is painted. A material's look leaves out what is said of single cells.
func (a *app) look(row object) scenes.Look {
	view := a.view
	if row.subject.Kind == scenes.MaterialSubject {
		view.ColorBy, view.Overrides = scenes.ByMaterial, map[scenes.Subject]scenes.Override{row.subject: a.view.Overrides[row.subject]}
	}
	label := row.label
	if levels := a.levels(); label.Kind == mesh.Level && len(levels) > 0 {
		label.Level = levels[0]
	}
	look := a.scene.Look(label, &view)
	if look.ByHeight {
		look.Color = scenes.Ramp(0.5)
	}
	return look
}

// setHidden also shows a cell whose whole material is hidden, and it alone.
func (a *app) setHidden(row object, hidden bool) {
	hide := func(subject scenes.Subject, hidden bool) {
		a.view.Restyle(subject, func(o *scenes.Override) { o.Hidden = hidden })
	}
	material := scenes.Subject{Kind: scenes.MaterialSubject, ID: row.label.Material}
	if !hidden && row.subject.Kind == scenes.CellSubject && a.view.Overrides[material].Hidden {
		hide(material, false)
		for _, label := range a.objects.labels {
			if holds(material, label) {
				hide(scenes.Subject{Kind: scenes.CellSubject, ID: label.Cell}, true)
			}
		}
	}
	hide(row.subject, hidden)
}

func (a *app) withSelection(act func(object)) {
	if a.objects.selected == nil {
		a.inform("Nothing is selected. Click a part of the model first.")
		return
	}
	a.pinCamera()
	act(*a.objects.selected)
	a.objects.selected, a.hover = nil, nil
}

func (a *app) hideSelection() {
	a.withSelection(func(row object) {
		a.setHidden(row, true)
		a.inform("Hid " + row.name + ". U shows everything again.")
	})
}

func (a *app) isolateSelection() {
	a.withSelection(func(row object) {
		a.view.Isolate(a.objects.labels, row.subject)
		a.inform("Showing only " + row.name + ". U shows everything again.")
	})
}
