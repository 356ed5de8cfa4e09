package geom

import "math"

// Plane is an oriented plane with a frame: U, V and Normal are unit vectors at
// right angles. The frame may be left-handed, as it is on a y plane, where
// (u, v) is (x, z). The positive side is the one that Normal points to.
type Plane struct{ Origin, U, V, Normal Vec }

// NewPlane returns the plane normal·p = offset. Its origin is the point nearest
// (0,0,0). On x, y and z planes (u, v) is (y, z), (x, z) and (x, y), whichever
// way the normal points; on any other, U is horizontal and V points up.
func NewPlane(normal Vec, offset float64) Plane {
	n := normal.Unit()
	pl := Plane{Origin: n.Scale(offset / normal.Len()).Add(Vec{}), Normal: n} // adding zero turns −0 into 0
	switch {
	case n.Y == 0 && n.Z == 0:
		pl.U, pl.V = Axis(1), Axis(2)
	case n.X == 0 && n.Z == 0:
		pl.U, pl.V = Axis(0), Axis(2)
	case n.X == 0 && n.Y == 0:
		pl.U, pl.V = Axis(0), Axis(1)
	default:
		pl.U = Axis(2).Cross(n).Unit()
		pl.V = n.Cross(pl.U)
	}
	return pl
}

// PlaneThrough returns the plane through p with the given normal.
func PlaneThrough(p, normal Vec) Plane { return NewPlane(normal, normal.Dot(p)) }

// Offset returns the signed distance of the plane from (0,0,0) along Normal.
func (pl Plane) Offset() float64 { return pl.Normal.Dot(pl.Origin) }

// Distance returns how far p is from the plane, positive on Normal's side.
func (pl Plane) Distance(p Vec) float64 { return pl.Normal.Dot(p.Sub(pl.Origin)) }

// At returns the point in space at (u, v).
func (pl Plane) At(uv Vec2) Vec { return pl.Origin.AddScaled(uv.X, pl.U).AddScaled(uv.Y, pl.V) }

// Project returns the (u, v) of the point of the plane nearest p.
func (pl Plane) Project(p Vec) Vec2 {
	d := p.Sub(pl.Origin)
	return V2(d.Dot(pl.U), d.Dot(pl.V))
}

// Flipped returns the same plane and frame with the sides exchanged.
func (pl Plane) Flipped() Plane {
	pl.Normal = Vec{}.Sub(pl.Normal)
	return pl
}

// ToSpace returns the map from (u, v, distance) to space.
func (pl Plane) ToSpace() Affine { return Affine{Mat{pl.U, pl.V, pl.Normal}.Transpose(), pl.Origin} }

// Window returns the least rectangle that holds the plane's cut through a
// finite box. It is empty when the plane misses the box.
func (pl Plane) Window(b Box) Rect {
	window := EmptyRect()
	if b.IsEmpty() {
		return window
	}
	for i := range 8 {
		p := b.Corner(i)
		dp := pl.Distance(p)
		if dp == 0 {
			window = window.Extend(pl.Project(p))
		}
		for axis := range 3 {
			q := b.Corner(i | 1<<axis)
			if dq := pl.Distance(q); dp != 0 && dq != 0 && math.Signbit(dp) != math.Signbit(dq) {
				window = window.Extend(pl.Project(p.Lerp(q, dp/(dp-dq))))
			}
		}
	}
	return window
}

// Bounds returns the least box that holds a rectangle of the plane.
func (pl Plane) Bounds(r Rect) Box {
	return pl.ToSpace().ApplyBox(Box{V(r.Min.X, r.Min.Y, 0), V(r.Max.X, r.Max.Y, 0)})
}
