package arc

import (
	"math"

	"kontur/csg"
	"kontur/csg/geom"
)

// far is a distance in views. Up to there, cancellation costs only four bits.
const far = 16

// quadric returns the conic in which the view meets a quadric.
func (v *View) quadric(q *csg.Quadric) Curve {
	if q.IsPlane() {
		return v.plane(q.At(v.Origin), q.B)
	}
	ex, ey := v.U, v.alongY()
	xx, xy, yy := ex.Dot(q.A.Apply(ex)), ex.Dot(q.A.Apply(ey)), ey.Dot(q.A.Apply(ey))
	largest := max(math.Abs(xx), math.Abs(xy), math.Abs(yy))
	if largest <= roundoff*max(q.A[0].MaxAbs(), q.A[1].MaxAbs(), q.A[2].MaxAbs())*ex.Dot(ex) {
		return v.flatQuadric(q)
	}
	yy = atLeast(yy, roundoff*largest, xx+xy)
	if isHyperbola := xx*yy < (1-4*roundoff)*xy*xy; isHyperbola {
		if lines := v.crossedLines(q, xx, xy, yy); lines != nil {
			return Curve{Arcs: lines, NegativeBelow: yy < 0}
		}
		// An asymptote along y has no graph, and near y the tips are lost in
		// rounding, so turn it by the least angle that keeps half the digits.
		yy = atLeast(yy, 0x1p-26*math.Abs(xy), xy)
	}
	c := conic{view: v, quadric: q, diameter: Arc{m: -xy / yy}, yy: yy}
	if det := xx*yy - xy*xy; math.Abs(det) > roundoff*(math.Abs(xx*yy)+xy*xy) {
		c.d2 = -det / (yy * yy)
	}
	// The first expansion finds the conic, and the second is close enough to it
	// to lose no digits.
	c.expandAt(v.Rect.Center())
	x := c.diameter.x0
	if c.d2 != 0 {
		x = min(max(x-c.d1/(2*c.d2), v.Rect.Min.X), v.Rect.Max.X)
	}
	size, y := v.Rect.Size().Len(), c.diameter.Y(x)
	if math.Abs(y-v.Rect.Center().Y)+math.Abs(c.diameter.m)*size > far*size {
		y = min(max(y, v.Rect.Min.Y), v.Rect.Max.Y)
		c.distant = &product{y: y, p2: xx / yy}
	}
	c.expandAt(geom.V2(x, y))
	return Curve{Arcs: c.arcs(), NegativeBelow: yy < 0}
}

// atLeast returns x, or if that is too near zero, least with the sign of like.
func atLeast(x, least, like float64) float64 {
	if math.Abs(x) < least {
		return math.Copysign(least, like)
	}
	return x
}

// flatQuadric handles a quadric that is linear on the plane. If it is zero
// there, its derivatives along the normal decide.
func (v *View) flatQuadric(q *csg.Quadric) Curve {
	gradient, turn := q.Gradient(v.Origin), q.A.Apply(v.Normal).Scale(2)
	center := v.At(ToPlane(v.Rect.Center()))
	size, atCenter := v.Rect.Size().Len(), q.Gradient(center)
	values := math.Abs(q.At(center)) + size*(math.Abs(atCenter.Dot(v.U))+math.Abs(atCenter.Dot(v.V)))
	rises := math.Abs(atCenter.Dot(v.Normal)) + size*(math.Abs(turn.Dot(v.U))+math.Abs(turn.Dot(v.V)))
	if values > v.Eps*rises {
		return v.plane(q.At(v.Origin), gradient)
	}
	return v.plane(gradient.Dot(v.Normal), turn)
}

// conic is a quadric on the plane, written as yy·((y − diameter)² − D).
type conic struct {
	halfChord
	view     *View
	quadric  *csg.Quadric
	diameter Arc
	yy       float64
}

func (c *conic) expandAt(p geom.Vec2) {
	v := c.view
	at := v.At(ToPlane(p))
	gradient := c.quadric.Gradient(at)
	fx, fy := gradient.Dot(v.U), gradient.Dot(v.alongY())
	rise := -fy / (2 * c.yy)
	c.diameter.x0, c.diameter.y0 = p.X, p.Y+rise
	p0, p1 := c.quadric.At(at)/c.yy, fx/c.yy
	c.d0, c.d1 = rise*rise-p0, 2*rise*c.diameter.m-p1
	if c.distant != nil {
		c.distant.p0, c.distant.p1 = p0, p1
	}
}

// noise returns how much of a quadric's value is rounding, or would be undone by
// moving the plane by eps.
func (v *View) noise(q *csg.Quadric, at geom.Vec) float64 {
	rounding := q.Range(geom.Box{Min: at, Max: at}).Len() / 16 // Range allows for far more than is usual
	return rounding + v.Eps*math.Abs(q.Gradient(at).Dot(v.Normal))
}

