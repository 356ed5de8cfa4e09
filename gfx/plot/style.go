package plot

import (
	"image/color"

	"kontur/gfx/internal/stage"
	"kontur/gfx/plot/internal/page"
	"kontur/mesh"
)

// Widths of lines, in points.
const (
	outlineWidth = 0.45
	// A fault is outlined in a loud colour, so that it shows however thin it is.
	faultWidth = 0.9
	beamWidth  = 0.9
	// Below faintestLine a line is left out, for many viewers would draw it a whole pixel wide.
	faintestLine = 0.08
	// hairline is the outline of a layer that a wider one would black out.
	hairline = 0.1
)

var gapOutline = color.NRGBA{0xe0, 0x1b, 0x24, 255}

// style says how the regions of a section are painted.
type style struct {
	*subject
	ink color.NRGBA
	// isolinesOnly is set where a painting takes the place of the fills.
	isolinesOnly bool
}

// paint takes the width of an outline. It returns the zero Paint for what is hidden.
func (s style) paint(label mesh.Label, width float64) page.Paint {
	paint := page.Paint{Fill: stage.FlatPaint(s.Scene, s.View, label).Color}
	switch {
	case paint.Fill.A == 0:
	case label.Kind == mesh.Overlap:
		paint.Stroke, paint.Width = paint.Fill, faultWidth
	case label.Kind == mesh.Gap:
		paint.Stroke, paint.Width = gapOutline, faultWidth
	case s.isolinesOnly:
		paint = page.Paint{Stroke: color.NRGBA{255, 255, 255, 255}, Width: max(1.5*width, faintestLine)}
	case s.View.Edges && width >= faintestLine:
		paint.Stroke, paint.Width = s.ink, width
	}
	return paint
}

func (s style) swatches() (swatches []swatch) {
	for _, entry := range stage.Entries(s.Scene, s.View, s.labels) {
		paint := s.paint(entry.Label, outlineWidth)
		if !isFault(entry.Label) {
			paint.Stroke, paint.Width = s.ink, outlineWidth
		}
		if paint.Fill.A == 0 {
			continue
		}
		swatches = append(swatches, swatch{paint, entry.Name})
	}
	return swatches
}
