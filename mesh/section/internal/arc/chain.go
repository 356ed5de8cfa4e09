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
		chain := []piece{p}
		for passesThrough(p.right) {
			p = s.pieces[starting[p.right]]
			chain = append(chain, p)
		}
		arcs = append(arcs, s.traced(chain))
	}
	return arcs
}

func (s *scanner) traced(chain []piece) *Arc {
	// Near a tip a normal says little of up and down, so all of them vote.
	last := chain[len(chain)-1]
	up := s.points[last.right].normal.Y
	for _, p := range chain {
		up += s.points[p.left].normal.Y
	}
	knots := make([]knot, 0, len(chain)+1)
	for _, p := range chain {
		knots = append(knots, s.knot(p.left, p, up > 0))
	}
	return newTraced(s.shape, append(knots, s.knot(last.right, last, up > 0)), up > 0)
}

func (s *scanner) knot(point int32, of piece, negativeBelow bool) knot {
	p := s.points[point]
	slope := -p.normal.X / math.Abs(p.normal.Y)
	if !negativeBelow {
		slope = -slope
	}
	return knot{Vec2: p.Vec2, slope: slope, alone: of.alone, room: of.room}
}
