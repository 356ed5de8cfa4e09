//go:build cgo

package render

import (
	"image"

	"github.com/go-gl/gl/v3.3-core/gl"

	"kontur/gfx/internal/shape"
)

// framebuffer is a set of textures to draw into.
type framebuffer struct {
	id     uint32
	depth  *texture
	colors []*texture
}

func (f *framebuffer) bind() {
	gl.BindFramebuffer(gl.FRAMEBUFFER, f.id)
	gl.Viewport(0, 0, int32(f.colors[0].size.X), int32(f.colors[0].size.Y))
}

// resolve averages the samples of f's colours into those of another framebuffer.
func (f *framebuffer) resolve(into *framebuffer) {
	if f == into {
		return
	}
	for i := range f.colors {
		f.copy(into, gl.COLOR_BUFFER_BIT, i)
	}
}

// resolveDepth copies one sample of each of f's depths.
func (f *framebuffer) resolveDepth(into *framebuffer) {
	if f != into {
		f.copy(into, gl.DEPTH_BUFFER_BIT, 0)
	}
}

func (f *framebuffer) copy(into *framebuffer, what uint32, color int) {
	gl.BindFramebuffer(gl.READ_FRAMEBUFFER, f.id)
	gl.BindFramebuffer(gl.DRAW_FRAMEBUFFER, into.id)
	gl.ReadBuffer(attachments[color])
	gl.DrawBuffer(attachments[color])
	w, h := int32(f.colors[0].size.X), int32(f.colors[0].size.Y)
	gl.BlitFramebuffer(0, 0, w, h, 0, 0, w, h, what, gl.NEAREST)
	gl.DrawBuffers(int32(len(into.colors)), &attachments[0])
}

var attachments = []uint32{gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT1}

// buffers holds what pictures of one size are drawn in. Each is made when first asked for.
type buffers struct {
	size         image.Point
	textures     map[textureKey]*texture
	framebuffers map[[3]*texture]*framebuffer
}

// role is what a texture holds.
type role struct {
	name   string
	format uint32
	// shrink is how many pixels of the picture lie along one of the texture's.
	shrink int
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

type textureKey struct {
	role
	samples int32
}

func newBuffers(size image.Point) *buffers {
	return &buffers{size, map[textureKey]*texture{}, map[[3]*texture]*framebuffer{}}
}

func (b *buffers) texture(r role, samples int32) *texture {
	key := textureKey{r, samples}
	if b.textures[key] == nil {
		size := b.size.Add(image.Pt(r.shrink-1, r.shrink-1)).Div(r.shrink)
		b.textures[key] = newTexture(size, r.format, samples)
	}
	return b.textures[key]
}

// framebuffer returns the one with the given depth, which may be nil, and one or two colours.
func (b *buffers) framebuffer(depth *texture, colors ...*texture) *framebuffer {
	key := [3]*texture{depth}
	copy(key[1:], colors)
	if f := b.framebuffers[key]; f != nil {
		return f
	}
	f := &framebuffer{depth: depth, colors: colors}
	b.framebuffers[key] = f
	gl.GenFramebuffers(1, &f.id)
	gl.BindFramebuffer(gl.FRAMEBUFFER, f.id)
	if depth != nil {
		gl.FramebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, depth.kind, depth.id, 0)
	}
	for i, color := range colors {
		gl.FramebufferTexture2D(gl.FRAMEBUFFER, attachments[i], color.kind, color.id, 0)
	}
	gl.DrawBuffers(int32(len(colors)), &attachments[0])
	return f
}

func (b *buffers) single(r role) *framebuffer { return b.framebuffer(nil, b.texture(r, 0)) }

// picture is the framebuffer with the finished colours alone.
func (b *buffers) picture() *framebuffer { return b.single(colorRole) }

func (b *buffers) free() {
	if b == nil {
		return
	}
	for _, f := range b.framebuffers {
		gl.DeleteFramebuffers(1, &f.id)
	}
	for _, t := range b.textures {
		t.free()
	}
}
