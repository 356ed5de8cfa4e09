package stage

import (
	"cmp"
	"context"
	"slices"

	"kontur/gfx/internal/ui"
	"kontur/mesh"
	"kontur/mesh/section"
	"kontur/scenes"
)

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
		swatch := ui.Swatch{Color: FlatPaint(scene, view, label).Color, Name: name(scene, view, label)}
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

// PaintingOf returns what a view paints on a section's window, or nil.
func PaintingOf(ctx context.Context, scene *scenes.Scene, view *scenes.View, cut *section.Section) (*Painting, error) {
	return newPainting(ctx, scene, view, cut.Plane, &cut.Window, scenes.Display)
}
