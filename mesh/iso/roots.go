package iso

import (
	"math"

	"kontur/csg/field"
	"kontur/csg/formula"
	"kontur/csg/geom"
	"kontur/mesh"
)

const (
	// lastStep, in edges, is a step of Newton's method so small that the error left
	// after it is about its square. The normal is taken before that step.
	lastStep = 0x1p-13
	// lastDifference, relative to the change along an edge, keeps an infinite slope
	// from passing for a root.
	lastDifference = 0x1p-8
	// newtonRounds is how long Newton's method is given; then the bracket is halved.
	newtonRounds = 8
	// halvings brings a bracket to 2⁻³² of its edge.
	halvings = 32
)

// bracket is a stretch of a line that is inside at one end and outside at the other.
type bracket struct {
	// The ends' places, and their values less the level.
	in, out           float64
	inValue, outValue float64
	// change is the difference between the values at the start, and earlier that
	// when half of the halvings were left.
	change, earlier float64
}

func (b *bracket) gap() float64 { return math.Abs(b.outValue - b.inValue) }

func (b *bracket) narrow(at, value float64, isInside bool) {
	if isInside {
		b.in, b.inValue = at, value
	} else {
		b.out, b.outValue = at, value
	}
}

// holdsRoot tells, after all halvings, a root from a wall. Across a root the
// values close in with the bracket, down to rounding; across a jump or a pole
// they do not, and at the edge of the domain one of them is NaN.
func (b *bracket) holdsRoot() bool {
	const noise = 0x1p-30
	return b.gap() <= math.MaxFloat64 && (b.gap() < b.earlier/2 || b.gap() <= noise*b.change && b.change <= math.MaxFloat64)
}

// rootFinder holds a batch of edges along one axis.
type rootFinder struct {
	points [3][formula.BatchSize]float64
	// The edges' ends along their axis, and the values less the level there.
	low, high, lowValue, highValue [formula.BatchSize]float64
	open                           [formula.BatchSize]openEdge
}

// openEdge is an edge whose root is still sought.
type openEdge struct {
	bracket
	edge int
}

func (r *rootFinder) firstPoints(n int) [3][]float64 {
	return [3][]float64{r.points[0][:n], r.points[1][:n], r.points[2][:n]}
}

func (r *rootFinder) point(i int) geom.Vec {
	return geom.V(r.points[0][i], r.points[1][i], r.points[2][i])
}

func (p *functionProbe) cross(axis int, from []node, vertices []geom.Vec, normals []mesh.Normal) {
	for len(from) > 0 {
		n := min(len(from), formula.BatchSize)
		f := p.load(axis, from[:n])
		p.guess(f, axis, n)
		p.refine(f, axis, vertices[:n], normals[:n])
		if p.sampled != p.field {
			p.checkDomain(vertices[:n], normals[:n])
		}
		from, vertices, normals = from[n:], vertices[n:], normals[n:]
	}
}

// load takes a batch of edges, and returns the field narrowed to them.
func (p *functionProbe) load(axis int, from []node) field.Field {
	r, coordinates := &p.roots, &p.lattice.coordinates
	for i, n := range from {
		r.points[0][i], r.points[1][i], r.points[2][i] = coordinates[0][n[0]], coordinates[1][n[1]], coordinates[2][n[2]]
		r.high[i] = coordinates[axis][n[axis]+1]
	}
	copy(r.low[:], r.points[axis][:len(from)])
	whole, ok := p.sampled.(*formula.Formula)
	if !ok {
		return p.sampled
	}
	// The edges come row by row from one layer of voxels.
	first, last := from[0], from[len(from)-1]
	narrowed, _, _ := whole.Within(p.lattice.between(
		[3]int{0, int(first[1]) - 1, int(first[2]) - 1}, [3]int{maxNodes, int(last[1]) + 2, int(first[2]) + 2}))
	return narrowed
}

// guess puts each point at the root of the parabola through its edge's ends and the chord's root.
func (p *functionProbe) guess(f field.Field, axis, n int) {
	r := &p.roots
	points, along := r.firstPoints(n), r.points[axis][:n]
	for i, value := range p.values(f, points) {
		r.lowValue[i], along[i] = value-p.level, r.high[i]
	}
	for i, value := range p.values(f, points) {
		r.highValue[i] = value - p.level
		t := r.lowValue[i] / (r.lowValue[i] - r.highValue[i])
		if !(t > 0 && t < 1) {
			t = 0.5
		}
		along[i] = r.low[i] + t*(r.high[i]-r.low[i])
	}
	for i, value := range p.values(f, points) {
		value -= p.level
		before, after := along[i]-r.low[i], r.high[i]-along[i]
		// The parabola's slope at the middle point is this rise over before·after·(before+after).
		rise := (value-r.lowValue[i])*after*after + (r.highValue[i]-value)*before*before
		if better := along[i] - value*before*after*(before+after)/rise; better > r.low[i] && better < r.high[i] {
			along[i] = better
		}
	}
}

