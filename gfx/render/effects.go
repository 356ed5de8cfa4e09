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
	j.single(into).bind()
	p := j.renderer.use("screen.vert", fragment)
	j.lens.load(p)
	p.sample("zBuffer", z)
	return p
}

// farthestDepths reads back what is drawn so far.
func (j *job) farthestDepths() *shape.Depths {
	resetState()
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

// drawOcclusion darkens creases and hollows.
func (j *job) drawOcclusion() {
	b := j.buffers
	depths, occlusion, blurred := b.texture(depthsRole, 0), b.texture(occlusionRole, 0), b.texture(blurredRole, 0)
	j.canvas(j.samples).resolveDepth(j.canvas(0))
	j.filter("depths.frag", depthsRole)
	j.renderer.fillViewport()

	p := j.filter("occlusion.frag", occlusionRole)
	p.sample("depths", depths)
	p.set("reach", occlusionReach(j.frame.Size)/float64(depthsRole.shrink))
	j.renderer.fillViewport()

	p = j.filter("blur.frag", blurredRole)
	p.sample("depths", depths)
	p.sample("occlusion", occlusion)
	j.renderer.fillViewport()

	j.filter("shade.frag", colorRole).sample("occlusion", blurred)
	gl.Enable(gl.BLEND)
	gl.BlendFunc(gl.ZERO, gl.SRC_COLOR)
	j.renderer.fillViewport()
	gl.Disable(gl.BLEND)
}

// glass is where translucent things are summed, in front of the opaque ones.
func (j *job) glass(samples int32) *framebuffer {
	b := j.buffers
	return b.framebuffer(b.texture(zRole, samples), b.texture(sumsRole, samples), b.texture(weightsRole, samples))
}

// drawTranslucent reports whether there is anything translucent.
func (j *job) drawTranslucent() bool {
	some := j.solid != nil && j.solid.translucent != nil
	for _, c := range j.caps {
		some = some || c.translucent != nil
	}
	if some {
		j.glass(j.samples).bind()
		gl.ClearColor(0, 0, 0, 1)
		gl.Clear(gl.COLOR_BUFFER_BIT)
		j.drawLayers(true)
	}
	return some
}

func (j *job) layTranslucent() {
	sums := j.glass(0)
	j.glass(j.samples).resolve(sums)
	j.picture().bind()
	p := j.renderer.use("screen.vert", "glass.frag")
	p.sample("sums", sums.colors[0])
	p.sample("weights", sums.colors[1])
	blendOver()
	j.renderer.fillViewport()
	gl.Disable(gl.BLEND)
}
