package solve

import (
	"math"

	"kontur/csg"
	"kontur/csg/geom"
)

// aroundAxis returns the ranges, on the hull, of the distance from the torus's
// axis and of the height along it.
func aroundAxis(t *csg.Torus, h *hull) (r, z geom.Interval) {
	center := t.ToLocal.Apply(h.center())
	outward := geom.V(center.X, center.Y, 0).Unit()
	r, z = geom.NoNumbers(), geom.NoNumbers()
	for i := range h.corners {
		p := t.ToLocal.Apply(h.corners[i].at)
		r.Lo, r.Hi, z = min(r.Lo, outward.Dot(p)), max(r.Hi, p.X*p.X+p.Y*p.Y), z.Extend(p.Z)
	}
	return geom.Interval{Lo: max(r.Lo, 0), Hi: math.Sqrt(r.Hi)}, z
}

func torusBounds(t *csg.Torus, h *hull) geom.Interval {
	r, z := aroundAxis(t, h)
	return r.Shift(-t.Major).Scale(1 / t.Radial).Square().Add(z.Scale(1 / t.Axial).Square()).Shift(-1)
}

// torusForm returns a form that is nowhere on the hull above sign times
// (r − Major)² + (z·Radial/Axial)² − Radial², and the least slope of that.
//
// Only the term in r is not quadratic. As a function of r², r lies below each
// of its tangents and above its chord, and either is a quadric again.
func torusForm(t *csg.Torus, sign float64, h *hull) (f form, slope float64) {
	r, _ := aroundAxis(t, h)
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

// meridianBudget is enough hulls to follow a few tangent points down to the margin.
const meridianBudget = 200

// meridian settles those sides of a part that share the axis of its first
// torus, in the half-plane of r and z. There a torus is an ellipse, and
// surfaces that touch all along a circle touch in one point. If the sides have
// a point in common, it comes back turned toward the middle of the hull.
func (s *Solver) meridian(p *part) (point geom.Vec, result verdict) {
	var axis *surface
	var sides []side
	for _, c := range p.curved {
		if axis == nil && c.kind == torus {
			axis = c.surface
		}
	}
	if axis == nil {
		return point, unsettled
	}
	for _, c := range p.curved {
		if profile := s.profile(axis, c.surface); profile != nil {
			sides = append(sides, side{profile, c.sign})
		}
	}
	t := axis.shape.(*csg.Torus)
	r, z := aroundAxis(t, &p.hull)
	flat := newPart(geom.Box{Min: geom.V(r.Lo, -r.Hi, z.Lo), Max: geom.V(r.Hi, r.Hi, z.Hi)}, p.margin*t.ToLocal.Linear[2].Len())
	for _, profile := range sides {
		flat.add(profile)
	}
	point, result = s.settle(flat, meridianBudget)
	center := t.ToLocal.Apply(p.hull.center())
	sin, cos := math.Sincos(math.Atan2(center.Y, center.X))
	return t.ToLocal.Inverse().Apply(geom.V(point.X*cos, point.X*sin, point.Z)), result
}

// profile returns other as a quadric of (r, ·, z) in the frame of the torus, or
// nil if it is not a surface of revolution about that axis.
func (s *Solver) profile(axis, other *surface) *surface {
	key := [2]*surface{axis, other}
	profile, known := s.profiles[key]
	if !known {
		if q := profileOf(other.shape.Moved(axis.shape.(*csg.Torus).ToLocal)); q != nil {
			profile = newSurface(q)
		}
		s.profiles[key] = profile
	}
	return profile
}

func profileOf(shape csg.Shape) *csg.Quadric {
	// What a change of frame leaves of a zero, relative to the other numbers.
	const noise = 1e-13
	switch shape := shape.(type) {
	case *csg.Torus:
		m, shift := shape.ToLocal.Linear, shape.ToLocal.Shift
		tilt := max(math.Abs(m[2].X), math.Abs(m[2].Y), math.Abs(m[0].Z), math.Abs(m[1].Z))
		stretch := max(math.Abs(m[0].Len()-1), math.Abs(m[1].Len()-1), math.Abs(m[0].Dot(m[1])))
		if max(tilt, stretch) > noise || math.Hypot(shift.X, shift.Y) > noise*Reach(shape) {
			return nil
		}
		squash := m[2].Z * shape.Radial / shape.Axial
		return &csg.Quadric{
			Origin: geom.V(shape.Major, 0, -shift.Z/m[2].Z), A: geom.Diagonal(geom.V(1, 0, squash*squash)), C: -shape.Radial * shape.Radial,
		}
	case *csg.Quadric:
		a, onAxis := shape.A, geom.V(0, 0, shape.Origin.Z)
		size, slope := max(a[0].MaxAbs(), a[2].MaxAbs()), shape.Gradient(onAxis)
		uneven := max(math.Abs(a[0].X-a[1].Y), math.Abs(a[0].Y), math.Abs(a[0].Z), math.Abs(a[1].Z))
		if uneven > noise*size || math.Hypot(slope.X, slope.Y) > noise*size*Reach(shape) {
			return nil
		}
		return &csg.Quadric{Origin: onAxis, A: geom.Diagonal(geom.V(a[0].X, 0, a[2].Z)), B: geom.V(0, 0, slope.Z), C: shape.At(onAxis)}
	}
	return nil
}
