package arc

import (
	"math"
	"slices"
	"sort"

	"kontur/csg/geom"
)

// trace is an arc without a closed form. Its heights are found on the shape
// itself, so they are as exact as a conic's.
type trace struct {
	shape         flatShape
	knots         []knot
	negativeBelow bool
}

// knot is a point of a traced arc.
type knot struct {
	geom.Vec2
	slope float64
	// alone is a range of y in which this arc is the only one, up to the next knot.
	alone geom.Interval
	// room narrows that range to so much around the guess, unless it is 0.
	room float64
	// heights holds the arc up to the next knot.
	heights geom.Interval
}

// piece returns the knot that the stretch with x begins at.
func (t *trace) piece(x float64) int {
	return sort.Search(len(t.knots)-2, func(i int) bool { return t.knots[i+1].X > x })
}

// between returns the knots strictly between x0 and x1.
func (t *trace) between(x0, x1 float64) []knot {
	first, last := t.piece(x0)+1, t.piece(x1)+1
	if t.knots[last-1].X >= x1 {
		last--
	}
	return t.knots[first:max(first, last)]
}

func (t *trace) heights(x0, x1 float64) geom.Interval {
	heights := geom.NoNumbers()
	for i := t.piece(x0); i+1 < len(t.knots); i++ {
		h := t.knots[i].heights
		heights = geom.Interval{Lo: min(heights.Lo, h.Lo), Hi: max(heights.Hi, h.Hi)}
		if t.knots[i+1].X >= x1 {
			break
		}
	}
	return heights
}

func (t *trace) at(x float64) (y, slope float64) {
	i := t.piece(x)
	from, to := &t.knots[i], &t.knots[i+1]
	switch {
	case x <= from.X:
		return from.Y, from.slope
	case x >= to.X:
		return to.Y, to.slope
	}
	var value float64
	var gradient geom.Vec2
	y, within := guess(from, to, x), from.alone
	if from.room > 0 {
		within = within.Intersect(geom.Interval{Lo: y - from.room, Hi: y + from.room})
	}
	y = root(within.Lo, within.Hi, y, t.negativeBelow, func(y float64) (float64, float64) {
		value, gradient = t.shape.value(geom.V2(x, y)), t.shape.gradient(geom.V2(x, y))
		if math.Abs(value) <= t.shape.eps/256*math.Abs(gradient.Y) {
			return 0, gradient.Y // close enough, and further steps would chase noise
		}
		return value, gradient.Y
	})
	if length := gradient.Len(); !(math.Abs(value) <= t.shape.eps*length && length > 0 && length < math.Inf(1)) {
		gradient = t.shape.pointAt(geom.V2(x, y), normalRadius*to.Sub(from.Vec2).Len()).normal
	}
	if slope = -gradient.X / gradient.Y; math.IsNaN(slope) {
		slope = (to.Y - from.Y) / (to.X - from.X)
	}
	return y, slope
}

// guess interpolates between two knots by a cubic, or next to a tip by a square root.
func guess(from, to *knot, x float64) float64 {
	width, rise := to.X-from.X, to.Y-from.Y
	t := (x - from.X) / width
	switch {
	case math.IsInf(from.slope, 0):
		return from.Y + rise*math.Sqrt(t)
	case math.IsInf(to.slope, 0):
		return to.Y - rise*math.Sqrt(1-t)
	}
	return from.Y + rise*t + t*(1-t)*((from.slope*width-rise)*(1-t)-(to.slope*width-rise)*t)
}

// whereSlope appends the x, near the stretch from x0 to x1, at which the arc's
// slope passes the given one.
func (t *trace) whereSlope(dst []float64, slope, x0, x1 float64) []float64 {
	const level = 1e-6 // a straight stretch has that slope all along, but for noise
	for i := t.piece(x0); i <= t.piece(x1); i++ {
		from, to := &t.knots[i], &t.knots[i+1]
		before, after := from.slope-slope, to.slope-slope
		if (before < 0) != (after < 0) && math.Abs(after-before) > level {
			dst = append(dst, root(from.X, to.X, math.NaN(), before < 0, func(x float64) (float64, float64) {
				_, s := t.at(x)
				return s - slope, math.NaN()
			}))
		}
	}
	return dst
}

// newTraced returns the arc through the knots, whose heights it fills in.
func newTraced(shape flatShape, knots []knot, negativeBelow bool) *Arc {
	t := &trace{shape, slices.Clip(knots), negativeBelow}
	for i := range knots[1:] {
		from, to := &knots[i], &knots[i+1]
		// The piece is flat, so it stays within an eighth of its length of its chord.
		chord := geom.Interval{Lo: min(from.Y, to.Y), Hi: max(from.Y, to.Y)}
		from.heights = chord.Widen(to.Sub(from.Vec2).Len() / 8).Intersect(from.alone)
	}
	first, last := &knots[0], &knots[len(knots)-1]
	return &Arc{
		Lo: first.X, Hi: last.X, trace: t, heights: t.heights(first.X, last.X),
		tipLo: math.IsInf(first.slope, 0), tipHi: math.IsInf(last.slope, 0),
	}
}
