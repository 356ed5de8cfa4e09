package iso

import (
	"context"
	"errors"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
	"kontur/mesh/iso/internal/patch"
)

// filler is one worker's part in writing the mesh.
type filler struct {
	*extraction
	probe probe
	mesh  *mesh.Mesh
	edges [3][]node
}

// allocate gives each layer its place in a new mesh, and leaves room for more after them.
func (e *extraction) allocate(extraVertices, extraTriangles int) *mesh.Mesh {
	vertices, triangles := e.number()
	return &mesh.Mesh{
		Vertices:  makeLarge[geom.Vec](vertices + extraVertices)[:vertices],
		Normals:   makeLarge[mesh.Normal](vertices + extraVertices)[:vertices],
		Triangles: makeLarge[[3]uint32](triangles + extraTriangles)[:triangles],
		Diagonals: makeLarge[uint8](triangles + extraTriangles)[:triangles],
	}
}

func (e *extraction) number() (vertices, triangles int) {
	for k := range e.layers {
		l := &e.layers[k]
		l.firstVertex, l.firstTriangle = vertices, triangles
		vertices, triangles = l.start(3)+l.inner, triangles+l.triangles
	}
	return vertices, triangles
}

// eachLayer gives a worker a slab at a time, so that neighbouring layers share its cache.
func (e *extraction) eachLayer(ctx context.Context, m *mesh.Mesh, step func(f *filler, k int) error) error {
	fillers := make([]*filler, work.Workers())
	return work.Each(ctx, "meshing", (len(e.layers)+side-1)/side, func(worker, blockLayer int) error {
		if fillers[worker] == nil {
			fillers[worker] = &filler{extraction: e, probe: e.newProbe(), mesh: m}
		}
		for k := blockLayer * side; k < min((blockLayer+1)*side, len(e.layers)); k++ {
			if err := step(fillers[worker], k); err != nil {
				return err
			}
		}
		return nil
	})
}

func (e *extraction) fill(ctx context.Context) (*mesh.Mesh, error) {
	var capVertices, capTriangles int
	if e.caps != nil {
		e.caps.build(e)
		capVertices, capTriangles = len(e.caps.vertices), len(e.caps.triangles)
	}
	m := e.allocate(capVertices, capTriangles)
	return m, e.eachLayer(ctx, m, func(f *filler, k int) error {
		f.listOwnEdges(k)
		f.placeVertices(k)
		return f.connect(k)
	})
}

func (f *filler) listOwnEdges(k int) {
	l := &f.layers[k]
	for axis := range f.edges {
		f.edges[axis] = slices.Grow(f.edges[axis][:0], l.edges[axis]+1)[:l.edges[axis]]
	}
	// Each node is written, and kept only if its edge is crossed: a branch would be a coin toss.
	alongX, alongY, alongZ := f.edges[0][:l.edges[0]+1], f.edges[1][:l.edges[1]+1], f.edges[2][:l.edges[2]+1]
	var x, y, z int
	for _, v := range l.voxels {
		alongX[x], alongY[y], alongZ[z] = node{v.i, v.j, uint16(k)}, node{v.i, v.j, uint16(k)}, node{v.i, v.j, uint16(k)}
		x, y, z = x+v.owned(0), y+v.owned(1), z+v.owned(2)
	}
}

// placeVertices writes the vertices on the listed edges, and those inside the layer's voxels.
func (f *filler) placeVertices(k int) {
	l := &f.layers[k]
	for axis, edges := range f.edges {
		f.probe.cross(axis, edges, f.mesh.Vertices[l.start(axis):][:len(edges)], f.mesh.Normals[l.start(axis):][:len(edges)])
	}
	next := l.start(3)
	for i := 0; next < l.start(3)+l.inner; i++ {
		v := l.voxels[i]
		p := f.patchOf(v)
		if p.Inner == 0 {
			continue
		}
		lowest := node{v.i, v.j, uint16(k)}
		values, frame := f.trilinear(f.probe, lowest, v.mask), f.lattice.voxelFrame(lowest)
		places := values.InnerVertices(p)
		for _, place := range places[:p.Inner] {
			f.mesh.Vertices[next] = frame.Apply(place)
			f.mesh.Normals[next] = normalOr(frame.Linear.Inverse().ApplyTransposed(values.Outward(place)), geom.Axis(2))
			if function, ok := f.probe.(*functionProbe); ok {
				f.mesh.Vertices[next], f.mesh.Normals[next] = function.settle(frame, place, f.mesh.Normals[next])
			}
			next++
		}
	}
}

