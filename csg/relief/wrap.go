package relief

import (
	"errors"
	"math"

	"kontur/csg"
	"kontur/csg/field"
	"kontur/csg/geom"
)

// wrapped is a table as a field around an axis. Its u is the angle about the
// local z axis, from 0 to 2π, and its v is the latitude or else z.
type wrapped struct {
	table      *Table
	toLocal    geom.Affine
	byLatitude bool
}

// Wrap lays a table around a quadric, as a perturbation for Perturb.
//
// The columns go once around the quadric's axis, counter-clockwise from its
// first cross axis: from +x for an axis along z. A last column that repeats the
// first is the seam. On an ellipsoid the rows run from pole to pole about the
// principal axis nearest z. On any other quadric they cover the table's range of
// v along the axis, measured from the plane through (0,0,0).
func Wrap(base *csg.Quadric, t *Table) (field.Field, error) {
	if base.IsPlane() {
		return nil, errors.New("a table cannot be wrapped around a plane")
	}
	w := &wrapped{}
	w.toLocal, w.byLatitude = axialFrame(base)
	columns := t.columns
	for row := range t.rows {
		if line := t.heights[row*t.columns:][:t.columns]; t.columns == 1 || line[0] != line[t.columns-1] {
			columns = t.columns + 1
		}
	}
	heights := make([]float64, 0, columns*t.rows)
	for i := range cap(heights) {
		heights = append(heights, t.heights[i%columns%t.columns+i/columns*t.columns])
	}
	window := geom.Rect{Min: geom.V2(0, t.window.Min.Y), Max: geom.V2(2*math.Pi, t.window.Max.Y)}
	if w.byLatitude || t.rows == 1 {
		window.Min.Y, window.Max.Y = -math.Pi/2, math.Pi/2
	}
	var err error
	w.table, err = NewTable(columns, t.rows, heights, window)
	return w, err
}

// axialFrame returns the rigid map that takes a quadric's axis to z.
func axialFrame(q *csg.Quadric) (toLocal geom.Affine, isEllipsoid bool) {
	axes, squares, linear := q.Principal()
	center, polar, best := q.Origin, 0, math.Inf(-1)
	for i, axis := range axes {
		if square := squares.At(i); square != 0 {
			center = center.AddScaled(-linear.At(i)/(2*square), axis)
		}
		// The axis is the odd one out: the other two bend the same way and it does not.
		rank, a, b := math.Abs(axis.Z), squares.At((i+1)%3), squares.At((i+2)%3)
		if a*b > 0 && a*squares.At(i) <= 0 {
			rank = 2
		}
		if rank > best {
			polar, best = i, rank
		}
	}
	isEllipsoid = squares.X*squares.Y > 0 && squares.X*squares.Z > 0
	z := axes[polar]
	if z.Dot(geom.V(1, 2, 4)) < 0 { // an eigenvector's sign is arbitrary
		z = z.Scale(-1)
	}
	x := geom.NewPlane(z, 0).U
	if !isEllipsoid {
		center = center.AddScaled(-center.Dot(z), z)
	}
	rotation := geom.Mat{x, z.Cross(x), z}
	return geom.Affine{Linear: rotation, Shift: rotation.Apply(center).Scale(-1)}, isEllipsoid
}

func angleOf(p geom.Vec2) float64 {
	angle := math.Atan2(p.Y, p.X)
	if angle < 0 {
		angle += 2 * math.Pi
	}
	return angle
}

func (w *wrapped) place(local geom.Vec) geom.Vec2 {
	if w.byLatitude {
		return geom.V2(angleOf(ground(local)), math.Atan2(local.Z, ground(local).Len()))
	}
	return geom.V2(angleOf(ground(local)), local.Z)
}

func (w *wrapped) At(p geom.Vec) float64 { return w.table.At(w.place(w.toLocal.Apply(p))) }

func (w *wrapped) Gradient(p geom.Vec) geom.Vec {
	local := w.toLocal.Apply(p)
	rho := ground(local).Len()
	if rho == 0 {
		return geom.Vec{}
	}
	alongU, alongV := geom.V(-local.Y, local.X, 0).Scale(1/(rho*rho)), geom.Axis(2)
	if w.byLatitude {
		alongV = geom.V(-local.X*local.Z/rho, -local.Y*local.Z/rho, rho).Scale(1 / local.Dot(local))
	}
	slope := w.table.slope(w.place(local))
	return w.toLocal.Linear.ApplyTransposed(alongU.Scale(slope.X).AddScaled(slope.Y, alongV))
}

func (w *wrapped) Range(box geom.Box) geom.Interval {
	local := w.toLocal.ApplyBox(box)
	if !local.IsFinite() {
		return w.table.span.Widen(w.table.slack())
	}
	v := local.Span(2)
	if w.byLatitude {
		rho2 := local.Span(0).Square().Add(local.Span(1).Square())
		near, far := math.Sqrt(rho2.Lo), math.Sqrt(rho2.Hi)
		v = geom.Interval{Lo: min(math.Atan2(v.Lo, near), math.Atan2(v.Lo, far)), Hi: max(math.Atan2(v.Hi, near), math.Atan2(v.Hi, far))}
	}
	u, v := angles(local).Widen(roundoff), v.Widen(roundoff*v.MaxAbs())
	heights := geom.NoNumbers()
	for _, turn := range [3]float64{-2 * math.Pi, 0, 2 * math.Pi} {
		if part := u.Shift(turn); part.Hi >= 0 && part.Lo <= 2*math.Pi {
			heights = heights.Union(w.table.rangeOver(geom.Rect{Min: geom.V2(part.Lo, v.Lo), Max: geom.V2(part.Hi, v.Hi)}))
		}
	}
	return heights
}

// angles returns the range of angles about z in a box, which may pass 0 or 2π.
func angles(box geom.Box) geom.Interval {
	if groundRect(box).Contains(geom.Vec2{}) {
		return geom.Interval{Hi: 2 * math.Pi}
	}
	middle, turns := ground(box.Center()), geom.NoNumbers()
	for i := range 4 {
		corner := ground(box.Corner(i))
		turns = turns.Extend(math.Atan2(middle.Cross(corner), middle.Dot(corner)))
	}
	return turns.Shift(angleOf(middle))
}
