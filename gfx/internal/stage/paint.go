package stage

import (
	"image/color"
	"math"

	"kontur/gfx/internal/shape"
	"kontur/mesh"
	"kontur/scenes"
)

// HasBody reports whether a label is of something that exists in space: void does
// not, unless there is nothing else.
func HasBody(scene *scenes.Scene, label mesh.Label) bool { return !label.IsVoid() || scene.IsAllVoid() }

// Paint returns how a label is drawn in space.
func Paint(scene *scenes.Scene, view *scenes.View, label mesh.Label) shape.Paint {
	if !HasBody(scene, label) {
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
	if paint.Color.A > 0 && !HasBody(scene, label) && view.Dark {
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
