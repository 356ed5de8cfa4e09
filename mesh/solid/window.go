package solid

import (
	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh/solid/internal/body"
)

// window is the part of a universe that its parents let be seen: what the region
// holds of the box. In a margin about the box the region holds nothing, and
// beyond that it means nothing, for the surfaces that are only there are left out.
type window struct {
	region csg.Region
	box    geom.Box
}

// touching is the thickness, as a share of a box's size, of what is no more than
// a shared face or a rounding error.
const touching = 0x1p-30

func withMargin(box geom.Box) geom.Box { return box.Grow(body.Margin * box.Diagonal()) }

// hasRoom reports whether a box is more than a face, an edge or a point.
func hasRoom(box geom.Box) bool {
	size := box.Size()
	return !box.IsEmpty() && min(size.X, size.Y, size.Z) > rounding(box)
}

// rounding returns the length below which nothing in a box is told apart.
func rounding(box geom.Box) float64 {
	return max(touching*box.Diagonal(), body.PositionShare*box.Center().MaxAbs())
}

// over narrows the window to a box that holds some cell, and is good for that
// cell only. A surface that just touches the box is left out, so that it does not
// set the cell apart from others like it.
func (w window) over(bounds geom.Box) (window, bool) {
	box := bounds.Intersect(w.box)
	if !hasRoom(box) {
		return window{}, false
	}
	region := w.region.Within(bounds.Grow(-rounding(box) / 2).Intersect(withMargin(w.box)))
	return window{region, box}, !region.IsNothing()
}

// around narrows the window to the bounds of what a region has in it. The
// region itself is not made part of it.
func (w window) around(region csg.Region) (window, bool) {
	both := csg.And(region, w.region)
	box := both.BoundsIn(w.box)
	if hasRoom(box) && hasImplicit(both) {
		box = both.TightBounds(box)
	}
	if !hasRoom(box) {
		return window{}, false
	}
	narrow := window{w.region.Within(withMargin(box)), box}
	return narrow, !narrow.region.IsNothing()
}

func hasImplicit(r csg.Region) bool {
	if r.Surface != nil {
		_, implicit := r.Surface.Shape.(*csg.Implicit)
		return implicit
	}
	for _, term := range r.Terms {
		if hasImplicit(term) {
			return true
		}
	}
	return false
}

// moved returns the window in another frame.
func (w window) moved(m geom.Affine) window {
	if m == geom.Identity() {
		return w
	}
	if m.IsTranslation() {
		return window{w.region.Moved(m), w.box.Shift(m.Shift)}
	}
	// The turned box is larger, and may take in what the region holds beyond the margin.
	fence := csg.InBox(w.box.Grow(body.Margin / 2 * w.box.Diagonal()))
	region := csg.And(w.region, fence).Moved(m)
	box := region.BoundsIn(m.ApplyBox(w.box))
	return window{region.Within(withMargin(box)), box}
}
