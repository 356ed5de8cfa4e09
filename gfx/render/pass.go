//go:build cgo

package render

import (
	"github.com/go-gl/gl/v3.3-core/gl"

	"kontur/csg/geom"
	"kontur/gfx/internal/shape"
	"kontur/gfx/internal/stage"
)

// pass draws one layer of the surfaces or of a section. It is a shape.Painter.
type pass struct {
	*job
	layer       *layer
	translucent bool
	slice       *stage.Slice // nil for surfaces

	waves []*shape.Wave
}

// Paint implements shape.Painter.
func (p *pass) Paint(wave *shape.Wave) {
	p.waves = append(p.waves, wave)
	if p.slice != nil && p.slice.Painting != nil {
		return // only the outlines go on it
	}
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
	resetState()
}

// drawTriangles draws what the cut leaves whole, and then what it crosses: that alone
// pays for clipping, and for its back faces.
func (p *pass) drawTriangles(wave *shape.Wave, defines []string) {
	quads := p.renderer.quads.fill(wave.Quads)
	firsts := p.uploadPlaces(wave)
	for _, cut := range []bool{false, true} {
		ready := false
		prepare := func(t shape.Treatment) {
			if !ready {
				p.useSurface(defines, cut)
				ready = true
			}
			enable(gl.CULL_FACE, p.slice == nil && !t.TwoSided && (!cut || p.translucent))
			gl.FrontFace(winding(t.Mirrored))
		}
		for i, batch := range wave.Batches {
			if batch.Cut == cut && len(batch.Triangles) > 0 {
				prepare(batch.Treatment)
				p.bindBatch(p.layer.model.block(batch.Block).triangles, firsts[i])
				drawRuns(batch.Triangles, len(batch.Places))
			}
		}
		if quads.Count > 0 && cut == (p.slice == nil && p.lens.Cut != nil) {
			prepare(shape.Treatment{})
			p.bindBatch(p.renderer.quads.array, 0)
			drawRuns([]shape.Run{quads}, 1)
		}
	}
}

func winding(mirrored bool) uint32 {
	if mirrored {
		return gl.CW
	}
	return gl.CCW
}

func drawRuns(runs []shape.Run, instances int) {
	for _, run := range runs {
		gl.DrawElementsInstanced(gl.TRIANGLES, run.Count, gl.UNSIGNED_INT, gl.PtrOffset(4*int(run.First)), int32(instances))
	}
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
	program.setBool("capped", p.frame.Sections != nil && p.frame.Sections.Exact)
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

// Depths implements shape.Painter.
func (p *pass) Depths() *shape.Depths {
	if p.slice != nil && len(p.caps) == 1 {
		return nil // a section does not hide itself
	}
	return p.farthestDepths()
}

// How dark lines are, from 0 to 1.
const (
	outlineStrength = 0.85
	creaseStrength  = 0.55
)

// drawLines draws the outlines, creases and wires of all that the pass has drawn.
func (p *pass) drawLines() {
	view := p.frame.View
	gl.Enable(gl.DEPTH_TEST)
	gl.DepthMask(false)
	blendOver()
	gl.LineWidth(min(float32(p.scale()), p.renderer.widestLine))
	for _, wave := range p.waves {
		if p.slice == nil && view.Wireframe {
			gl.PolygonMode(gl.FRONT_AND_BACK, gl.LINE)
			p.drawTriangles(&shape.Wave{Batches: wave.Batches}, []string{"WIRE"})
			gl.PolygonMode(gl.FRONT_AND_BACK, gl.FILL)
		}
	}
	if p.slice != nil || view.Edges {
		p.drawBorders(false)
		p.drawBorders(true)
	}
}

// drawBorders draws the borders of wide things, or the hairlines that stand for thin ones.
func (p *pass) drawBorders(hairlines bool) {
	var program *program
	for _, wave := range p.waves {
		var firsts []int
		for i, batch := range wave.Batches {
			if len(batch.Lines) == 0 || hairlines && !batch.Hairlines || !hairlines && !batch.Outlined {
				continue
			}
			if program == nil {
				program = p.useLines(hairlines)
			}
			if firsts == nil {
				firsts = p.uploadPlaces(wave)
			}
			p.bindBatch(p.layer.model.block(batch.Block).lines, firsts[i])
			for _, run := range batch.Lines {
				gl.DrawArraysInstanced(gl.LINES, run.First, run.Count, int32(len(batch.Places)))
			}
		}
	}
}

func (p *pass) useLines(hairlines bool) *program {
	program, strength := p.use("line.vert", "line.frag"), creaseStrength
	if p.slice != nil {
		strength = outlineStrength
	}
	enable(gl.CLIP_DISTANCE0, p.slice == nil && p.lens.Cut != nil)
	program.set("focal", p.lens.Focal/p.scale())
	program.set("strength", strength)
	program.setBool("hairlines", hairlines)
	program.setBool("inPlane", p.slice != nil)
	return program
}
