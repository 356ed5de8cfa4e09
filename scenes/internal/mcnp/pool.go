package mcnp

import (
	"math"

	"kontur/csg"
	"kontur/csg/geom"
)

// rounding is the relative error that a few operations leave.
const rounding = 0x1p-50

// surfacePool gives equal surfaces one *csg.Surface, as MCNP does, so that cells
// that touch are known to.
type surfacePool struct {
	equal map[surfaceKey]*csg.Surface
}

type surfaceKey struct {
	quadric  csg.Quadric
	torus    csg.Torus
	boundary bool
}

func newSurfacePool() surfacePool { return surfacePool{equal: map[surfaceKey]*csg.Surface{}} }

// place returns the region moved, on surfaces of the pool.
func (p surfacePool) place(region csg.Region, move geom.Affine) csg.Region {
	return region.Replace(func(side csg.Region) csg.Region {
		s := *side.Surface
		if move != geom.Identity() {
			s.Shape = moved(s.Shape, move)
		}
		return csg.Region{Op: side.Op, Surface: p.share(s)}
	})
}

func (p surfacePool) share(s csg.Surface) *csg.Surface {
	key := surfaceKey{boundary: s.Boundary}
	switch shape := s.Shape.(type) {
	case *csg.Quadric:
		key.quadric = *shape
	case *csg.Torus:
		key.torus = *shape
	}
	if p.equal[key] == nil {
		p.equal[key] = &s
	}
	return p.equal[key]
}

// moved is Shape.Moved without the rounding noise that would hide a quadric's
// alignment with the axes, and with one form for each plane.
func moved(shape csg.Shape, move geom.Affine) csg.Shape {
	result := shape.Moved(move)
	q, isQuadric := result.(*csg.Quadric)
	if !isQuadric {
		return result
	}
	size := max(q.A[0].MaxAbs(), q.A[1].MaxAbs(), q.A[2].MaxAbs())
	for i := range q.A {
		q.A[i] = withoutNoise(q.A[i], size)
	}
	if q.B = withoutNoise(q.B, q.B.MaxAbs()); q.IsPlane() {
		return csg.NewPlane(q.B, q.B.Dot(q.Origin)-q.C)
	}
	return q
}

func withoutNoise(v geom.Vec, size float64) geom.Vec {
	for axis, x := range v.Array() {
		if math.Abs(x) < rounding*size {
			v = v.With(axis, 0)
		}
	}
	return v
}