// noise is the same for D at t, as near to the diameter as the view reaches.
func (c *conic) noise(t float64) float64 {
	v, x := c.view, c.diameter.x0+t
	y := min(max(c.diameter.Y(x), v.Rect.Min.Y), v.Rect.Max.Y)
	return v.noise(c.quadric, v.At(ToPlane(geom.V2(x, y))))/math.Abs(c.yy) + v.Eps*v.Eps
}

func (c *conic) arcs() []*Arc {
	x0 := c.diameter.x0
	first, last := c.view.Rect.Min.X-x0, c.view.Rect.Max.X-x0
	widest := 0.0 // an ellipse is expanded where it is widest
	for _, t := range [2]float64{first, last} {
		if c.squared(t) > c.squared(widest) {
			widest = t
		}
	}
	if d := c.squared(widest); !(d > 0) || d <= c.noise(widest) {
		return nil // the plane misses the quadric, or only touches it
	}
	discriminant := c.d1*c.d1 - 4*c.d2*c.d0
	if !(discriminant > 0) {
		return c.branch(nil, first, last)
	}
	s := -(c.d1 + math.Copysign(math.Sqrt(discriminant), c.d1)) / 2
	lo, hi := min(s/c.d2, c.d0/s), max(s/c.d2, c.d0/s)
	switch {
	case c.d2 < 0:
		return c.branch(nil, lo, hi)
	case c.d2 > 0:
		return c.branch(c.branch(nil, first, lo), hi, last)
	case c.d1 > 0:
		return c.branch(nil, -c.d0/c.d1, last)
	}
	return c.branch(nil, first, -c.d0/c.d1)
}

// crossedLines returns a hyperbola that is a pair of lines but for noise, as at the
// apex of a cone, given its coefficients of x², 2xy and y².
func (v *View) crossedLines(q *csg.Quadric, xx, xy, yy float64) (arcs []*Arc) {
	det, apex := xx*yy-xy*xy, v.Rect.Center()
	for range 2 {
		gradient := q.Gradient(v.At(ToPlane(apex)))
		fx, fy := gradient.Dot(v.U)/2, gradient.Dot(v.alongY())/2
		apex = apex.Sub(geom.V2((yy*fx-xy*fy)/det, (xx*fy-xy*fx)/det))
	}
	at := v.At(ToPlane(apex))
	if !v.Rect.Grow(far*v.Rect.Size().Len()).Contains(apex) || math.Abs(q.At(at)) > v.noise(q, at)+v.Eps*v.Eps*math.Sqrt(-det) {
		return nil
	}
	s := -xy - math.Copysign(math.Sqrt(-det), xy)
	for _, slope := range [2]float64{s / yy, xx / s} {
		for _, span := range [2][2]float64{{math.Inf(-1), apex.X}, {apex.X, math.Inf(1)}} {
			arcs = append(arcs, &Arc{Lo: span[0], Hi: span[1], x0: apex.X, y0: apex.Y, m: slope, heights: geom.AllNumbers()})
		}
	}
	return arcs
}

// branch appends the lower and the upper arc over the part of lo ≤ t ≤ hi that
// is in view. An end that is not the view's is a tip.
func (c *conic) branch(arcs []*Arc, lo, hi float64) []*Arc {
	x0 := c.diameter.x0
	first, last := c.view.Rect.Min.X-x0, c.view.Rect.Max.X-x0
	shape := c.diameter
	shape.tipLo, shape.tipHi = lo > first, hi < last
	lo, hi = max(lo, first), min(hi, last)
	if shape.Lo, shape.Hi = x0+lo, x0+hi; !(shape.Lo < shape.Hi) {
		return arcs
	}
	// The discriminant tells how much √D bends where it is least.
	least := min(c.squared(lo), c.squared(hi))
	hasKnee := c.d2 > 0 && c.d1+2*c.d2*lo < 0 && c.d1+2*c.d2*hi > 0 && c.squared(-c.d1/(2*c.d2)) < least/2
	sag := math.Abs(c.d1*c.d1-4*c.d2*c.d0) * (hi - lo) * (hi - lo) / (32 * least * math.Sqrt(least))
	pair := new([2]struct {
		Arc
		half halfChord
	})
	for i := range pair {
		a := &pair[i]
		a.Arc, a.half = shape, c.halfChord
		a.conic, a.half.sign = &a.half, float64(2*i-1)
		if !a.tipLo && !a.tipHi && sag <= c.view.Eps/8 && !hasKnee {
			a.Arc = *segment(geom.V2(a.Lo, a.Y(a.Lo)), geom.V2(a.Hi, a.Y(a.Hi)))
		}
		a.heights = a.Heights(a.Lo, a.Hi)
	}
	return append(arcs, &pair[0].Arc, &pair[1].Arc)
}
