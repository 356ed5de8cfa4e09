package arc

import (
	"math"

	"kontur/csg/geom"
)

// halfChord is sign·√D(t) with D(t) = d0 + d1·t + d2·t² and t = x − x0: how far a
// conic is above or below the diameter that halves its vertical chords.
type halfChord struct {
	sign, d0, d1, d2 float64
	// distant is set when the diameter is so far from the view that adding the
	// half-chord to it would cancel digits.
	distant *product
}

// product is (upper − y)·(lower − y) = p0 + p1·t + p2·t² for the two heights of a
// conic and a y in the view. The near height follows from it and the far one.
type product struct{ y, p0, p1, p2 float64 }

func (h *halfChord) squared(t float64) float64 { return h.d0 + t*(h.d1+t*h.d2) }

func (a *Arc) conicAt(x float64) (y, slope float64) {
	x = min(max(x, a.Lo), a.Hi)
	h, t := a.conic, x-a.x0
	half := 0.0
	if d := h.squared(t); d > 0 && !(a.tipLo && x == a.Lo) && !(a.tipHi && x == a.Hi) {
		half = math.Sqrt(d)
	}
	if p := h.distant; p != nil && half > 0 {
		if middle := a.y0 - p.y + a.m*t; middle*h.sign < 0 {
			near := (p.p0 + t*(p.p1+t*p.p2)) / (middle - h.sign*half)
			return p.y + near, (a.m*near - p.p1/2 - p.p2*t) / (h.sign * half)
		}
	}
	return a.y0 + a.m*t + h.sign*half, a.m + h.sign*(h.d1/2+h.d2*t)/half
}

// conicWhereSlope returns the one x at which the arc, continued, has the slope,
// or NaN.
func (a *Arc) conicWhereSlope(slope float64) float64 {
	if a.conic.distant != nil {
		return a.searchSlope(slope)
	}
	// With e = D′/2, the slope of √D is k where e = k·√D. As e² − d2·D is a
	// constant, that gives D and e, and either gives t.
	h := a.conic
	k := h.sign * (slope - a.m)
	d := (h.d1*h.d1/4 - h.d2*h.d0) / (k*k - h.d2)
	e := k * math.Sqrt(d)
	if e*h.d1 > 0 {
		return a.x0 + (d-h.d0)/(e+h.d1/2)
	}
	return a.x0 + (e-h.d1/2)/h.d2
}

func (a *Arc) searchSlope(slope float64) float64 {
	excess := func(x float64) (float64, float64) {
		_, s := a.conicAt(x)
		return s - slope, math.NaN()
	}
	first, _ := excess(a.Lo)
	if last, _ := excess(a.Hi); (first < 0) == (last < 0) {
		return math.NaN()
	}
	return root(a.Lo, a.Hi, math.NaN(), first < 0, excess)
}

// similarAndApart reports whether two arcs belong to ellipses of one shape, such
// as two circles, that are clear of each other.
func similarAndApart(a, b *Arc, eps float64) bool {
	g, h := a.conic, b.conic
	if g == nil || h == nil || g.distant != nil || h.distant != nil || g.d2 >= 0 || a.m != b.m || g.d2 != h.d2 {
		return false
	}
	// With x stretched and the diameter level, both are circles.
	stretch := math.Sqrt(-g.d2)
	ta, tb := -g.d1/(2*g.d2), -h.d1/(2*h.d2)
	ra, rb := math.Sqrt(g.squared(ta)), math.Sqrt(h.squared(tb))
	apart := geom.V2(stretch*(a.x0+ta-b.x0-tb), a.y0-b.y0-a.m*(a.x0-b.x0)).Len()
	margin := 4*eps*(1+stretch+math.Abs(a.m)) + roundoff*(ra+rb)
	return apart > ra+rb+margin || apart < math.Abs(ra-rb)-margin
}
