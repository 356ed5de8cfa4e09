package body

import "kontur/mesh/solid/internal/soup"

// maxUnfoldings limits the rounds in which turned triangles are mended.
const maxUnfoldings = 6

// findTurned lists the triangles that turned over when their corners went to the true surfaces.
func (b *body) findTurned(s *surfaceMesh) (turned []int32) {
	if len(b.families) == 0 {
		return nil
	}
	// Only vertices between two surfaces have moved.
	moved := make([]bool, len(s.Points))
	for h, g := range s.twin {
		if s.Triangles[h/3].Sheet != s.Triangles[g/3].Sheet {
			moved[s.From(g)] = true
		}
	}
	for i := range s.Triangles {
		if t := &s.Triangles[i]; (moved[t.Corners[0]] || moved[t.Corners[1]] || moved[t.Corners[2]]) && b.isTurned(s, t) {
			turned = append(turned, int32(i))
		}
	}
	return turned
}

// unfold mends turned triangles, and reports whether it changed any. In these a
// corner has passed the opposite side: mostly in a thin wall, whose one face has
// a vertex where the other has only a chord.
func (b *body) unfold(s *surfaceMesh) bool {
	through := map[[2]int32]int32{}
	for _, t := range s.turned {
		h := s.LongestSide(t)
		edge := soup.Edge(s.From(h), s.From(soup.Next(h)))
		if _, taken := through[edge]; !taken {
			if vertex, ok := b.detour(s, h); ok {
				through[edge] = vertex
			}
		}
	}
	if len(through) > 0 {
		s.SplitEdges(through)
	}
	return len(through) > 0
}

func (b *body) isTurned(s *surfaceMesh, t *soup.Triangle) bool {
	p, q, r := s.Positions(t)
	on, at := b.surfaces[t.Sheet], p.Add(q).Add(r).Scale(1.0/3)
	if on.hasWalls {
		at = p
	}
	along := q.Sub(p).Cross(r.Sub(p)).Dot(on.Shape.Gradient(at))
	return along < 0 && !t.Back || along > 0 && t.Back
}

// detour returns a vertex to lead a half-edge through, so that the opposite
// corner of its triangle is no longer beyond it.
func (b *body) detour(s *surfaceMesh, h int32) (vertex int32, ok bool) {
	corner, left, right := s.From(soup.Previous(h)), s.Triangles[h/3].Sheet, s.Triangles[s.twin[h]/3].Sheet
	if left == right {
		return corner, !b.isTurned(s, &s.Triangles[s.twin[h]/3])
	}
	from := s.Points[s.From(h)]
	chord := s.Points[s.From(s.twin[h])].Sub(from)
	foot := from.AddScaled(s.Points[corner].Sub(from).Dot(chord)/chord.Dot(chord), chord)
	onCurve, ok := b.project(foot, []int32{min(left, right), max(left, right)})
	if beyond := s.Points[corner].Sub(foot); !ok || onCurve.Sub(foot).Dot(beyond) < beyond.Dot(beyond)/2 {
		return 0, false
	}
	s.Points = append(s.Points, onCurve)
	return int32(len(s.Points) - 1), true
}

// foldedSheets returns the surfaces at the turned triangles, if these have more
// than a share of the area. Then the facets met in another way than the true
// surfaces do, which no mending can help.
func (s *surfaceMesh) foldedSheets(share float64) (sheets []int32) {
	if len(s.turned) == 0 {
		return nil
	}
	excess, isFolded := 0.0, make([]bool, len(s.Points))
	for _, t := range s.turned {
		excess += s.Area(&s.Triangles[t])
		for _, v := range s.Triangles[t].Corners {
			isFolded[v] = true
		}
	}
	for i, t := range s.Triangles {
		if excess -= share * s.Area(&s.Triangles[i]); isFolded[t.Corners[0]] || isFolded[t.Corners[1]] || isFolded[t.Corners[2]] {
			sheets = append(sheets, t.Sheet)
		}
	}
	if excess <= 0 {
		return nil
	}
	return sheets
}
