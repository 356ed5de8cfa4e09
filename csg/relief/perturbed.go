package relief

import (
	"math"

	"kontur/csg"
	"kontur/csg/field"
	"kontur/csg/geom"
)

// Perturbed is a quadric Q that a field h moves along its normal, toward its
// positive side. It is field.Bounded.
//
// The field is Q − h·(N + a·h), where a is Q's least coefficient of a square and
// N² = |∇Q|² − 4aQ. On a plane, a sphere and a round cylinder the surface moves by
// exactly h. On any other quadric N is |∇Q| at the surface, so it moves by h to
// first order. Multiplying Q by a positive number changes nothing.
type Perturbed struct {
	base, normSquared *csg.Quadric
	a                 float64
	height            field.Field
	bounds            geom.Box
}

// Perturb returns base, moved by height.
func Perturb(base *csg.Quadric, height field.Field) *Perturbed {
	_, squares, _ := base.Principal()
	a := leastSquare(squares)
	n := &csg.Quadric{
		Origin: base.Origin, A: base.A.Mul(base.A),
		B: base.A.Apply(base.B).AddScaled(-a, base.B).Scale(4), C: base.B.Dot(base.B) - 4*a*base.C,
	}
	for i := range n.A {
		n.A[i] = n.A[i].AddScaled(-a, base.A[i]).Scale(4)
	}
	p := &Perturbed{base: base, normSquared: n, a: a, height: height}
	p.bounds = p.findBounds()
	return p
}

// leastSquare returns the coefficient that is nearest zero without being zero,
// or 0 if their signs differ.
func leastSquare(squares geom.Vec) float64 {
	least := 0.0
	for _, s := range squares.Array() {
		if s*least < 0 {
			return 0
		}
		if s != 0 && (least == 0 || math.Abs(s) < math.Abs(least)) {
			least = s
		}
	}
	return least
}

func (s *Perturbed) norm(p geom.Vec) float64 { return math.Sqrt(max(s.normSquared.At(p), 0)) }

// At implements field.Field.
func (s *Perturbed) At(p geom.Vec) float64 {
	h := s.height.At(p)
	return s.base.At(p) - h*(s.norm(p)+s.a*h)
}

// Gradient implements field.Field.
func (s *Perturbed) Gradient(p geom.Vec) geom.Vec {
	h, n := s.height.At(p), s.norm(p)
	gradient := s.base.Gradient(p).AddScaled(-(n + 2*s.a*h), s.height.Gradient(p))
	if n > 0 {
		gradient = gradient.AddScaled(-h/(2*n), s.normSquared.Gradient(p))
	}
	return gradient
}

// Range implements field.Field.
func (s *Perturbed) Range(box geom.Box) geom.Interval {
	h := s.height.Range(box)
	if h.IsEmpty() {
		return h
	}
	n2 := s.normSquared.Range(box)
	factor := geom.Interval{Lo: math.Sqrt(max(n2.Lo, 0)), Hi: math.Sqrt(max(n2.Hi, 0))}.Add(h.Scale(s.a))
	moved := factor.Scale(-h.Lo).Union(factor.Scale(-h.Hi))
	values := s.base.Range(box).Add(moved.Widen(roundoff * moved.MaxAbs()))
	if values.IsEmpty() { // ∞ − ∞
		return geom.AllNumbers()
	}
	return values
}

// Bounds implements field.Bounded. It is finite across an ellipsoid or an
// elliptic cylinder if the perturbation has a bound over all space.
func (s *Perturbed) Bounds() geom.Box { return s.bounds }

func (s *Perturbed) findBounds() geom.Box {
	h := s.height.Range(geom.AllSpace()).MaxAbs()
	_, squares, linear := s.base.Principal()
	grown := *s.base
	switch {
	case !(h >= 0) || math.IsInf(h, 0):
		return geom.AllSpace()
	case s.base.IsPlane():
		grown.C -= h * s.base.B.Len()
	case s.a > 0:
		// With Q = r² − k, N is at most 2r·√(λ − a) + 2√(ak) for the greatest
		// coefficient λ, so the field is negative only below a root in r.
		k := -s.base.C
		for axis, square := range squares.Array() {
			if b := linear.At(axis); square != 0 {
				k += b * b / (4 * square)
			} else if b != 0 {
				return geom.AllSpace()
			}
		}
		half := h * math.Sqrt(squares.MaxAbs()-s.a)
		r := half + math.Sqrt(max(half*half+k+2*h*math.Sqrt(max(s.a*k, 0))+s.a*h*h, 0))
		grown.C += k - r*r
	default:
		return geom.AllSpace()
	}
	return csg.Below(&csg.Surface{Shape: &grown}).Bounds()
}
