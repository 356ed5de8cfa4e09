package arc

import (
	"math"
	"slices"

	"kontur/csg/geom"
)

// piece joins two of a scanner's points, from left to right.
type piece struct {
	left, right int32
	// alone is the range of y in which the curve has no other piece. It is empty
	// for a piece that is taken to be straight.
	alone geom.Interval
}

// around returns a tile's crossings counter-clockwise from its lower left corner.
func (t *tile) around(dst []int32) []int32 {
	dst = append(append(dst, t.rows[0].crossings...), t.columns[1].crossings...)
	n := len(dst)
	dst = append(append(dst, t.columns[0].crossings...), t.rows[1].crossings...)
	slices.Reverse(dst[n:])
	return dst
}

func (s *scanner) join(i, j int32, alone geom.Interval) {
	if s.points[i].X > s.points[j].X {
		i, j = j, i
	}
	if s.points[i].X < s.points[j].X {
		s.pieces = append(s.pieces, piece{i, j, alone})
	}
}

func (s *scanner) addPoint(p curvePoint) int32 {
	s.points = append(s.points, p)
	return int32(len(s.points) - 1)
}

// joinStraight joins a tile's crossings in pairs that cut off its negative parts.
func (s *scanner) joinStraight(t *tile) {
	ring := t.around(nil)
	if t.rows[0].startsNegative {
		ring = append(ring[1:], ring[0])
	}
	for i := 0; i+1 < len(ring); i += 2 {
		s.join(ring[i], ring[i+1], geom.NoNumbers())
	}
}

// joinSmoothly joins a tile's two crossings if the curve between them is known:
// a flat graph, two that meet in a tip, or two straight lines that meet in a corner.
func (s *scanner) joinSmoothly(t *tile) bool {
	var buffer [2]int32
	ends := t.around(buffer[:0])
	i, j := ends[0], ends[1]
	if s.points[i].Y > s.points[j].Y {
		i, j = j, i
	}
	p, q := s.points[i], s.points[j]
	if !s.isFlat(p, q) {
		corner, ok := s.corner(p, q, t.Rect)
		if ok {
			k := s.addPoint(curvePoint{Vec2: corner})
			s.join(i, k, geom.NoNumbers())
			s.join(k, j, geom.NoNumbers())
		}
		return ok
	}
	if (p.normal.Y < 0) != (q.normal.Y < 0) {
		tip := s.tip(p, q, t.Rect)
		k := s.addPoint(tip)
		s.join(i, k, geom.Interval{Lo: t.Min.Y, Hi: tip.Y})
		s.join(k, j, geom.Interval{Lo: tip.Y, Hi: t.Max.Y})
		return true
	}
	// A steep S could turn back twice between the ends. This is the condition of
	// Fritsch and Carlson for a cubic x(y) not to.
	chord := q.Sub(p.Vec2)
	lean := -math.Copysign(1, p.normal.X*p.normal.Y) * chord.X / chord.Len()
	if math.Abs(p.normal.X) > math.Abs(p.normal.Y) && max(math.Abs(p.normal.Y), math.Abs(q.normal.Y)) > 2.5*lean {
		return false
	}
	s.join(i, j, geom.Interval{Lo: t.Min.Y, Hi: t.Max.Y})
	return true
}

// isWithin reports whether the curve passes within a distance of p, along a normal.
func (s *scanner) isWithin(p, normal geom.Vec2, distance float64) bool {
	return s.shape.value(p.AddScaled(-distance, normal)) < 0 && s.shape.value(p.AddScaled(distance, normal)) >= 0
}