// refine is Newton's method within brackets. Most edges take one round; the
// others move to the front of the batch for the next.
func (p *functionProbe) refine(f field.Field, axis int, vertices []geom.Vec, normals []mesh.Normal) {
	r, outward := &p.roots, p.outwardSign()
	for round, n := 0, len(vertices); n > 0; round++ {
		values, slopes := p.slopes(f, r.firstPoints(n))
		n = 0
		for i, value := range values {
			edge := i
			if round > 0 {
				edge = r.open[i].edge
			}
			value -= p.level
			point, slope, change := r.point(i), slopes[axis][i], r.highValue[edge]-r.lowValue[edge]
			at, step := r.points[axis][i], value/slope
			// Toward a pole the steps are small too, but the slope has the wrong sign.
			converged := math.Abs(step) <= lastStep*(r.high[edge]-r.low[edge]) && math.Abs(value) <= lastDifference*math.Abs(change) &&
				slope/change > 0 && at-step >= r.low[edge] && at-step <= r.high[edge]
			gradient := geom.V(slopes[0][i], slopes[1][i], slopes[2][i]).Scale(outward)
			if normal, ok := toNormal(gradient); converged && ok {
				vertices[edge], normals[edge] = point.With(axis, at-step), normal
				continue
			}
			open := r.open[i]
			if round == 0 {
				open = openEdge{p.bracketOf(edge), edge}
			}
			open.narrow(at, value, p.isInside(value))
			if next := open.next(round, at-step); round < newtonRounds+halvings {
				point = point.With(axis, next)
				r.open[n], r.points[0][n], r.points[1][n], r.points[2][n] = open, point.X, point.Y, point.Z
				n++
			} else if vertices[edge] = point.With(axis, open.in); open.holdsRoot() {
				normals[edge] = normalOr(gradient, geom.Axis(axis).Scale(change*outward))
			} else {
				normals[edge] = p.walls.add()
			}
		}
	}
}

func (p *functionProbe) bracketOf(edge int) bracket {
	r := &p.roots
	b := bracket{in: r.low[edge], inValue: r.lowValue[edge], out: r.high[edge], outValue: r.highValue[edge]}
	// Should rounding put both ends on one side, the level is at the nearer.
	if p.outwardSign()*(b.inValue-b.outValue) > 0 || math.IsNaN(b.inValue) {
		b.in, b.inValue, b.out, b.outValue = b.out, b.outValue, b.in, b.inValue
	}
	b.change = b.gap()
	return b
}

// next returns the place to try after a round, given where Newton's method leads.
func (b *bracket) next(round int, newton float64) float64 {
	if round == newtonRounds+halvings/2 {
		b.earlier = b.gap()
	}
	if round < newtonRounds && newton > min(b.in, b.out) && newton < max(b.in, b.out) {
		return newton
	}
	return b.in/2 + b.out/2
}

// checkDomain counts as walls the vertices at which only the continued formula has a value.
func (p *functionProbe) checkDomain(vertices []geom.Vec, normals []mesh.Normal) {
	r := &p.roots
	for i, v := range vertices {
		r.points[0][i], r.points[1][i], r.points[2][i] = v.X, v.Y, v.Z
	}
	for i, value := range p.values(p.field, r.firstPoints(len(vertices))) {
		if math.IsNaN(value) {
			normals[i] = p.walls.add()
		}
	}
}

// segmentSearch finds roots one at a time, along any segment.
type segmentSearch struct {
	*extraction
	sampled field.Field
}

func (s segmentSearch) isInsideAt(p geom.Vec) bool { return s.isInside(s.sampled.At(p) - s.level) }

// firstRoot looks ever farther from one point toward another for a change of side.
// It fails if there is none, or if the first is a wall or lies outside the field's domain.
func (s segmentSearch) firstRoot(from, to geom.Vec) (_ geom.Vec, ok bool) {
	var b bracket
	probe := func(t float64) bool {
		value := s.sampled.At(from.Lerp(to, t)) - s.level
		b.narrow(t, value, s.isInside(value))
		return s.isInside(value)
	}
	startsInside := probe(0)
	for t := 1.0 / 8; probe(t) == startsInside; t *= 2 {
		if t == 1 {
			return from, false
		}
	}
	b.change = b.gap()
	for round := range halvings {
		probe(b.next(newtonRounds+round, 0))
	}
	root := from.Lerp(to, b.in)
	return root, b.holdsRoot() && !math.IsNaN(s.field.At(root))
}
