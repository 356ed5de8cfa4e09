//go:build cgo

package render

import (
	"github.com/go-gl/gl/v3.3-core/gl"

	"kontur/gfx/internal/shape"
)

// How dark lines are, from 0 to 1.
const (
	outlineStrength = 0.85
	creaseStrength  = 0.55
)

// lineSteps draw the wires, outlines and creases of all that the pass has drawn.
func (p *pass) lineSteps() (steps []step) {
	if p.slice == nil && p.frame.View.Wireframe {
		steps = append(steps, p.eachWave(p.drawWires))
	}
	if p.slice != nil || p.frame.View.Edges {
		steps = append(steps, p.eachWave(p.drawBorders), p.eachWave(p.drawHairlines))
	}
	return steps
}

// eachWave returns the step that draws lines over one wave after another.
func (p *pass) eachWave(draw func(*shape.Wave)) step {
	next := 0
	return func() bool {
		p.canvas(p.samples).bind()
		gl.Enable(gl.DEPTH_TEST)
		gl.DepthMask(false)
		blendOver()
		p.setLineWidth(1)
		draw(p.waves[next])
		next++
		return next < len(p.waves)
	}
}

func (p *pass) drawWires(wave *shape.Wave) {
	gl.PolygonMode(gl.FRONT_AND_BACK, gl.LINE)
	p.drawTriangles(&shape.Wave{Batches: wave.Batches}, []string{"WIRE"})
	gl.PolygonMode(gl.FRONT_AND_BACK, gl.FILL)
}

func (p *pass) drawBorders(wave *shape.Wave) { p.drawLines(wave, false) }

func (p *pass) drawHairlines(wave *shape.Wave) {
	if p.slice != nil && !p.frame.Sections.Exact {
		p.setLineWidth(beamWidth)
		gl.DepthMask(true) // so that the shade of what is behind does not fall on them
	}
	p.drawLines(wave, true)
}

// beamWidth is in widths of an outline.
const beamWidth = 2

func (p *pass) setLineWidth(widths float64) {
	gl.LineWidth(min(float32(widths*p.scale()), p.renderer.widestLine))
}

// drawLines draws the borders of wide things, or the hairlines that stand for thin ones.
func (p *pass) drawLines(wave *shape.Wave, hairlines bool) {
	var firsts []int
	for i, batch := range wave.Batches {
		if len(batch.Lines) == 0 || hairlines && !batch.Hairlines || !hairlines && !batch.Outlined {
			continue
		}
		if firsts == nil {
			p.useLines(hairlines)
			firsts = p.uploadPlaces(wave)
		}
		p.bindBatch(p.layer.block(batch.Block).lines, firsts[i])
		for _, run := range batch.Lines {
			gl.DrawArraysInstanced(gl.LINES, run.First, run.Count, int32(len(batch.Places)))
		}
	}
}

func (p *pass) useLines(hairlines bool) {
	program, strength := p.use("line.vert", "line.frag"), creaseStrength
	if p.slice != nil {
		strength = outlineStrength
		keepAll(program)
	}
	enable(gl.CLIP_DISTANCE0, p.slice == nil && p.lens.Cut != nil)
	program.set("focal", p.lens.Focal/p.scale())
	program.set("strength", strength)
	program.setBool("hairlines", hairlines)
	program.setBool("inPlane", p.slice != nil)
}
