package check

import (
	"math"
	"strconv"

	"kontur/csg"
	"kontur/csg/geom"
)

// gauge measures a fault by chords through a point of it, in its universe's frame.
type gauge struct {
	universe *csg.Universe
	seen     *sighting
	region   csg.Region
	// room is where chords end at the latest.
	room       geom.Box
	point      geom.Vec
	directions []geom.Vec
}

// newGauge takes a function that returns the fault's region as it is within a box.
func (c *checker) newGauge(s *scope, seen *sighting, within func(geom.Box) csg.Region) *gauge {
	const mostNormals = 12
	g := &gauge{universe: s.universe, seen: seen, point: seen.piece.Point, directions: seen.piece.Normals(mostNormals)}
	// The piece is only a part of the fault, but seldom a tiny part of it.
	const beyondPiece = 16
	box := seen.piece.Box()
	g.room = box.Grow(beyondPiece * box.Diagonal()).Intersect(s.visible)
	g.region = csg.And(within(g.room), seen.through).Within(g.room)
	for _, axis := range seen.toOuter.Inverse().Linear.Transpose() {
		g.directions = append(g.directions, axis.Unit())
	}
	return g
}

// chord returns the stretch of the line through the point along dir that stays in the fault.
func (g *gauge) chord(dir geom.Vec) geom.Interval {
	ray := geom.Ray{Origin: g.point, Dir: dir}
	for _, span := range g.region.Spans(nil, ray, g.room.Clip(ray, geom.AllNumbers())) {
		if span.Contains(0) {
			return span
		}
	}
	return geom.Interval{}
}

// center moves the point toward the middle of the fault, from wherever the search first met it.
func (g *gauge) center() {
	const rounds = 3
	for range rounds {
		for _, dir := range g.directions {
			if middle := g.point.AddScaled(g.chord(dir).Mid(), dir); g.region.Contains(middle) {
				g.point = middle
			}
		}
	}
}

// measure returns a fault with all but its kind and cells.
func (g *gauge) measure() Fault {
	g.center()
	toRoot := g.seen.toOuter
	fault := Fault{Universe: g.universe, Thickness: math.Inf(1)}
	var across geom.Vec
	for _, dir := range append(g.directions, g.nearestNormals()...) {
		outer := toRoot.Linear.Apply(dir)
		length := g.chord(dir).Len() * outer.Len()
		if fault.Length = max(fault.Length, length); length < fault.Thickness {
			fault.Thickness, across = length, outer
		}
	}
	fault.Point = g.roundedPoint(fault.Thickness)

	// Of the planes x, y and z, the one most nearly along the thinnest chord shows it truest.
	axis := 2
	for other := 1; other >= 0; other-- {
		if 2*math.Abs(across.At(other)) < math.Abs(across.At(axis)) {
			axis = other
		}
	}
	// A window shows all of a stout fault, and a thin one some pixels wide.
	const surroundings, thinnestShown = 1.0, 50
	half := min(surroundings*fault.Length, thinnestShown*fault.Thickness)
	fault.Plane = geom.PlaneThrough(fault.Point, geom.Axis(axis))
	middle := fault.Plane.Project(fault.Point)
	fault.Window = geom.Rect{Min: middle, Max: middle}.Grow(half)
	return fault
}

// nearestNormals returns, at the point, the normal of the nearest surface and two directions along it.
func (g *gauge) nearestNormals() []geom.Vec {
	nearest, normal := math.Inf(1), geom.Axis(2)
	for _, s := range g.region.Surfaces() {
		gradient := s.Shape.Gradient(g.point)
		if distance := math.Abs(s.Shape.At(g.point)) / gradient.Len(); distance < nearest {
			nearest, normal = distance, gradient.Unit()
		}
	}
	return []geom.Vec{normal, normal.Perpendicular(), normal.Cross(normal.Perpendicular())}
}

// roundedPoint returns the point in the root's frame, with as few digits as keep it well inside.
func (g *gauge) roundedPoint(thickness float64) geom.Vec {
	exact, toLocal := g.seen.toOuter.Apply(g.point), g.seen.toOuter.Inverse()
	for step := thickness / 4; step > rounding*rounding*exact.MaxAbs() && step > rounding*thickness; step /= 10 {
		p := geom.V(rounded(exact.X, step), rounded(exact.Y, step), rounded(exact.Z, step))
		if local := toLocal.Apply(p); g.room.Contains(local) && g.region.Contains(local) && g.isClear(local) {
			return p
		}
	}
	return exact
}

// isClear reports whether p is off every surface, where a side would be a matter of rounding.
func (g *gauge) isClear(p geom.Vec) bool {
	for _, s := range g.region.Surfaces() {
		if math.Abs(s.Shape.At(p)) < g.seen.piece.Margin()/2*s.Shape.Gradient(p).Len() {
			return false
		}
	}
	return true
}

// rounded rounds x to the largest power of ten that is no more than step.
func rounded(x, step float64) float64 {
	exponent := int(math.Floor(math.Log10(step)))
	digits := strconv.FormatFloat(math.Round(x/math.Pow10(exponent))+0, 'f', 0, 64)
	y, err := strconv.ParseFloat(digits+"e"+strconv.Itoa(exponent), 64)
	if err != nil {
		return x
	}
	return y + 0 // not −0
}

// beyondEnds returns a point just past each end of each chord.
func (g *gauge) beyondEnds() []geom.Vec {
	var points []geom.Vec
	past := 4 * g.seen.piece.Margin()
	for _, dir := range g.directions {
		chord := g.chord(dir)
		points = append(points, g.point.AddScaled(chord.Lo-past, dir), g.point.AddScaled(chord.Hi+past, dir))
	}
	return points
}
