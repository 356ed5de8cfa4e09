//go:build cgo

package render

import (
	"image"
	"slices"

	"github.com/go-gl/gl/v3.3-core/gl"

	"kontur/csg/geom"
	"kontur/gfx/internal/shape"
	"kontur/gfx/internal/stage"
	"kontur/mesh"
	"kontur/scenes"
)

// job is the drawing of one picture.
type job struct {
	*Target
	buffers *buffers
	frame   *Frame
	lens    lens

	solid *model // or nil
	caps  []capModel
	// foremost is set if nothing can be in front of the caps.
	foremost bool
	samples  int32
	// steps are what is left to do.
	steps []step
}

// step is a short piece of a job, which is called until it has no more to do. Other
// drawing may come in between, so it binds what it needs, and leaves OpenGL's defaults.
type step func() (more bool)

func once(do func()) step { return func() bool { do(); return false } }

type capModel struct {
	*model
	stage.Slice
}

func newJob(t *Target, into *buffers, frame *Frame, part image.Rectangle) *job {
	j := &job{Target: t, buffers: into, frame: frame}
	if !frame.Quick && t.renderer.samples > 1 {
		j.samples = t.renderer.samples
	}
	box, mode := geom.EmptyBox(), frame.View.Mode
	if frame.Surfaces != nil && !frame.Flat && (mode == scenes.ModeCut || mode == scenes.ModeWhole) {
		j.solid = j.chooseSurfaces()
		box = j.solid.box()
	}
	plane := frame.View.Plane
	if frame.Sections != nil {
		plane = frame.Sections.Plane
		box = box.Union(j.chooseCaps())
	}
	j.lens = newLens(frame.Camera, frame.Size, part, box)
	if mode == scenes.ModeCut && !frame.Flat {
		j.lens.cutAt(plane)
	}
	j.foremost = len(j.caps) == 1 && (j.solid == nil || j.lens.Cut != nil && frame.Camera.Sees(plane))
	j.steps = j.listSteps()
	return j
}

// chooseCaps returns a box around them.
func (j *job) chooseCaps() geom.Box {
	box := geom.EmptyBox()
	for _, slice := range j.frame.Sections.Slices {
		plane := slice.Section.Plane
		if slice.Painting != nil {
			box = box.Union(plane.Bounds(slice.Painting.Window))
		} else if j.frame.View.Mode == scenes.ModeWhole && !j.frame.Flat {
			continue
		}
		paint := stage.Paint
		if j.frame.Flat {
			paint = stage.FlatPaint
		}
		m := j.painted(slice.Set, paint, false)
		j.caps, box = append(j.caps, capModel{m, slice}), box.Union(plane.ToSpace().ApplyBox(m.box()))
	}
	return box
}

func (j *job) painted(set *shape.Set, paint func(*scenes.Scene, *scenes.View, mesh.Label) shape.Paint, isSkin bool) *model {
	paints := make([]shape.Paint, len(set.Labels))
	for i, label := range set.Labels {
		paints[i] = paint(j.frame.Scene, j.frame.View, label)
		if j.frame.Selected != nil && j.frame.Selected(label) {
			paints[i].Marks |= shape.Selected
		}
	}
	m := j.model(set)
	m.repaint(paints, isSkin)
	return m
}

func (j *job) scale() float64 { return max(j.frame.Scale, 1) }

// canvas is where opaque things are drawn, with the given samples.
func (j *job) canvas(samples int32) *framebuffer {
	return j.buffers.framebuffer(j.buffers.texture(zRole, samples), j.buffers.texture(colorRole, samples))
}

// advance takes the next step, and reports whether any is left.
func (j *job) advance() (more bool) {
	if !j.steps[0]() {
		j.steps = j.steps[1:]
	}
	resetState()
	return len(j.steps) > 0
}

