package iso

import (
	"context"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/iso/internal/patch"
)

// nearness tells which parts of a grid a plane may meet.
type nearness struct {
	nodes *nodeGrid
	// normal·p lies within offsets on the plane, for p in the grid's frame.
	normal  geom.Vec
	offsets geom.Interval
}

func (e *extraction) nearness(plane geom.Plane) *nearness {
	nodes, margin := e.nodes, patch.Clearance
	if e.mayHaveKinks() {
		margin += kinkReach
	}
	offset := -plane.Distance(nodes.toWorld.Shift)
	return &nearness{
		nodes: nodes, normal: nodes.toWorld.Linear.ApplyTransposed(plane.Normal),
		offsets: geom.Interval{Lo: offset, Hi: offset}.Widen(margin * nodes.longestEdge()),
	}
}

// misses reports whether the plane stays clear of the nodes from first to last. With no plane, nothing is missed.
func (n *nearness) misses(first, last [3]int) bool {
	return n != nil && n.nodes.between(first, last).Along(n.normal).Intersect(n.offsets).IsEmpty()
}

// fillApart is fill for a selection of voxels, each of which gets vertices of its own.
func (e *extraction) fillApart(ctx context.Context) (*mesh.Mesh, error) {
	for k := range e.layers {
		l := &e.layers[k]
		l.voxels, l.edges = slices.DeleteFunc(l.voxels, func(v voxel) bool { return v.variant == patch.None }), [3]int{}
		for _, v := range l.voxels {
			for edge := range patch.Edges {
				if v.mask.Crosses(edge) {
					l.edges[edge/4]++
				}
			}
		}
	}
	m := e.allocate(0, 0)
	return m, e.eachLayer(ctx, m, func(f *filler, k int) error {
		f.connectApart(k)
		f.placeVertices(k)
		return nil
	})
}

// connectApart lists every crossed edge of every voxel in a layer, and writes their triangles.
func (f *filler) connectApart(k int) {
	l := &f.layers[k]
	f.edges = [3][]node{f.edges[0][:0], f.edges[1][:0], f.edges[2][:0]}
	var ids [patch.Edges + patch.MaxInner]uint32
	inner, n := l.firstInner(), l.firstTriangle
	for _, v := range l.voxels {
		for edge, ends := range patch.Ends {
			if axis := edge / 4; v.mask.Crosses(edge) {
				ids[edge] = uint32(l.start(axis) + len(f.edges[axis]))
				f.edges[axis] = append(f.edges[axis], node{v.i, v.j, uint16(k)}.corner(ends[0]))
			}
		}
		p := f.patchOf(v)
		for i := range p.Inner {
			ids[patch.Edges+i] = uint32(inner + i)
		}
		for i, t := range p.Triangles {
			f.mesh.Triangles[n], f.mesh.Diagonals[n] = [3]uint32{ids[t[0]], ids[t[1]], ids[t[2]]}, p.Diagonals[i]
			n++
		}
		inner += p.Inner
	}
}
