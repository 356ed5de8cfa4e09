package shape

import "slices"

// isBuried reports whether a wall of a span lies between two closed, opaque solids.
func (l *Layer) isBuried(s *span, b backing) bool {
	isSolid := func(paint uint32) bool { return l.Palette[paint].Color.A == 255 && l.Palette[paint].Marks&Open == 0 }
	return b.neighbour != noPaint && isSolid(s.paint) && isSolid(b.neighbour)
}

// sealedSolids tells, by their numbers, which solids may go without their buried walls.
// One with a curved wall in the open may not: there its chords leave cracks beside a
// cap, which the back of its other walls must close.
func (l *Layer) sealedSolids() []bool {
	sealed := slices.Repeat([]bool{true}, l.set.items)
	for _, n := range l.set.nodes {
		if n.piece == nil {
			continue
		}
		for i := range n.piece.spans {
			s := &n.piece.spans[i]
			if slices.ContainsFunc(s.walls, func(w wallRun) bool { return w.curved && !l.isBuried(s, w.backing) }) {
				sealed[s.item] = false
			}
		}
	}
	return sealed
}

// Skin is Layer without the walls that lie between opaque solids. It looks the same
// from outside them, provided that any cut through them is capped.
func (s *Set) Skin(paints []Paint) *Layer { return s.layer(paints, true) }

// appendShown appends the runs of a span's triangles that are drawn, and counts their indices.
func (l *Layer) appendShown(runs []Run, s *span) (_ []Run, indices int32) {
	if l.sealed == nil || s.walls == nil || !l.sealed[s.item] {
		return appendRun(runs, s.indices), s.indices.Count
	}
	for _, w := range s.walls {
		if !l.isBuried(s, w.backing) {
			runs, indices = appendRun(runs, w.Run), indices+w.Count
		}
	}
	return runs, indices
}
