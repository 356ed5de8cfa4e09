package ui

import (
	"image"
	"image/color"
	"math"
	"strings"
	"unicode/utf8"
)

// Align is where text sits between the sides of its rectangle.
type Align uint8

// The alignments.
const (
	AlignLeft Align = iota
	AlignCenter
	AlignRight
)

// Style is how text is set. The zero value is the usual text of the theme.
type Style struct {
	Size  float64
	Bold  bool
	Color color.NRGBA
	Align Align
}

const (
	usualTextSize = 13
	smallTextSize = 11.5
	capHeight     = 0.72 // of the Go fonts, as a part of their size
)

func (s Style) size() float64 {
	if s.Size == 0 {
		return usualTextSize
	}
	return s.Size
}

// LineHeight returns the distance from one line of text to the next.
func (s Style) LineHeight() float64 { return math.Round(1.4 * s.size()) }

// Measure returns the width of a line of text.
func (c *Canvas) Measure(text string, style Style) float64 {
	f, width := c.face(style), 0.0
	for _, char := range text {
		width += f.advance(char)
	}
	return width / c.scale
}

// Text paints one line midway between the top and bottom of r. A line that is
// too long ends in an ellipsis.
func (c *Canvas) Text(r Rect, text string, style Style) {
	if r.IsEmpty() || c.visible(c.Pixels(r)).Empty() {
		return
	}
	width := c.Measure(text, style)
	if width > r.W+1/c.scale {
		text = text[:c.fitting(text, r.W-c.Measure("…", style), style)] + "…"
		width = c.Measure(text, style)
	}
	c.textAt(r.X+(r.W-width)*float64(style.Align)/2, r.Center().Y, text, style)
}

// fitting returns how many bytes from the start of text fit in a width.
func (c *Canvas) fitting(text string, width float64, style Style) int {
	f, room := c.face(style), width*c.scale
	for i, char := range text {
		if room -= f.advance(char); room < 0 {
			return i
		}
	}
	return len(text)
}

func (c *Canvas) textAt(x, middle float64, text string, style Style) {
	paint := style.Color
	if paint.A == 0 {
		paint = c.Theme.Text
	}
	f, pen, baseline := c.face(style), x*c.scale, c.pixel(middle+capHeight*style.size()/2)
	for _, char := range text {
		whole := math.Floor(pen)
		c.stamp(f.glyph(char, int((pen-whole)*phases)), image.Pt(int(whole), baseline), paint)
		pen += f.advance(char)
	}
}

func (c *Canvas) stamp(mask *image.Alpha, at image.Point, paint color.NRGBA) {
	r := c.claim(mask.Rect.Add(at))
	for y := r.Min.Y; y < r.Max.Y; y++ {
		row := c.row(y, r.Min.X, r.Max.X)
		for i, coverage := range mask.Pix[mask.PixOffset(r.Min.X-at.X, y-at.Y):][:r.Dx()] {
			if coverage > 0 {
				blend(row[4*i:], paint, coverage)
			}
		}
	}
}

// Wrap breaks text into lines no wider than width, at blanks where it can.
func (c *Canvas) Wrap(text string, width float64, style Style) []string {
	var lines []string
	for rest := range strings.SplitSeq(text, "\n") {
		for n := c.fitting(rest, width, style); n < len(rest); n = c.fitting(rest, width, style) {
			if blank := strings.LastIndexByte(rest[:n+1], ' '); blank > 0 {
				n = blank
			} else if n == 0 {
				_, n = utf8.DecodeRuneInString(rest)
			}
			lines, rest = append(lines, rest[:n]), strings.TrimLeft(rest[n:], " ")
		}
		lines = append(lines, rest)
	}
	return lines
}

// Paragraph paints wrapped text at the top of column, and takes its room from it.
func (c *Canvas) Paragraph(column *Rect, text string, style Style) {
	for _, line := range c.Wrap(text, column.W, style) {
		c.Text(column.CutTop(style.LineHeight()), line, style)
	}
}

func (c *Canvas) widest(lines []string, style Style) float64 {
	width := 0.0
	for _, line := range lines {
		width = max(width, c.Measure(line, style))
	}
	return width
}