func (j *job) listSteps() []step {
	opaque, translucent := j.passes(false), j.passes(true)
	steps := []step{once(j.clear)}
	for _, p := range opaque {
		steps = append(steps, p.drawWave)
	}
	if len(translucent) > 0 {
		steps = append(steps, once(j.clearGlass))
	}
	for _, p := range translucent {
		steps = append(steps, p.drawWave)
	}
	for _, p := range slices.Concat(opaque, translucent) {
		steps = append(steps, p.lineSteps()...)
	}
	steps = append(steps, once(func() { j.canvas(j.samples).resolve(j.canvas(0)) }))
	if j.frame.View.Occlusion && !j.frame.Quick && j.solid != nil {
		steps = append(steps, once(j.halveDepths), once(j.findOcclusion), once(j.blurOcclusion), once(j.layOcclusion))
	}
	if len(translucent) > 0 {
		steps = append(steps, once(j.layTranslucent))
	}
	return steps
}

// clear starts the picture with its background, and any paintings.
func (j *job) clear() {
	j.canvas(j.samples).bind()
	clearColor(j.frame.View, j.frame.Transparent)
	gl.Clear(gl.DEPTH_BUFFER_BIT)
	gl.DepthFunc(gl.LEQUAL)
	for _, c := range j.caps {
		if c.Painting != nil {
			j.drawPainting(c.Slice)
		}
	}
}

// passes has the caps first, because they hide the most.
func (j *job) passes(translucent bool) (passes []*pass) {
	add := func(m *model, slice *stage.Slice, toSpace geom.Affine) {
		p := &pass{job: j, layer: m.opaque, translucent: translucent, slice: slice}
		if translucent {
			p.layer = m.translucent
		}
		if p.layer == nil {
			return
		}
		sight, detail := j.lens.Sight, j.detail()
		if slice != nil {
			sight.Cut = nil
			detail.Budget /= float64(len(j.caps))
		}
		p.plan, passes = p.layer.Plan(sight, toSpace.Then(j.lens.toEye), detail), append(passes, p)
	}
	for _, c := range j.caps {
		add(c.model, &c.Slice, c.Section.Plane.ToSpace())
	}
	if j.solid != nil {
		add(j.solid, nil, geom.Identity())
	}
	return passes
}

func (j *job) drawPainting(slice stage.Slice) {
	painting := slice.Painting
	if j.paintings[painting] == nil {
		j.paintings[painting] = newImageTexture(painting.Image)
	}
	p := j.renderer.use("painting.vert", "painting.frag")
	j.lens.load(p)
	p.setBool("foremost", j.foremost)
	p.sample("painting", j.paintings[painting])
	corner, size := painting.Window.Min, painting.Window.Size()
	square := geom.Scaling(geom.V(size.X, size.Y, 1)).Then(geom.Translation(geom.V(corner.X, corner.Y, 0)))
	gl.BindVertexArray(j.renderer.bare)
	for i, row := range shape.NewPlace(square.Then(slice.Section.Plane.ToSpace()).Then(j.lens.toEye)) {
		gl.VertexAttrib4f(placeAttribute+uint32(i), row[0], row[1], row[2], row[3])
	}
	gl.Enable(gl.DEPTH_TEST)
	j.pushBack(1)
	gl.DrawArrays(gl.TRIANGLE_STRIP, 0, 4)
}

// pushBack moves triangles away from the eye by some widths of a line, so that
// the lines on them show whole.
func (j *job) pushBack(widths float64) {
	gl.Enable(gl.POLYGON_OFFSET_FILL)
	gl.PolygonOffset(float32(widths*j.scale()), float32(widths*12))
}

// resetState returns to OpenGL's defaults, which every step may count on.
func resetState() {
	for _, capability := range []uint32{gl.DEPTH_TEST, gl.CULL_FACE, gl.BLEND, gl.CLIP_DISTANCE0, gl.POLYGON_OFFSET_FILL} {
		gl.Disable(capability)
	}
	gl.DepthMask(true)
	gl.FrontFace(gl.CCW)
}
