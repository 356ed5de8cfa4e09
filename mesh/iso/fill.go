package iso

import (
	"context"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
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
		Vertices:  work.MakeLarge[geom.Vec](vertices + extraVertices)[:vertices],
		Normals:   work.MakeLarge[mesh.Normal](vertices + extraVertices)[:vertices],
		Triangles: work.MakeLarge[[3]uint32](triangles + extraTriangles)[:triangles],
		Diagonals: work.MakeLarge[uint8](triangles + extraTriangles)[:triangles],
	}
}

func (e *extraction) number() (vertices, triangles int) {
	for k := range e.layers {
		l := &e.layers[k]
		l.firstVertex, l.firstTriangle = vertices, triangles
		vertices, triangles = l.firstInner()+l.inner, triangles+l.triangles
	}
	return vertices, triangles
}

// eachLayer gives a worker a slab at a time, so that neighbouring layers share its cache.
func (e *extraction) eachLayer(ctx context.Context, m *mesh.Mesh, step func(f *filler, k int) error) error {
	fillers := make([]*filler, work.Workers())
	return work.Each(ctx, "meshing", (len(e.layers)+blockSide-1)/blockSide, func(worker, blockLayer int) error {
		if fillers[worker] == nil {
			fillers[worker] = &filler{extraction: e, probe: e.newProbe(), mesh: m}
		}
		for k := blockLayer * blockSide; k < min((blockLayer+1)*blockSide, len(e.layers)); k++ {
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
		alongX[x][0], alongX[x][1], alongX[x][2] = v.i, v.j, uint16(k)
		alongY[y][0], alongY[y][1], alongY[y][2] = v.i, v.j, uint16(k)
		alongZ[z][0], alongZ[z][1], alongZ[z][2] = v.i, v.j, uint16(k)
		x, y, z = x+v.owned(0), y+v.owned(1), z+v.owned(2)
	}
}

// placeVertices writes the vertices on the listed edges, and those inside the layer's voxels.
func (f *filler) placeVertices(k int) {
	l := &f.layers[k]
	for axis, edges := range f.edges {
		f.probe.cross(axis, edges, f.mesh.Vertices[l.start(axis):][:len(edges)], f.mesh.Normals[l.start(axis):][:len(edges)])
	}
	next := l.firstInner()
	for i := 0; next < l.firstInner()+l.inner; i++ {
		v := l.voxels[i]
		p := f.patchOf(v)
		if p.Inner == 0 {
			continue
		}
		lowest := node{v.i, v.j, uint16(k)}
		values, frame := f.trilinear(f.probe, lowest, v.mask), f.nodes.voxelFrame(lowest)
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