var errUnsoundRange = errors.New("the field takes values outside the range that it gives")

// connect writes a layer's triangles. Vertices are numbered in the order in which
// voxels are met, so a counter for each line of edges finds them with no look-up.
func (f *filler) connect(k int) error {
	if k == len(f.layers)-1 {
		return nil
	}
	l, above := &f.layers[k], &f.layers[k+1]
	var ids vertexIDs
	for edge, id := range [...]int{
		0: l.start(0), 1: l.start(0) + l.inFirstRow[0], 2: above.start(0), 3: above.start(0) + above.inFirstRow[0],
		4: l.start(1), 6: above.start(1), 8: l.start(2), 10: l.start(2) + l.inFirstRow[2], patch.Edges: l.start(3),
	} {
		ids[edge] = uint32(id)
	}
	triangles, diagonals := f.mesh.Triangles[l.firstTriangle:][:l.triangles], f.mesh.Diagonals[l.firstTriangle:][:l.triangles]
	n := 0
	for _, v := range l.voxels {
		p, crossed := f.patchOf(v), &crossedEdges[v.mask]
		ids[5], ids[7], ids[9], ids[11] = ids[4]+crossed[4], ids[6]+crossed[6], ids[8]+crossed[8], ids[10]+crossed[10]
		if p.Inner > 0 {
			ids.takeInner(p)
		}
		for i, t := range p.Triangles {
			triangles[n], diagonals[n] = ids.of(t), p.Diagonals[i]
			n++
		}
		ids[0], ids[1], ids[2], ids[3] = ids[0]+crossed[0], ids[1]+crossed[1], ids[2]+crossed[2], ids[3]+crossed[3]
		ids[4], ids[6], ids[8], ids[10] = ids[5], ids[7], ids[9], ids[11]
		ids[patch.Edges] += uint32(p.Inner)
	}
	if int(ids[2]) != above.start(1) || int(ids[6]) != above.start(2) {
		return errUnsoundRange
	}
	return nil
}

// vertexIDs gives the mesh's number for each vertex of a patch. Its length is a power of two, to spare bounds checks.
type vertexIDs [32]uint32

func (ids *vertexIDs) of(t [3]uint8) [3]uint32 {
	const n = uint8(len(ids))
	return [3]uint32{ids[t[0]%n], ids[t[1]%n], ids[t[2]%n]}
}

// takeInner numbers a patch's inner vertices on from its first.
func (ids *vertexIDs) takeInner(p *patch.Patch) {
	for i := 1; i < p.Inner; i++ {
		ids[patch.Edges+i] = ids[patch.Edges] + uint32(i)
	}
}

var crossedEdges = func() (table [256][patch.Edges]uint32) {
	for mask := range table {
		for edge := range patch.Edges {
			if patch.Mask(mask).Crosses(edge) {
				table[mask][edge] = 1
			}
		}
	}
	return table
}()

// fillApart is fill for a selection of voxels, each of which gets vertices of its own.
func (e *extraction) fillApart(ctx context.Context) (*mesh.Mesh, error) {
	for k := range e.layers {
		l := &e.layers[k]
		l.voxels, l.edges = slices.DeleteFunc(l.voxels, func(v voxel) bool { return v.variant == patch.None }), [3]int{}
		for _, v := range l.voxels {
			for edge, crossed := range crossedEdges[v.mask] {
				l.edges[edge/4] += int(crossed)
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
	ids, n := vertexIDs{patch.Edges: uint32(l.start(3))}, l.firstTriangle
	for _, v := range l.voxels {
		for edge, ends := range patch.Ends {
			if axis := edge / 4; v.mask.Crosses(edge) {
				ids[edge] = uint32(l.start(axis) + len(f.edges[axis]))
				f.edges[axis] = append(f.edges[axis], node{v.i, v.j, uint16(k)}.corner(ends[0]))
			}
		}
		p := f.patchOf(v)
		ids.takeInner(p)
		for i, t := range p.Triangles {
			f.mesh.Triangles[n], f.mesh.Diagonals[n] = ids.of(t), p.Diagonals[i]
			n++
		}
		ids[patch.Edges] += uint32(p.Inner)
	}
}
