//go:build cgo

package render

import (
	"unsafe"

	"github.com/go-gl/gl/v3.3-core/gl"

	"kontur/gfx/internal/shape"
)

// The locations of vertex attributes, as in the shaders.
const (
	positionAttribute = 0
	normalAttribute   = 1 // for a line, the width
	paintAttribute    = 2
	rareAttribute     = 3
	placeAttribute    = 4 // and the next two
)

// newVertexArray makes and binds one with a position, a normal, a paint and, for
// each instance, a place.
func newVertexArray() (array uint32) {
	gl.GenVertexArrays(1, &array)
	gl.BindVertexArray(array)
	for row := range uint32(3) {
		gl.EnableVertexAttribArray(positionAttribute + row)
		gl.EnableVertexAttribArray(placeAttribute + row)
		gl.VertexAttribDivisor(placeAttribute+row, 1)
	}
	return array
}

func describeVertices() {
	var v shape.Vertex
	stride := int32(unsafe.Sizeof(v))
	gl.VertexAttribPointerWithOffset(positionAttribute, 3, gl.FLOAT, false, stride, unsafe.Offsetof(v.At))
	gl.VertexAttribPointerWithOffset(normalAttribute, 4, gl.INT_2_10_10_10_REV, true, stride, unsafe.Offsetof(v.Normal))
	gl.VertexAttribIPointerWithOffset(paintAttribute, 1, gl.UNSIGNED_INT, stride, unsafe.Offsetof(v.Paint))
}

// bindPlaces binds a vertex array, with its places from the first-th in the bound buffer.
func bindPlaces(array uint32, first int) {
	gl.BindVertexArray(array)
	stride := sizeOf[shape.Place]()
	for row := range 3 {
		gl.VertexAttribPointerWithOffset(placeAttribute+uint32(row), 4, gl.FLOAT, false, int32(stride), uintptr(first*stride+row*stride/3))
	}
}

func fillBuffer[T any](kind, buffer uint32, data []T, usage uint32) {
	gl.BindBuffer(kind, buffer)
	gl.BufferData(kind, len(data)*sizeOf[T](), pointer(data), usage)
}

// quadBuffer holds the stand-ins of one wave.
type quadBuffer struct {
	array, vertices, indices uint32
	indexed                  int // quads
}

func newQuadBuffer() (q quadBuffer) {
	q.array = newVertexArray()
	gl.GenBuffers(1, &q.vertices)
	gl.GenBuffers(1, &q.indices)
	gl.BindBuffer(gl.ARRAY_BUFFER, q.vertices)
	describeVertices()
	return q
}

// fill uploads quads, and returns the run of their triangles.
func (q *quadBuffer) fill(corners []shape.Vertex) shape.Run {
	count := len(corners) / 4
	fillBuffer(gl.ARRAY_BUFFER, q.vertices, corners, gl.STREAM_DRAW)
	if count > q.indexed {
		q.indexed = 2 * count
		indices := make([]uint32, 0, 6*q.indexed)
		for i := uint32(0); len(indices) < cap(indices); i += 4 {
			indices = append(indices, i, i+1, i+2, i, i+2, i+3)
		}
		gl.BindVertexArray(q.array)
		fillBuffer(gl.ELEMENT_ARRAY_BUFFER, q.indices, indices, gl.STATIC_DRAW)
	}
	return shape.Run{Count: int32(6 * count)}
}
