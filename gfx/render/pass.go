//go:build cgo

package render

import (
	"sync"

	"github.com/go-gl/gl/v3.3-core/gl"

	"kontur/csg/geom"
	"kontur/gfx/internal/shape"
	"kontur/gfx/internal/stage"
)

// pass draws one layer of the surfaces or of a section.
type pass struct {
	*job
	layer       *layer
	translucent bool
	slice       *stage.Slice // nil for surfaces

	plan *shape.Plan
	// waves have been drawn, and wait for their lines.
	waves []*shape.Wave
}

func (p *pass) drawWave() (more bool) {
	wave, more := p.plan.Next(p.depths)
	p.waves = append(p.waves, wave)
	if p.slice == nil || p.slice.Painting == nil { // on a painting go only the outlines
		p.paint(wave)
	}
	return more
}

func (p *pass) paint(wave *shape.Wave) {
	gl.Enable(gl.DEPTH_TEST)
	gl.DepthMask(!p.translucent)
	if p.translucent {
		p.glass(p.samples).bind()
		gl.Enable(gl.BLEND)
		gl.BlendFuncSeparate(gl.ONE, gl.ONE, gl.ZERO, gl.ONE_MINUS_SRC_ALPHA)
		p.pushBack(1.5) // behind an opaque face that coincides
	} else {
		p.canvas(p.samples).bind()
		p.pushBack(1)
	}
	var defines []string
	if p.translucent {
		defines = append(defines, "TRANSLUCENT")
	}
	p.drawTriangles(wave, defines)
	if p.slice == nil && !p.translucent && p.capped() {
		p.closeCracks(wave)
	}
}

// capped reports whether the eye looks at a cut that exact caps close.
func (j *job) capped() bool { return j.foremost && j.frame.Sections.Exact }

// drawTriangles draws what the cut leaves whole, and then what it crosses, which
// alone pays for clipping.
func (p *pass) drawTriangles(wave *shape.Wave, defines []string) {
	firsts := p.uploadPlaces(wave)
	for _, cut := range []bool{false, true} {
		use := sync.OnceFunc(func() { p.useSurface(defines, cut) })
		for i, batch := range wave.Batches {
			if batch.Cut == cut && len(batch.Triangles) > 0 {
				use()
				hollow := cut && !p.translucent && !p.capped()
				enable(gl.CULL_FACE, p.slice == nil && !batch.TwoSided && !hollow)
				p.drawBatch(batch, firsts[i])
			}
		}
		if len(wave.Quads) > 0 && cut == (p.slice == nil && p.lens.Cut != nil) {
			use()
			p.drawStandIns(wave.Quads)
		}
	}
}

// drawStandIns does not push opaque boxes back, which have no lines: that would
// sink their slanting tops behind the sides of the boxes next to them.
func (p *pass) drawStandIns(corners []shape.Vertex) {
	gl.Disable(gl.CULL_FACE)
	gl.FrontFace(gl.CCW)
	if p.slice == nil && !p.translucent {
		gl.Disable(gl.POLYGON_OFFSET_FILL)
		defer gl.Enable(gl.POLYGON_OFFSET_FILL)
	}
	quads := p.renderer.quads.fill(corners)
	p.bindBatch(p.renderer.quads.array, 0)
	p.renderer.drawRuns([]shape.Run{quads}, 1)
}

// closeCracks fills the slivers that a mesh's chords leave open beside the exact
// cap. Through them the eye sees the solid's own back faces, so those are painted
// like its cap, and win over the neighbour's faces with which they coincide.
func (p *pass) closeCracks(wave *shape.Wave) {
	var firsts []int
	for i, batch := range wave.Batches {
		if !batch.Gaping {
			continue
		}
		if firsts == nil {
			firsts = p.uploadPlaces(wave)
			p.useSurface([]string{"INSIDE"}, true)
			gl.Enable(gl.CULL_FACE)
			gl.CullFace(gl.FRONT)
			gl.PolygonOffset(float32(p.scale())-snapping, 0)
		}
		p.drawBatch(batch, firsts[i])
	}
	gl.CullFace(gl.BACK)
}

// snapping is how far, in pixels, a rasteriser's rounding moves coincident faces apart.
const snapping = 0.01

func (p *pass) drawBatch(batch shape.Batch, first int) {
	gl.FrontFace(winding(batch.Mirrored))
	p.bindBatch(p.layer.block(batch.Block).triangles, first)
	p.renderer.drawRuns(batch.Triangles, len(batch.Places))
}

func winding(mirrored bool) uint32 {
	if mirrored {
		return gl.CW
	}
	return gl.CCW
}

// uploadPlaces returns where each batch's places start. The first is for what is
// already in the eye's frame.
func (p *pass) uploadPlaces(wave *shape.Wave) (firsts []int) {
	places := []shape.Place{shape.NewPlace(geom.Identity())}
	for _, batch := range wave.Batches {
		firsts, places = append(firsts, len(places)), append(places, batch.Places...)
	}
	fillBuffer(gl.ARRAY_BUFFER, p.renderer.places, places, gl.STREAM_DRAW)
	return firsts
}

func (p *pass) bindBatch(array uint32, first int) {
	gl.BindBuffer(gl.ARRAY_BUFFER, p.renderer.places)
	bindPlaces(array, first)
}

// hatchPeriod is the distance between the stripes on what is selected, in line widths.
const hatchPeriod = 9

func (p *pass) useSurface(defines []string, cut bool) {
	if p.slice != nil {
		defines = append(defines, "CAP")
	}
	if cut {
		defines = append(defines, "CUT")
	}
	marked := p.layer.Marks&(shape.ByHeight|shape.Selected) != 0
	if marked {
		defines = append(defines, "MARKED")
	}
	program := p.use("surface.vert", "surface.frag", defines...)
	enable(gl.CLIP_DISTANCE0, cut)
	if p.slice != nil && p.foremost && !p.translucent {
		gl.Disable(gl.POLYGON_OFFSET_FILL)
	}
	if marked {
		program.sample("ramp", p.renderer.ramp)
		program.set("hatching", p.lens.Center.X, p.lens.Center.Y, hatchPeriod*p.scale())
		p.lens.loadHeights(program, p.frame.Scene.Box.Span(2))
	}
}

func (p *pass) use(vertex, fragment string, defines ...string) *program {
	program := p.renderer.use(vertex, fragment, defines...)
	p.lens.load(program)
	program.sample("palette", p.layer.palette)
	program.setBool("foremost", p.slice != nil && p.foremost)
	return program
}

// depths tells what is drawn so far, or returns nil if that hides nothing.
func (p *pass) depths() *shape.Depths {
	if p.slice != nil && len(p.caps) == 1 {
		return nil // a section does not hide itself
	}
	return p.farthestDepths()
}
