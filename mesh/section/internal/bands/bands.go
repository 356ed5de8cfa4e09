// Package bands turns a function on a plane into the filled bands between its
// levels.
//
// The levels are given as ascending thresholds. A point is inside threshold i
// where the function is below it, and its class is the number of thresholds
// that it is not inside. Band i is the set of class i, so bands never overlap,
// and neighbours share their vertices exactly.
package bands

import (
	"math"
	"sort"

	"kontur/csg/geom"
	"kontur/mesh"
)

// Function is a scalar function on a plane, with the thresholds to cut it at.
type Function struct {
	// At returns +Inf, never NaN, outside the function's domain.
	At func(p geom.Vec2) float64
	// Range, if set, holds every value that At takes in a rectangle of the domain.
	Range      func(r geom.Rect) geom.Interval
	Thresholds []float64
}

func (f *Function) class(value float64) int {
	return sort.Search(len(f.Thresholds), func(i int) bool { return value < f.Thresholds[i] })
}

// Chord is a straight piece of an outline, with the inside on its left.
type Chord struct {
	From, To geom.Vec2
	// Bulge is how far the true curve lies to the right of the chord's middle.
	Bulge float64
}

func (c Chord) length() float64 { return c.To.Sub(c.From).Len() }

func (c Chord) reversed() Chord { return Chord{c.To, c.From, -c.Bulge} }

// Band is the part of the plane that has one class.
type Band struct {
	Polygons []mesh.Polygon
	// Area and Perimeter take each chord for the parabola through its bulge.
	Area, Perimeter float64
}

// Grain returns the length below which two points of a window count as one:
// about 10⁻¹⁰ of the window, but well above the rounding of coordinates as
// large as magnitude. A curve through a node passes it at this distance, which
// is the papers' "level moved by an infinitesimal".
func Grain(window geom.Rect, magnitude float64) float64 {
	return math.Max(0x1p-34*window.Size().Len(), 0x1p-46*magnitude)
}
