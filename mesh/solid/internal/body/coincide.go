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
		order = append(order, ranked{s, math.Abs(distance(s.Shape, probePoint(box, 0)))})
	}
	slices.SortStableFunc(order, func(a, b ranked) int { return cmp.Compare(a.distance, b.distance) })
	const nearby = 64 // in tol, for the distance is only estimated
	negativeSide := map[*csg.Surface]csg.Region{}
	for i, s := range order {
		for j := i - 1; j >= 0 && !(s.distance-order[j].distance > nearby*tol); j-- {
			if _, merged := negativeSide[order[j].Surface]; merged {
				continue
			}
			if sign := coincide(s.Shape, order[j].Shape, box, tol); sign != 0 {
				if negativeSide[s.Surface] = csg.Below(order[j].Surface); sign < 0 {
					negativeSide[s.Surface] = csg.Above(order[j].Surface)
				}
				break
			}
		}
	}
	return replaceSurfaces(region, negativeSide)
}

// distance estimates the signed distance from a surface. It is exact on a plane,
// and ever better near any other.
func distance(shape csg.Shape, p geom.Vec) float64 { return shape.At(p) / shape.Gradient(p).Len() }

// coincide returns 1 if two surfaces are the same, −1 if they are the same with
// the sides exchanged, and otherwise 0.
func coincide(a, b csg.Shape, box geom.Box, tol float64) (sign int) {
	const points = 24 // more than fix a quadric or a torus
	found := 0
	for i := 0; i < 4*points && found < points; i++ {
		p, ok := descend(a, probePoint(box, i), tol)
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
		x, y := math.Abs(a.At(probePoint(box, i))), math.Abs(b.At(probePoint(box, i)))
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
