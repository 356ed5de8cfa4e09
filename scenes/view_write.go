package scenes

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"kontur/mesh/section"
)

// viewTables returns the keys that turn one view into another. With before nil
// they are all the keys, and give the view whatever they are applied to.
func viewTables(before, v *View) (sectionTable, viewTable) {
	cut, shown := fullSectionTable(v), fullViewTable(v)
	if before == nil {
		return cut, shown
	}
	oldCut, old := fullSectionTable(before), fullViewTable(before)
	if dropSame(&cut.Plane, oldCut.Plane); cut.Plane == nil || v.Window == nil { // a new plane may reset the window
		dropSameList(&cut.Window, oldCut.Window)
	}
	dropSame(&cut.Method, oldCut.Method)
	dropSame(&cut.Thin, oldCut.Thin)
	dropSameList(&cut.Grid, oldCut.Grid)
	shown.dropUnchanged(&old)
	if before.Camera == v.Camera || (before.Camera != nil && v.Camera != nil && *before.Camera == *v.Camera) {
		shown.cameraKeys = cameraKeys{}
	}
	return cut, shown
}

func (t *viewTable) dropUnchanged(old *viewTable) {
	dropSame(&t.Mode, old.Mode)
	dropSame(&t.Vertical, old.Vertical)
	dropSame(&t.Stack, old.Stack)
	dropSame(&t.Layout, old.Layout)
	dropSame(&t.MImage, old.MImage)
	dropSame(&t.ColorBy, old.ColorBy)
	dropSameList(&t.Levels, old.Levels)
	dropSameList(&t.Hide, old.Hide)
	oldSwitches := old.switches()
	for i, each := range t.switches() {
		dropSame(each.key, *oldSwitches[i].key)
	}
	maps.DeleteFunc(t.Parameters, func(name string, value float64) bool {
		was, given := old.Parameters[name]
		return given && was == value
	})
	if maps.Equal(*t.Color, *old.Color) {
		t.Color = nil
	}
	if maps.Equal(*t.Opacity, *old.Opacity) {
		t.Opacity = nil
	}
}

func dropSame[T comparable](key **T, old *T) {
	if **key == *old {
		*key = nil
	}
}

func dropSameList[T comparable](key **[]T, old *[]T) {
	if slices.Equal(**key, *old) {
		*key = nil
	}
}

func fullSectionTable(v *View) sectionTable {
	window, grid := []float64{}, slices.DeleteFunc(slices.Clone(v.Grid[:]), func(n int) bool { return n == 0 })
	if v.Window != nil {
		window = new(v.Window.Array())[:]
	}
	return sectionTable{
		Plane: new(FormatPlane(v.Plane)), Window: &window, Grid: &grid,
		Method: new(cmp.Or(v.Method, section.Contour)), Thin: new(cmp.Or(v.Thin, section.Split)),
	}
}

func fullViewTable(v *View) viewTable {
	t := viewTable{
		Mode: &v.Mode, Stack: &v.Stack, Layout: &v.Layout, MImage: &v.MImage, ColorBy: &v.ColorBy, Vertical: new(cmp.Or(v.Vertical, "z")),
		Levels: new(append([]float64{}, v.Levels...)), Parameters: maps.Clone(v.Parameters),
		cameraKeys: cameraKeys{Fit: new(true)}, lookKeys: fullLookKeys(v),
	}
	for _, each := range t.switches() {
		*each.key = each.value(v)
	}
	if c := v.Camera; c != nil {
		t.cameraKeys = cameraKeys{Eye: new(c.Eye.Array())[:], Target: new(c.Target.Array())[:], Up: new(c.Up.Array())[:]}
	}
	return t
}

func fullLookKeys(v *View) lookKeys {
	hidden, colors, opacities := []any{}, map[string]string{}, map[string]float64{}
	for _, subject := range slices.SortedFunc(maps.Keys(v.Overrides), func(a, b Subject) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.ID, b.ID))
	}) {
		o := v.Overrides[subject]
		if o.Hidden {
			hidden = append(hidden, subject.String())
		}
		if o.Color.A != 0 {
			colors[subject.String()] = fmt.Sprintf("#%02x%02x%02x", o.Color.R, o.Color.G, o.Color.B)
		}
		if o.Opacity != 0 {
			opacities[subject.String()] = o.Opacity
		}
	}
	return lookKeys{Hide: &hidden, Color: &colors, Opacity: &opacities}
}

// spelledOut returns a view that gives all the parameters, and the levels of
// the command line, since a saved file is opened without them. It leaves out
// what the scene has lost by an edit since the view was made.
func (s *Scene) spelledOut(view *View) *View {
	v := view.Clone()
	switch {
	case len(s.Fields) == 0:
		v.Levels = nil
	case len(v.Levels) == 0:
		v.Levels = s.options.Levels
	}
	if len(v.Overrides) > 0 {
		names := newSubjectNames(s)
		maps.DeleteFunc(v.Overrides, func(subject Subject, _ Override) bool {
			_, err := names.find(subject)
			return err != nil
		})
	}
	v.Parameters = map[string]float64{}
	for _, p := range s.Parameters {
		if value, isSet := view.Parameters[p.Name]; isSet {
			p.Value = value
		}
		v.Parameters[p.Name] = p.Value
	}
	return &v
}

// newViewFile returns the tables that bring back a view and a talk. importOf
// gives the import that leads to a slide's scene.
func (s *Scene) newViewFile(view *View, slides []Slide, importOf func(*Scene) string) viewFile {
	before, scene := s.spelledOut(view), s
	cut, shown := viewTables(nil, before)
	shown.Parameters = nil // they are in [parameters], where every command sees them
	file := viewFile{Section: &cut, View: &shown}
	for _, slide := range slides {
		table := slideTable{Caption: slide.Caption, Duration: &slide.Duration}
		if slide.Shows(s) != scene {
			before, scene, table.Import = nil, slide.Shows(s), ownScene
			if scene != s {
				table.Import = importOf(scene)
			}
		}
		next := scene.spelledOut(&slide.View)
		table.sectionTable, table.viewTable = viewTables(before, next)
		file.Slides, before = append(file.Slides, table), next
	}
	return file
}
