package body

import (
	"slices"

	"kontur/csg/geom"
	"kontur/mesh/solid/internal/soup"
)

// meeting is the surfaces at a vertex, ascending, and so with the planes first.
// Three fix a point; there is room for more because some may share a line.
type meeting struct {
	sheets [6]int32
	count  int32
}

func (m *meeting) add(sheet int32) {
	if m.count > 0 && m.sheets[m.count-1] == sheet || int(m.count) == len(m.sheets) {
		return
	}
	if at, found := slices.BinarySearch(m.sheets[:m.count], sheet); !found {
		copy(m.sheets[at+1:], m.sheets[at:m.count])
		m.sheets[at] = sheet
		m.count++
	}
}

// snap moves each vertex from its facets to the nearest point that their true
// surfaces share.
func (b *body) snap(s *surfaceMesh) {
	meetings := make([]meeting, len(s.Points))
	for _, t := range s.Triangles {
		for _, v := range t.Corners {
			if !b.isOnFence(t) {
				meetings[v].add(t.Sheet)
			}
		}
	}
	b.reassignFence(s, meetings)
	before, walls := slices.Clone(s.Points), b.wallSides(s)
	for v := range meetings {
		sheets := meetings[v].sheets[:meetings[v].count]
		// Facets may cross where their surfaces only come close. Such a vertex
		// goes onto as many of them as it can.
		for n := len(sheets); n > 0; n-- {
			if p, ok := b.projectOnSide(s.Points[v], sheets[:n], walls[int32(v)]); ok {
				s.Points[v] = p
				break
			}
			if n == len(sheets) && n > 1 {
				s.strays = append(s.strays, sheets...)
			}
		}
	}
	mergeOvertaken(s, before, meetings)
}

func (b *body) isOnFence(t soup.Triangle) bool {
	return slices.Contains(b.fence, b.surfaces[t.Sheet].Surface)
}

// reassignFence gives the triangles on the fence to the curved surface whose
// bulge they cut off, and onto which their corners will move.
func (b *body) reassignFence(s *surfaceMesh, meetings []meeting) {
	for i := range s.Triangles {
		t := &s.Triangles[i]
		if !b.isOnFence(*t) {
			continue
		}
		for _, v := range t.Corners {
			if m := &meetings[v]; m.count > 0 && !b.surfaces[m.sheets[m.count-1]].isPlane() {
				t.Sheet = m.sheets[m.count-1]
			}
		}
		t.Back = t.Back != b.isTurned(s, t)
		for _, v := range t.Corners {
			meetings[v].add(t.Sheet)
		}
	}
}

// mergeOvertaken shrinks the edges whose ends have passed each other to the end
// that is on all the surfaces of the other.
func mergeOvertaken(s *surfaceMesh, before []geom.Vec, meetings []meeting) {
	for _, t := range s.Triangles {
		for k, u := range t.Corners {
			v := t.Corners[(k+1)%3]
			if s.Points[v].Sub(s.Points[u]).Dot(before[v].Sub(before[u])) < 0 && meetings[v].includes(&meetings[u]) {
				s.Points[u] = s.Points[v]
			}
		}
	}
}

func (m *meeting) includes(other *meeting) bool {
	return !slices.ContainsFunc(other.sheets[:other.count], func(sheet int32) bool { return !slices.Contains(m.sheets[:m.count], sheet) })
}
