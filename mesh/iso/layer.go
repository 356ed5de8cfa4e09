package iso

import "kontur/mesh/iso/internal/patch"

// voxel is a voxel that the surface meets. It owns the three edges from its lowest corner.
//
// So that every edge has an owner, the last nodes along each axis have flat
// voxels too, whose far corners repeat the near ones, and which hold no triangles.
type voxel struct {
	i, j    uint16
	mask    patch.Mask
	variant patch.Variant
}

// owned returns 1 if the voxel's own edge along an axis is crossed, and otherwise 0.
func (v voxel) owned(axis int) int { return int(v.mask^v.mask>>(1<<axis)) & 1 }

// layer is the voxels between two planes of nodes, row by row. Its vertices are
// those on edges along x, then y, then z, each in that order, and then the inner ones.
type layer struct {
	voxels []voxel
	// edges counts the crossed edges that it owns along each axis, and inFirstRow those of row 0.
	edges, inFirstRow [3]int
	inner, triangles  int

	firstVertex, firstTriangle int
}

// start returns the first vertex on the edges along an axis.
func (l *layer) start(axis int) int {
	first := l.firstVertex
	for _, count := range l.edges[:axis] {
		first += count
	}
	return first
}

// firstInner returns the first vertex inside a voxel, which follows those on all edges.
func (l *layer) firstInner() int { return l.start(len(l.edges)) }
