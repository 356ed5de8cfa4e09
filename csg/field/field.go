// Package field defines scalar fields: functions f(x,y,z) given by a formula,
// by samples on a grid, or in any other way.
package field

import "kontur/csg/geom"

// Field is a scalar function of position. Its methods are safe to call from
// many goroutines. Values must be comparable with ==, so use pointer types.
type Field interface {
	// At returns the value, or NaN outside the function's domain.
	At(p geom.Vec) float64
	// Gradient returns the direction and rate of steepest rise.
	Gradient(p geom.Vec) geom.Vec
	// Range holds every value other than NaN that At takes in the box. It may
	// hold more, but it closes in on the value as the box shrinks.
	Range(box geom.Box) geom.Interval
}

// Tracer is a field that finds its own zeros along a ray, sooner or more
// exactly than a search by Range.
type Tracer interface {
	// Crossings appends, in ascending order, the parameters within span at
	// which the field changes between negative and not negative. It may also
	// append some at which it does not.
	Crossings(dst []float64, ray geom.Ray, span geom.Interval) []float64
}

// Bounded is a field that is negative only within a known box.
type Bounded interface {
	// Bounds holds every point at which the field is negative.
	Bounds() geom.Box
}
