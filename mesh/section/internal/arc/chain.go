package arc

import (
	"math"
	"slices"
)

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
		knots := []knot{s.knot(p.left, p, negativeBelow)}
		for passesThrough(p.right) {
			p = s.pieces[starting[p.right]]
			knots = append(knots, s.knot(p.left, p, negativeBelow))
		}
		arcs = append(arcs, newTraced(s.shape, append(knots, s.knot(p.right, p, negativeBelow)), negativeBelow))
	}
	return arcs
}

func (s *scanner) knot(point int32, of piece, negativeBelow bool) knot {
	p := s.points[point]
	slope := -p.normal.X / math.Abs(p.normal.Y)
	if !negativeBelow {
		slope = -slope
	}
	return knot{Vec2: p.Vec2, slope: slope, alone: of.alone, room: of.room}
}
