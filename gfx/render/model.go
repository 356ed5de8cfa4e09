//go:build cgo

package render

import (
	"image"
	"slices"
	"unsafe"

	"github.com/go-gl/gl/v3.3-core/gl"

	"kontur/csg/geom"
	"kontur/gfx/internal/shape"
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
	model      *model
	buffer     uint32
	palette    *texture
	simplified blocks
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
	l := &layer{model: m, simplified: blocks{}}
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
		l.simplified.free()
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
	if block.OfLayer {
		uploaded = l.simplified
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

func (m *model) box() geom.Box {
	if m.translucent != nil {
		return m.opaque.Box().Union(m.translucent.Box())
	}
	return m.opaque.Box()
}

func (m *model) cost() float64 {
	if m.translucent != nil {
		return m.opaque.Cost() + m.translucent.Cost()
	}
	return m.opaque.Cost()
}
