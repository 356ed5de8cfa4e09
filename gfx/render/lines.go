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

// drawLines draws the outlines, creases and wires of all that the pass has drawn.
func (p *pass) drawLines() {
	view := p.frame.View
	gl.Enable(gl.DEPTH_TEST)
	gl.DepthMask(false)
	blendOver()
	p.setLineWidth(1)
	for _, wave := range p.waves {
		if p.slice == nil && view.Wireframe {
			gl.PolygonMode(gl.FRONT_AND_BACK, gl.LINE)
			p.drawTriangles(&shape.Wave{Batches: wave.Batches}, []string{"WIRE"})
			gl.PolygonMode(gl.FRONT_AND_BACK, gl.FILL)
		}
	}
	if p.slice != nil || view.Edges {
		p.drawBorders(false)
		if p.slice != nil && !p.frame.Sections.Exact {
			p.setLineWidth(beamWidth)
			gl.DepthMask(true) // so that the shade of what is behind does not fall on them
		}
		p.drawBorders(true)
	}
}

// beamWidth is in widths of an outline.
const beamWidth = 2

func (p *pass) setLineWidth(widths float64) {
	gl.LineWidth(min(float32(widths*p.scale()), p.renderer.widestLine))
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
			p.bindBatch(p.layer.block(batch.Block).lines, firsts[i])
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
		keepAll(program)
	}
	enable(gl.CLIP_DISTANCE0, p.slice == nil && p.lens.Cut != nil)
	program.set("focal", p.lens.Focal/p.scale())
	program.set("strength", strength)
	program.setBool("hairlines", hairlines)
	program.setBool("inPlane", p.slice != nil)
	return program
}
