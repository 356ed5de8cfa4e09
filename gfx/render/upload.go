//go:build cgo

package render

import (
	"image"
	"slices"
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

// model is a set's share of the GPU's memory. A block goes there when it is first seen.
type model struct {
	set    *shape.Set
	blocks blocks

	paints              []shape.Paint
	isSkin              bool
	opaque, translucent *layer
}

// layer is a shape.Layer with its palette on the GPU.
type layer struct {
	*shape.Layer
	model   *model
	buffer  uint32
	palette *texture
	passing blocks
}

type blocks map[*shape.Block]*blockBuffers

type blockBuffers struct {
	triangles, lines uint32 // vertex arrays
	buffers          [3]uint32
}

// repaint splits the set into its layers, unless all is as before. See shape.Set.Skin.
func (m *model) repaint(paints []shape.Paint, isSkin bool) {
	if m.opaque != nil && isSkin == m.isSkin && slices.Equal(paints, m.paints) {
		return
	}
	m.opaque.free()
	m.translucent.free()
	m.paints, m.isSkin = paints, isSkin
	m.opaque, m.translucent = m.newLayer(paints, true), m.newLayer(paints, false)
}

// newLayer returns nil for an empty translucent layer, which is the usual case.
func (m *model) newLayer(paints []shape.Paint, opaque bool) *layer {
	chosen, some := make([]shape.Paint, len(paints)), false
	for i, paint := range paints {
		if paint.Color.A > 0 && (paint.Color.A == 255) == opaque {
			chosen[i], some = paint, true
		}
	}
	if !some && !opaque {
		return nil
	}
	l := &layer{model: m, passing: blocks{}}
	if opaque && m.isSkin {
		l.Layer = m.set.Skin(chosen)
	} else {
		l.Layer = m.set.Layer(chosen)
	}
	gl.GenBuffers(1, &l.buffer)
	fillBuffer(gl.TEXTURE_BUFFER, l.buffer, l.Palette, gl.STATIC_DRAW)
	l.palette = genTexture(gl.TEXTURE_BUFFER, image.Point{})
	gl.TexBuffer(gl.TEXTURE_BUFFER, gl.RG32UI, l.buffer)
	return l
}

func (l *layer) free() {
	if l != nil {
		l.palette.free()
		l.passing.free()
		gl.DeleteBuffers(1, &l.buffer)
	}
}

func (m *model) free() {
	m.opaque.free()
	m.translucent.free()
	m.blocks.free()
}

func (all blocks) free() {
	for _, b := range all {
		gl.DeleteVertexArrays(1, &b.triangles)
		gl.DeleteVertexArrays(1, &b.lines)
		gl.DeleteBuffers(int32(len(b.buffers)), &b.buffers[0])
	}
}

func (l *layer) block(block *shape.Block) *blockBuffers {
	uploaded := l.model.blocks
	if block.Passing {
		uploaded = l.passing
	}
	if b := uploaded[block]; b != nil {
		return b
	}
	b := &blockBuffers{}
	uploaded[block] = b
	gl.GenBuffers(int32(len(b.buffers)), &b.buffers[0])

	b.triangles = newVertexArray()
	fillBuffer(gl.ARRAY_BUFFER, b.buffers[0], block.Vertices, gl.STATIC_DRAW)
	fillBuffer(gl.ELEMENT_ARRAY_BUFFER, b.buffers[1], block.Indices, gl.STATIC_DRAW)
	describeVertices()

	b.lines = newVertexArray()
	fillBuffer(gl.ARRAY_BUFFER, b.buffers[2], block.Lines, gl.STATIC_DRAW)
	var end shape.LineEnd
	stride := int32(unsafe.Sizeof(end))
	gl.VertexAttribPointerWithOffset(positionAttribute, 3, gl.FLOAT, false, stride, unsafe.Offsetof(end.At))
	gl.VertexAttribPointerWithOffset(normalAttribute, 1, gl.FLOAT, false, stride, unsafe.Offsetof(end.Width))
	gl.VertexAttribIPointerWithOffset(paintAttribute, 1, gl.UNSIGNED_INT, stride, unsafe.Offsetof(end.Paint))
	gl.VertexAttribPointerWithOffset(rareAttribute, 1, gl.FLOAT, false, stride, unsafe.Offsetof(end.Rare))
	gl.EnableVertexAttribArray(rareAttribute)
	return b
}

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
