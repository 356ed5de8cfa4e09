//go:build !purego

package iso

import (
	"unsafe"

	"golang.org/x/sys/cpu"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh"
)

var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// place is placePlain with the vector unit. The last few edges go through it too,
// so that a vertex has the same bits wherever it is in a batch.
func (c *crossings) place(f *edgeFrame, vertices []geom.Vec, normals []mesh.Normal) (odd uint64) {
	n := len(vertices)
	switch {
	case !hasAVX2:
		return c.placePlain(f, vertices, normals)
	case n%4 == 0:
		return placeAVX2(c, f, &vertices[0], &normals[0], n)
	}
	var moreVertices [crossingsSize]geom.Vec
	var moreNormals [crossingsSize]mesh.Normal
	odd = placeAVX2(c, f, &moreVertices[0], &moreNormals[0], n)
	copy(vertices, moreVertices[:])
	copy(normals, moreNormals[:])
	return odd & (1<<n - 1)
}

//go:noescape
func placeAVX2(c *crossings, f *edgeFrame, vertices *geom.Vec, normals *mesh.Normal, count int) (odd uint64)

// write is writePlain with the vector unit, which writes more than it needs to,
// and so stops while there is room for that.
func (c *counters) write(stencils *stencils, voxels []voxel, triangles [][3]uint32, diagonals []uint8) (done, written int) {
	if hasAVX2 && len(triangles) > stencilTriangles {
		return writeAVX2(c, stencils, &voxels[0], &triangles[0], &diagonals[0], len(triangles)-stencilTriangles)
	}
	return c.writePlain(stencils, voxels, triangles, diagonals)
}

//go:noescape
func writeAVX2(c *counters, s *stencils, voxels *voxel, triangles *[3]uint32, diagonals *uint8, enough int) (done, written int)

// mark is markPlain with the vector unit.
func mark[T field.Sample](samples []T, marks []byte, test sampleTest, r rectangle) {
	var kernel func(samples unsafe.Pointer, marks *byte, test sampleTest, r rectangle)
	switch any(samples[0]).(type) {
	case uint8:
		kernel = markUint8
	case int8:
		kernel = markInt8
	case uint16:
		kernel = markUint16
	case int16:
		kernel = markInt16
	case int32:
		kernel = markInt32
	case float32:
		kernel = markFloat32
	case float64:
		kernel = markFloat64
	}
	if whole := r; kernel != nil && hasAVX2 && r.width >= blockSide {
		whole.width, r.width = r.width&^(blockSide-1), r.width%blockSide
		kernel(unsafe.Pointer(&samples[0]), &marks[0], test, whole)
		samples, marks = samples[whole.width:], marks[whole.width/blockSide:]
	}
	if r.width > 0 {
		markPlain(samples, marks, test, r)
	}
}

func markUint8(samples unsafe.Pointer, marks *byte, test sampleTest, r rectangle)
func markInt8(samples unsafe.Pointer, marks *byte, test sampleTest, r rectangle)
func markUint16(samples unsafe.Pointer, marks *byte, test sampleTest, r rectangle)
func markInt16(samples unsafe.Pointer, marks *byte, test sampleTest, r rectangle)
func markInt32(samples unsafe.Pointer, marks *byte, test sampleTest, r rectangle)
func markFloat32(samples unsafe.Pointer, marks *byte, test sampleTest, r rectangle)
func markFloat64(samples unsafe.Pointer, marks *byte, test sampleTest, r rectangle)
