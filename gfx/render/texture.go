//go:build cgo

package render

import (
	"image"

	"github.com/go-gl/gl/v3.3-core/gl"
)

type texture struct {
	id, kind uint32
	size     image.Point
}

func genTexture(kind uint32, size image.Point) *texture {
	t := &texture{kind: kind, size: size}
	gl.GenTextures(1, &t.id)
	gl.BindTexture(kind, t.id)
	return t
}

// newTexture makes one to draw into, with no samples or with several to a pixel.
func newTexture(size image.Point, format uint32, samples int32) *texture {
	if samples > 0 {
		t := genTexture(gl.TEXTURE_2D_MULTISAMPLE, size)
		gl.TexImage2DMultisample(t.kind, samples, format, int32(size.X), int32(size.Y), true)
		return t
	}
	t, layout := genTexture(gl.TEXTURE_2D, size), uint32(gl.RGBA)
	if format == gl.DEPTH_COMPONENT24 {
		layout = gl.DEPTH_COMPONENT
	}
	gl.TexImage2D(t.kind, 0, int32(format), int32(size.X), int32(size.Y), 0, layout, gl.FLOAT, nil)
	t.filter(gl.NEAREST)
	return t
}

func newImageTexture(img *image.NRGBA) *texture {
	t := genTexture(gl.TEXTURE_2D, img.Rect.Size())
	gl.TexImage2D(t.kind, 0, gl.RGBA8, int32(t.size.X), int32(t.size.Y), 0, gl.RGBA, gl.UNSIGNED_BYTE, pointer(img.Pix))
	t.filter(gl.LINEAR)
	return t
}

func (t *texture) filter(filter int32) {
	gl.TexParameteri(t.kind, gl.TEXTURE_MIN_FILTER, filter)
	gl.TexParameteri(t.kind, gl.TEXTURE_MAG_FILTER, filter)
	gl.TexParameteri(t.kind, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE)
	gl.TexParameteri(t.kind, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE)
}

func (t *texture) free() {
	if t != nil {
		gl.DeleteTextures(1, &t.id)
	}
}
