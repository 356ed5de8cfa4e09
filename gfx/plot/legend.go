package plot

import (
	"fmt"
	"image"

	"kontur/csg/geom"
	"kontur/gfx/plot/internal/page"
	"kontur/mesh"
	"kontur/scenes"
)

// swatch is a line of the legend.
type swatch struct {
	paint page.Paint
	name  string
}

// legend is swatches in columns, and perhaps a colour bar before them.
type legend struct {
	swatches []swatch
	rows     int
	// values, unless it is empty, is the range of the colour bar.
	values geom.Interval
}

// Sizes in points.
const (
	chipSize  = 9
	gutter    = 5
	nameWidth = 130
	barWidth  = 10
)

// newLegend fits swatches to a height and a number of columns, and counts those that are left out.
func newLegend(swatches []swatch, height float64, maxColumns int) legend {
	l := legend{swatches: swatches, rows: max(int(height/rowPitch), 1), values: geom.NoNumbers()}
	if room := maxColumns * l.rows; len(swatches) > room {
		l.swatches = append(swatches[:room-1], swatch{name: fmt.Sprintf("and %d more", len(swatches)-room+1)})
	}
	if columns := (len(l.swatches) + l.rows - 1) / l.rows; columns > 0 {
		l.rows = (len(l.swatches) + columns - 1) / columns
	}
	for i, s := range l.swatches {
		l.swatches[i].name = page.Shortened(s.name, textSize, nameWidth)
	}
	return l
}

func (l legend) columnWidth(first int) float64 {
	width := 0.0
	for _, s := range l.swatches[first:min(first+l.rows, len(l.swatches))] {
		width = max(width, textWidth(s.name))
	}
	return margin + chipSize + gutter + width
}

func (l legend) barSpace() float64 {
	if l.values.IsEmpty() {
		return 0
	}
	_, numbers := marks(l.values, barMarks)
	return margin + barWidth + tickSize + gutter + textWidth(numbers...)
}

// size includes the space that parts the legend from what is on its left.
func (l legend) size() geom.Vec2 {
	size := geom.V2(l.barSpace(), float64(min(l.rows, len(l.swatches)))*rowPitch)
	for first := 0; first < len(l.swatches); first += l.rows {
		size.X += l.columnWidth(first)
	}
	return size
}

// draw puts the legend's top left corner at a point. The colour bar has the given height.
func (l legend) draw(s *sheet, at geom.Vec2, height float64) {
	if !l.values.IsEmpty() {
		l.drawBar(s, geom.Rect{Min: geom.V2(at.X+margin, at.Y), Max: geom.V2(at.X+margin+barWidth, at.Y+height)})
		at.X += l.barSpace()
	}
	var chips []page.Shape
	for i, entry := range l.swatches {
		if i > 0 && i%l.rows == 0 {
			at.X += l.columnWidth(i - l.rows)
		}
		corner := at.Add(geom.V2(margin, float64(i%l.rows)*rowPitch))
		if entry.paint != (page.Paint{}) {
			chips = append(chips, page.Box(geom.Rect{Min: corner, Max: corner.Add(geom.V2(chipSize, chipSize))}, entry.paint))
		}
		s.addText(entry.name, corner.Add(geom.V2(chipSize+gutter, chipSize/2.0)), page.Start)
	}
	s.Add("legend", chips...)
}

const barMarks = 8

func (l legend) drawBar(s *sheet, bar geom.Rect) {
	const shades = 256
	ramp := image.NewNRGBA(image.Rect(0, 0, 1, shades))
	for y := range shades {
		ramp.SetNRGBA(0, y, scenes.Ramp(1-(float64(y)+0.5)/shades))
	}
	s.Images = append(s.Images, page.Image{Place: bar, Pixels: ramp})
	ticks := page.Shape{Paint: s.rule()}
	values, numbers := marks(l.values, barMarks)
	for i, value := range values {
		at := geom.V2(bar.Max.X, bar.Max.Y-bar.Size().Y*(value-l.values.Lo)/l.values.Len())
		ticks.Lines = append(ticks.Lines, mesh.Ring{at, at.Add(geom.V2(tickSize, 0))})
		s.addText(numbers[i], at.Add(geom.V2(tickSize+gutter/2.0, 0)), page.Start)
	}
	s.Add("colour-bar", page.Box(bar, s.rule()), ticks)
}
