package sweep

import (
	"math"

	"kontur/csg/geom"
)

// orientError bounds the relative rounding error of a 2×2 determinant of
// differences: J. R. Shewchuk, "Adaptive Precision Floating-Point Arithmetic and
// Fast Robust Geometric Predicates" (1997), derives 3·2⁻⁵³ and a little.
const orientError = 0x1p-51

// Orient is positive if c is to the left of the line from a to b, negative if to
// the right, and zero if on it. The sign is exact unless products of coordinates
// overflow or underflow; the value is about twice the triangle's area.
func Orient(a, b, c geom.Vec2) float64 {
	left, right := float64((a.X-c.X)*(b.Y-c.Y)), float64((a.Y-c.Y)*(b.X-c.X))
	if det := left - right; math.Abs(det) >= orientError*(math.Abs(left)+math.Abs(right)) {
		return det
	}
	return exactOrient(a, b, c)
}

// exactOrient keeps the determinant as a sum of terms whose bits do not overlap,
// smallest first, and returns the largest.
func exactOrient(a, b, c geom.Vec2) float64 {
	var sum [12]float64
	n := 0
	for _, f := range [6][2]float64{{a.X, b.Y}, {-a.Y, b.X}, {b.X, c.Y}, {-b.Y, c.X}, {c.X, a.Y}, {-c.Y, a.X}} {
		product := float64(f[0] * f[1])
		for _, carry := range [2]float64{math.FMA(f[0], f[1], -product), product} {
			for i := range n {
				carry, sum[i] = twoSum(carry, sum[i])
			}
			sum[n] = carry
			n++
		}
	}
	for n > 1 && sum[n-1] == 0 {
		n--
	}
	return sum[n-1]
}

// twoSum returns the rounded sum and what the rounding lost.
func twoSum(a, b float64) (sum, lost float64) {
	sum = a + b
	bPart := sum - a
	return sum, (a - (sum - bPart)) + (b - bPart)
}
