package facet

import (
	"math"
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
)

const (
	// flattest is the least ratio of a quadric's two curvatures about its axis. A
	// smaller one is the rounding of a zero, and the quadric is not turned on a lathe.
	flattest = 1e-9
	// negligible is the share of its largest term below which a conic's other
	// terms are dropped as rounding.
	negligible = 1e-13
)

// conic is the profile distance² = a·height² + b·height + c. It gives cylinders,
// cones, ellipsoids, elliptic paraboloids and both hyperboloids, and passes
// smoothly from one to another, as the rounded coefficients of real decks do.
type conic struct {
	a, b, c float64
	// hasApex marks a cone.
	hasApex bool
}

// quadricLathe returns nil for a quadric whose sections are not ellipses.
func quadricLathe(q *csg.Quadric, box geom.Box) *Lathe {
	axes, squares, linear := q.Principal()
	k, ok := latheAxis(squares)
	if !ok {
		return nil
	}
	i, j := (k+1)%3, (k+2)%3
	unit := math.Copysign(min(math.Abs(squares.At(i)), math.Abs(squares.At(j))), squares.At(i))
	l := &Lathe{Center: q.Origin, Axis: axes[k], box: box, inverted: unit < 0}
	squares, linear = squares.Scale(1/unit), linear.Scale(1/unit)

	// Complete the squares across the axis, and squeeze circles into the ellipses.
	curve := conic{a: -squares.At(k), b: -linear.At(k), c: -q.C / unit}
	size := math.Abs(curve.c)
	x, y := crossAxes(l.Axis)
	for _, n := range []int{i, j} {
		offset := -linear.At(n) / (2 * squares.At(n))
		l.Center = l.Center.AddScaled(offset, axes[n])
		curve.c += squares.At(n) * offset * offset
		size += squares.At(n) * offset * offset
		squeeze := 1/math.Sqrt(squares.At(n)) - 1
		x, y = x.AddScaled(squeeze*x.Dot(axes[n]), axes[n]), y.AddScaled(squeeze*y.Dot(axes[n]), axes[n])
	}
	curve.hasApex = curve.a > 0 && math.Abs(curve.at(curve.middle())) <= negligible*size

	height := box.Center().Sub(l.Center).Dot(l.Axis)
	if l.isSphere = squares.Sub(geom.V(1, 1, 1)).MaxAbs() < negligible; l.isSphere {
		height = curve.middle()
	}
	l.Center = l.Center.AddScaled(height, l.Axis)
	curve.b, curve.c = curve.slope(height), curve.at(height)
	l.fromLocal = geom.Affine{Linear: geom.Mat{x, y, l.Axis}.Transpose(), Shift: l.Center}

	heights := box.Along(l.Axis).Shift(-l.Center.Dot(l.Axis))
	curve.dropRounding(heights.MaxAbs())
	l.profile = curve
	l.Radius, l.Bend = curve.radii(heights)
	if l.isSphere {
		l.Turn(geom.Axis(2))
	}
	return l
}

// latheAxis picks the principal axis across which the two curvatures have one
// sign and are most alike.
func latheAxis(squares geom.Vec) (axis int, ok bool) {
	best := flattest
	for k := range 3 {
		a, b := squares.At((k+1)%3), squares.At((k+2)%3)
		ratio := min(a/b, b/a)
		// Two zeros that are only rounding are alike too, but across nothing.
		if ratio >= best && min(math.Abs(a), math.Abs(b)) > flattest*squares.MaxAbs() {
			axis, best, ok = k, ratio, true
		}
	}
	return axis, ok
}

func (c conic) at(height float64) float64    { return (c.a*height+c.b)*height + c.c }
func (c conic) slope(height float64) float64 { return 2*c.a*height + c.b }

// middle returns the height of the centre of symmetry, which needs a ≠ 0.
func (c conic) middle() float64 { return -c.b / (2 * c.a) }

func (c *conic) dropRounding(reach float64) {
	noise := negligible * max(math.Abs(c.b)*reach, math.Abs(c.c))
	if math.Abs(c.a)*reach*reach < noise {
		c.a, c.hasApex = 0, false
		if math.Abs(c.b)*reach < noise {
			c.b = 0
		}
	}
}

// radii returns Lathe.Radius and Lathe.Bend for a range of heights.
func (c conic) radii(heights geom.Interval) (radius, bend float64) {
	radius = math.Sqrt(max(c.at(heights.Lo), c.at(heights.Hi), 0))
	switch {
	case c.hasApex || c.a == 0 && c.b == 0:
		return radius, 0
	case c.a < 0 && -c.a > slender:
		radius = math.Sqrt(max(c.at(c.middle()), 0))
		return radius, radius * max(1, 1/math.Sqrt(-c.a))
	case c.a < 0 && heights.Contains(c.middle()):
		radius = math.Sqrt(max(c.at(c.middle()), 0))
	}
	return radius, max(radius, math.Abs(c.slope(heights.Mid()))/2)
}

// slender is the squared ratio of width to length below which an ellipsoid is
// sized by the part of it in the box: it is most likely a rounded cylinder.
const slender = 1e-4

