package arc

import (
	"math"

	"kontur/csg"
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
	// An asymptote along y has no graph, so turn it by an angle too small to see.
	if least := roundoff * largest; math.Abs(yy) < least {
		yy = math.Copysign(least, yy)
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
	const far = 16 // views; up to there, cancellation costs only four bits
	size, y := v.Rect.Size().Len(), c.diameter.Y(x)
	if math.Abs(y-v.Rect.Center().Y)+math.Abs(c.diameter.m)*size > far*size {
		y = min(max(y, v.Rect.Min.Y), v.Rect.Max.Y)
		c.distant = &product{y: y, p2: xx / yy}
	}
	c.expandAt(geom.V2(x, y))
	return Curve{c.arcs(), yy < 0}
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

// noise returns how much of D at t is rounding, or would be undone by moving the
// plane by eps.
func (c *conic) noise(t float64) float64 {
	v, x := c.view, c.diameter.x0+t
	at := v.At(ToPlane(geom.V2(x, c.diameter.Y(x))))
	rounding := c.quadric.Range(geom.Box{Min: at, Max: at}).Len() / 16 // Range allows for far more than is usual
	return (rounding+v.Eps*math.Abs(c.quadric.Gradient(at).Dot(v.Normal)))/math.Abs(c.yy) + v.Eps*v.Eps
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
	if c.d2 > 0 && c.distant == nil {
		if waist := -c.d1 / (2 * c.d2); first < waist && waist < last && math.Abs(c.squared(waist)) <= c.noise(waist) {
			return c.crossedLines(first, waist, last)
		}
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

func (c *conic) crossedLines(first, waist, last float64) (arcs []*Arc) {
	apex := geom.V2(c.diameter.x0+waist, c.diameter.y0+c.diameter.m*waist)
	for _, slope := range []float64{-math.Sqrt(c.d2), math.Sqrt(c.d2)} {
		for _, span := range [][2]float64{{c.view.Rect.Min.X, apex.X}, {apex.X, c.view.Rect.Max.X}} {
			arcs = append(arcs, &Arc{
				Lo: span[0], Hi: span[1], x0: apex.X, y0: apex.Y, m: c.diameter.m + slope, heights: geom.AllNumbers(),
			})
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
	least := min(c.squared(lo), c.squared(hi), c.squared(min(max(0, lo), hi)))
	sag := math.Abs(c.d1*c.d1-4*c.d2*c.d0) * (hi - lo) * (hi - lo) / (32 * least * math.Sqrt(least))
	pair := new([2]struct {
		Arc
		half halfChord
	})
	for i := range pair {
		a := &pair[i]
		a.Arc, a.half = shape, c.halfChord
		a.conic, a.half.sign = &a.half, float64(2*i-1)
		if !a.tipLo && !a.tipHi && sag <= c.view.Eps/8 {
			a.Arc = *segment(geom.V2(a.Lo, a.Y(a.Lo)), geom.V2(a.Hi, a.Y(a.Hi)))
		}
		a.heights = a.Heights(a.Lo, a.Hi)
	}
	return append(arcs, &pair[0].Arc, &pair[1].Arc)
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
