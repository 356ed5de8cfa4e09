//go:build cgo

package render

import (
	"image"

	"github.com/go-gl/gl/v3.3-core/gl"

	"kontur/scenes"
)

// Clear fills the window with the background of a view.
func (r *Renderer) Clear(view *scenes.View) {
	gl.BindFramebuffer(gl.FRAMEBUFFER, 0)
	clearColor(view, false)
}

// Overlay lays some rectangles of a premultiplied image, which is as large as the
// window, over the window.
func (r *Renderer) Overlay(img *image.RGBA, covered []image.Rectangle) {
	gl.BindFramebuffer(gl.FRAMEBUFFER, 0)
	r.blendImage(img, covered)
}

// blendImage is Overlay for whichever framebuffer is bound.
func (r *Renderer) blendImage(img *image.RGBA, covered []image.Rectangle) {
	size := img.Rect.Size()
	if r.overlay == nil || r.overlay.size != size {
		r.overlay.free()
		r.overlay = newTexture(size, gl.RGBA8, 0)
	}
	p := r.use("screen.vert", "overlay.frag")
	p.sample("overlay", r.overlay)
	gl.PixelStorei(gl.UNPACK_ROW_LENGTH, int32(img.Stride/4))
	for _, part := range covered {
		gl.TexSubImage2D(gl.TEXTURE_2D, 0, int32(part.Min.X), int32(part.Min.Y), int32(part.Dx()), int32(part.Dy()),
			gl.RGBA, gl.UNSIGNED_BYTE, pointer(img.Pix[img.PixOffset(part.Min.X, part.Min.Y):]))
	}
	gl.PixelStorei(gl.UNPACK_ROW_LENGTH, 0)

	gl.Viewport(0, 0, int32(size.X), int32(size.Y))
	blendOver()
	gl.Enable(gl.SCISSOR_TEST)
	for _, part := range covered {
		gl.Scissor(int32(part.Min.X), int32(size.Y-part.Max.Y), int32(part.Dx()), int32(part.Dy()))
		r.fillViewport()
	}
	gl.Disable(gl.SCISSOR_TEST)
	gl.Disable(gl.BLEND)
}
