package arc

import (
	"math"

	"kontur/csg"
	"kontur/csg/field"
	"kontur/csg/geom"
)

// roots appends, ascending, the distances along a line at which the sign may change.
// A shape that cannot trace itself is searched in steps, where its bounds allow a root.
func (s flatShape) roots(dst []float64, from, along geom.Vec2, length, step float64) []float64 {
	if implicit, ok := s.Shape.(*csg.Implicit); ok {
		if _, traces := implicit.Field.(field.Tracer); !traces {
			line := lineSearch{shape: s, from: from, along: along, step: step, roots: dst}
			line.search(geom.Interval{Hi: length})
			return line.roots
		}
	}
	ray := geom.Ray{Origin: geom.V(from.X, from.Y, 0), Dir: geom.V(along.X, along.Y, 0)}
	return s.Crossings(dst, ray, geom.Interval{Hi: length})
}

// lineSearch finds the roots of a shape along a line.
type lineSearch struct {
	shape       flatShape
	from, along geom.Vec2
	step        float64
	roots       []float64
	// halvings counts those of the step at hand.
	halvings int
}

// maxHalvings ends the search of one step, which would not end where the shape touches zero.
const maxHalvings = 64

func (l *lineSearch) at(t float64) (value, slope float64) {
	p := l.from.AddScaled(t, l.along)
	return l.shape.value(p), l.shape.gradient(p).Dot(l.along)
}

func (l *lineSearch) values(span geom.Interval) geom.Interval {
	return l.shape.Range(flatBox(geom.Rect{Min: l.from.AddScaled(span.Lo, l.along), Max: l.from.AddScaled(span.Hi, l.along)}))
}

func (l *lineSearch) search(span geom.Interval) {
	values := l.values(span)
	if values.Lo >= 0 || values.Hi < 0 {
		return
	}
	isLong := span.Len() > l.step
	if !isLong && l.settle(span, l.halvings >= maxHalvings || span.Len() <= l.shape.eps || values.Len() <= 8*l.shape.noise) {
		return
	}
	for _, half := range [2]geom.Interval{{Lo: span.Lo, Hi: span.Mid()}, {Lo: span.Mid(), Hi: span.Hi}} {
		if l.halvings++; isLong {
			l.halvings = 0
		}
		l.search(half)
	}
}

// settle finds the roots in a step, or in a part of one, by the values and slopes at
// its ends. Unless it must, it does not if those leave room for more, as where walls meet.
func (l *lineSearch) settle(span geom.Interval, must bool) bool {
	value0, slope0 := l.at(span.Lo)
	value1, slope1 := l.at(span.Hi)
	negative := value0 < 0
	if negative != (value1 < 0) {
		const leeway = 4
		rise := (value1 - value0) / span.Len()
		isEven := func(slope float64) bool { return slope/rise > 1.0/leeway && slope/rise < leeway }
		if must = must || isEven(slope0) && isEven(slope1); must {
			l.roots = append(l.roots, l.root(span, span.Lo-value0/rise, negative))
		}
		return must
	}
	// A wall thinner than the step shows as a turn toward zero and back.
	if (slope0 > 0) != negative || (slope1 > 0) == negative {
		return must
	}
	wall, found := l.wall(span, negative, slope0 < 0)
	if !found {
		return must
	}
	l.searchBeside(span.Lo, wall.Lo-wall.Len()/4)
	l.roots = append(l.roots, wall.Lo, wall.Hi)
	l.searchBeside(wall.Hi+wall.Len()/4, span.Hi)
	return true
}

func (l *lineSearch) searchBeside(from, to float64) {
	if l.halvings < maxHalvings && from < to {
		l.halvings++
		l.search(geom.Interval{Lo: from, Hi: to})
	}
}

// wall returns the stretch around the shape's turn in which it has the other sign than at the span's ends.
func (l *lineSearch) wall(span geom.Interval, negative, falls bool) (wall geom.Interval, found bool) {
	turn := rootWithin(l.resolution(), span.Lo, span.Hi, math.NaN(), falls, func(t float64) (float64, float64) {
		value, slope := l.at(t)
		if (value < 0) != negative {
			return 0, 1 // any point in the wall will do
		}
		return slope, math.NaN()
	})
	if values := l.values(geom.Interval{Lo: turn, Hi: turn}); negative && values.Lo < 0 || !negative && values.Hi >= 0 {
		return wall, false // there is none, or it may be noise
	}
	return geom.Interval{
		Lo: l.root(geom.Interval{Lo: span.Lo, Hi: turn}, math.NaN(), negative),
		Hi: l.root(geom.Interval{Lo: turn, Hi: span.Hi}, math.NaN(), !negative),
	}, true
}

// resolution is far enough below eps that a root's own error never counts.
func (l *lineSearch) resolution() float64 { return l.shape.eps / 256 }

func (l *lineSearch) root(span geom.Interval, start float64, negativeAtLo bool) float64 {
	return rootWithin(l.resolution(), span.Lo, span.Hi, start, negativeAtLo, l.at)
}
