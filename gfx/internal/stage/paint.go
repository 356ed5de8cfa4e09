package stage

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/gfx/internal/shape"
	"kontur/gfx/internal/ui"
	"kontur/mesh"
	"kontur/scenes"
)

// Paint returns how a label is drawn in space, where void is not unless there is nothing else.
func Paint(scene *scenes.Scene, view *scenes.View, label mesh.Label) shape.Paint {
	if label.IsVoid() && !scene.IsAllVoid() {
		return shape.Paint{}
	}
	return paintOf(scene, view, label)
}

// FlatPaint returns how a label is drawn in a flat picture, where nothing is behind it.
func FlatPaint(scene *scenes.Scene, view *scenes.View, label mesh.Label) shape.Paint {
	paint := paintOf(scene, view, label)
	if paint.Color.A > 0 {
		paint.Color.A = 255
	}
	if paint.Color.A > 0 && label.IsVoid() && !scene.IsAllVoid() && view.Dark {
		paint.Color = darkVoid
	}
	return paint
}

var darkVoid = color.NRGBA{0x3a, 0x40, 0x4b, 255}

func paintOf(scene *scenes.Scene, view *scenes.View, label mesh.Label) shape.Paint {
	look := scene.Look(label, view)
	if look.Hidden {
		return shape.Paint{}
	}
	if label.IsVoid() && scene.IsAllVoid() && look.Color == scene.Look(label, &scenes.View{}).Color {
		look.Color = scenes.PaletteColor(label.Cell)
	}
	paint := shape.Paint{Color: look.Color}
	paint.Color.A = uint8(max(math.Round(255*min(look.Opacity, 1)), 1))
	if look.ByHeight {
		paint.Marks |= shape.ByHeight
	}
	if label.Kind == mesh.Overlap {
		paint.Marks |= shape.OnTop
	}
	// Only the cells of a CSG model are sure to be closed and to face outward.
	if label.Kind != mesh.Cell || scene.Model == nil {
		paint.Marks |= shape.Open
	}
	return paint
}

// Background returns the colour behind the model.
func Background(view *scenes.View) color.NRGBA {
	if view.Dark {
		return color.NRGBA{0x15, 0x18, 0x1e, 255}
	}
	return color.NRGBA{255, 255, 255, 255}
}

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
	// Title, if set, names the quantity that a colour bar shows over Range, and
	// Marks has the values to number, if not round ones.
	Title string
	Range geom.Interval
	Marks []float64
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
		canvas.ColorBar(picture, k.Title, k.Range, k.Marks, scenes.Ramp)
	}
}

// Decorate draws the triad and the key over a picture in space, if the view has them.
func Decorate(canvas *ui.Canvas, picture ui.Rect, view *scenes.View, c camera.Camera, key Key) {
	if view.Axes {
		right, up, _ := c.Axes()
		canvas.Triad(picture, right, up)
	}
	if view.Legend {
		key.Draw(canvas, picture)
	}
}
