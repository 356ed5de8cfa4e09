// Package trapezoid divides a part of a plane among the cells of a universe.
//
// The parts are trapezoids with curved floors and roofs. A curve cuts one into
// more of them, which cover it exactly whatever rounding does to the crossings,
// so no error can leak from one part to another.
package trapezoid

import (
	"slices"

	"kontur/csg/geom"
	"kontur/mesh/section/internal/arc"
)

// Trapezoid is what lies between two arcs from X0 to X1.
type Trapezoid struct {
	X0, X1      float64
	Floor, Roof *arc.Arc
}

// Bounds holds the trapezoid, in (x, y).
func (t Trapezoid) Bounds() geom.Rect {
	return geom.Rect{Min: geom.V2(t.X0, t.Floor.Heights(t.X0, t.X1).Lo), Max: geom.V2(t.X1, t.Roof.Heights(t.X0, t.X1).Hi)}
}

// Middle returns a point (x, y) well inside.
func (t Trapezoid) Middle() geom.Vec2 {
	x := t.X0/2 + t.X1/2
	return geom.V2(x, t.Floor.Y(x)/2+t.Roof.Y(x)/2)
}

// Sign is the side of a curve that a trapezoid is on.
type Sign uint8

// The signs. A trapezoid that may be on both sides is Crossed.
const (
	Crossed Sign = iota
	Negative
	Positive
)

// SignOf returns Negative or Positive.
func SignOf(negative bool) Sign {
	if negative {
		return Negative
	}
	return Positive
}

// Part is a trapezoid on one side of a curve.
type Part struct {
	Trapezoid
	Sign Sign
}

// Knife compares one trapezoid at a time with curves, and cuts it. A curve
// within Eps of the floor or the roof is that floor or roof.
type Knife struct {
	Eps float64

	held        Trapezoid
	straight    bool
	floor, roof [2]float64 // at X0 and X1, when straight
	heights     geom.Interval

	breaks        []float64
	near, covers  []*arc.Arc
	stack         []layer
	open, stillOn []int
}

// Hold makes t the trapezoid that Sign and Cut work on.
func (k *Knife) Hold(t Trapezoid) {
	k.held, k.straight = t, t.Floor.IsStraight() && t.Roof.IsStraight()
	if k.straight {
		k.floor, k.roof = [2]float64{t.Floor.Y(t.X0), t.Floor.Y(t.X1)}, [2]float64{t.Roof.Y(t.X0), t.Roof.Y(t.X1)}
		k.heights = geom.Interval{Lo: min(k.floor[0], k.floor[1]), Hi: max(k.roof[0], k.roof[1])}
		return
	}
	bounds := t.Bounds()
	k.heights = geom.Interval{Lo: bounds.Min.Y, Hi: bounds.Max.Y}
}

// size returns the larger of the trapezoid's width and height.
func (k *Knife) size() float64 { return max(k.held.X1-k.held.X0, k.heights.Len()) }

// Roomy returns the list with room for more. It doubles, where append would copy a
// long list five times over.
func Roomy[T any](list []T) []T {
	if len(list)+2 > cap(list) {
		return slices.Grow(list, len(list)+2)
	}
	return list
}

// place is where an arc is, relative to the trapezoid.
type place uint8

const (
	through place = iota
	under
	over
)

// Sign returns the side of a curve that the trapezoid is on.
func (k *Knife) Sign(c *arc.Curve) Sign {
	t, negative := &k.held, c.NegativeBelow
	probe := arc.Probe(t.X0, t.X1)
	k.near = c.Over(k.near[:0], t.X0, t.X1)
	for _, a := range k.near {
		decides := a.Lo <= probe && probe < a.Hi
		switch k.placeOf(a) {
		case under:
			negative = negative != decides
		case through:
			if decides || min(a.Hi, t.X1)-max(a.Lo, t.X0) > k.Eps {
				return Crossed
			}
		case over:
		}
	}
	return SignOf(negative)
}

// LineSign is Sign for a whole line.
func (k *Knife) LineSign(line *arc.Arc, negativeBelow bool) Sign {
	where := k.placeOf(line)
	if where == through {
		return Crossed
	}
	return SignOf(negativeBelow != (where == under))
}

// placeOf returns through if the arc may enter the trapezoid anywhere.
func (k *Knife) placeOf(a *arc.Arc) place {
	t := &k.held
	if where := k.placeByHeights(a.AllHeights()); where != through {
		return where
	}
	x0, x1 := max(a.Lo, t.X0), min(a.Hi, t.X1)
	if a.IsStraight() {
		y0, slope := a.At(x0)
		y1 := a.Y(x1)
		if k.straight && x0 == t.X0 && x1 == t.X1 {
			slack := arc.Slack(k.Eps, slope)
			switch {
			case y0 <= k.floor[0]+slack && y1 <= k.floor[1]+slack:
				return under
			case y0 >= k.roof[0]-slack && y1 >= k.roof[1]-slack:
				return over
			}
			return through
		}
		if where := k.placeByHeights(geom.Interval{Lo: min(y0, y1), Hi: max(y0, y1)}); where != through {
			return where
		}
	}
	where, wall := k.placeBetween(a, x0, x1), t.Floor
	if where == over {
		wall = t.Roof
	}
	if where != through {
		if k.breaks = arc.Crossings(k.breaks[:0], a, wall, x0, x1, k.Eps); len(k.breaks) > 0 {
			return through
		}
	}
	return where
}

func (k *Knife) placeByHeights(heights geom.Interval) place {
	switch {
	case heights.Hi < k.heights.Lo:
		return under
	case heights.Lo > k.heights.Hi:
		return over
	}
	return through
}

// placeBetween places an arc over a stretch in which it crosses neither floor nor roof.
func (k *Knife) placeBetween(a *arc.Arc, x0, x1 float64) place {
	switch {
	case arc.Compare(a, k.held.Floor, x0, x1, k.Eps) <= 0:
		return under
	case arc.Compare(a, k.held.Roof, x0, x1, k.Eps) >= 0:
		return over
	}
	return through
}
