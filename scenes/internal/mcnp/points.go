package mcnp

import (
	"math"

	"kontur/csg"
	"kontur/csg/geom"
)

// cancelled is how far below its terms a sum of typed numbers is taken as zero.
const cancelled = 1e-12

// planeThrough returns the negative side of a P card with three points.
func (s *subject) planeThrough(a, b, c geom.Vec) csg.Region {
	u, v := b.Sub(a), c.Sub(a)
	normal := u.Cross(v)
	if normal.Len() <= cancelled*u.Len()*v.Len() {
		s.errorf("the plane's three points lie on one line")
		return csg.Region{}
	}
	normal = withoutNoise(normal, normal.MaxAbs()*cancelled/rounding).Unit()
	offset := normal.Dot(a)
	if math.Abs(offset) <= cancelled*max(a.Len(), b.Len(), c.Len()) {
		offset = 0
	}
	for _, decisive := range []float64{offset, normal.Z, normal.Y, normal.X} {
		if decisive < 0 {
			return below(csg.NewPlane(geom.Vec{}.Sub(normal), 0-offset))
		} else if decisive > 0 {
			break
		}
	}
	return below(csg.NewPlane(normal, offset))
}

// revolved returns the negative side of an X, Y or Z card, whose values are pairs
// of a place u on the axis and a radius r.
func (s *subject) revolved(axis geom.Vec, v []float64) csg.Region {
	sameU, sameR := true, true
	for i := 0; i < len(v); i += 2 {
		sameU, sameR = sameU && v[i] == v[0], sameR && v[i+1] == v[1]
		if v[i+1] < 0 {
			s.errorf("a radius is negative")
		}
	}
	switch {
	case sameU:
		return below(csg.NewPlane(axis, v[0]))
	case sameR:
		return below(csg.NewCylinder(geom.Vec{}, axis, v[1]))
	case len(v) == 6 && (v[0] == v[2] || v[0] == v[4] || v[2] == v[4]):
		s.errorf("two of the three points are at one place on the axis, and give no surface")
		return csg.Region{}
	}
	slope := (v[3] - v[1]) / (v[2] - v[0])
	if len(v) == 6 {
		if other := (v[5] - v[1]) / (v[4] - v[0]); math.Abs(other-slope) > cancelled*math.Abs(slope) {
			return s.revolvedConic(axis, v)
		}
		s.notef("the three points lie on one line and are taken as one sheet of a cone; the manual does not say")
	}
	return s.cone(axis.Scale(v[0]-v[1]/slope), axis, slope*slope, math.Copysign(1, slope))
}

// revolvedConic fits r² = a·w² + b·w + c through three points, w being u less the first u.
func (s *subject) revolvedConic(axis geom.Vec, v []float64) csg.Region {
	c, w1, w2 := v[1]*v[1], v[2]-v[0], v[4]-v[0]
	chord1, chord2 := (v[3]*v[3]-c)/w1, (v[5]*v[5]-c)/w2
	a := (chord2 - chord1) / (w2 - w1)
	if math.Abs(chord2-chord1) <= cancelled*math.Abs(chord1) {
		a = 0 // a paraboloid
	}
	b := chord1 - a*w1
	if waist := -b / (2 * a); a > 0 && c+b*waist/2 < 0 && min(0, w1, w2) < waist && waist < max(0, w1, w2) {
		s.errorf("the three points lie on different sheets of a hyperboloid")
	}
	q := csg.NewCone(axis.Scale(v[0]), axis, a)
	q.B, q.C = axis.Scale(-b), -c
	return below(q)
}
