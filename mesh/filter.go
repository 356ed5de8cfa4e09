package mesh

import "slices"

// Filter returns a mesh of some of the triangles, with only their own vertices and
// the creases between those.
func (m *Mesh) Filter(keep func(triangle [3]uint32) bool) *Mesh {
	isKept, isUsed := make([]bool, len(m.Triangles)), make([]bool, len(m.Vertices))
	for i, t := range m.Triangles {
		if isKept[i] = keep(t); isKept[i] {
			isUsed[t[0]], isUsed[t[1]], isUsed[t[2]] = true, true, true
		}
	}
	moved, count := make([]uint32, len(m.Vertices)), uint32(0)
	for v, used := range isUsed {
		if moved[v] = count; used {
			count++
		}
	}
	part := &Mesh{
		Vertices:      selected(m.Vertices, isUsed),
		Normals:       selected(m.Normals, isUsed),
		Triangles:     selected(m.Triangles, isKept),
		CornerNormals: selected(m.CornerNormals, isKept),
		Diagonals:     selected(m.Diagonals, isKept),
	}
	for i, t := range part.Triangles {
		part.Triangles[i] = [3]uint32{moved[t[0]], moved[t[1]], moved[t[2]]}
	}
	for _, e := range m.Creases {
		if isUsed[e[0]] && isUsed[e[1]] {
			part.Creases = append(part.Creases, [2]uint32{moved[e[0]], moved[e[1]]})
		}
	}
	return part
}

// selected copies the marked items into a slice that is allocated once, or nil if there are none.
func selected[T any](items []T, marks []bool) []T {
	count := 0
	for i := range items {
		if marks[i] {
			count++
		}
	}
	chosen := slices.Grow([]T(nil), count)
	for i, item := range items {
		if marks[i] {
			chosen = append(chosen, item)
		}
	}
	return chosen
}
