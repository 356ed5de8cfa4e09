package plot

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"image/color"
	"io"

	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/gfx/internal/stage"
	"kontur/gfx/plot/internal/hidden"
	"kontur/gfx/plot/internal/page"
	"kontur/mesh"
	"kontur/mesh/section"
)

// Sight is a model as a camera sees it.
type Sight struct {
	// Surfaces may be nil, for sections alone.
	Surfaces *mesh.Group
	// Cut, if set, takes away the surfaces on its positive side.
	Cut *geom.Plane
	// Sections are filled, and hide what is behind them: the cap on the cut, or a stack.
	Sections []*section.Section
	Camera   camera.Camera
}

// Widths of lines, in points.
const boldWidth, netWidth = 0.6, 0.25

// drawingSize is the size of a line drawing that is given none.
var drawingSize = image.Pt(1280, 960)

// Draw writes a line drawing as SVG, PDF or PNG: the creases, rims and outlines
// that can be seen, and the arcs that bound the patches of a level surface. A
// part that is at most half opaque hides nothing.
func Draw(ctx context.Context, w io.Writer, format Format, sight Sight, options Options) error {
	if !format.isPicture() {
		return fmt.Errorf("cannot write a line drawing as %q", format)
	}
	sight.Surfaces, options.Size = cmp.Or(sight.Surfaces, &mesh.Group{}), cmp.Or(options.Size, drawingSize)
	options, err := options.complete(sight.labels())
	if err != nil {
		return err
	}
	d := &drawing{Sight: sight, Options: options, sheet: newSheet(options)}
	lines, err := hidden.Trace(ctx, &hidden.Scene{
		Surfaces: sight.Surfaces, Cut: sight.Cut, Caps: hidden.CapsOf(sight.Sections), Showing: d.showing,
		Camera: sight.Camera, Pixels: options.Size, Size: d.sheet.Size,
	})
	if err != nil {
		return err
	}
	if err := d.fillSections(ctx); err != nil {
		return err
	}
	d.addLines(lines)
	if d.View.Legend {
		d.drawLegend()
	}
	if d.View.Axes {
		d.drawAxes()
	}
	return d.sheet.write(ctx, w, format)
}

// labels returns those of the sections, then those of the surfaces.
func (s Sight) labels() (labels []mesh.Label) {
	for _, cut := range s.Sections {
		for _, total := range cut.Totals() {
			labels = append(labels, total.Label)
		}
	}
	for part := range s.Surfaces.Distinct() {
		labels = append(labels, part.Label)
	}
	return labels
}

// drawing is a line drawing in the making.
type drawing struct {
	Sight
	Options
	sheet *sheet
	// shown lists the labels whose colours are on the page.
	shown []mesh.Label
}

func (d *drawing) showing(label mesh.Label) hidden.Showing {
	switch alpha := stage.Paint(d.Scene, d.View, label).Color.A; {
	case alpha == 0:
		return hidden.Absent
	case alpha <= 128:
		return hidden.Clear
	}
	return hidden.Opaque
}

// lineColor is the ink, tinted for a level that has others to be told from.
func (d *drawing) lineColor(label mesh.Label, hasOthers bool) color.NRGBA {
	if label.Kind != mesh.Level || !hasOthers {
		return d.sheet.ink
	}
	tint, ink := stage.Paint(d.Scene, d.View, label).Color, d.sheet.ink
	mix := func(a, b uint8) uint8 { return uint8((int(a) + int(b)) / 2) }
	return color.NRGBA{mix(tint.R, ink.R), mix(tint.G, ink.G), mix(tint.B, ink.B), 255}
}

func (d *drawing) addLines(lines []hidden.Lines) {
	var nets, bolds []page.Shape
	for _, l := range lines {
		tint, title := d.lineColor(l.Label, len(lines) > 1), describe(l.Label)
		nets = append(nets, page.Shape{Paint: page.Paint{Stroke: tint, Width: netWidth}, Lines: l.Net, Title: title})
		bolds = append(bolds, page.Shape{Paint: page.Paint{Stroke: tint, Width: boldWidth}, Lines: l.Bold, Title: title})
		if l.Label.Kind == mesh.Level && len(lines) > 1 {
			d.shown = append(d.shown, l.Label)
		}
	}
	d.sheet.Add("net", nets...)
	d.sheet.Add("edges", bolds...)
}

// drawLegend names the colours, if there are several.
func (d *drawing) drawLegend() {
	var swatches []swatch
	for _, entry := range stage.Entries(d.Scene, d.View, d.shown) {
		swatches = append(swatches, swatch{page.Paint{Fill: entry.Color, Stroke: d.sheet.ink, Width: outlineWidth}, entry.Name})
	}
	if len(swatches) < 2 {
		return
	}
	key := newLegend(swatches, d.sheet.Size.Y/2, 1)
	corner := geom.V2(d.sheet.Size.X-key.size().X-margin, margin)
	d.sheet.Add("legend", page.Box(geom.Rect{Min: corner, Max: corner.Add(key.size())}.Grow(gutter/2.0), page.Paint{Fill: d.sheet.Background}))
	key.draw(d.sheet, corner, 0)
}

// drawAxes shows the directions of x, y and z in the lower left corner.
func (d *drawing) drawAxes() {
	const arm = 20
	right, up, _ := d.Camera.Axes()
	center, arms := geom.V2(margin+arm+textSize, d.sheet.Size.Y-margin-arm-textSize), page.Shape{Paint: d.sheet.rule()}
	for axis := range 3 {
		if along := geom.V2(right.At(axis), -up.At(axis)); along.Len() > 0.1 { // else it points at the eye
			arms.Lines = append(arms.Lines, mesh.Ring{center, center.AddScaled(arm, along)})
			d.sheet.addText("xyz"[axis:axis+1], center.AddScaled(arm+0.7*textSize/along.Len(), along), page.Middle)
		}
	}
	d.sheet.Add("axes", arms)
}
