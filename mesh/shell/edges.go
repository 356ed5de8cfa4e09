// Package shell makes solids of triangles as they come in files: it welds them,
// turns them outward, finds their bodies and sharp edges, and cuts them to a box.
package shell

import (
	"slices"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
)

// A side is 3·t + i for the edge of triangle t from its corner i to the next.
type side = int32

// What a side has in place of a twin.
const (
	boundary side = -1 // no other triangle has its edge
	crowded  side = -2 // two or more others do
	pinched  side = -3 // its triangle names a vertex twice
)

func ends(m *mesh.Mesh, s side) (from, to uint32) {
	t := &m.Triangles[s/3]
	return t[s%3], t[(s+1)%3]
}

func isPinched(t [3]uint32) bool { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0] }

// areaVector is normal to a triangle, and twice its area long.
func areaVector(m *mesh.Mesh, t int32) geom.Vec {
	corners := m.Triangles[t]
	a := m.Vertices[corners[0]]
	return m.Vertices[corners[1]].Sub(a).Cross(m.Vertices[corners[2]].Sub(a))
}

// findTwins returns, for each side, the other side on its edge, in either direction.
func findTwins(m *mesh.Mesh) []side {
	// The sides are sorted by their lower vertex by counting, and then by their
	// higher one, which is in the top half of each entry.
	starts := make([]int32, len(m.Vertices)+2)
	for _, t := range m.Triangles {
		if !isPinched(t) {
			starts[min(t[0], t[1])+2]++
			starts[min(t[1], t[2])+2]++
			starts[min(t[2], t[0])+2]++
		}
	}
	for v := 1; v < len(starts); v++ {
		starts[v] += starts[v-1]
	}
	entries := work.MakeLarge[uint64](int(starts[len(starts)-1]))
	twins := work.MakeLarge[side](3 * len(m.Triangles))
	for n, t := range m.Triangles {
		if isPinched(t) {
			copy(twins[3*n:], []side{pinched, pinched, pinched})
			continue
		}
		for i, to := range [3]uint32{t[1], t[2], t[0]} {
			next := &starts[min(t[i], to)+1]
			entries[*next] = uint64(max(t[i], to))<<32 | uint64(3*n+i)
			*next++
		}
	}
	for v := range m.Vertices {
		pairUp(twins, entries[starts[v]:starts[v+1]])
	}
	return twins
}

func pairUp(twins []side, entries []uint64) {
	slices.Sort(entries)
	for len(entries) > 0 {
		n := 1
		for n < len(entries) && entries[n]>>32 == entries[0]>>32 {
			n++
		}
		switch a := side(entries[0]); n {
		case 1:
			twins[a] = boundary
		case 2:
			twins[a], twins[side(entries[1])] = side(entries[1]), a
		default:
			for _, entry := range entries[:n] {
				twins[side(entry)] = crowded
			}
		}
		entries = entries[n:]
	}
}
