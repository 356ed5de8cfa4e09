package sweep

// front is the upper border of the triangles made so far between two active
// edges, from left to right. It rises to peak, its latest point, and then falls.
type front struct{ first, peak, last *link }

type link struct {
	point       uint32
	left, right *link
}

func (s *sweeper) newLink(point uint32) *link {
	if len(s.links) == 0 {
		s.links = make([]link, min(2*len(s.points), 1024))
	}
	l := &s.links[0]
	s.links = s.links[1:]
	l.point = point
	return l
}

func (s *sweeper) newFront(point uint32) *front {
	l := s.newLink(point)
	return &front{l, l, l}
}

// extendLeft makes v the front's left end, and covers what v sees from there.
func (s *sweeper) extendLeft(f *front, v uint32) {
	for f.first != f.last && s.orient(f.first.point, f.first.right.point, v) > 0 {
		s.emit(f.first.point, f.first.right.point, v)
		f.first = f.first.right
	}
	f.peak = s.newLink(v)
	f.peak.right, f.first.left = f.first, f.peak
	f.first = f.peak
}

// extendRight makes v the front's right end, and covers what v sees from there.
func (s *sweeper) extendRight(f *front, v uint32) {
	for f.first != f.last && s.orient(f.last.left.point, f.last.point, v) > 0 {
		s.emit(f.last.left.point, f.last.point, v)
		f.last = f.last.left
	}
	f.peak = s.newLink(v)
	f.peak.left, f.last.right = f.last, f.peak
	f.last = f.peak
}

// finish covers a front whose two edges meet at v.
func (s *sweeper) finish(f *front, v uint32) {
	for l := f.first; l != f.last; l = l.right {
		s.emit(l.point, l.right.point, v)
	}
}

// split ends f at its peak, and returns the part from the peak on.
func (s *sweeper) split(f *front) *front {
	rest := s.newFront(f.peak.point)
	if f.peak != f.last {
		rest.first.right, f.peak.right.left = f.peak.right, rest.first
		rest.last, f.last = f.last, f.peak
	}
	return rest
}

// join appends a front that starts at the point where f ends.
func (f *front) join(rest *front) {
	f.last.right, rest.first.right.left = rest.first.right, f.last
	f.last = rest.last
}