func (c conic) lines(steps int, heights geom.Interval, swell float64) [][]geom.Vec2 {
	var lines [][]geom.Vec2
	rungs := c.ladder(steps)
	for _, branch := range c.branches() {
		if !(branch.Intersect(heights).Len() > 0) {
			continue
		}
		point := func(height float64) geom.Vec2 {
			if height == branch.Lo || height == branch.Hi {
				return geom.V2(0, height)
			}
			return geom.V2(math.Sqrt(max(c.at(height), 0)), height)
		}
		stops := stopsOver(branch.Intersect(heights.Widen(c.overhang(heights))), heights, rungs)
		line := []geom.Vec2{point(stops[0])}
		for _, height := range stops[1:] {
			line = c.appendArc(line, point(height), stepAngle(steps), maxHalvings)
		}
		for j := range line {
			if line[j].X > math.Abs(swell) {
				line[j].X += swell
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// branches returns the ranges of height at which the curve exists. Their finite
// ends are on the axis.
func (c conic) branches() []geom.Interval {
	all := geom.AllNumbers()
	below := func(height float64) geom.Interval { return geom.Interval{Lo: all.Lo, Hi: height} }
	above := func(height float64) geom.Interval { return geom.Interval{Lo: height, Hi: all.Hi} }
	discriminant := c.b*c.b - 4*c.a*c.c
	switch {
	case c.hasApex:
		return []geom.Interval{below(c.middle()), above(c.middle())}
	case c.a == 0 && c.b > 0:
		return []geom.Interval{above(-c.c / c.b)}
	case c.a == 0 && c.b < 0:
		return []geom.Interval{below(-c.c / c.b)}
	case discriminant <= 0 && (c.a > 0 || c.c > 0):
		return []geom.Interval{all}
	case discriminant <= 0:
		return nil
	}
	s := -(c.b + math.Copysign(math.Sqrt(discriminant), c.b)) / 2
	first, last := min(s/c.a, c.c/s), max(s/c.a, c.c/s)
	if c.a < 0 {
		return []geom.Interval{{Lo: first, Hi: last}}
	}
	return []geom.Interval{below(first), above(last)}
}

// ladder returns, ascending, the heights at which the curve has turned by whole
// steps, once it is stretched into a circle or a right hyperbola. Similar curves
// get similar points, whatever the box.
func (c conic) ladder(steps int) []float64 {
	if c.hasApex || c.a == 0 && c.b == 0 {
		return nil
	}
	var rungs []float64
	for k := 1 - steps/4; k < steps/4; k++ {
		d := direction(k, steps)
		if c.a == 0 {
			if k > 0 {
				rungs = append(rungs, c.b/4*(d.Y*d.Y)/(d.X*d.X)-c.c/c.b)
			}
			continue
		}
		waist := c.at(c.middle())
		half, cos2 := math.Sqrt(math.Abs(waist/c.a)), d.X*d.X-d.Y*d.Y
		switch {
		case c.a < 0:
			rungs = append(rungs, c.middle()+half*d.Y)
		case 8*max(k, -k) >= steps: // beyond the asymptote
		case waist > 0:
			rungs = append(rungs, c.middle()+half*d.Y/math.Sqrt(cos2))
		case k != 0:
			rungs = append(rungs, c.middle()+math.Copysign(half, d.Y)*d.X/math.Sqrt(cos2))
		}
	}
	slices.Sort(rungs)
	return rungs
}

// overhang returns how far a line may go beyond a range of heights to end on a
// rung. Much farther, its facets would lose their precision.
func (c conic) overhang(heights geom.Interval) float64 {
	if c.a > 0 && !c.hasApex && c.at(c.middle()) > 0 {
		// The chords of a waisted curve lie outside it, and would leave its box.
		const clearance = 1e-6
		return clearance * heights.Len()
	}
	return heights.Len() + math.Sqrt(max(c.at(heights.Mid()), 0))
}

// stopsOver returns the rungs that cover a range of heights, or the given ends
// where no rung comes before them.
func stopsOver(ends, heights geom.Interval, rungs []float64) []float64 {
	stops := []float64{ends.Lo}
	for _, rung := range rungs {
		switch {
		case rung <= ends.Lo || rung >= ends.Hi:
		case rung < heights.Lo:
			stops[0] = rung
		case rung > heights.Hi:
			return append(stops, rung)
		default:
			stops = append(stops, rung)
		}
	}
	return append(stops, ends.Hi)
}

const maxHalvings = 10

// appendArc continues the line to a point of the curve, halving the chord while
// it strays well beyond what a step around the axis does.
func (c conic) appendArc(line []geom.Vec2, to geom.Vec2, step float64, halvings int) []geom.Vec2 {
	const slack = 1.5
	from := line[len(line)-1]
	middle := from.AddScaled(0.5, to.Sub(from))
	square, slope := c.at(middle.Y), c.slope(middle.Y)
	if halvings == 0 || c.hasApex || math.Abs(middle.X*middle.X-square) <= slack*step*step/4*(square+slope*slope/4) {
		return append(line, to)
	}
	// From a pole the height grows as the square of the distance.
	if from.X == 0 {
		middle.Y = (from.Y + middle.Y) / 2
	} else if to.X == 0 {
		middle.Y = (to.Y + middle.Y) / 2
	}
	middle.X = math.Sqrt(max(c.at(middle.Y), 0))
	return c.appendArc(c.appendArc(line, middle, step, halvings-1), to, step, halvings-1)
}
