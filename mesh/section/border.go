package section

import (
	"kontur/csg/geom"
	"kontur/mesh/section/internal/fill"
)

// rounding, 64 units in the last place, is the error of a coordinate over its size.
const rounding = 0x1p-46

// magnitude returns the largest coordinate in a box.
func magnitude(b geom.Box) float64 { return max(b.Min.MaxAbs(), b.Max.MaxAbs()) }

// borderInBox returns the part of a plane that is in a finite box, and in the window if there is one.
func borderInBox(plane geom.Plane, box geom.Box, window *geom.Rect) fill.Border {
	part := plane.Window(box)
	if window != nil {
		part = part.Intersect(*window)
	}
	if part.IsEmpty() {
		return fill.Border{}
	}
	return fill.NewBorder(part, fill.Grain(part, magnitude(plane.Bounds(part)))).Within(plane, geom.Identity(), box)
}
