package arc

import (
	"math"

	"kontur/csg/geom"
)

// piece joins two of a scanner's points, from left to right.
type piece struct {
	left, right int32
	// alone is the range of y in which the curve has no other piece. It is empty
	// for a piece that is taken to be straight.
	alone geom.Interval
	// room narrows that range to so much above and below the piece, unless it is 0.
	room float64
}

func (s *scanner) join(i, j int32, alone geom.Interval) {
	if s.points[i].X > s.points[j].X {
		i, j = j, i
	}
	if s.points[i].X < s.points[j].X {
		s.pieces = append(s.pieces, piece{left: i, right: j, alone: alone})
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
	if !s.isFlat(p, q, t.size(), math.Inf(1)) {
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
	if mayTurnBack(p, q) {
		return false
	}
	s.join(i, j, geom.Interval{Lo: t.Min.Y, Hi: t.Max.Y})
	return true
}

// mayTurnBack reports whether a steep S could turn back twice between two points.
// It is the condition of Fritsch and Carlson for a cubic x(y), with a margin.
func mayTurnBack(p, q curvePoint) bool {
	chord := q.Sub(p.Vec2)
	steep := math.Abs(p.normal.X) > math.Abs(p.normal.Y)
	lean := -math.Copysign(1, p.normal.X*p.normal.Y*chord.Y) * chord.X / chord.Len()
	return steep && max(math.Abs(p.normal.Y), math.Abs(q.normal.Y)) > 2.5*lean
}

// joinSideBySide joins the crossings of a tile through which several flat graphs run
// together. The tiles of a thin wall then need not be as small as it is thin.
func (s *scanner) joinSideBySide(t *tile) bool {
	const mostCrossings = 16
	var ringBuffer, openBuffer [mostCrossings]int32
	if t.crossingCount() > mostCrossings {
		return false
	}
	ring, open, start := t.around(ringBuffer[:0]), openBuffer[:0], len(s.pieces)
	for _, j := range ring {
		if n := len(open); n > 0 && s.joinAmong(open[n-1], j, ring, t) {
			open = open[:n-1]
		} else {
			open = append(open, j)
		}
	}
	if len(open) > 0 {
		s.pieces = s.pieces[:start]
	}
	return len(open) == 0
}

// joinAmong joins two crossings if the cubic between them is much nearer to the
// curve than the tile's other crossings are.
func (s *scanner) joinAmong(i, j int32, ring []int32, t *tile) bool {
	if s.points[i].X > s.points[j].X {
		i, j = j, i
	}
	p, q := s.points[i], s.points[j]
	if !(p.X < q.X && p.normal.Y*q.normal.Y > 0) || mayTurnBack(p, q) {
		return false
	}
	negativeBelow, room := p.normal.Y > 0, t.Size().Y
	from, to := s.knot(i, piece{}, negativeBelow), s.knot(j, piece{}, negativeBelow)
	for _, k := range ring {
		if other := s.points[k]; k != i && k != j {
			if p.X <= other.X && other.X <= q.X {
				room = min(room, math.Abs(other.Y-guess(&from, &to, other.X))/2)
			} else if near := nearer(&from, &to, other.X); near.Sub(other.Vec2).Len() < q.Sub(p.Vec2).Len() {
				room = min(room, math.Abs(other.Y-near.Y-near.slope*(other.X-near.X))/2)
			}
		}
	}
	if !s.isFlat(p, q, t.size(), room*math.Abs(p.normal.Y)) {
		return false
	}
	for _, along := range [...]float64{0.5, 0.25, 0.75, 0.05, 0.95} {
		x := p.X + along*(q.X-p.X)
		at, up := geom.V2(x, guess(&from, &to, x)), geom.V2(0, math.Copysign(1, p.normal.Y))
		if !s.isWithin(at, up, room/4) || !s.isWithin(at, up, 1.25*room) {
			return false
		}
	}
	s.pieces = append(s.pieces, piece{i, j, geom.Interval{Lo: t.Min.Y, Hi: t.Max.Y}, room})
	return true
}

// nearer returns the end of a piece that is nearer to an x beyond it.
func nearer(from, to *knot, x float64) *knot {
	if x > to.X {
		return to
	}
	return from
}

// isWithin reports whether the curve passes within a distance of p, along a normal.
func (s *scanner) isWithin(p, normal geom.Vec2, distance float64) bool {
	return s.shape.value(p.AddScaled(-distance, normal)) < 0 && s.shape.value(p.AddScaled(distance, normal)) >= 0
}

// isFlat reports whether the curve from p to q turns little, and passes through
// the points that a cubic with its normals would. It looks for the curve no
// farther off than room, beyond which there may be another.
func (s *scanner) isFlat(p, q curvePoint, size, room float64) bool {
	const steepest = 0.15 // the sine of the angle between a tangent and the chord
	chord := q.Sub(p.Vec2)
	length := chord.Len()
	// The misfit is a fraction of the length. A small tile is allowed more, or a
	// slight crease, or a gradient that is a little off, would be split for ever.
	misfit := 1e-3
	if size <= s.coarsest/256 {
		misfit = 0.04
	}
	if length <= max(p.blur, q.blur) {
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
		if !s.isWithin(expected, across, max(min(misfit*length, room), p.blur, q.blur)) {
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
		if lean := s.shape.pointAt(at, radius).normal.Y; math.Abs(lean) > upright {
			return lean, math.NaN()
		}
		return 0, 1
	})
	return curvePoint{at, geom.V2(math.Copysign(1, p.normal.X), 0), p.blur}
}
