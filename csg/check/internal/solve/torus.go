package solve

import (
	"math"

	"kontur/csg"
	"kontur/csg/geom"
)

// aroundAxis returns the ranges, on the hull, of the distance from the z axis of
// a frame and of the height along it.
func aroundAxis(toAxis geom.Affine, h *hull) (r, z geom.Interval) {
	// Most tori of a model share their axis.
	if h.around.r.Hi > 0 && h.around.across == [2]geom.Vec(toAxis.Linear[:2]) && h.around.shift == toAxis.Shift.With(2, 0) {
		return h.around.r, h.along(toAxis.Linear[2]).Shift(toAxis.Shift.Z)
	}
	center := toAxis.Apply(h.box.Center())
	outward := geom.V(center.X, center.Y, 0).Unit()
	nearest, farthest := math.Inf(1), 0.0
	for i := range h.corners {
		at := h.corners[i].At
		x, y := toAxis.Linear[0].Dot(at)+toAxis.Shift.X, toAxis.Linear[1].Dot(at)+toAxis.Shift.Y
		nearest, farthest = min(nearest, outward.X*x+outward.Y*y), max(farthest, x*x+y*y)
	}
	r = geom.Interval{Lo: max(nearest, 0), Hi: math.Sqrt(farthest)}
	h.around = radii{[2]geom.Vec(toAxis.Linear[:2]), toAxis.Shift.With(2, 0), r}
	return r, h.along(toAxis.Linear[2]).Shift(toAxis.Shift.Z)
}

// radii is a hull's range of distances from an axis.
type radii struct {
	across [2]geom.Vec
	shift  geom.Vec
	r      geom.Interval
}

func torusBounds(t *csg.Torus, h *hull) geom.Interval {
	r, z := aroundAxis(t.ToLocal, h)
	return r.Shift(-t.Major).Scale(1 / t.Radial).Square().Add(z.Scale(1 / t.Axial).Square()).Shift(-1)
}

// torusForm returns a form that is nowhere on the hull above sign times
// (r − Major)² + (z·Radial/Axial)² − Radial², and the least slope of that.
//
// Only the term in r is not quadratic. As a function of r², r lies below each
// of its tangents and above its chord, and either is a quadric again.
func torusForm(t *csg.Torus, sign float64, h *hull) (f form, slope float64) {
	r, _ := aroundAxis(t.ToLocal, h)
	if sign > 0 {
		if inside := r.Intersect(geom.Interval{Lo: t.Major - t.Radial, Hi: t.Major + t.Radial}); inside.Len() > 0 {
			r = inside
		}
	}
	product := r.Lo * r.Hi
	if sign*t.Major > 0 {
		product = r.Mid() * r.Mid()
	}
	across, squash := 1-t.Major/r.Mid(), t.Radial/t.Axial
	f = form{
		axes: t.ToLocal.Linear, offsets: t.ToLocal.Shift.Scale(-1).Array(), squares: [3]float64{across, across, squash * squash},
		constant: t.Major*t.Major - t.Radial*t.Radial - t.Major*product/r.Mid(),
	}
	stretch := min(f.axes[0].Len(), f.axes[1].Len(), f.axes[2].Len())
	return f.scaled(sign), 2 * t.Radial * min(1, squash) * stretch
}
