package solid

import (
	"encoding/binary"
	"math"

	"kontur/csg"
	"kontur/csg/field"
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
	const positionShare = 0x1p-46 // a few dozen roundings of a coordinate
	return max(touching*box.Diagonal(), positionShare*box.Center().MaxAbs())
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

// keyWriter spells windows so that those which differ only by rounding mostly
// get the same key. When they do not, all that is lost is the sharing of a mesh.
type keyWriter struct {
	bytes  []byte
	center geom.Vec
	unit   float64 // of lengths
	fields map[field.Field]int
}

func (k *keyWriter) key(w window) string {
	k.unit = math.Ldexp(1, math.Ilogb(rounding(w.box)))
	k.bytes, k.center = k.bytes[:0], geom.Vec{}
	k.number(float64(math.Ilogb(k.unit)))
	k.point(w.box.Min)
	k.point(w.box.Max)
	k.center = w.box.Center()
	k.region(w.region)
	return string(k.bytes)
}

// placedKey is key for a window together with a map from its frame.
func (k *keyWriter) placedKey(w window, m geom.Affine) string {
	k.key(w)
	k.frame(m)
	return string(k.bytes)
}

func (k *keyWriter) number(x float64) {
	k.bytes = binary.LittleEndian.AppendUint64(k.bytes, math.Float64bits(math.Round(x)+0))
}

func (k *keyWriter) length(x float64) { k.number(x / k.unit) }

func (k *keyWriter) point(p geom.Vec) {
	for _, x := range p.Array() {
		k.length(x)
	}
}

// direction takes a vector of about unit length.
func (k *keyWriter) direction(v geom.Vec) { k.point(v.Scale(k.unit / touching)) }

func (k *keyWriter) frame(m geom.Affine) {
	for _, row := range m.Linear {
		k.direction(row)
	}
	k.point(m.Shift)
}

func (k *keyWriter) region(r csg.Region) {
	k.bytes = binary.AppendUvarint(append(k.bytes, byte(r.Op)), uint64(len(r.Terms)))
	for _, term := range r.Terms {
		k.region(term)
	}
	if r.Surface == nil {
		return
	}
	switch s := r.Surface.Shape.(type) {
	case *csg.Quadric:
		k.quadric(s)
	case *csg.Torus:
		k.bytes = append(k.bytes, 't')
		k.frame(s.ToLocal)
		k.point(geom.V(s.Major, s.Axial, s.Radial))
	case *csg.Implicit:
		if _, known := k.fields[s.Field]; !known {
			k.fields[s.Field] = len(k.fields)
		}
		k.bytes = binary.AppendUvarint(append(k.bytes, 'i'), uint64(k.fields[s.Field]))
		k.frame(s.ToLocal)
	}
}

func (k *keyWriter) quadric(q *csg.Quadric) {
	if q.IsPlane() {
		k.bytes = append(k.bytes, 'p')
		k.direction(q.B.Unit())
		k.length(q.At(k.center) / q.B.Len())
		return
	}
	k.bytes = append(k.bytes, 'q')
	scale := 1 / max(q.A[0].MaxAbs(), q.A[1].MaxAbs(), q.A[2].MaxAbs())
	for axis, row := range q.A {
		k.direction(row.Scale(scale))
		// A cylinder is the same wherever on its axis its origin is.
		if row != (geom.Vec{}) || q.B.At(axis) != 0 {
			k.length(q.Origin.At(axis))
		}
	}
	k.point(q.B.Scale(scale))
	k.length(math.Copysign(math.Sqrt(math.Abs(q.C*scale)), q.C))
}
