package solve

import "kontur/csg/geom"

// search takes a part of its own, the sides to add to it, and the number of
// times that it has been halved.
func (s *Solver) search(f Formula, p part, chosen []side, halvings int, yield func(Piece) bool) bool {
	if p.hull.isEmpty() {
		return true
	}
	if !s.Spend(p.hull.center) {
		return false
	}
	defer func(top int) { s.stack = s.stack[:top] }(len(s.stack))
	f, value := s.propagate(f, &p, chosen)
	switch value {
	case never:
		return true
	case always:
		point, result := s.settle(p.fork(), settleBudget)
		if result == unsettled {
			s.Unsettled = append(s.Unsettled, point)
		}
		return result != found || yield(Piece{point, p})
	}
	// The hull tells little about tori, so they are tried against each other on the way.
	for _, axis := range s.axes(&p, torus) {
		if _, result := s.meridian(&p, axis); result == empty {
			return true
		}
	}
	if cut, ok := s.bestHalving(f, &p, halvings); ok {
		other := p.fork()
		p.add(cut)
		other.add(side{cut.surface, -1})
		return s.search(f, p, nil, halvings+1, yield) && s.search(f, other, nil, halvings+1, yield)
	}
	next := s.bestSurface(f)
	return s.search(f, p.fork(), []side{{next, 1}}, halvings, yield) && s.search(f, p, []side{{next, -1}}, halvings, yield)
}

// propagate moves into the part each side that the formula insists on, and
// reduces the formula on the smaller hull, until neither changes. While logic
// alone yields sides, the hull is not asked.
func (s *Solver) propagate(f Formula, p *part, forced []side) (Formula, truth) {
	for start := len(s.stack); ; {
		s.signs.forget()
		for _, side := range forced {
			if isNew, ok := s.signs.assume(side); !ok {
				return nil, never
			} else if isNew {
				p.add(side)
			}
		}
		byLogic, h := len(forced) > 0, &p.hull
		if p.hull.isEmpty() || !byLogic && !s.tighten(p) || s.ctx.Err() != nil {
			return nil, never
		} else if byLogic {
			h = nil
		}
		top := len(s.stack)
		reduced, value := s.signs.reduce(s.stack, f, h)
		if s.stack = append(reduced[:start], reduced[top:]...); value != varies {
			if value == always && !s.tighten(p) {
				return nil, never
			}
			return nil, value
		}
		f, forced = s.stack[start:], forced[:0]
		for term := range f.conjuncts {
			if term[0].surface != nil {
				forced = append(forced, term[0].side())
			}
		}
		if len(forced) == 0 && !byLogic {
			return f, varies
		}
	}
}

// bestSurface picks the surface that is in the most and the shortest terms.
// Planes are favoured, because they cut the hull exactly.
func (s *Solver) bestSurface(f Formula) *surface {
	s.signs.forget()
	var best *surface
	var highest float32
	for term := range f.conjuncts {
		weight := 1 / float32(len(term))
		for _, n := range term {
			if n.surface == nil {
				continue
			}
			e, _ := s.signs.entry(n.surface)
			if e.score += weight; n.surface.kind == plane {
				e.score += weight
			}
			if e.score > highest {
				best, highest = n.surface, e.score
			}
		}
	}
	return best
}

// bestHalving returns a plane across the hull that shares a long formula out
// between its two sides. Many small bodies have no surface that would.
func (s *Solver) bestHalving(f Formula, p *part, halvings int) (cut side, ok bool) {
	const (
		long, mostHalvings = 200, 48
		// The halves together may be this much longer than the whole.
		growth = 1.25
		// Off the middle, where a symmetric model has a surface.
		where = 0.4871
	)
	if len(f) < long || halvings >= mostHalvings {
		return cut, false
	}
	// A formula's cost grows faster than its length, so an even share is best.
	least := 2 * float64(len(f)*len(f))
	for axis := range 3 {
		span := p.hull.box.Span(axis)
		at := span.Lo + where*span.Len()
		low, high := s.lengthOn(f, p.hull, geom.Axis(axis), at), s.lengthOn(f, p.hull, geom.Axis(axis).Scale(-1), -at)
		if cost := low*low + high*high; low+high < growth*float64(len(f)) && cost < least && span.Len() > p.margin/worthwhile {
			cut, least, ok = planeSide(geom.Axis(axis), at), cost, true
		}
	}
	return cut, ok
}

// lengthOn returns the length of f on the part of a hull with dir·p < limit.
func (s *Solver) lengthOn(f Formula, h hull, dir geom.Vec, limit float64) float64 {
	if h.cut(dir, limit); h.isEmpty() {
		return 0
	}
	s.signs.forget()
	top := len(s.stack)
	reduced, _ := s.signs.reduce(s.stack, f, &h)
	s.stack = reduced[:top]
	return float64(len(reduced) - top)
}
