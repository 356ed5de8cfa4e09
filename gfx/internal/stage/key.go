package stage

import (
	"cmp"
	"fmt"
	"slices"

	"kontur/csg/geom"
	"kontur/gfx/internal/shape"
	"kontur/gfx/internal/ui"
	"kontur/mesh"
	"kontur/scenes"
)

// Key says what a picture's colours mean.
type Key struct {
	Swatches []ui.Swatch
	// Title, if set, names the quantity that a colour bar shows over Range.
	Title string
	Range geom.Interval
}

// NewKey explains the colours of a picture, if the view has a legend. The surfaces
// and sections may be nil, and surfaces that the view does not show do not count.
func NewKey(scene *scenes.Scene, view *scenes.View, surfaces *Surfaces, sections *Sections) Key {
	if !view.Legend {
		return Key{}
	}
	var labels []mesh.Label
	if surfaces != nil && ShowsSurfaces(view) {
		labels = append(labels, surfaces.Set.Labels...)
	}
	if sections != nil {
		for _, slice := range sections.Slices {
			labels = append(labels, slice.Set.Labels...)
		}
	}
	return keyTo(scene, view, labels)
}

// keyTo sorts the labels. One colour alone needs no swatch.
func keyTo(scene *scenes.Scene, view *scenes.View, labels []mesh.Label) Key {
	var key Key
	slices.SortFunc(labels, func(a, b mesh.Label) int {
		if view.ColorBy == scenes.ByCell {
			a.Material, b.Material = 0, 0
		}
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Material, b.Material), cmp.Compare(a.Cell, b.Cell),
			cmp.Compare(a.Field, b.Field), cmp.Compare(a.Level, b.Level))
	})
	listed := map[ui.Swatch]bool{}
	for _, label := range labels {
		paint := Paint(scene, view, label)
		swatch := ui.Swatch{Color: paint.Color, Name: legendName(scene, view, label)}
		swatch.Color.A = 255
		switch {
		case paint.Color.A == 0:
		case paint.Marks&shape.ByHeight != 0:
			key.Title, key.Range = "z", scene.Box.Span(2)
		case !listed[swatch]:
			listed[swatch], key.Swatches = true, append(key.Swatches, swatch)
		}
	}
	if len(key.Swatches) < 2 {
		key.Swatches = nil
	}
	if view.Values && view.MImage == 0 && len(scene.Fields) > 0 {
		key.Title, key.Range = "value", scene.Fields[0].Values
	}
	return key
}

func legendName(scene *scenes.Scene, view *scenes.View, label mesh.Label) string {
	switch {
	case label.Kind == mesh.Overlap:
		return "overlap"
	case label.Kind == mesh.Gap:
		return "gap"
	case label.Kind == mesh.Level && len(scene.Fields) > 1:
		return fmt.Sprintf("%s at %.6g", cmp.Or(label.Name, fmt.Sprint("field ", label.Field+1)), label.Level)
	case label.Kind == mesh.Level:
		return fmt.Sprintf("level %.6g", label.Level)
	case view.ColorBy == scenes.ByCell || scene.Model == nil || label.IsVoid():
		return cmp.Or(label.Name, fmt.Sprint("cell ", label.Cell))
	}
	return cmp.Or(scene.MaterialName(label.Material), fmt.Sprint("material ", label.Material))
}

// Entry is a line of a printed legend, with one of the labels that it stands for.
type Entry struct {
	ui.Swatch
	Label mesh.Label
}

// Entries explains every colour of a flat picture, void and faults included.
// Faults come first, so that a legend that is cut short still has them.
func Entries(scene *scenes.Scene, view *scenes.View, labels []mesh.Label) []Entry {
	var entries []Entry
	listed := map[ui.Swatch]bool{}
	for _, label := range labels {
		swatch := ui.Swatch{Color: FlatPaint(scene, view, label).Color, Name: legendName(scene, view, label)}
		if label.IsVoid() && scene.Model != nil {
			swatch.Name = "void"
		}
		if swatch.Color.A != 0 && !listed[swatch] {
			listed[swatch], entries = true, append(entries, Entry{swatch, label})
		}
	}
	rank := func(label mesh.Label) int {
		switch {
		case label.Kind == mesh.Overlap, label.Kind == mesh.Gap:
			return -1
		case view.ColorBy == scenes.ByCell:
			return min(label.Material, 1)
		}
		return label.Material
	}
	slices.SortStableFunc(entries, func(a, b Entry) int { return cmp.Compare(rank(a.Label), rank(b.Label)) })
	return entries
}
