package sweep

// flanks returns the nearest edges that pass v cleanly on either side. Those
// between them either end at v, or touch it or are out of order and must be bent
// through it.
func (s *sweeper) flanks(v uint32) (left, right *edge) {
	head := s.active.head
	if first := s.ending[v]; first == nil {
		left = s.active.lastWhere(func(e *edge) bool { return s.orient(e.low, e.high, v) < 0 })
		right = left.right()
	} else {
		left, right = s.aroundEnding(first)
	}
	for left != head && s.obstructs(left, v, -1) {
		left = left.left()
	}
	for right != head && s.obstructs(right, v, +1) {
		right = right.right()
	}
	return left, right
}

// aroundEnding returns the edges just outside first and its siblings, which in
// a valid polygon are next to each other.
func (s *sweeper) aroundEnding(first *edge) (left, right *edge) {
	missing := 0
	for e := first.sibling; e != nil; e = e.sibling {
		missing++
	}
	head, leftmost, rightmost := s.active.head, first, first
	for l, r := first.left(), first.right(); missing > 0; {
		if l != head {
			if l.high == first.high {
				leftmost, missing = l, missing-1
			}
			l = l.left()
		}
		if r != head {
			if r.high == first.high {
				rightmost, missing = r, missing-1
			}
			r = r.right()
		}
	}
	return leftmost.left(), rightmost.right()
}

// obstructs reports whether an edge must be bent through v, which should have
// the orientation side to it. Where it crosses an edge that leaves v, the
// crossing is undone now if that moves less than undoing it at the upper end.
func (s *sweeper) obstructs(e *edge, v uint32, side float64) bool {
	near := side * s.orient(e.low, e.high, v)
	if near <= 0 {
		return true
	}
	for _, from := range s.starting {
		far := -side * s.orient(e.low, e.high, from.high)
		if s.before(e.high, from.high) {
			far = side * s.orient(v, from.high, e.high)
		}
		if far > near {
			return true
		}
	}
	return false
}

// bend replaces an edge by two that meet at v, and fills the sliver between.
func (s *sweeper) bend(e *edge, v uint32) {
	if e.rising {
		s.emit(e.low, e.high, v)
	} else {
		s.emit(e.high, e.low, v)
	}
	chain := &s.ending[e.high]
	for *chain != e {
		chain = &(*chain).sibling
	}
	*chain = e.sibling
	s.starting = append(s.starting, start{e.high, e.rising})
	s.bendsLeft--
}
