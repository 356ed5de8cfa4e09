//go:build cgo

package render

import (
	"image"

	"github.com/go-gl/gl/v3.3-core/gl"

	"kontur/gfx/internal/shape"
)

// filter makes current a program that reads the z-buffer and fills a texture.
func (j *job) filter(fragment string, into role) *program {
	z := j.buffers.texture(zRole, 0)
	j.buffers.single(into).bind()
	p := j.renderer.use("screen.vert", fragment)
	j.lens.load(p)
	p.sample("zBuffer", z)
	return p
}

// farthestDepths reads back what is drawn so far.
func (j *job) farthestDepths() *shape.Depths {
	j.canvas(j.samples).resolveDepth(j.canvas(0))
	j.filter("farthest.frag", farthestRole)
	j.renderer.fillViewport()
	size := j.buffers.texture(farthestRole, 0).size
	farthest := make([]float32, size.X*size.Y)
	gl.ReadPixels(0, 0, int32(size.X), int32(size.Y), gl.RED, gl.FLOAT, pointer(farthest))
	return shape.NewDepths(farthest, size)
}

// occlusionReach returns how far, in pixels, one surface shades another. Its limit
// leaves a tile room between its margins.
func occlusionReach(size image.Point) float64 { return min(0.14*float64(min(size.X, size.Y)), 600) }

// Occlusion darkens creases and hollows, in the next four steps.

func (j *job) halveDepths() {
	j.canvas(j.samples).resolveDepth(j.canvas(0))
	j.filter("depths.frag", depthsRole)
	j.renderer.fillViewport()
}

func (j *job) findOcclusion() {
	p := j.filter("occlusion.frag", occlusionRole)
	p.sample("depths", j.buffers.texture(depthsRole, 0))
	p.set("reach", occlusionReach(j.frame.Size)/float64(depthsRole.shrink))
	j.renderer.fillViewport()
}

func (j *job) blurOcclusion() {
	p := j.filter("blur.frag", blurredRole)
	p.sample("depths", j.buffers.texture(depthsRole, 0))
	p.sample("occlusion", j.buffers.texture(occlusionRole, 0))
	j.renderer.fillViewport()
}

func (j *job) layOcclusion() {
	j.filter("shade.frag", colorRole).sample("occlusion", j.buffers.texture(blurredRole, 0))
	gl.Enable(gl.BLEND)
	gl.BlendFunc(gl.ZERO, gl.SRC_COLOR)
	j.renderer.fillViewport()
}

// glass is where translucent things are summed, in front of the opaque ones.
func (j *job) glass(samples int32) *framebuffer {
	b := j.buffers
	return b.framebuffer(b.texture(zRole, samples), b.texture(sumsRole, samples), b.texture(weightsRole, samples))
}

func (j *job) clearGlass() {
	j.glass(j.samples).bind()
	gl.ClearColor(0, 0, 0, 1)
	gl.Clear(gl.COLOR_BUFFER_BIT)
}

func (j *job) layTranslucent() {
	sums := j.glass(0)
	j.glass(j.samples).resolve(sums)
	j.buffers.picture().bind()
	p := j.renderer.use("screen.vert", "glass.frag")
	p.sample("sums", sums.colors[0])
	p.sample("weights", sums.colors[1])
	blendOver()
	j.renderer.fillViewport()
}
