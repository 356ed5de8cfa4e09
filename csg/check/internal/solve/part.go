package solve

import (
	"cmp"
	"math"
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
)

// part is the points that lie at least margin deep in a box and some sides.
// The margin is what makes cells that only touch have nothing in common.
type part struct {
	room   geom.Box
	sides  *sideList
	margin float64
	// hull holds the part, and curved has those of its sides that may still cross the hull.
	hull   hull
	curved []side
}

// sideList shares its tail with the parts that this one was split from.
type sideList struct {
	side
	rest *sideList
}

func newPart(box geom.Box, margin float64) part {
	p := part{room: box, hull: boxHull(box.Grow(-margin)), margin: margin}
	if p.hull.box.IsEmpty() {
		p.hull = hull{}
	}
	return p
}

// fork returns a copy that can be changed on its own.
func (p *part) fork() part {
	q := *p
	q.curved = slices.Clone(q.curved)
	return q
}

func (p *part) add(s side) {
	if s.kind != plane {
		p.curved = append(p.curved, s)
	} else {
		p.hull.cut(s.normal.Scale(s.sign), s.sign*s.offset-p.margin)
	}
	p.sides = &sideList{s, p.sides}
}

// tighten cuts the hull down toward the curved sides, and reports whether anything is left.
func (s *Solver) tighten(p *part) bool {
	const rounds = 3
	for round, changed := 0, true; changed && round < rounds && !p.hull.isEmpty(); round++ {
		changed = false
		p.curved = slices.DeleteFunc(p.curved, func(c side) bool {
			cut, holds := p.confine(c)
			changed = changed || cut
			return holds
		})
		changed = s.confineBetween(p) || changed
	}
	return !p.hull.isEmpty()
}

func (p *part) confine(c side) (changed, holds bool) {
	if p.hull.isEmpty() {
		return false, false
	}
	if c.kind != quadric {
		if sign := float64(c.signOn(&p.hull)); sign == c.sign && p.margin > 0 {
			p.hull = hull{}
			return true, false
		} else if sign == -c.sign || c.kind == implicit {
			return false, sign == -c.sign
		}
	}
	f, u, _ := c.relaxed(&p.hull, p.margin)
	changed, holds = f.confine(&p.hull, u)
	return changed, holds && c.kind == quadric
}

// confineBetween uses the sum of an inside and an outside, in which their
// curvature cancels: two spheres leave a plane, a cone and its cylinder a slab,
// and two copies of one surface nothing. Alone, each would need tiny hulls.
func (s *Solver) confineBetween(p *part) (changed bool) {
	inners := p.tightest(1)
	if len(inners) == 0 {
		return false
	}
	for _, outer := range p.tightest(-1) {
		for _, inner := range inners {
			if sum := s.sum(inner, outer); sum != nil && !p.hull.isEmpty() {
				f := *sum
				f.constant += p.margin * (inner.form.leastSlope(inner.form.spans(&p.hull), inner.bend) +
					outer.form.leastSlope(outer.form.spans(&p.hull), outer.bend))
				cut, _ := f.confine(&p.hull, f.spans(&p.hull))
				changed = changed || cut
			}
		}
	}
	return changed
}

// tightest returns the insides (+1) or the outsides (−1) of quadrics. Of very
// many it keeps those that the middle of the hull is least deep in.
func (p *part) tightest(which float64) []side {
	const most = 16
	var sides []side
	for _, c := range p.curved {
		if c.kind == quadric && c.sign*c.bend == which {
			sides = append(sides, c)
		}
	}
	if len(sides) <= most {
		return sides
	}
	center := p.hull.center()
	slices.SortStableFunc(sides, func(a, b side) int {
		first, _ := a.depth(center)
		second, _ := b.depth(center)
		return cmp.Compare(first, second)
	})
	return sides[:most]
}

// sum returns nil if the sum is curved in two directions, and so no help.
func (s *Solver) sum(inner, outer side) *form {
	const flat = 0.1
	key := [2]*surface{inner.surface, outer.surface}
	sum, known := s.sums[key]
	if known {
		return sum
	}
	f, g := inner.shape.(*csg.Quadric), outer.shape.(*csg.Quadric)
	a, b := inner.sign*inner.scale, outer.sign*outer.scale
	q := csg.Quadric{Origin: f.Origin, B: f.B.Scale(a).AddScaled(b, g.Gradient(f.Origin)), C: a*f.C + b*g.At(f.Origin)}
	for i := range q.A {
		q.A[i] = f.A[i].Scale(a).AddScaled(b, g.A[i])
	}
	minors := q.A[1].Cross(q.A[2]).X + q.A[2].Cross(q.A[0]).Y + q.A[0].Cross(q.A[1]).Z
	if math.Abs(minors) < flat {
		sum = new(newForm(&q))
	}
	s.sums[key] = sum
	return sum
}

// isFarFrom reports whether one of the part's planes has a whole hull beyond it by a distance.
func (p *part) isFarFrom(h *hull, distance float64) bool {
	for s := p.sides; s != nil; s = s.rest {
		if s.kind == plane && h.along(s.normal).Shift(-s.offset).Scale(s.sign).Lo > distance {
			return true
		}
	}
	return false
}
