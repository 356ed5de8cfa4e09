package solve

import (
	"math"
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
)

const (
	// meridianBudget is enough hulls to follow a few tangent points down to the margin.
	meridianBudget = 200
	// frameNoise is what a change of frame leaves of a zero, relative to the other numbers.
	frameNoise = 1e-13
)

// axisFrame returns the map to a frame whose z is the axis of revolution, or nil
// if the form has none, or many.
func (f *form) axisFrame() *geom.Affine {
	for k := range 3 {
		i, j := (k+1)%3, (k+2)%3
		if a := f.squares[i]; a != 0 && math.Abs(a-f.squares[j]) <= frameNoise && math.Abs(a-f.squares[k]) > frameNoise {
			return &geom.Affine{
				Linear: geom.Mat{f.axes[i], f.axes[j], f.axes[k]},
				Shift:  geom.V(f.linear[i]/(2*a)-f.offsets[i], f.linear[j]/(2*a)-f.offsets[j], 0),
			}
		}
	}
	return nil
}

// axes returns a few of the part's surfaces of one kind, each with a different axis.
func (s *Solver) axes(p *part, kind shapeKind) []*surface {
	const few = 6
	var axes []*surface
	for _, c := range p.curved {
		coaxial := func(axis *surface) bool { return s.profile(axis, c.surface) != nil }
		if c.kind == kind && c.toAxis != nil && len(axes) < few && !slices.ContainsFunc(axes, coaxial) {
			axes = append(axes, c.surface)
		}
	}
	return axes
}

// meridians settles a part about the axes of its tori or, failing those, its quadrics.
func (s *Solver) meridians(p *part) (geom.Vec, verdict) {
	axes := s.axes(p, torus)
	if axes == nil {
		axes = s.axes(p, quadric)
	}
	for _, axis := range axes {
		start, result := s.meridian(p, axis)
		if result == empty {
			return start, empty
		} else if point, ok := p.pointNear(start); ok {
			return point, found
		}
	}
	return geom.Vec{}, unsettled
}

// meridian settles those sides of a part that share an axis, in the half-plane
// of r and z. There a torus is an ellipse, and surfaces that meet all along a
// circle meet in one point. If the sides have a point in common, it comes back
// turned toward the middle of the hull.
func (s *Solver) meridian(p *part, axis *surface) (point geom.Vec, result verdict) {
	toAxis := *axis.toAxis
	r, z := aroundAxis(toAxis, &p.hull)
	// The hull is a margin inside its planes already, which newPart would take again.
	margin := p.margin * toAxis.Linear[2].Len()
	flat := newPart(geom.Box{Min: geom.V(r.Lo, -r.Hi, z.Lo), Max: geom.V(r.Hi, r.Hi, z.Hi)}.Grow(margin), margin)
	for _, c := range p.curved {
		if profile := s.profile(axis, c.surface); profile != nil {
			flat.add(side{profile, c.sign})
		}
	}
	point, result = s.settle(flat, meridianBudget)
	center := toAxis.Apply(p.hull.center())
	sin, cos := math.Sincos(math.Atan2(center.Y, center.X))
	return toAxis.Inverse().Apply(geom.V(point.X*cos, point.X*sin, point.Z)), result
}

// profile returns other as a quadric of (r, ·, z) about the axis, or nil if it
// is not a surface of revolution about it.
func (s *Solver) profile(axis, other *surface) *surface {
	key := [2]*surface{axis, other}
	profile, known := s.profiles[key]
	if !known {
		if q := profileOf(other.shape.Moved(*axis.toAxis)); q != nil {
			profile = newSurface(q)
			profile.toAxis = nil
		}
		s.profiles[key] = profile
	}
	return profile
}

func profileOf(shape csg.Shape) *csg.Quadric {
	switch shape := shape.(type) {
	case *csg.Torus:
		m, shift := shape.ToLocal.Linear, shape.ToLocal.Shift
		tilt := max(math.Abs(m[2].X), math.Abs(m[2].Y), math.Abs(m[0].Z), math.Abs(m[1].Z))
		stretch := max(math.Abs(m[0].Len()-1), math.Abs(m[1].Len()-1), math.Abs(m[0].Dot(m[1])))
		if max(tilt, stretch) > frameNoise || math.Hypot(shift.X, shift.Y) > frameNoise*Reach(shape) {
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
		if uneven > frameNoise*size || math.Hypot(slope.X, slope.Y) > frameNoise*size*Reach(shape) {
			return nil
		}
		return &csg.Quadric{Origin: onAxis, A: geom.Diagonal(geom.V(a[0].X, 0, a[2].Z)), B: geom.V(0, 0, slope.Z), C: shape.At(onAxis)}
	}
	return nil
}
