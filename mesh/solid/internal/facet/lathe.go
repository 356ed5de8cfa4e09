package facet

import (
	"math"

	"kontur/csg/geom"
)

// Lathe is the form of an affine image of a surface of revolution. Its facets
// are flat because each lies between two parallels and two meridians.
type Lathe struct {
	// Center is a point of the axis, and Axis its direction.
	Center, Axis geom.Vec
	// Radius is the greatest distance from the axis that matters in the box, and
	// Bend the radius of the profile's curve: 0 for a cylinder or a cone.
	Radius, Bend float64

	box geom.Box
	// fromLocal leads from the frame in which the surface is round about z.
	fromLocal geom.Affine
	profile   profile
	// inverted means that the negative side is on the profile's right.
	inverted bool
	isSphere bool
}

// profile is a curve in the half-plane of (distance from the axis, height).
type profile interface {
	// lines returns polylines through points of the curve, with the inside on
	// their left, that cover a range of heights. A closed one repeats its start.
	lines(steps int, heights geom.Interval, swell float64) [][]geom.Vec2
}

// crossAxes completes an axis to a right-handed frame that depends only on the
// axis, and not on its rounding, so that coaxial surfaces share their meridians.
func crossAxes(axis geom.Vec) (x, y geom.Vec) {
	const nearlyAlongX = 0.83 // the cosine of no angle that people choose
	x = geom.Axis(0)
	if math.Abs(axis.X) > nearlyAlongX {
		x = geom.Axis(1)
	}
	x = x.AddScaled(-x.Dot(axis), axis).Unit()
	return x, axis.Cross(x)
}

// IsSphere reports whether any line through Center may serve as the axis.
func (l *Lathe) IsSphere() bool { return l.isSphere }

// Turn gives a sphere another axis.
func (l *Lathe) Turn(axis geom.Vec) {
	x, y := crossAxes(axis)
	l.Axis, l.fromLocal.Linear = axis, geom.Mat{x, y, axis}.Transpose()
}

// Stride implements Form.
func (l *Lathe) Stride(steps Steps) float64 {
	return max(l.Radius*stepAngle(steps.Around), l.Bend*stepAngle(steps.Along))
}

// Sheet implements Form.
func (l *Lathe) Sheet(steps Steps, swell float64) (Sheet, bool) {
	if l.inverted {
		swell = -swell
	}
	toLocal := l.fromLocal.Inverse()
	local := toLocal.ApplyBox(l.box)
	lines := l.profile.lines(steps.Along, local.Span(2), swell)
	meridians := meridiansThrough(local, steps.Around)
	// A facet comes nearer to the axis than its corners do.
	radii := distancesFromAxis(local)
	radii.Hi /= math.Cos(stepAngle(steps.Around) / 2)

	var sheet Sheet
	for _, line := range lines {
		if !l.revolve(&sheet, line, meridians, radii, local.Span(2)) {
			return Sheet{}, false
		}
	}
	inside, inverted := newSpindle(lines, steps.Around), l.inverted
	sheet.Below = func(p geom.Vec) bool { return inside.holds(toLocal.Apply(p)) != inverted }
	return sheet, true
}

func distancesFromAxis(local geom.Box) geom.Interval {
	squares := local.Span(0).Square().Add(local.Span(1).Square())
	return geom.Interval{Lo: math.Sqrt(squares.Lo), Hi: math.Sqrt(squares.Hi)}
}

// meridiansThrough returns the directions that bound the wedges which meet a
// box. For a full turn the last is the first again.
func meridiansThrough(local geom.Box, steps int) []geom.Vec2 {
	first, last := 0, steps
	if distancesFromAxis(local).Lo > 0 {
		middle, angles := geom.V2(local.Center().X, local.Center().Y), geom.NoNumbers()
		for i := range 4 {
			corner := geom.V2(local.Corner(i).X, local.Corner(i).Y)
			angles = angles.Extend(math.Atan2(middle.Cross(corner), middle.Dot(corner)))
		}
		angles = angles.Shift(math.Atan2(middle.Y, middle.X)).Scale(1 / stepAngle(steps))
		first, last = int(math.Floor(angles.Lo)), int(math.Ceil(angles.Hi))
	}
	meridians := make([]geom.Vec2, 0, last-first+1)
	for i := first; i <= last; i++ {
		meridians = append(meridians, direction(i, steps))
	}
	return meridians
}

// direction returns the unit vector at step i of a full turn, exact on the axes.
func direction(i, steps int) geom.Vec2 {
	sin, cos := math.Sincos(stepAngle(steps) * float64((i%steps+steps)%steps))
	if 4*i%steps == 0 {
		return geom.V2(math.Round(cos), math.Round(sin))
	}
	return geom.V2(cos, sin)
}

// revolve adds the bands of facets for those segments of a line that come
// within the given radii and heights.
func (l *Lathe) revolve(sheet *Sheet, line, meridians []geom.Vec2, radii, heights geom.Interval) bool {
	reversed := l.inverted != (l.fromLocal.Linear.Det() < 0)
	parallels := make([][]int32, len(line))
	parallel := func(j int) []int32 {
		if line[j] == line[0] {
			j = 0
		}
		if parallels[j] == nil {
			parallels[j] = l.parallel(sheet, line[j], meridians)
		}
		return parallels[j]
	}
	for j := 1; j < len(line); j++ {
		a, b := line[j-1], line[j]
		if max(a.X, b.X) < radii.Lo || min(a.X, b.X) > radii.Hi || max(a.Y, b.Y) < heights.Lo || min(a.Y, b.Y) > heights.Hi {
			continue
		}
		if len(sheet.Facets)+len(meridians) > MaxFacets {
			return false
		}
		low, high := parallel(j-1), parallel(j)
		for i := 1; i < len(meridians); i++ {
			sheet.add(reversed, low[i-1], low[i], high[i], high[i-1])
		}
	}
	return true
}

// parallel adds the vertices that a point of the profile has on each meridian.
func (l *Lathe) parallel(sheet *Sheet, at geom.Vec2, meridians []geom.Vec2) []int32 {
	ring := make([]int32, len(meridians))
	for i, m := range meridians {
		if i > 0 && (at.X == 0 || m == meridians[0]) {
			ring[i] = ring[0]
		} else {
			ring[i] = sheet.addVertex(l.fromLocal.Apply(geom.V(at.X*m.X, at.X*m.Y, at.Y)))
		}
	}
	return ring
}

func stepAngle(steps int) float64 { return 2 * math.Pi / float64(steps) }
