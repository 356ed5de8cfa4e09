package mesh

import (
	"cmp"
	"context"
	"math"
	"slices"

	"kontur/csg/work"
)

// unused is the component of a vertex that no triangle has.
const unused = math.MaxUint32

// partition numbers a mesh's components in the order of their first vertices.
type partition struct {
	of    []uint32 // by vertex
	count int
}

// forest is a union-find structure in which a parent is never after its child.
// Unlike disjoint.Sets it knows which vertices were never joined, and becomes the
// partition in place, which halves the memory that measuring a huge mesh needs.
type forest []uint32

func newForest(size int) forest {
	f := work.MakeLarge[uint32](size)
	for v := range f {
		f[v] = unused
	}
	return f
}

func (f forest) root(v uint32) uint32 {
	if f[v] == unused {
		f[v] = v
	}
	for f[v] != v {
		f[v] = f[f[v]]
		v = f[v]
	}
	return v
}

func (f forest) join(a, b, c uint32) {
	a, b, c = f.root(a), f.root(b), f.root(c)
	first := min(a, b, c)
	f[a], f[b], f[c] = first, first, first
}

func findComponents(m *Mesh) partition {
	f := newForest(len(m.Vertices))
	for _, t := range m.Triangles {
		f.join(t[0], t[1], t[2])
	}
	parts := partition{of: f}
	for v, parent := range f {
		switch parent {
		case unused:
		case uint32(v):
			parts.of[v] = uint32(parts.count)
			parts.count++
		default:
			parts.of[v] = parts.of[parent]
		}
	}
	return parts
}

// Components returns the measures of each component of a mesh, the largest in area first.
func Components(ctx context.Context, m *Mesh) ([]Measures, error) {
	components, err := measureComponents(ctx, m, findComponents(m))
	slices.SortStableFunc(components, func(a, b Measures) int { return cmp.Compare(b.Area, a.Area) })
	return components, err
}

// Largest returns the n components of a mesh that have the most area. That is m
// itself if it has no more.
func (m *Mesh) Largest(n int) *Mesh {
	parts := findComponents(m)
	if parts.count <= n {
		return m
	}
	areas := make([]float64, parts.count)
	for _, t := range m.Triangles {
		areas[parts.of[t[0]]] += m.doubleArea(t).Len()
	}
	order := make([]int, parts.count)
	for c := range order {
		order[c] = c
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(areas[b], areas[a]) })
	kept := make([]bool, parts.count)
	for _, c := range order[:max(n, 0)] {
		kept[c] = true
	}
	return m.Filter(func(t [3]uint32) bool { return kept[parts.of[t[0]]] })
}
