package ui

import (
	"image"
	"image/draw"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

var regularFont, boldFont = lazyFont(goregular.TTF), lazyFont(gomedium.TTF)

func lazyFont(ttf []byte) func() *opentype.Font {
	return sync.OnceValue(func() *opentype.Font {
		parsed, err := opentype.Parse(ttf)
		if err != nil {
			panic("ui: an embedded font is damaged: " + err.Error())
		}
		return parsed
	})
}

// phases is the number of places within a pixel at which a glyph may start.
// Small text on whole pixels is spaced unevenly.
const phases = 4

type faceKey struct {
	size float64
	bold bool
}

// face is a font at one size in pixels, with the glyphs drawn so far.
type face struct {
	font     font.Face
	advances map[rune]float64
	glyphs   map[glyphKey]*image.Alpha
}

type glyphKey struct {
	char  rune
	phase int
}

func (c *Canvas) face(style Style) *face {
	key := faceKey{style.size() * c.scale, style.Bold}
	if f, ok := c.faces[key]; ok {
		return f
	}
	source := regularFont
	if style.Bold {
		source = boldFont
	}
	sized, _ := opentype.NewFace(source(), &opentype.FaceOptions{Size: key.size, DPI: 72}) // it has no way to fail
	c.faces[key] = &face{sized, map[rune]float64{}, map[glyphKey]*image.Alpha{}}
	return c.faces[key]
}

func (f *face) advance(char rune) float64 {
	width, ok := f.advances[char]
	if !ok {
		units, _ := f.font.GlyphAdvance(printable(char))
		width = float64(units) / 64
		f.advances[char] = width
	}
	return width
}

// glyph returns a character's coverage, placed relative to its start on the baseline.
func (f *face) glyph(char rune, phase int) *image.Alpha {
	key := glyphKey{char, phase}
	if mask, ok := f.glyphs[key]; ok {
		return mask
	}
	bounds, shared, from, _, _ := f.font.Glyph(fixed.Point26_6{X: fixed.Int26_6(phase * 64 / phases)}, printable(char))
	mask := image.NewAlpha(bounds)
	if shared != nil {
		draw.Draw(mask, bounds, shared, from, draw.Src)
	}
	f.glyphs[key] = mask
	return mask
}

func printable(char rune) rune { return max(char, ' ') }
