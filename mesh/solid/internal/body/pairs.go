package body

import (
	"math"

	"kontur/csg"
	"kontur/csg/geom"
)

// splitPlanePairs rewrites quadrics that are two planes, such as x² = 1 and
// x² = y², so that they get flat faces and sharp edges.
func splitPlanePairs(region csg.Region) csg.Region {
	negativeSide := map[*csg.Surface]csg.Region{}
	for _, s := range region.Surfaces() {
		if q, ok := s.Shape.(*csg.Quadric); ok && !q.IsPlane() {
			if inside, isPair := planePair(q); isPair {
				negativeSide[s] = inside
			}
		}
	}
	return replaceSurfaces(region, negativeSide)
}

// planePair returns the negative side of a quadric as a region of planes, if it is two.
func planePair(q *csg.Quadric) (inside csg.Region, isPair bool) {
	// With the squares completed, q is constant + Σ ±(root·(p − center))².
	axes, squares, linear := q.Principal()
	center, constant, size := q.Origin, q.C, math.Abs(q.C)
	var rising, falling []geom.Vec
	for i, square := range squares.Array() {
		if square == 0 {
			if linear.At(i) != 0 {
				return inside, false
			}
			continue
		}
		offset := -linear.At(i) / (2 * square)
		center, constant = center.AddScaled(offset, axes[i]), constant-square*offset*offset
		size += math.Abs(square) * offset * offset
		if root := axes[i].Scale(math.Sqrt(math.Abs(square))); square > 0 {
			rising = append(rising, root)
		} else {
			falling = append(falling, root)
		}
	}
	below := func(normal geom.Vec, offset float64) csg.Region {
		return csg.Below(&csg.Surface{Shape: &csg.Quadric{Origin: center, B: normal, C: -offset}})
	}
	slab := func(root geom.Vec, square float64) csg.Region {
		if square <= 0 {
			return csg.Nothing()
		}
		return csg.And(below(root, math.Sqrt(square)), below(root.Scale(-1), math.Sqrt(square)))
	}
	const rounding = 0x1p-46
	switch [2]int{len(rising), len(falling)} {
	case [2]int{1, 0}:
		return slab(rising[0], -constant), true
	case [2]int{0, 1}:
		return slab(falling[0], constant).Complement(), true
	case [2]int{1, 1}:
		sum, difference := below(rising[0].Add(falling[0]), 0), below(rising[0].Sub(falling[0]), 0)
		return csg.Or(csg.And(sum, difference.Complement()), csg.And(sum.Complement(), difference)), math.Abs(constant) <= rounding*size
	}
	return inside, false
}
