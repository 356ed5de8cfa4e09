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

// Labels returns those of some surfaces and sections, any of which may be nil.
func Labels(surfaces *Surfaces, sections ...*Sections) []mesh.Label {
	var labels []mesh.Label
	if surfaces != nil {
		labels = append(labels, surfaces.Set.Labels...)
	}
	for _, s := range sections {
		if s == nil {
			continue
		}
		for _, slice := range s.Slices {
			labels = append(labels, slice.Set.Labels...)
		}
	}
	return labels
}

// Key says what a picture's colours mean.
type Key struct {
	Swatches []ui.Swatch
	// Title, if set, names the quantity that a colour bar shows over Range.
	Title string
	Range geom.Interval
}

// NewKey explains the colours of the given labels. One colour alone needs no swatch.
func NewKey(scene *scenes.Scene, view *scenes.View, labels []mesh.Label) Key {
	var key Key
	labels = slices.Clone(labels)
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
		swatch := ui.Swatch{Color: paint.Color, Name: name(scene, view, label)}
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

func name(scene *scenes.Scene, view *scenes.View, label mesh.Label) string {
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

// Draw shows the key in the corners of a picture.
func (k Key) Draw(canvas *ui.Canvas, picture ui.Rect) {
	canvas.Legend(picture, k.Swatches)
	if k.Title != "" {
		canvas.ColorBar(picture, k.Title, k.Range, scenes.Ramp)
	}
}
