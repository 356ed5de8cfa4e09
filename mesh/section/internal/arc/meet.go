package arc

import (
	"math"
	"slices"
)

// Crossings appends, ascending, the x between x0 and x1 at which a passes from
// more than eps below b to more than eps above it, or back.
func Crossings(dst []float64, a, b *Arc, x0, x1, eps float64) []float64 {
	var buffer [24]float64
	from, before := x0, 0.0
	for _, x := range stops(buffer[:0], a, b, x0, x1, eps) {
		after := gap(a, b, x, eps)
		if after == 0 {
			continue
		}
		if before != 0 && (before < 0) != (after < 0) {
			dst = append(dst, crossing(a, b, from, x, before, after))
		}
		from, before = x, after
	}
	return dst
}

func crossing(a, b *Arc, x0, x1, gap0, gap1 float64) float64 {
	if a.IsStraight() && b.IsStraight() {
		return min(max(a.x0+(b.Y(a.x0)-a.y0)/(a.m-b.m), x0), x1)
	}
	return root(x0, x1, x0+(x1-x0)*gap0/(gap0-gap1), gap0 < 0, func(x float64) (float64, float64) {
		ya, sa := a.At(x)
		yb, sb := b.At(x)
		return ya - yb, sa - sb
	})
}

// Touches appends the x between x0 and x1 at which two arcs come within eps of
// each other and part again.
func Touches(dst []float64, a, b *Arc, x0, x1, eps float64) []float64 {
	var buffer [24]float64
	xs := stops(buffer[:0], a, b, x0, x1, eps)
	for i := 1; i+1 < len(xs); i++ {
		if gap(a, b, xs[i], eps) == 0 && gap(a, b, xs[i-1], eps) != 0 {
			dst = append(dst, xs[i])
		}
	}
	return dst
}

// stops appends ascending x from x0 to x1, between any two of which the arcs
// cross once at most. It appends none if they are known to be apart.
func stops(dst []float64, a, b *Arc, x0, x1, eps float64) []float64 {
	if b.IsStraight() {
		a, b = b, a
	}
	switch {
	case b.IsStraight():
		return append(dst, x0, x1)
	case a.IsStraight() && b.conic != nil:
		if x := b.conicWhereSlope(a.m); x0 < x && x < x1 {
			return append(dst, x0, x, x1)
		}
		return append(dst, x0, x1)
	case similarAndApart(a, b, eps):
		return dst
	}
	return pair{a, b, eps}.stops(append(dst, x0), x0, x1)
}

// pair is two arcs whose crossings have no closed form.
type pair struct {
	a, b *Arc
	eps  float64
}

// stops appends those after x0. It halves the stretch until the arcs are clear of
// each other, or each is too flat for their difference to have two extremes.
func (p pair) stops(dst []float64, x0, x1 float64) []float64 {
	if p.a.Heights(x0, x1).Intersect(p.b.Heights(x0, x1).Widen(4 * p.eps)).IsEmpty() {
		return append(dst, x1)
	}
	for _, a := range [2]*Arc{p.a, p.b} {
		if a.trace != nil {
			if inner := a.trace.between(x0, x1); len(inner) > 0 {
				x := inner[len(inner)/2].X
				return p.stops(p.stops(dst, x0, x), x, x1)
			}
		}
	}
	const deepest = 24 // a bend that takes more halvings is a corner
	return p.flatStops(dst, p.at(x0), p.at(x1), deepest)
}

// difference is a pair at one x.
type difference struct{ x, height, slopeA, slopeB float64 }

func (d difference) slope() float64 { return d.slopeA - d.slopeB }

func (p pair) at(x float64) difference {
	ya, sa := p.a.At(x)
	yb, sb := p.b.At(x)
	const steepest = 0x1p60 // keeps the arithmetic at a tip finite
	return difference{x, ya - yb, min(max(sa, -steepest), steepest), min(max(sb, -steepest), steepest)}
}

func (p pair) flatStops(dst []float64, from, to difference, depth int) []float64 {
	width := to.x - from.x
	// While each slope stays between its values at the ends, so does the
	// difference's, and that bounds how near to zero the difference can come.
	a0, a1 := min(from.slopeA, to.slopeA), max(from.slopeA, to.slopeA)
	b0, b1 := min(from.slopeB, to.slopeB), max(from.slopeB, to.slopeB)
	if p.a.trace == nil && p.b.trace == nil {
		monotone, reach := a0 > b1 || a1 < b0, width*max(a1-b0, b1-a0)
		if monotone || math.Abs(from.height+to.height) > reach+Slack(2*p.eps, a0) {
			return append(dst, to.x)
		}
	}
	if depth > 0 && width > p.eps && p.mayWiggle(from, to) {
		middle := p.at(from.x/2 + to.x/2)
		return p.flatStops(p.flatStops(dst, from, middle, depth-1), middle, to, depth-1)
	}
	if s0, s1 := from.slope(), to.slope(); (s0 < 0) != (s1 < 0) && !p.together(from, to) {
		x := root(from.x, to.x, from.x+width*s0/(s0-s1), s0 < 0, func(x float64) (float64, float64) {
			return p.at(x).slope(), math.NaN()
		})
		dst = append(dst, x)
	}
	return slices.Compact(append(dst, to.x))
}

// together reports whether the arcs are one curve all the way.
func (p pair) together(from, to difference) bool {
	height, slope := max(math.Abs(from.height), math.Abs(to.height)), min(math.Abs(from.slopeA), math.Abs(to.slopeA))
	return areOne(p.a, p.b, height, slope, p.eps) && gap(p.a, p.b, Probe(from.x, to.x), p.eps) == 0
}

// mayWiggle reports whether an arc turns far, or the cubic through the
// difference's values and slopes could have two extremes.
func (p pair) mayWiggle(from, to difference) bool {
	if p.together(from, to) {
		return false
	}
	if turnsFar(from.slopeA, to.slopeA) || turnsFar(from.slopeB, to.slopeB) {
		return true
	}
	s0, s1, mean := from.slope(), to.slope(), (to.height-from.height)/(to.x-from.x)
	near := min(math.Abs(from.height), math.Abs(to.height)) < (to.x-from.x)*max(math.Abs(s0), math.Abs(s1))
	return near && s0*s1 > 0 && mean/(s0+s1) < 0.25
}

func turnsFar(slope0, slope1 float64) bool {
	const tangent = 0.4
	return math.Abs(slope1-slope0) > tangent*(1+slope0*slope1)
}
