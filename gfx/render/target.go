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
	// Quick pictures and full ones have buffers of their own, so that one can be
	// shown while the other is drawn. shown is either, or nil.
	quick, full, shown *buffers
	// begun is the picture that is being drawn, or nil.
	begun     *job
	models    map[*shape.Set]*model
	paintings map[*stage.Painting]*texture
	// drawsBuriedWalls gives the slow, obvious picture that tests compare with.
	drawsBuriedWalls bool
}

// NewTarget returns one with no picture yet.
func (r *Renderer) NewTarget() *Target {
	return &Target{renderer: r, models: map[*shape.Set]*model{}, paintings: map[*stage.Painting]*texture{}}
}

// Draw replaces the target's picture. Its errors are of type *UnavailableError.
func (t *Target) Draw(frame Frame) error { return t.draw(&frame, image.Rectangle{Max: frame.Size}) }

// draw makes the picture a part of the frame.
func (t *Target) draw(frame *Frame, part image.Rectangle) error {
	if err := t.begin(frame, part); err != nil {
		return err
	}
	for t.begun != nil {
		t.step()
	}
	return t.renderer.check()
}

// Begin is Draw for a caller that has input to attend to: Step does the work. A
// quick picture stays until its full one is done. A later Draw or Begin gives it up.
func (t *Target) Begin(frame Frame) error { return t.begin(&frame, image.Rectangle{Max: frame.Size}) }

// Step draws a little more of what was begun, and reports whether that is done.
func (t *Target) Step() (done bool, err error) {
	if t.begun != nil {
		t.step()
		gl.Finish() // or the driver would save the work up, and make a later call wait for it
	}
	return t.begun == nil, t.renderer.check()
}

func (t *Target) begin(frame *Frame, part image.Rectangle) error {
	if t.begun = nil; part.Empty() {
		return nil
	}
	size, into := part.Size(), &t.full
	if largest := t.renderer.largestSide; max(size.X, size.Y) > largest {
		return &UnavailableError{fmt.Sprintf("the graphics driver draws at most %d pixels along a side", largest)}
	}
	if frame.Quick {
		into = &t.quick
	}
	if t.shown == *into {
		t.shown = nil
	}
	if *into == nil || (*into).size != size {
		(*into).free()
		*into = newBuffers(size)
	}
	t.forgetAllBut(frame)
	t.begun = newJob(t, *into, frame, part)
	return nil
}

func (t *Target) step() {
	if j := t.begun; !j.advance() {
		t.shown, t.begun = j.buffers, nil
	}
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

// Show copies the picture to a rectangle of the window, stretching it if need be.
// The rectangle counts from the top of a window that is height pixels high.
func (t *Target) Show(to image.Rectangle, height int) {
	if t.shown == nil {
		return
	}
	size, filter := t.shown.size, uint32(gl.LINEAR)
	if to.Size() == size {
		filter = gl.NEAREST
	}
	t.shown.picture().bind()
	gl.BindFramebuffer(gl.DRAW_FRAMEBUFFER, 0)
	gl.BlitFramebuffer(0, 0, int32(size.X), int32(size.Y),
		int32(to.Min.X), int32(height-to.Max.Y), int32(to.Max.X), int32(height-to.Min.Y), gl.COLOR_BUFFER_BIT, filter)
}

// Read returns a copy of the picture.
func (t *Target) Read() *image.RGBA {
	if t.shown == nil {
		return &image.RGBA{}
	}
	size := t.shown.size
	img := image.NewRGBA(image.Rectangle{Max: size})
	t.shown.picture().bind()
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
