package body

import (
	"math"

	"kontur/csg/geom"
)

// project finds a point on all of some surfaces by Newton's method. It fails
// rather than leave the facet that it starts from far behind.
func (b *body) project(start geom.Vec, sheets []int32) (geom.Vec, bool) {
	// Where surfaces are tangent, each step only halves the distance.
	const maxSteps = 24
	p, reach := start, b.reach(sheets)
	for range maxSteps {
		step, gap := b.newtonStep(p, sheets)
		if p = p.Add(step); !(p.Sub(start).Len() <= reach) {
			return start, false
		}
		if step.MaxAbs() <= b.weld {
			return p, gap <= 4*b.weld
		}
	}
	return start, false
}

// reach returns the width of the widest facets of some surfaces.
func (b *body) reach(sheets []int32) float64 {
	reach := b.weld / crossingSine
	for _, sheet := range sheets {
		reach = max(reach, b.surfaces[sheet].stride)
	}
	return reach
}

// Surfaces that cross at a smaller angle than crossingSine fix a point poorly,
// and those at less than tangentSine not at all.
const crossingSine, tangentSine = 1e-3, 1e-6

// newtonStep returns the shortest step that would take p onto some surfaces if
// they were flat, and the distance to the farthest of them.
func (b *body) newtonStep(p geom.Vec, sheets []int32) (step geom.Vec, gap float64) {
	var basis [3]geom.Vec
	rank := 0
	for _, sheet := range sheets {
		shape := b.surfaces[sheet].Shape
		gradient := shape.Gradient(p)
		slope := gradient.Len()
		if slope == 0 {
			continue
		}
		normal, away := gradient.Scale(1/slope), shape.At(p)/slope
		gap = max(gap, math.Abs(away))
		left, free := -away-normal.Dot(step), normal
		for _, fixed := range basis[:rank] {
			free = free.AddScaled(-free.Dot(fixed), fixed)
		}
		sine := 1.0
		if rank > 0 {
			sine = free.Len()
		}
		if rank == len(basis) || sine < tangentSine || sine < crossingSine && math.Abs(left) <= b.weld {
			continue
		}
		basis[rank] = free.Scale(1 / sine)
		step = step.AddScaled(left/sine, basis[rank])
		rank++
	}
	return step, gap
}
