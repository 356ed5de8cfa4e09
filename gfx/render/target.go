//go:build cgo

package render

import (
	"fmt"
	"image"

	"github.com/go-gl/gl/v3.3-core/gl"

	"kontur/gfx/internal/shape"
	"kontur/gfx/internal/stage"
	"kontur/scenes"
)

// Target keeps the last picture drawn in it, and on the GPU what that was drawn from.
type Target struct {
	renderer *Renderer
	// buffers are those of the last picture, and spare those of the size before, for
	// a window that draws smaller while it moves.
	buffers, spare *buffers
	models         map[*shape.Set]*model
	paintings      map[*stage.Painting]*texture
}

// The textures of a picture.
var (
	colorRole     = role{"colour", gl.RGBA8, 1}
	zRole         = role{"z-buffer", gl.DEPTH_COMPONENT24, 1}
	sumsRole      = role{"translucent colours", gl.RGBA16F, 1}
	weightsRole   = role{"translucent weights", gl.R16F, 1}
	farthestRole  = role{"farthest depths", gl.R32F, shape.DepthTile}
	depthsRole    = role{"depths", gl.R32F, 2}
	occlusionRole = role{"occlusion", gl.R32F, 2}
	blurredRole   = role{"blurred occlusion", gl.RG32F, 2}
)

// NewTarget returns one with no picture yet.
func (r *Renderer) NewTarget() *Target {
	return &Target{renderer: r, models: map[*shape.Set]*model{}, paintings: map[*stage.Painting]*texture{}}
}

// Draw replaces the target's picture. Its errors are of type *UnavailableError.
func (t *Target) Draw(frame Frame) error { return t.draw(&frame, image.Rectangle{Max: frame.Size}) }

// draw makes the picture a part of the frame.
func (t *Target) draw(frame *Frame, part image.Rectangle) error {
	size := part.Size()
	if part.Empty() {
		return nil
	}
	if largest := t.renderer.largestSide; max(size.X, size.Y) > largest {
		return &UnavailableError{fmt.Sprintf("the graphics driver draws at most %d pixels along a side", largest)}
	}
	if t.buffers == nil || t.buffers.size != size {
		if t.buffers, t.spare = t.spare, t.buffers; t.buffers == nil || t.buffers.size != size {
			t.buffers.free()
			t.buffers = newBuffers(size)
		}
	}
	t.forgetAllBut(frame)
	newJob(t, frame, part).run()
	return t.renderer.check()
}

// forgetAllBut frees what is on the GPU and is not of the frame.
func (t *Target) forgetAllBut(frame *Frame) {
	wanted := map[any]bool{}
	for s := frame.Surfaces; s != nil; s = s.Rough {
		wanted[s.Set] = true
	}
	if frame.Sections != nil {
		for _, slice := range frame.Sections.Slices {
			wanted[slice.Set], wanted[slice.Painting] = true, true
		}
	}
	for set, m := range t.models {
		if !wanted[set] {
			m.free()
			delete(t.models, set)
		}
	}
	for painting, texture := range t.paintings {
		if !wanted[painting] {
			texture.free()
			delete(t.paintings, painting)
		}
	}
}

func (t *Target) model(set *shape.Set) *model {
	if t.models[set] == nil {
		t.models[set] = &model{set: set, blocks: blocks{}}
	}
	return t.models[set]
}

// picture is the framebuffer with the finished colours alone.
func (t *Target) picture() *framebuffer { return t.single(colorRole) }

func (t *Target) single(r role) *framebuffer {
	return t.buffers.framebuffer(nil, t.buffers.texture(r, 0))
}

// Show copies the picture to a rectangle of the window, stretching it if need be.
// The rectangle counts from the top of a window that is height pixels high.
func (t *Target) Show(to image.Rectangle, height int) {
	if t.buffers == nil {
		return
	}
	size, filter := t.buffers.size, uint32(gl.LINEAR)
	if to.Size() == size {
		filter = gl.NEAREST
	}
	t.picture().bind()
	gl.BindFramebuffer(gl.DRAW_FRAMEBUFFER, 0)
	gl.BlitFramebuffer(0, 0, int32(size.X), int32(size.Y),
		int32(to.Min.X), int32(height-to.Max.Y), int32(to.Max.X), int32(height-to.Min.Y), gl.COLOR_BUFFER_BIT, filter)
}

// Read returns a copy of the picture.
func (t *Target) Read() *image.RGBA {
	if t.buffers == nil {
		return &image.RGBA{}
	}
	size := t.buffers.size
	img := image.NewRGBA(image.Rectangle{Max: size})
	t.picture().bind()
	gl.ReadPixels(0, 0, int32(size.X), int32(size.Y), gl.RGBA, gl.UNSIGNED_BYTE, pointer(img.Pix))
	spare := make([]uint8, img.Stride)
	for y := range size.Y / 2 {
		top, bottom := img.Pix[y*img.Stride:][:img.Stride], img.Pix[(size.Y-1-y)*img.Stride:][:img.Stride]
		copy(spare, top)
		copy(top, bottom)
		copy(bottom, spare)
	}
	return img
}

func clearColor(view *scenes.View, transparent bool) {
	c := stage.Background(view)
	if transparent {
		gl.ClearColor(0, 0, 0, 0)
	} else {
		gl.ClearColor(float32(c.R)/255, float32(c.G)/255, float32(c.B)/255, 1)
	}
	gl.Clear(gl.COLOR_BUFFER_BIT)
}
