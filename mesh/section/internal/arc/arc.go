// Package arc describes where surfaces meet a plane, as graphs y(x).
//
// Coordinates are those of the plane after a shear: x = u + shear·v and y = v.
// It keeps areas, and it makes a line along u or v a graph like any other.
//
// Every eps in this package is the distance below which two curves are one.
package arc

import (
	"math"

	"kontur/csg/geom"
)

// shear is a slope that no drawing is likely to contain. A line that has it
// anyway becomes a very steep graph, which costs precision along the line only.
const shear = 1 / math.E

// FromPlane returns the (x, y) of a point (u, v). Here and in ToPlane the product is
// rounded, so that a point gets the same x whether or not a caller's code is fused.
func FromPlane(uv geom.Vec2) geom.Vec2 { return geom.V2(uv.X+float64(shear*uv.Y), uv.Y) }

// ToPlane returns the (u, v) of a point (x, y).
func ToPlane(p geom.Vec2) geom.Vec2 { return geom.V2(p.X-float64(shear*p.Y), p.Y) }

// Arc is a smooth graph over Lo ≤ x ≤ Hi: a line, half a conic, or a piece of a
// traced curve. It does not change once it is made.
type Arc struct {
	Lo, Hi float64

	// A line is y = y0 + m·(x − x0). A conic adds its half-chord to that.
	x0, y0, m float64
	conic     *halfChord
	trace     *trace
	// A line along v keeps u, so that its vertices can have that very number.
	isAlongV bool
	u        float64
	// tipLo and tipHi mark ends at which the curve turns back.
	tipLo, tipHi bool
	heights      geom.Interval
}

// Line returns the line a·u + b·v + c = 0, and whether the left side of the
// equation is negative below it.
func Line(a, b, c float64) (line Arc, negativeBelow bool) {
	rise := b - shear*a
	if least := roundoff * math.Abs(a); math.Abs(rise) < least {
		rise = least
	}
	line = Arc{Lo: math.Inf(-1), Hi: math.Inf(1), y0: -c / rise, m: -a / rise, heights: geom.AllNumbers()}
	if b == 0 {
		line.isAlongV, line.u = true, -c/a
	}
	return line, rise > 0
}

// Through returns the line through two different points (u, v).
func Through(p, q geom.Vec2) *Arc {
	along := q.Sub(p)
	size := max(math.Abs(along.X), math.Abs(along.Y))
	a, b := along.Y/size, -along.X/size
	line, _ := Line(a, b, -a*p.X-b*p.Y)
	return &line
}

// segment returns the straight arc between two points (x, y) with p.X < q.X.
func segment(p, q geom.Vec2) *Arc {
	return &Arc{
		Lo: p.X, Hi: q.X, x0: p.X, y0: p.Y, m: (q.Y - p.Y) / (q.X - p.X),
		heights: geom.Interval{Lo: min(p.Y, q.Y), Hi: max(p.Y, q.Y)},
	}
}

// roundoff bounds the relative error of a few dozen operations.
const roundoff = 0x1p-48

// IsStraight reports whether the arc is part of a line.
func (a *Arc) IsStraight() bool { return a.conic == nil && a.trace == nil }

// AlongV returns the u of a line along v.
func (a *Arc) AlongV() (u float64, ok bool) { return a.u, a.isAlongV }

// AlongU returns the v of a line along u.
func (a *Arc) AlongU() (v float64, ok bool) { return a.y0, a.m == 0 && a.IsStraight() }

// Y returns the height at x. Beyond an end, a curved arc keeps that end's height.
func (a *Arc) Y(x float64) float64 {
	if a.IsStraight() {
		return a.y0 + a.m*(x-a.x0)
	}
	y, _ := a.At(x)
	return y
}

// At returns the height and the slope at x. The slope is infinite at a tip.
func (a *Arc) At(x float64) (y, slope float64) {
	switch {
	case a.conic != nil:
		return a.conicAt(x)
	case a.trace != nil:
		return a.trace.at(x)
	}
	return a.y0 + a.m*(x-a.x0), a.m
}

// ToTip returns the tip that is within eps of x, or else x. So near a tip, x
// says little about y.
func (a *Arc) ToTip(x, eps float64) float64 {
	switch {
	case a.tipLo && x-a.Lo <= eps:
		return a.Lo
	case a.tipHi && a.Hi-x <= eps:
		return a.Hi
	}
	return x
}

// AllHeights holds every height of the arc.
func (a *Arc) AllHeights() geom.Interval { return a.heights }

// Heights holds the heights from x0 to x1.
func (a *Arc) Heights(x0, x1 float64) geom.Interval {
	if a.trace != nil {
		return a.trace.heights(x0, x1)
	}
	y0, y1 := a.Y(x0), a.Y(x1)
	heights := geom.Interval{Lo: min(y0, y1), Hi: max(y0, y1)}
	if a.conic != nil {
		if x := a.conicWhereSlope(0); x0 < x && x < x1 {
			heights = heights.Extend(a.Y(x))
		}
	}
	return heights
}
