// Package parabola solves and bounds a·x² + b·x + c, which is what a quadric is
// along a ray, and along each of its principal axes.
package parabola

import (
	"math"

	"kontur/csg/geom"
)

// Roots returns the two simple roots, ascending, or none. Neither suffers from cancellation.
func Roots(a, b, c float64) (roots [2]float64, n int) {
	discriminant := b*b - 4*a*c
	if !(discriminant > 0) {
		return roots, 0
	}
	s := -(b + math.Copysign(math.Sqrt(discriminant), b)) / 2
	return [2]float64{min(s/a, c/s), max(s/a, c/s)}, 2
}

// Range returns the range of a·x² + b·x over a span, which may be infinite.
func Range(a, b float64, span geom.Interval) geom.Interval {
	if a == 0 {
		return span.Scale(b)
	}
	least, greatest := span.Lo*(a*span.Lo+b), span.Hi*(a*span.Hi+b)
	if greatest < least {
		least, greatest = greatest, least
	}
	if vertex := -b / (2 * a); span.Contains(vertex) {
		if extreme := b * vertex / 2; extreme < least {
			least = extreme
		} else if extreme > greatest {
			greatest = extreme
		}
	}
	return geom.Interval{Lo: least, Hi: greatest}
}

// Negative returns the least interval that holds the x of span with a·x² + b·x + c < 0.
func Negative(a, b, c float64, span geom.Interval) geom.Interval {
	all := geom.AllNumbers()
	roots, n := Roots(a, b, c)
	switch {
	case math.IsNaN(a + b + c):
		return span
	case a == 0 && b > 0:
		return span.Intersect(geom.Interval{Lo: all.Lo, Hi: -c / b})
	case a == 0 && b < 0:
		return span.Intersect(geom.Interval{Lo: -c / b, Hi: all.Hi})
	case a == 0 && c > 0, a > 0 && n == 0:
		return geom.NoNumbers()
	case a == 0, n == 0:
		return span
	case a > 0:
		return span.Intersect(geom.Interval{Lo: roots[0], Hi: roots[1]})
	}
	return span.Intersect(geom.Interval{Lo: all.Lo, Hi: roots[0]}).Union(span.Intersect(geom.Interval{Lo: roots[1], Hi: all.Hi}))
}
