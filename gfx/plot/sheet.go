package plot

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"math"

	"kontur/csg/geom"
	"kontur/gfx/internal/stage"
	"kontur/gfx/internal/ui"
	"kontur/gfx/plot/internal/page"
	"kontur/mesh"
	"kontur/scenes"
)

// Sizes in points. A figure is about as wide as a journal's page, so its text
// is printed at this size.
const (
	textSize = 9
	rowPitch = 13
	margin   = 10
	ruleSize = 0.6
	// usualPixels is the pixels to a point in a PNG whose size is not given.
	usualPixels = 3
)

// sheet is a page being laid out.
type sheet struct {
	page.Page
	ink color.NRGBA
}

// newSheet makes a page of the options' size, if they have one. A picture then
// looks the same at any size, until its text would be too small to read.
func newSheet(o Options) *sheet {
	s := &sheet{Page: page.Page{Title: o.Scene.Title, Pixels: o.Size}, ink: color.NRGBA{0x1c, 0x1e, 0x24, 255}}
	if o.View.Dark {
		s.ink = color.NRGBA{0xe4, 0xe7, 0xec, 255}
	}
	if !o.Transparent {
		s.Background = stage.Background(o.View)
	}
	if o.Size != (image.Point{}) {
		const usualWidth, usualHeight, leastScale = 540, 440, 0.8
		pixels := geom.V2(float64(o.Size.X), float64(o.Size.Y))
		s.Size = pixels.Scale(1 / max(min(pixels.X/usualWidth, pixels.Y/usualHeight), leastScale))
	}
	return s
}

func (s *sheet) raster(ctx context.Context) (*image.RGBA, error) {
	if s.Pixels == (image.Point{}) {
		return s.Raster(ctx, image.Pt(int(math.Ceil(usualPixels*s.Size.X)), int(math.Ceil(usualPixels*s.Size.Y))), usualPixels)
	}
	return s.Raster(ctx, s.Pixels, float64(s.Pixels.X)/s.Size.X)
}

func (s *sheet) write(words string, at geom.Vec2, align page.Align) *page.Text {
	s.Texts = append(s.Texts, page.Text{Words: words, Anchor: at, Size: textSize, Align: align, Color: s.ink})
	return &s.Texts[len(s.Texts)-1]
}

func (s *sheet) rule() page.Paint { return page.Paint{Stroke: s.ink, Width: ruleSize} }

// textWidth leaves room for a viewer of SVG that has only a wider font.
func textWidth(lines ...string) float64 {
	width := 0.0
	for _, line := range lines {
		width = max(width, 1.08*page.Width(line, textSize))
	}
	return width
}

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
		s.write(entry.name, corner.Add(geom.V2(chipSize+gutter, chipSize/2.0)), page.Start)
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
		s.write(numbers[i], at.Add(geom.V2(tickSize+gutter/2.0, 0)), page.Start)
	}
	s.Add("colour-bar", page.Box(bar, s.rule()), ticks)
}

// marks returns at most about count round values in a range, and their text.
func marks(span geom.Interval, count float64) (values []float64, numbers []string) {
	values, step := ui.Ticks(span, count)
	for _, value := range values {
		numbers = append(numbers, typeset(ui.Number(value, step)))
	}
	return values, numbers
}

// typeset gives a number a true minus sign.
func typeset(number string) string {
	if number[0] == '-' {
		return "−" + number[1:]
	}
	return number
}
