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
)

// rootFinder holds a batch of edges along one axis.
type rootFinder struct {
	points [3][formula.BatchSize]float64
	// The edges' ends along their axis, and the values less the level there.
	low, high, lowValue, highValue [formula.BatchSize]float64
	brackets                       [formula.BatchSize]bracket
	// edges gives the edge of each point, and left is room for those that need another round.
	edges, left [formula.BatchSize]int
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
	r, coordinates := &p.roots, &p.nodes.coordinates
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
	narrowed, _, _ := whole.Within(p.nodes.between(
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
	for i := range vertices {
		r.edges[i] = i
	}
	for round, n := 0, len(vertices); n > 0; round++ {
		values, slopes := p.slopes(f, r.firstPoints(n))
		n = 0
		for _, i := range p.accept(axis, values, &slopes, vertices, normals) {
			edge, point, value := r.edges[i], r.point(i), values[i]-p.level
			b := &r.brackets[edge]
			if round == 0 {
				*b = p.bracketOf(edge)
			}
			b.narrow(point.At(axis), value, p.isInside(value))
			if round < newtonRounds+halvings {
				point = point.With(axis, b.next(round, point.At(axis)-value/slopes[axis][i]))
				r.edges[n], r.points[0][n], r.points[1][n], r.points[2][n] = edge, point.X, point.Y, point.Z
				n++
			} else if vertices[edge] = point.With(axis, b.in); b.holdsRoot() {
				gradient := geom.V(slopes[0][i], slopes[1][i], slopes[2][i])
				normals[edge] = normalOr(gradient.Scale(outward), geom.Axis(axis).Scale(b.out-b.in))
			} else {
				normals[edge] = p.walls.add()
			}
		}
	}
}

// accept writes the vertices that one more step of Newton's method finishes, and lists the other points.
func (p *functionProbe) accept(axis int, values []float64, slopes *[3][]float64, vertices []geom.Vec, normals []mesh.Normal) []int {
	r, level, outward := &p.roots, p.level, p.outwardSign()
	left, unit, n := r.left[:0], geom.Axis(axis), len(values)
	byX, byY, byZ, along, places := slopes[0][:n], slopes[1][:n], slopes[2][:n], slopes[axis][:n], r.points[axis][:n]
	for i, value := range values {
		edge := r.edges[i]
		low, high, change := r.low[edge], r.high[edge], r.highValue[edge]-r.lowValue[edge]
		step, length2 := (level-value)/along[i], byX[i]*byX[i]+byY[i]*byY[i]+byZ[i]*byZ[i]
		// Toward a pole the steps are small too, but the slope has the wrong sign.
		if root := places[i] + step; !(math.Abs(step) <= lastStep*(high-low) && root >= low && root <= high &&
			math.Abs(value-level) <= lastDifference*math.Abs(change) && (math.Float64bits(along[i])^math.Float64bits(change))>>63 == 0) {
			left = append(left, i)
			continue
		}
		vertices[edge] = r.point(i).AddScaled(step, unit)
		if normal := &normals[edge]; length2 > leastLength2 && length2 <= math.MaxFloat64 {
			scale := outward / math.Sqrt(length2)
			normal[0], normal[1], normal[2] = float32(byX[i]*scale), float32(byY[i]*scale), float32(byZ[i]*scale)
		} else {
			*normal = normalOr(geom.V(byX[i], byY[i], byZ[i]).Scale(outward), unit.Scale(outward*math.Copysign(1, change)))
		}
	}
	return left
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
