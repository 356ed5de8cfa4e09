//go:build !amd64 || purego

package iso

import (
	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh"
)

func (c *crossings) place(f *edgeFrame, vertices []geom.Vec, normals []mesh.Normal) (odd uint64) {
	return c.placePlain(f, vertices, normals)
}

func (c *counters) write(stencils *stencils, voxels []voxel, triangles [][3]uint32, diagonals []uint8) (done, written int) {
	return c.writePlain(stencils, voxels, triangles, diagonals)
}

func mark[T field.Sample](samples []T, marks []byte, test sampleTest, r rectangle) {
	markPlain(samples, marks, test, r)
}
