package solve

import (
	"math"

	"kontur/csg/geom"
)

type verdict uint8

const (
	unsettled verdict = iota
	empty
	found
)

// settle finds a point of a part or shows that it has none, by halving its hull
// at most budget times. It goes breadth first, so that a hard spot cannot use up
// the budget before a plain one is seen.
func (s *Solver) settle(whole part, budget int) (geom.Vec, verdict) {
	for queue := []part{whole}; len(queue) > 0; budget-- {
		if s.steps++; budget == 0 || s.ctx.Err() != nil {
			return queue[0].hull.center(), unsettled
		}
		p := queue[0]
		if queue = queue[1:]; !s.tighten(&p) {
			continue
		}
		if point, ok := p.pointNear(p.hull.center()); ok {
			return point, found
		}
		if point, result := s.meridians(&p); result == found {
			return point, found
		} else if result == empty {
			continue
		}
		if dir, ok := p.hardestDirection(); ok {
			mid, other := p.hull.along(dir).Mid(), p.fork()
			p.hull.cut(dir, mid)
			other.hull.cut(dir.Scale(-1), -mid)
			queue = append(queue, p, other)
		}
	}
	return geom.Vec{}, empty
}

// pointNear steps into whichever side the point is farthest from, until it is in all.
// That lands in a shell of any thinness, however large the hull around it.
func (p *part) pointNear(point geom.Vec) (geom.Vec, bool) {
	const steps = 12
	aim := p.margin + math.Abs(p.margin)/8
	for range steps {
		depth, outward := p.depth(point)
		if depth >= p.margin {
			return point, true
		}
		point = point.AddScaled(depth-aim, outward)
	}
	return point, false
}

// depth is side.depth for the side that a point is least deep in.
func (p *part) depth(point geom.Vec) (least float64, way geom.Vec) {
	least = math.Inf(1)
	for axis, x := range point.Array() {
		span := p.room.Span(axis)
		if depth := min(x-span.Lo, span.Hi-x); !(depth >= least) {
			least, way = depth, geom.Axis(axis).Scale(math.Copysign(1, x-span.Mid()))
		}
	}
	for s := p.sides; s != nil; s = s.rest {
		if depth, outward := s.depth(point); math.IsNaN(depth) {
			return math.Inf(-1), outward
		} else if depth < least {
			least, way = depth, outward
		}
	}
	return least, way
}

// hardestDirection returns the direction in which halving the hull sharpens the
// bounds most. There is none once they are all finer than the margin.
func (p *part) hardestDirection() (dir geom.Vec, ok bool) {
	center, worst := p.hull.center(), math.Abs(p.margin)/8
	for _, c := range p.curved {
		depth, outward := c.depth(center)
		axis, stray := p.loosest(c, outward)
		// A side that the middle is well within is not what keeps the hull alive.
		if depth > p.margin {
			stray /= 4
		}
		if stray > worst {
			dir, worst, ok = axis, stray, true
		}
	}
	if !ok {
		_, dir = p.depth(center)
		ok = p.hull.along(dir).Len() > worst
	}
	return dir, ok
}

// loosest returns the axis that adds most to the slack in a curved side's bounds, and that slack as a length.
func (p *part) loosest(c side, outward geom.Vec) (axis geom.Vec, stray float64) {
	size := p.hull.box.Size()
	if c.kind == implicit {
		// Its range on a box is off by the box's width across the surface, and by a little for the bend.
		const bend = 1.0 / 32
		for i, side := range size.Array() {
			if slack := side * (math.Abs(outward.At(i)) + bend); slack > stray {
				axis, stray = geom.Axis(i), slack
			}
		}
		return axis, stray
	}
	f, u, slope := c.relaxed(&p.hull, p.margin)
	if c.kind == torus {
		// The form leaves out the bend of the tube, in r.
		across := max(1, math.Abs(f.squares[0]))
		f.squares[0], f.squares[1] = across, across
	}
	axis, bent := f.mostBent(u)
	return axis, min(bent/slope, size.MaxAbs())
}