// isFlat reports whether the curve from p to q turns little, and passes through
// the points that a cubic with its normals would.
func (s *scanner) isFlat(p, q curvePoint) bool {
	const steepest, misfit = 0.15, 1e-3 // the sine of the angle to the chord; a fraction of its length
	chord := q.Sub(p.Vec2)
	length := chord.Len()
	if length <= s.shape.eps {
		return p.normal.Dot(q.normal) > 1-steepest*steepest
	}
	across := geom.V2(-chord.Y, chord.X).Scale(1 / length)
	if across.Dot(p.normal) < 0 {
		across = across.Scale(-1)
	}
	lean0, lean1 := -chord.Dot(p.normal), -chord.Dot(q.normal)
	if !(max(math.Abs(lean0), math.Abs(lean1)) <= steepest*length && across.Dot(q.normal) > 0) {
		return false
	}
	for _, t := range [3]float64{0.5, 0.2, 0.8} {
		expected := p.AddScaled(t, chord).AddScaled(t*(1-t)*(lean0*(1-t)-lean1*t), across)
		if !s.isWithin(expected, across, max(misfit*length, s.shape.eps)) {
			return false
		}
	}
	return true
}

// corner returns where the tangents at p and q meet, if the curve follows both
// all the way there.
func (s *scanner) corner(p, q curvePoint, within geom.Rect) (corner geom.Vec2, ok bool) {
	tangent := geom.V2(-p.normal.Y, p.normal.X)
	corner = p.AddScaled(q.Sub(p.Vec2).Dot(q.normal)/tangent.Dot(q.normal), tangent)
	if !within.Contains(corner) {
		return corner, false
	}
	for _, t := range [2]float64{0.5, 0.95} {
		for _, end := range [2]curvePoint{p, q} {
			if !s.isWithin(end.Lerp(corner, t), end.normal, s.shape.eps/2) {
				return corner, false
			}
		}
	}
	return corner, true
}

// tip returns the point between p and q, the higher, at which x turns back.
func (s *scanner) tip(p, q curvePoint, within geom.Rect) curvePoint {
	at := p.Vec2
	radius := normalRadius * (q.Y - p.Y)
	start := p.Y + (q.Y-p.Y)*p.normal.Y/(p.normal.Y-q.normal.Y)
	root(p.Y, q.Y, start, p.normal.Y < 0, func(y float64) (float64, float64) {
		x := root(within.Min.X, within.Max.X, at.X, p.normal.X > 0, func(x float64) (float64, float64) {
			return s.shape.value(geom.V2(x, y)), s.shape.gradient(geom.V2(x, y)).X
		})
		at = geom.V2(x, y)
		const upright = 1e-10 // its square, which is the error in x, is far below rounding
		if lean := s.shape.normal(at, radius).Y; math.Abs(lean) > upright {
			return lean, math.NaN()
		}
		return 0, 1
	})
	return curvePoint{at, geom.V2(math.Copysign(1, p.normal.X), 0)}
}

// arcs chains the pieces into arcs, which end at tips and corners.
func (s *scanner) arcs() (arcs []*Arc) {
	const none, several = -1, -2
	starting := slices.Repeat([]int{none}, len(s.points))
	ending := slices.Clone(starting)
	note := func(slot *int, i int) {
		if *slot != none {
			i = several
		}
		*slot = i
	}
	for i, p := range s.pieces {
		if p.alone.IsEmpty() {
			arcs = append(arcs, segment(s.points[p.left].Vec2, s.points[p.right].Vec2))
			continue
		}
		note(&starting[p.left], i)
		note(&ending[p.right], i)
	}
	passesThrough := func(point int32) bool { return starting[point] >= 0 && ending[point] >= 0 }
	for _, p := range s.pieces {
		if p.alone.IsEmpty() || passesThrough(p.left) {
			continue
		}
		// At a tip the normal has no up or down, so the piece's other end decides.
		negativeBelow := s.points[p.left].normal.Y+s.points[p.right].normal.Y > 0
		knots := []knot{s.knot(p.left, p.alone, negativeBelow)}
		for passesThrough(p.right) {
			p = s.pieces[starting[p.right]]
			knots = append(knots, s.knot(p.left, p.alone, negativeBelow))
		}
		arcs = append(arcs, newTraced(s.shape, append(knots, s.knot(p.right, p.alone, negativeBelow)), negativeBelow))
	}
	return arcs
}

func (s *scanner) knot(point int32, alone geom.Interval, negativeBelow bool) knot {
	p := s.points[point]
	slope := -p.normal.X / math.Abs(p.normal.Y)
	if !negativeBelow {
		slope = -slope
	}
	return knot{Vec2: p.Vec2, slope: slope, alone: alone}
}
