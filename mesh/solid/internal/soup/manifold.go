package soup

import (
	"cmp"
	"math"
	"slices"

	"kontur/mesh/internal/disjoint"
)

// Separate makes the soup a manifold: solids that only touch, along an edge or at
// a point, get vertices of their own. It drops unused vertices, and pieces that
// are on average thinner than tol. It returns each half-edge's twin, which lasts
// until twins is used again, and reports whether the soup was closed.
func (s *Soup) Separate(twins *Twins, tol float64) (twin []int32, closed bool) {
	match := func() []int32 {
		return twins.Match(len(s.Points), len(s.Triangles), func(t int) [3]int32 { return s.Triangles[t].Corners })
	}
	if twin = match(); s.cancelOpposites(twins.crowds) {
		twin = match()
	}
	for _, crowd := range twins.crowds {
		s.pairAround(crowd, twin)
	}
	if slices.Contains(twin, -1) {
		return nil, false
	}
	s.splitFans(twin)
	if len(twins.crowds) > 0 {
		s.partDoubledEdges(twins.crowds, twin)
		twin = match()
	}
	if s.dropFilms(twin, tol) {
		if twin = match(); !slices.Contains(twin, -1) {
			s.splitFans(twin)
		}
	}
	return twin, !slices.Contains(twin, -1)
}

// cancelOpposites removes pairs of triangles that lie back to back at crowded
// edges, and reports whether there were any.
func (s *Soup) cancelOpposites(crowds [][]int32) bool {
	if len(crowds) == 0 {
		return false
	}
	gone := make([]bool, len(s.Triangles))
	for _, crowd := range crowds {
		for i, g := range crowd {
			for _, h := range crowd[:i] {
				if !gone[g/3] && !gone[h/3] && s.From(g) != s.From(h) && s.From(Previous(g)) == s.From(Previous(h)) {
					gone[g/3], gone[h/3] = true, true
				}
			}
		}
	}
	return s.removeTriangles(func(t int32) bool { return gone[t] })
}

func (s *Soup) removeTriangles(gone func(t int32) bool) (removed bool) {
	kept := s.Triangles[:0]
	for i, t := range s.Triangles {
		if !gone(int32(i)) {
			kept = append(kept, t)
		}
	}
	removed, s.Triangles = len(kept) < len(s.Triangles), kept
	return removed
}

// pairAround pairs the half-edges of one edge so that each pair encloses a wedge of the solid.
func (s *Soup) pairAround(crowd, twin []int32) {
	from := s.From(crowd[0])
	axis := s.Points[s.From(Next(crowd[0]))].Sub(s.Points[from]).Unit()
	u := axis.Perpendicular()
	v := axis.Cross(u)
	angle := func(h int32) float64 {
		wing := s.Points[s.From(Previous(h))].Sub(s.Points[from])
		return math.Atan2(wing.Dot(v), wing.Dot(u))
	}
	slices.SortStableFunc(crowd, func(g, h int32) int { return cmp.Compare(angle(g), angle(h)) })
	// Turning about the axis, a half-edge that runs against it opens a wedge, and
	// one that runs with it closes one. The last wedge may close in a second turn.
	var open []int32
	for turn := range 2 {
		for _, h := range crowd {
			if s.From(h) != from && turn == 0 {
				open = append(open, h)
			} else if last := len(open) - 1; s.From(h) == from && twin[h] < 0 && last >= 0 {
				twin[h], twin[open[last]], open = open[last], h, open[:last]
			}
		}
	}
}

// splitFans gives each fan of triangles a vertex of its own.
func (s *Soup) splitFans(twin []int32) {
	old := s.Points
	s.Points = slices.Grow(old[:0:0], len(old))
	done := make([]bool, len(twin))
	for first := range twin {
		if done[first] {
			continue
		}
		s.Points = append(s.Points, old[s.From(int32(first))])
		for h := int32(first); !done[h]; h = Next(twin[h]) {
			done[h], s.Triangles[h/3].Corners[h%3] = true, int32(len(s.Points)-1)
		}
	}
}

// partDoubledEdges puts a vertex in the middle of an edge that has the same ends
// as another. That happens where a solid touches itself along just one edge.
func (s *Soup) partDoubledEdges(crowds [][]int32, twin []int32) {
	seen := map[[2]int32]bool{}
	middles := map[int32]int32{} // by half-edge
	var order []int32
	for _, crowd := range crowds {
		for _, h := range crowd {
			a, b := s.From(h), s.From(Next(h))
			if a < b && seen[[2]int32{a, b}] {
				s.Points = append(s.Points, s.Points[a].Lerp(s.Points[b], 0.5))
				middles[h], middles[twin[h]] = int32(len(s.Points)-1), int32(len(s.Points)-1)
				order = append(order, h/3, twin[h]/3)
			}
			seen[[2]int32{a, b}] = true
		}
	}
	slices.Sort(order)
	for _, t := range slices.Compact(order) {
		// Each split leaves the triangle's later edges in the piece at hand.
		pieces := [3]int32{t, t, t}
		for k := range int32(3) {
			if middle, split := middles[3*t+k]; split {
				at := pieces[k]
				second := s.Triangles[at]
				s.Triangles[at].Corners[(k+1)%3], second.Corners[k] = middle, middle
				s.Triangles = append(s.Triangles, second)
				if next := (k + 1) % 3; pieces[next] == at {
					pieces[next] = int32(len(s.Triangles) - 1)
				}
			}
		}
	}
}

// dropFilms removes the pieces that are on average thinner than tol, and
// reports whether there were any.
func (s *Soup) dropFilms(twin []int32, tol float64) bool {
	pieces := disjoint.New(len(s.Triangles))
	for h, g := range twin {
		if g > int32(h) {
			pieces.Join(int32(h/3), g/3)
		}
	}
	measures := make([]struct{ volume, area float64 }, len(s.Triangles))
	for i := range s.Triangles {
		piece := pieces.Find(int32(i))
		a, b, c := s.Positions(&s.Triangles[i])
		normal := b.Sub(a).Cross(c.Sub(a))
		measures[piece].volume += normal.Dot(a.Sub(s.Points[s.From(3*piece)])) / 6
		measures[piece].area += normal.Len() / 2
	}
	return s.removeTriangles(func(t int32) bool {
		m := measures[pieces.Find(t)]
		return math.Abs(m.volume) <= tol*m.area/2
	})
}
