package mcnp

import (
	"math"

	"kontur/csg"
	"kontur/csg/geom"
)

// macrobodies return a body's facets in the manual's order, each as the side that faces the body.
var macrobodies = map[string]func(s *subject, v []float64) []csg.Region{
	"box": box, "rpp": rpp, "sph": sph, "rcc": rcc, "rhp": rhp, "hex": rhp, "rec": rec, "trc": trc, "ell": ell, "wed": wed, "arb": arb,
}

// endlessHeight is the height, in cm, from which MCNP leaves out a hexagonal prism's ends.
const endlessHeight = 1e6

// ends returns the top and the base of a right prism.
func ends(base, height geom.Vec) []csg.Region {
	return []csg.Region{behind(base.Add(height), height), behind(base, height.Scale(-1))}
}

// toward returns the normal of the plane of a and b on the side that v points to.
func toward(v, a, b geom.Vec) geom.Vec {
	normal := a.Cross(b)
	if normal.Dot(v) < 0 {
		return normal.Scale(-1)
	}
	return normal
}

func (s *subject) checkRightAngles(vectors ...geom.Vec) {
	if angle := skew(vectors...); angle > warnedSkew {
		s.notef("the body's vectors are %.2g rad from the right angles that MCNP expects", angle)
	}
}

func (s *subject) checkRadius(radius float64) {
	if radius <= 0 {
		s.errorf("the radius must be positive")
	}
}

func box(s *subject, v []float64) []csg.Region {
	corner, edges := vector(v), []geom.Vec{vector(v[3:]), vector(v[6:]), vector(v[3:]).Cross(vector(v[6:]))}
	pairs := 2
	if len(v) == 12 && vector(v[9:]) != (geom.Vec{}) {
		edges[2], pairs = vector(v[9:]), 3
	}
	s.checkRightAngles(edges...)
	var facets []csg.Region
	for i, edge := range edges[:pairs] {
		outward := toward(edge, edges[(i+1)%3], edges[(i+2)%3])
		facets = append(facets, behind(corner.Add(edge), outward), behind(corner, outward.Scale(-1)))
	}
	return facets
}

func rpp(s *subject, v []float64) []csg.Region {
	var facets []csg.Region
	for axis := range 3 {
		lo, hi, along := v[2*axis], v[2*axis+1], geom.Axis(axis)
		if lo > hi {
			s.errorf("%[1]cmin is above %[1]cmax", "xyz"[axis])
		} else if lo < hi {
			facets = append(facets, behind(along.Scale(hi), along), behind(along.Scale(lo), along.Scale(-1)))
		}
	}
	if len(facets) < 4 && !s.failed {
		s.errorf("an RPP may be infinite along one axis only")
	}
	return facets
}

func sph(s *subject, v []float64) []csg.Region {
	s.checkRadius(v[3])
	return []csg.Region{below(csg.NewSphere(vector(v), v[3]))}
}

func rcc(s *subject, v []float64) []csg.Region {
	s.checkRadius(v[6])
	base, height := vector(v), vector(v[3:])
	// Cylinders that are stacked on one axis get the same origin, and so share their side.
	origin := base
	for axis := range 3 {
		if height.With(axis, 0) == (geom.Vec{}) {
			origin = base.With(axis, 0)
		}
	}
	return append([]csg.Region{below(csg.NewCylinder(origin, height, v[6]))}, ends(base, height)...)
}

func rhp(s *subject, v []float64) []csg.Region {
	if len(v) < 9 {
		s.notef("the vector to the first facet is short, and the rest of it is taken as 0")
	}
	v = append(v, make([]float64, 15-len(v))...)
	base, height := vector(v), vector(v[3:])
	faces := []geom.Vec{vector(v[6:]), vector(v[9:]), vector(v[12:])}
	if faces[1] == (geom.Vec{}) && faces[2] == (geom.Vec{}) {
		faces[1], faces[2] = geom.Rotation(height, 60).Apply(faces[0]), geom.Rotation(height, 120).Apply(faces[0])
	}
	var facets []csg.Region
	for _, face := range faces {
		s.checkRightAngles(height, face)
		facets = append(facets, behind(base.Add(face), face), behind(base.Sub(face), face.Scale(-1)))
	}
	if height.Len() >= endlessHeight {
		return facets
	}
	return append(facets, ends(base, height)...)
}

