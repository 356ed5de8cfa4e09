package page

import (
	"image/color"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"kontur/csg/geom"
	"kontur/mesh"
)

// Align is the share of a text's width that lies before its anchor.
type Align float64

// The alignments.
const (
	Start  Align = 0
	Middle Align = 0.5
	End    Align = 1
)

// Text is one line of text. Its anchor is halfway up the capitals.
type Text struct {
	Words  string
	Anchor geom.Vec2
	Size   float64
	Align  Align
	Color  color.NRGBA
	// Upward turns the text by a quarter turn.
	Upward bool
}

// CapHeight is the height of capitals and digits, as a share of a text's size.
const CapHeight = 0.72

// axes returns the directions of writing and of "down" for the letters.
func (t *Text) axes() (along, down geom.Vec2) {
	if t.Upward {
		return geom.V2(0, -1), geom.V2(1, 0)
	}
	return geom.V2(1, 0), geom.V2(0, 1)
}

// baseline returns the point of the baseline below the anchor.
func (t *Text) baseline() geom.Vec2 {
	_, down := t.axes()
	return t.Anchor.AddScaled(CapHeight*t.Size/2, down)
}

func (t *Text) start() geom.Vec2 {
	along, _ := t.axes()
	return t.baseline().AddScaled(-float64(t.Align)*Width(t.Words, t.Size), along)
}

// OneLine returns a name as valid UTF-8, with a blank for each character that
// is not to be seen.
func OneLine(name string) string {
	return strings.Map(func(char rune) rune {
		if !unicode.IsGraphic(char) {
			return ' '
		}
		return char
	}, name)
}

var typeface = sync.OnceValue(func() *sfnt.Font {
	parsed, err := sfnt.Parse(goregular.TTF)
	if err != nil {
		panic("page: the embedded font is damaged: " + err.Error())
	}
	return parsed
})

// em is the size at which glyphs are measured: PDF's 1000 units.
const em = 1000

// glyph returns a character's glyph, or the font's empty box, and its width in units.
func glyph(char rune) (sfnt.GlyphIndex, float64) {
	index, _ := typeface().GlyphIndex(nil, char) // a sound font gives no errors
	advance, _ := typeface().GlyphAdvance(nil, index, fixed.I(em), font.HintingNone)
	return index, float64(advance) / 64
}

// Width returns the length of a line of text.
func Width(words string, size float64) float64 {
	units := 0.0
	for _, char := range OneLine(words) {
		_, advance := glyph(char)
		units += advance
	}
	return units * size / em
}

// Shortened ends words with an ellipsis if they are wider than room.
func Shortened(words string, size, room float64) string {
	left, cut := room, 0
	for i, char := range words {
		if left >= Width("…", size) {
			cut = i
		}
		if left -= Width(string(char), size); left < 0 {
			return words[:cut] + "…"
		}
	}
	return words
}

// outline returns the letters of a text as a shape.
func (t *Text) outline() Shape {
	const pieces = 8 // of a curve, which is at most a quarter turn
	shape := Shape{Paint: Paint{Fill: t.Color}, Closed: true}
	along, down := t.axes()
	pen, scale := t.start(), t.Size/em
	place := func(p fixed.Point26_6) geom.Vec2 {
		return pen.AddScaled(scale*float64(p.X)/64, along).AddScaled(scale*float64(p.Y)/64, down)
	}
	for _, char := range OneLine(t.Words) {
		index, advance := glyph(char)
		segments, _ := typeface().LoadGlyph(nil, index, fixed.I(em), nil) // as in glyph
		for _, s := range segments {
			if s.Op == sfnt.SegmentOpMoveTo {
				shape.Lines = append(shape.Lines, mesh.Ring{})
			}
			line := &shape.Lines[len(shape.Lines)-1]
			if s.Op != sfnt.SegmentOpQuadTo { // TrueType has no cubic curves
				*line = append(*line, place(s.Args[0]))
				continue
			}
			a, b, c := (*line)[len(*line)-1], place(s.Args[0]), place(s.Args[1])
			for i := 1.0; i <= pieces; i++ {
				*line = append(*line, a.Lerp(b, i/pieces).Lerp(b.Lerp(c, i/pieces), i/pieces))
			}
		}
		pen = pen.AddScaled(scale*advance, along)
	}
	return shape
}
