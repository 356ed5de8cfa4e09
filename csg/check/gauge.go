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
	surfaces []*csg.Surface
	// room is where chords end at the latest, and those that reach beyond far are endless.
	room geom.Box
	far  float64
	// focus is around what there is to see of the model.
	focus      geom.Box
	point      geom.Vec
	directions []geom.Vec
}

// newGauge takes a function that returns the fault's region as it is within a box.
func (c *checker) newGauge(s *scope, seen *sighting, within func(geom.Box) csg.Region) *gauge {
	const mostNormals = 12
	toLocal := seen.toOuter.Inverse()
	g := &gauge{
		universe: s.universe, seen: seen, room: s.visible, far: c.scale.horizon / 2, focus: toLocal.ApplyBox(c.focus),
		point: seen.piece.Point, directions: seen.piece.Normals(mostNormals),
	}
	// The piece is only a part of the fault, but seldom a tiny part of it.
	const beyondPiece = 16
	if box := seen.piece.Box(); box.Diagonal() < c.scale.typical {
		g.room = box.Grow(beyondPiece * box.Diagonal()).Intersect(s.visible)
	}
	g.region = csg.And(within(g.room), seen.through).Within(g.room)
	g.surfaces = g.region.Surfaces()
	for _, axis := range toLocal.Linear.Transpose() {
		g.directions = append(g.directions, axis.Unit())
	}
	return g
}

// chord returns the stretch of the line through the point along dir that stays
// in the fault. Of an endless one it returns the part nearest the model.
func (g *gauge) chord(dir geom.Vec) (chord geom.Interval, endless bool) {
	ray := geom.Ray{Origin: g.point, Dir: dir}
	for _, span := range g.region.Spans(nil, ray, g.room.Clip(ray, geom.AllNumbers())) {
		if span.Contains(0) {
			chord = span
		}
	}
	if max(ray.At(chord.Lo).MaxAbs(), ray.At(chord.Hi).MaxAbs()) < g.far {
		return chord, false
	}
	nearest := min(max(g.focus.Center().Sub(g.point).Dot(dir), chord.Lo), chord.Hi)
	return chord.Intersect(geom.Interval{Lo: nearest, Hi: nearest}.Widen(g.focus.Size().MaxAbs() / 2)), true
}

// center moves the point toward the middle of the fault, from wherever the search first met it.
func (g *gauge) center() {
	const rounds = 3
	for range rounds {
		for _, dir := range g.directions {
			chord, _ := g.chord(dir)
			if middle := g.point.AddScaled(chord.Mid(), dir); g.region.Contains(middle) && g.isClear(middle) {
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
		chord, endless := g.chord(dir)
		length := max(chord.Len(), g.seen.piece.Margin()) * outer.Len()
		fault.Endless = fault.Endless || endless
		if fault.Length = max(fault.Length, length); length < fault.Thickness {
			fault.Thickness, across = length, outer
		}
	}
	fault.Point = g.roundedPoint(fault.Thickness)

	// A plane that is nearly along the thinnest chord shows it truly. One of x, y and z is within 37°.
	const steepest = 0.6
	axis := 2
	for axis > 0 && math.Abs(across.Unit().At(axis)) > steepest {
		axis--
	}
	// A window shows all of a stout fault, and a thin one some pixels wide.
	const thinnestShown = 50
	half := min(fault.Length, thinnestShown*fault.Thickness)
	fault.Plane = geom.PlaneThrough(fault.Point, geom.Axis(axis))
	middle := fault.Plane.Project(fault.Point)
	corner := func(by float64) geom.Vec2 {
		return geom.V2(rounded(middle.X+by, half/10), rounded(middle.Y+by, half/10))
	}
	fault.Window = geom.Rect{Min: corner(-half), Max: corner(half)}
	return fault
}

// nearestNormals returns, at the point, the normal of the nearest surface and two directions along it.
func (g *gauge) nearestNormals() []geom.Vec {
	nearest, normal := math.Inf(1), geom.Axis(2)
	for _, s := range g.surfaces {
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
	const tries = 6
	for try := range tries {
		step := thickness / 4 / math.Pow10(try)
		p := geom.V(rounded(exact.X, step), rounded(exact.Y, step), rounded(exact.Z, step))
		if local := toLocal.Apply(p); g.room.Contains(local) && g.region.Contains(local) && g.isClear(local) {
			return p
		}
	}
	return exact
}

// isClear reports whether p is off every surface, where a side would be a matter of rounding.
func (g *gauge) isClear(p geom.Vec) bool {
	for _, s := range g.surfaces {
		if math.Abs(s.Shape.At(p)) < g.seen.piece.Margin()/2*s.Shape.Gradient(p).Len() {
			return false
		}
	}
	return true
}

// rounded rounds x to the largest power of ten that is no more than step.
func rounded(x, step float64) float64 {
	exponent := int(math.Floor(math.Log10(step)))
	digits := strconv.FormatFloat(math.Round(x/math.Pow10(exponent)), 'f', 0, 64)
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
		chord, _ := g.chord(dir)
		points = append(points, g.point.AddScaled(chord.Lo-past, dir), g.point.AddScaled(chord.Hi+past, dir))
	}
	return points
}
