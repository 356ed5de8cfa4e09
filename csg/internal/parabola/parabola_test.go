package parabola

import (
	"math"
	"testing"

	"kontur/csg/geom"
)

// Whole coefficients make every case, with its double roots and its lines, and
// sixteenths hit the vertices exactly.
func TestEverySmallParabolaAgreesWithItsSamples(t *testing.T) {
	span := geom.Interval{Lo: -1.5, Hi: 2}
	for n := range 5 * 5 * 5 {
		a, b, c := float64(n%5-2), float64(n/5%5-2), float64(n/25-2)
		values, negative, low := geom.NoNumbers(), geom.NoNumbers(), geom.NoNumbers()
		for x := span.Lo; x <= span.Hi; x += 1.0 / 16 {
			y := a*x*x + b*x
			if values = values.Extend(y); y+c < 0 {
				negative = negative.Extend(x)
			}
			if y+c <= 0 {
				low = low.Extend(x)
			}
		}
		if got := Range(a, b, span); got != values {
			t.Errorf("%gx²%+gx: got the range %v, want %v", a, b, got, values)
		}
		got := Negative(a, b, c, span)
		if !negative.IsEmpty() && got.Union(negative) != got || !got.IsEmpty() && got.Intersect(low.Widen(1.0/16)) != got {
			t.Errorf("%gx²%+gx%+g: got %v, want about %v", a, b, c, got, low)
		}
	}
}

func TestASmallRootBesideALargeOneKeepsItsDigits(t *testing.T) {
	if roots, n := Roots(1, -1e9, 1); n != 2 || math.Abs(roots[0]*1e9-1) > 1e-15 || math.Abs(roots[1]/1e9-1) > 1e-15 {
		t.Errorf("got %v, want 1e-9 and 1e9", roots[:n])
	}
}
