package page

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/math/fixed"
)

// letters gives each character a code of its own, from 1. So a name can be
// searched and copied even where the font has no glyph for it.
type letters struct {
	chars []rune
	codes map[rune]int
}

func (l *letters) encode(words string) string {
	if l.codes == nil {
		l.codes = map[rune]int{}
	}
	var digits strings.Builder
	for _, char := range words {
		if l.codes[char] == 0 && len(l.chars) < math.MaxUint16 {
			l.chars = append(l.chars, char)
			l.codes[char] = len(l.chars)
		}
		fmt.Fprintf(&digits, "%04X", l.codes[char])
	}
	return digits.String()
}

// font embeds the typeface, and returns the number of its object.
func (d *pdf) font() int {
	glyphs, widths := make([]byte, 2), []string(nil)
	for _, char := range d.letters.chars {
		index, advance := glyph(char)
		glyphs, widths = binary.BigEndian.AppendUint16(glyphs, uint16(index)), append(widths, number(advance))
	}
	box, _ := typeface().Bounds(nil, fixed.I(em), font.HintingNone) // as in glyph; y runs down
	descriptor := d.object("<</Type /FontDescriptor /FontName /GoRegular /Flags 4 /ItalicAngle 0 /StemV 80 /CapHeight %d"+
		" /FontBBox [%d %d %d %d] /Ascent %[5]d /Descent %[3]d /FontFile2 %[6]d 0 R>>",
		int(CapHeight*em), box.Min.X.Floor(), -box.Max.Y.Ceil(), box.Max.X.Ceil(), -box.Min.Y.Floor(),
		d.stream(fmt.Sprint("/Length1 ", len(goregular.TTF)), goregular.TTF))
	glyphFont := d.object("<</Type /Font /Subtype /CIDFontType2 /BaseFont /GoRegular /FontDescriptor %d 0 R /W [1 [%s]] /CIDToGIDMap %d 0 R"+
		" /CIDSystemInfo <</Registry (Adobe) /Ordering (Identity) /Supplement 0>>>>", descriptor, strings.Join(widths, " "), d.stream("", glyphs))
	return d.object("<</Type /Font /Subtype /Type0 /BaseFont /GoRegular /Encoding /Identity-H /DescendantFonts [%d 0 R] /ToUnicode %d 0 R>>",
		glyphFont, d.stream("", d.letters.toUnicode()))
}

func (l *letters) toUnicode() []byte {
	const maxBlock = 100 // entries, by the CMap format
	table := []byte("/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n" +
		"/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def\n" +
		"/CMapName /Adobe-Identity-UCS def /CMapType 2 def\n1 begincodespacerange <0000> <FFFF> endcodespacerange\n")
	for block := range slices.Chunk(l.chars, maxBlock) {
		table = fmt.Appendf(table, "%d beginbfchar\n", len(block))
		for _, char := range block {
			table = fmt.Appendf(table, "<%04X> <%s>\n", l.codes[char], utf16Hex(string(char)))
		}
		table = append(table, "endbfchar\n"...)
	}
	return append(table, "endcmap CMapName currentdict /CMap defineresource pop end end\n"...)
}
