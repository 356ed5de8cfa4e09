package solve

import (
	"math"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/csg/internal/parabola"
)

// worthwhile is the share of a hull's width that a curved surface must take off.
// Smaller cuts only add corners.
const worthwhile = 0.1

// form is a quadric with no mixed terms: constant + Σ squares[i]·u² + linear[i]·u,
// where u = axes[i]·p − offsets[i].
type form struct {
	axes                     geom.Mat
	offsets, squares, linear [3]float64
	constant                 float64
}

func newForm(q *csg.Quadric) form {
	axes, squares, linear := q.Principal()
	return form{axes, axes.Apply(q.Origin).Array(), squares.Array(), linear.Array(), q.C}
}

func (f *form) scaled(s float64) form {
	g := *f
	for i := range 3 {
		g.squares[i] *= s
		g.linear[i] *= s
	}
	g.constant *= s
	return g
}

// spans returns the range of each u over the hull.
func (f *form) spans(h *hull) (u [3]geom.Interval) {
	for i, axis := range f.axes {
		u[i] = h.along(axis).Shift(-f.offsets[i])
	}
	return u
}

// term returns the range of the i-th parabola.
func (f *form) term(i int, u geom.Interval) geom.Interval {
	return parabola.Range(f.squares[i], f.linear[i], u)
}

// tangent writes the form as dir·p plus a rest that is known to lie in an
// interval, which shrinks with the square of the hull's size.
func (f *form) tangent(u [3]geom.Interval) (dir geom.Vec, rest geom.Interval) {
	rest = geom.Interval{Lo: f.constant, Hi: f.constant}
	for i, axis := range f.axes {
		mid, half := u[i].Mid(), u[i].Len()/2
		slope := 2*f.squares[i]*mid + f.linear[i]
		dir = dir.AddScaled(slope, axis)
		rest = rest.Shift(-f.squares[i]*mid*mid - slope*f.offsets[i]).Add(geom.Interval{Hi: half * half}.Scale(f.squares[i]))
	}
	return dir, rest
}

// bounds holds the form's values on the hull. It stops at a bound that shows their sign.
func (f *form) bounds(h *hull, u [3]geom.Interval) geom.Interval {
	values := f.term(0, u[0]).Add(f.term(1, u[1])).Add(f.term(2, u[2])).Shift(f.constant)
	if values.Lo > 0 || values.Hi < 0 {
		return values
	}
	dir, rest := f.tangent(u)
	return values.Intersect(h.along(dir).Add(rest))
}

// confine cuts the hull down toward where the form is negative. It reports
// whether it did, and whether the form is negative on all of the hull.
func (f *form) confine(h *hull, u [3]geom.Interval) (changed, holds bool) {
	switch values := f.bounds(h, u); {
	case values.Hi < 0:
		return false, true
	case values.Lo >= 0:
		*h = hull{}
		return true, false
	}
	dir, rest := f.tangent(u)
	changed = h.trim(dir, -rest.Lo, worthwhile)
	// Each parabola is below minus the least of the other two.
	least := [3]float64{f.term(0, u[0]).Lo, f.term(1, u[1]).Lo, f.term(2, u[2]).Lo}
	for i, axis := range f.axes {
		allowed := parabola.Negative(f.squares[i], f.linear[i], f.constant+least[(i+1)%3]+least[(i+2)%3], u[i])
		if allowed.Hi < u[i].Hi && h.trim(axis, allowed.Hi+f.offsets[i], worthwhile) {
			changed = true
		}
		if allowed.Lo > u[i].Lo && h.trim(axis.Scale(-1), -allowed.Lo-f.offsets[i], worthwhile) {
			changed = true
		}
	}
	return changed, false
}

// leastSlope bounds the gradient's length from below, where the form is zero.
// There Σ term = −constant, so any multiple of that sum may be taken out of
// |∇|² = Σ 4·square·term + linear². Taking out the repeated square leaves only
// the axial term of a surface of revolution, for which the bound is exact.
func (f *form) leastSlope(u [3]geom.Interval, repeated float64) float64 {
	onSurface, anywhere := -4*repeated*f.constant, 0.0
	for i := range 3 {
		onSurface += f.linear[i]*f.linear[i] + f.term(i, u[i]).Scale(4*(f.squares[i]-repeated)).Lo
		anywhere += u[i].Scale(2 * f.squares[i]).Shift(f.linear[i]).Square().Lo
	}
	return math.Sqrt(max(onSurface, anywhere))
}

// mostBent returns the axis along which the form strays farthest from its tangent, and how far.
func (f *form) mostBent(u [3]geom.Interval) (axis geom.Vec, stray float64) {
	for i := range 3 {
		if s := math.Abs(f.squares[i]) * u[i].Len() * u[i].Len() / 4; s > stray {
			axis, stray = f.axes[i], s
		}
	}
	return axis, stray
}
