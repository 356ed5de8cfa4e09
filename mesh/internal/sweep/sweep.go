// Package sweep triangulates polygons in one pass of a line from bottom to top.
//
// It is the method of M. R. Garey, D. S. Johnson, F. P. Preparata and R. E.
// Tarjan, "Triangulating a Simple Polygon" (1978), with the monotone pieces
// covered as they are found. Points of one height are met from left to right.
// Every decision is an exact sign, so there is no tolerance.
package sweep

import (
	"cmp"
	"math"
	"slices"

	"kontur/csg/geom"
)

// bendsPerPoint caps the work on rings that cross each other everywhere, which
// would be quadratic. A valid polygon bends at most one edge at each point.
const bendsPerPoint = 8

type sweeper struct {
	points []geom.Vec2
	// next and previous lead around the rings; same leads to the first equal point.
	next, previous, same []uint32

	active    *activeEdges
	ending    []*edge // by point, the first of the active edges that end there
	starting  []start // the edges that leave the current point
	links     []link  // unused storage
	bendsLeft int
	triangles [][3]uint32
}

// start is an edge that is about to become active.
type start struct {
	high   uint32
	rising bool
}

// Triangulate covers what is inside an odd number of rings. The rings lie one
// after another in points, which it rescales in place. Each triangle runs
// counter-clockwise, and is three positions in points.
func Triangulate(points []geom.Vec2, ringSizes []int) [][3]uint32 {
	if !normalize(points) {
		return nil
	}
	n := len(points)
	s := &sweeper{
		points: points, active: newActiveEdges(n), ending: make([]*edge, n),
		bendsLeft: bendsPerPoint * n, triangles: make([][3]uint32, 0, n+2*len(ringSizes)),
	}
	s.linkRings(ringSizes)
	for order := s.sortPoints(); len(order) > 0 && s.bendsLeft >= 0; {
		count := 1
		for count < len(order) && s.same[order[count]] == order[0] {
			count++
		}
		s.visit(order[:count])
		order = order[count:]
	}
	return s.triangles
}

// normalize scales by a power of two, which is exact, so that products neither
// overflow nor vanish. It reports whether all points are finite.
func normalize(points []geom.Vec2) bool {
	largest := 0.0
	for _, p := range points {
		largest = max(largest, math.Abs(p.X), math.Abs(p.Y))
	}
	_, exponent := math.Frexp(largest)
	scale := math.Ldexp(1, min(-exponent, 1023))
	for i, p := range points {
		points[i] = p.Scale(scale)
	}
	return largest <= math.MaxFloat64
}

func (s *sweeper) linkRings(sizes []int) {
	s.next, s.previous = make([]uint32, len(s.points)), make([]uint32, len(s.points))
	first := 0
	for _, size := range sizes {
		for i := range size {
			from, to := uint32(first+i), uint32(first+(i+1)%size)
			s.next[from], s.previous[to] = to, from
		}
		first += size
	}
}

func (s *sweeper) sortPoints() []uint32 {
	order := make([]uint32, len(s.points))
	for i := range order {
		order[i] = uint32(i)
	}
	slices.SortFunc(order, func(a, b uint32) int {
		switch {
		case s.before(a, b):
			return -1
		case s.before(b, a):
			return 1
		}
		return cmp.Compare(a, b)
	})
	s.same = make([]uint32, len(order))
	for i, v := range order {
		s.same[v] = v
		if i > 0 && s.points[v] == s.points[order[i-1]] {
			s.same[v] = s.same[order[i-1]]
		}
	}
	return order
}

func (s *sweeper) before(a, b uint32) bool {
	p, q := s.points[a], s.points[b]
	return p.Y < q.Y || p.Y == q.Y && p.X < q.X
}

func (s *sweeper) orient(a, b, c uint32) float64 {
	return Orient(s.points[a], s.points[b], s.points[c])
}

func (s *sweeper) emit(a, b, c uint32) {
	if a != b {
		s.triangles = append(s.triangles, [3]uint32{a, b, c})
	}
}

// visit moves the sweep line past a set of equal points.
func (s *sweeper) visit(equal []uint32) {
	v := equal[0]
	s.starting = s.starting[:0]
	for _, p := range equal {
		for _, e := range [2]start{{s.same[s.next[p]], true}, {s.same[s.previous[p]], false}} {
			if s.before(v, e.high) {
				s.starting = append(s.starting, e)
			}
		}
	}
	if s.ending[v] == nil && len(s.starting) == 0 {
		return // a ring of one point
	}
	left, right := s.flanks(v)
	rest := s.endEdges(v, left, right)
	if len(s.starting) > 0 {
		s.startEdges(v, left, rest)
	} else if rest != nil {
		left.front.join(rest)
	}
}

// endEdges removes the edges between left and right, and brings the fronts up to
// v. It returns the front that lies between v and right.
func (s *sweeper) endEdges(v uint32, left, right *edge) (rest *front) {
	if left.right() == right && left.front != nil {
		rest = s.split(left.front)
	}
	for e := left.right(); e != right; e = left.right() {
		if rest != nil {
			s.finish(rest, v)
		}
		if e.high != v {
			s.bend(e, v)
		}
		rest = e.front
		s.active.remove(e)
	}
	if left.front != nil {
		s.extendRight(left.front, v)
	}
	if rest != nil {
		s.extendLeft(rest, v)
	}
	return rest
}

// startEdges activates the edges that leave v; the last gets the front rest.
func (s *sweeper) startEdges(v uint32, left *edge, rest *front) {
	slices.SortFunc(s.starting, func(a, b start) int { return cmp.Compare(s.orient(v, a.high, b.high), 0) })
	for i, from := range s.starting {
		e := s.active.insertAfter(left)
		e.low, e.high, e.rising, e.front = v, from.high, from.rising, nil
		e.sibling, s.ending[e.high] = s.ending[e.high], e
		if i == len(s.starting)-1 {
			e.front = rest
		} else if left.front == nil {
			e.front = s.newFront(v)
		}
		left = e
	}
}
