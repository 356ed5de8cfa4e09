package body

import (
	"cmp"
	"math"
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
)

// mergeCoincident writes the region with one surface for all that are within
// tol of each other in the box. Left apart, they would enclose a film.
func mergeCoincident(region csg.Region, box geom.Box, tol float64) csg.Region {
	type ranked struct {
		*csg.Surface
		distance float64
	}
	// Equal surfaces are equally far from a point, so only neighbours in that order are compared.
	var order []ranked
	for _, s := range region.Surfaces() {
		order = append(order, ranked{s, math.Abs(distance(s.Shape, Probe(box, 0)))})
	}
	slices.SortStableFunc(order, func(a, b ranked) int { return cmp.Compare(a.distance, b.distance) })
	const window = 64 // in tol, for the distance is only estimated
	negativeSide := map[*csg.Surface]csg.Region{}
	for i, s := range order {
		for j := i - 1; j >= 0 && !(s.distance-order[j].distance > window*tol); j-- {
			if _, merged := negativeSide[order[j].Surface]; merged {
				continue
			}
			if sign := coincide(s.Shape, order[j].Shape, box, tol); sign != 0 {
				negativeSide[s.Surface] = side(order[j].Surface, sign > 0)
				break
			}
		}
	}
	return replaceSurfaces(region, negativeSide)
}

func side(s *csg.Surface, negative bool) csg.Region {
	if negative {
		return csg.Below(s)
	}
	return csg.Above(s)
}

// replaceSurfaces takes what the negative side of each surface is to become.
func replaceSurfaces(region csg.Region, negativeSide map[*csg.Surface]csg.Region) csg.Region {
	if len(negativeSide) == 0 {
		return region
	}
	return region.Replace(func(old csg.Region) csg.Region {
		switch replacement, found := negativeSide[old.Surface]; {
		case !found:
			return old
		case old.Op == csg.Negative:
			return replacement
		default:
			return replacement.Complement()
		}
	})
}

// distance estimates the signed distance from a surface. It is exact on a plane,
// and ever better near any other.
func distance(shape csg.Shape, p geom.Vec) float64 { return shape.At(p) / shape.Gradient(p).Len() }

// Probe returns the points of a sequence that fills the box evenly and has no
// symmetry: multiples of three irrational steps.
func Probe(box geom.Box, i int) geom.Vec {
	var p geom.Vec
	for axis, step := range [3]float64{0.8191725133961644, 0.6710436067037892, 0.5497004779019703} {
		_, share := math.Modf(step * float64(i+1))
		p = p.With(axis, box.Min.At(axis)+share*box.Span(axis).Len())
	}
	return p
}

// coincide returns 1 if two surfaces are the same, −1 if they are the same with
// the sides exchanged, and otherwise 0.
func coincide(a, b csg.Shape, box geom.Box, tol float64) (sign int) {
	const points = 24 // more than fix a quadric or a torus
	found := 0
	for i := 0; i < 4*points && found < points; i++ {
		p, ok := descend(a, Probe(box, i), tol)
		if !ok {
			continue
		}
		agreement := 1
		if a.Gradient(p).Dot(b.Gradient(p)) < 0 {
			agreement = -1
		}
		if !(math.Abs(distance(b, p)) <= tol) || agreement == -sign {
			return 0
		}
		sign, found = agreement, found+1
	}
	if found < points || isImplicit(a) && isImplicit(b) && !sameValues(a, b, box) {
		return 0
	}
	return sign
}

func isImplicit(shape csg.Shape) bool {
	_, implicit := shape.(*csg.Implicit)
	return implicit
}

// sameValues reports whether two fields are equal, but for sign, all over the
// box. Unlike quadrics they can agree in most places and differ by one bump.
func sameValues(a, b csg.Shape, box geom.Box) bool {
	const points, rounding = 4096, 1e-9
	for i := range points {
		x, y := math.Abs(a.At(Probe(box, i))), math.Abs(b.At(Probe(box, i)))
		if math.Abs(x-y) > rounding*max(x, y) {
			return false
		}
	}
	return true
}

// descend follows Newton's method from p to the surface.
func descend(shape csg.Shape, p geom.Vec, tol float64) (geom.Vec, bool) {
	const maxSteps = 40
	for range maxSteps {
		gradient := shape.Gradient(p)
		step := gradient.Scale(-shape.At(p) / gradient.Dot(gradient))
		if p = p.Add(step); !(step.Len() > tol/nudgesPerWeld) {
			return p, p.IsFinite()
		}
	}
	return p, false
}

// absorb simplifies a region by what its sides say about their fellows: in
// a ∧ f, the side a is true throughout f, and in a ∨ f it is false.
func absorb(region csg.Region) csg.Region { return absorbKnown(region, map[*csg.Surface]csg.Op{}) }

func absorbKnown(r csg.Region, holds map[*csg.Surface]csg.Op) csg.Region {
	if r.Surface != nil {
		switch op, known := holds[r.Surface]; {
		case !known:
			return r
		case op == r.Op:
			return csg.Region{}
		}
		return csg.Nothing()
	}
	terms := slices.Clone(r.Terms)
	for i, term := range r.Terms {
		if term.Surface == nil {
			continue
		}
		if terms[i] = absorbKnown(term, holds); terms[i].Surface != nil {
			if holds[term.Surface] = term.Op; r.Op == csg.Union {
				holds[term.Surface] = term.Complement().Op
			}
		}
	}
	for i, term := range r.Terms {
		if term.Surface == nil {
			terms[i] = absorbKnown(term, holds)
		}
	}
	for i, term := range r.Terms {
		if term.Surface != nil && terms[i].Surface != nil {
			delete(holds, term.Surface)
		}
	}
	if r.Op == csg.Union {
		return csg.Or(terms...)
	}
	return csg.And(terms...)
}
