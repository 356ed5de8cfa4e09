package body

import (
	"kontur/csg/geom"
	"kontur/mesh/internal/disjoint"
	"kontur/mesh/solid/internal/soup"
)

// Where three surfaces nearly share a curve, their facets may leave a narrow strip
// of one between the other two although the true surfaces leave none. On these the
// strip's two sides have changed places, so it faces inward, and no detour mends it.

const (
	// maxZips limits the rounds in which such strips are closed.
	maxZips = 12
	// widestZip is the widest strip that is closed, as a share of the width of the
	// facets beside it. That is less than the sag of a circle with 256 chords.
	widestZip = 1.0 / 400
)

// zip closes the narrow ones among the turned triangles, and reports whether there were any.
// It joins the ends of a short side, or else leads the longest through the opposite corner.
func (b *body) zip(s *surfaceMesh) bool {
	if len(s.turned) == 0 {
		return false
	}
	around := b.surroundings(s)
	joined, isJoined := disjoint.New(len(s.Points)), false
	touched := map[int32]bool{}
	through := map[[2]int32]int32{}
	for _, t := range s.turned {
		h := s.LongestSide(t)
		from, to, tip := s.From(h), s.From(soup.Next(h)), s.From(soup.Previous(h))
		near := from
		if s.Points[to].Sub(s.Points[tip]).Len() < s.Points[from].Sub(s.Points[tip]).Len() {
			near = to
		}
		limit := widestZip * max(around[tip].stride, around[near].stride)
		if b.fineness.Distance > 0 {
			limit = min(limit, b.fineness.Distance/maxZips)
		}
		height := 2 * s.Area(&s.Triangles[t]) / s.Points[to].Sub(s.Points[from]).Len()
		switch {
		case height > limit || around[tip].opposes(around[near]):
		case s.Points[near].Sub(s.Points[tip]).Len() > limit:
			through[soup.Edge(from, to)] = tip
		case !touched[near] && !touched[tip]: // a chain of joins could move a vertex far
			joined.Join(near, tip)
			isJoined, touched[near], touched[tip] = true, true, true
		}
	}
	if isJoined {
		s.Merge(joined)
	} else {
		s.SplitEdges(through)
	}
	return isJoined || len(through) > 0
}

// surrounding is what is around a corner of a turned triangle.
type surrounding struct {
	// normals are those of the triangles that are not turned, and stride is that of the widest facets.
	normals []geom.Vec
	stride  float64
}

func (b *body) surroundings(s *surfaceMesh) map[int32]*surrounding {
	around, isTurned := map[int32]*surrounding{}, make([]bool, len(s.Triangles))
	for _, t := range s.turned {
		isTurned[t] = true
		for _, v := range s.Triangles[t].Corners {
			around[v] = &surrounding{}
		}
	}
	for i := range s.Triangles {
		t := &s.Triangles[i]
		for _, v := range t.Corners {
			if a := around[v]; a != nil {
				if a.stride = max(a.stride, b.surfaces[t.Sheet].stride); !isTurned[i] {
					p, q, r := s.Positions(t)
					a.normals = append(a.normals, q.Sub(p).Cross(r.Sub(p)).Unit())
				}
			}
		}
	}
	return around
}

// opposes reports whether two vertices may be on the two sides of a thin wall, which must not be pinched.
func (a *surrounding) opposes(other *surrounding) bool {
	const cosine = -0.98
	for _, n := range a.normals {
		for _, m := range other.normals {
			if n.Dot(m) < cosine {
				return true
			}
		}
	}
	return false
}
