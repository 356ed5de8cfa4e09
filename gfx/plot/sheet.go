package plot

import (
	"context"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"

	"kontur/csg/geom"
	"kontur/gfx/internal/stage"
	"kontur/gfx/plot/internal/page"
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

// write takes a format that is a picture.
func (s *sheet) write(ctx context.Context, w io.Writer, format Format) error {
	switch format {
	case SVG:
		return buffered(w, s.WriteSVG)
	case PDF:
		return buffered(w, s.WritePDF)
	}
	size, scale := s.Pixels, float64(s.Pixels.X)/s.Size.X
	if size == (image.Point{}) {
		size, scale = image.Pt(int(math.Ceil(usualPixels*s.Size.X)), int(math.Ceil(usualPixels*s.Size.Y))), usualPixels
	}
	picture, err := s.Raster(ctx, size, scale)
	if err != nil {
		return err
	}
	return png.Encode(w, picture)
}

// addText returns the text, for the caller to change before it adds another.
func (s *sheet) addText(words string, at geom.Vec2, align page.Align) *page.Text {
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