func rec(s *subject, v []float64) []csg.Region {
	base, height, major := vector(v), vector(v[3:]), vector(v[6:])
	minor := height.Cross(major).Unit().Scale(v[9])
	if len(v) == 12 {
		minor = vector(v[9:])
	}
	s.checkRightAngles(height, major, minor)
	unit := csg.NewCylinder(geom.Vec{}, geom.Axis(2), 1)
	side := moved(unit, geom.Affine{Linear: geom.Mat{major, minor, height}.Transpose(), Shift: base})
	return append([]csg.Region{below(side)}, ends(base, height)...)
}

// trc writes the cone about its base, since the apex of a slight taper is far away.
func trc(s *subject, v []float64) []csg.Region {
	s.checkRadius(max(v[6], v[7]))
	if min(v[6], v[7]) < 0 {
		s.errorf("a radius is negative")
	}
	base, height := vector(v), vector(v[3:])
	slope := (v[7] - v[6]) / height.Len()
	side := csg.NewCone(base, height, slope*slope)
	side.B, side.C = height.Unit().Scale(-2*v[6]*slope), -v[6]*v[6]
	return append([]csg.Region{below(side)}, ends(base, height)...)
}

func ell(s *subject, v []float64) []csg.Region {
	center, axis := vector(v), vector(v[3:])
	along2, across2 := axis.Dot(axis), v[6]*v[6]
	if v[6] > 0 {
		center, axis = center.Lerp(axis, 0.5), axis.Sub(center).Scale(0.5)
		along2, across2 = v[6]*v[6], v[6]*v[6]-axis.Dot(axis)
		s.notef("an ELL by its foci has b² = r² − c², as in the manual; MCNP is reported to use r² − (r − c)²")
	}
	if along2 <= 0 || across2 <= 0 {
		s.errorf("the ellipsoid has no volume")
	}
	q := csg.NewCone(center, axis, -across2/along2)
	q.C = -across2
	return []csg.Region{below(q)}
}

func wed(s *subject, v []float64) []csg.Region {
	corner, a, b, height := vector(v), vector(v[3:]), vector(v[6:]), vector(v[9:])
	s.checkRightAngles(a, b, height)
	up := toward(height, a, b)
	return []csg.Region{
		behind(corner.Add(a), toward(a, b.Sub(a), height)),
		behind(corner, toward(a.Scale(-1), b, height)),
		behind(corner, toward(b.Scale(-1), a, height)),
		behind(corner.Add(height), up),
		behind(corner, up.Scale(-1)),
	}
}

func arb(s *subject, v []float64) []csg.Region {
	const corners = 8
	var faces [][]geom.Vec
	sum, count := geom.Vec{}, 0.0
	for _, code := range v[3*corners:] {
		digits, isWhole := whole(code)
		var face []geom.Vec
		for place := 1000; place > 0; place /= 10 {
			if n := digits / place % 10; n >= 1 && n <= corners {
				face = append(face, vector(v[3*(n-1):]))
				sum, count = sum.Add(face[len(face)-1]), count+1
			} else if n != 0 {
				isWhole = false
			}
		}
		if !isWhole || digits > 9999 || digits != 0 && len(face) < 3 {
			s.errorf("the face %g is not three or four corner numbers", code)
			return nil
		} else if digits != 0 {
			faces = append(faces, face)
		}
	}
	if len(faces) < 4 {
		s.errorf("an ARB needs at least four faces")
	}
	var facets []csg.Region
	for _, f := range faces {
		outward := toward(f[0].Sub(sum.Scale(1/count)), f[1].Sub(f[0]), f[2].Sub(f[0]))
		if len(f) == 4 && math.Abs(outward.Unit().Dot(f[3].Sub(f[0]).Unit())) > warnedSkew {
			s.notef("a face's four corners are not in one plane; the first three are used")
		}
		facets = append(facets, behind(f[0], outward))
	}
	return facets
}
