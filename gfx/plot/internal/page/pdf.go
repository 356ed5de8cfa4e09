package page

import (
	"bufio"
	"bytes"
	"fmt"
	"image"
	"strings"
	"unicode/utf16"

	"github.com/klauspost/compress/zlib"
)

// pdf writes one page of PDF 1.4, in which a repeated group is a form XObject.
// The file has no date, so the same page always gives the same bytes.
type pdf struct {
	w *bufio.Writer
	*catalogue
	written int
	offsets []int // of the objects, from number 1
	forms   map[*Group]int
	packer  *zlib.Writer
	letters letters
}

func (d *pdf) printf(format string, args ...any) {
	n, _ := fmt.Fprintf(d.w, format, args...)
	d.written += n
}

// object writes an object and returns its number.
func (d *pdf) object(format string, args ...any) int {
	d.offsets = append(d.offsets, d.written)
	d.printf("%d 0 obj\n%s\nendobj\n", len(d.offsets), fmt.Sprintf(format, args...))
	return len(d.offsets)
}

func (d *pdf) stream(entries string, data []byte) int {
	var packed bytes.Buffer
	d.packer.Reset(&packed)
	_, _ = d.packer.Write(data) // writing to memory cannot fail
	_ = d.packer.Close()
	return d.object("<<%s /Filter /FlateDecode /Length %d>>\nstream\n%s\nendstream", entries, packed.Len(), packed.Bytes())
}

// WritePDF writes the page. The caller flushes w, and finds there any error in writing.
func (p *Page) WritePDF(w *bufio.Writer) error {
	d := &pdf{w: w, catalogue: p.catalogue(), forms: map[*Group]int{}, packer: zlib.NewWriter(nil)}
	d.printf("%%PDF-1.4\n%%\xe2\xe3\xcf\xd3\n")
	for _, g := range d.order {
		if e := d.entries[g]; e.uses > 1 {
			c := &content{pdf: d}
			c.group(g)
			box := e.bounds.Grow(1)
			d.forms[g] = d.stream(fmt.Sprintf("/Type /XObject /Subtype /Form /BBox [%s %s] /Resources <<%s>>", point(box.Min), point(box.Max), c.resources()), c.Bytes())
		}
	}
	c := &content{pdf: d}
	c.page(p)
	contents, resources := d.stream("", c.Bytes()), c.resources()
	if len(d.letters.chars) > 0 {
		resources += fmt.Sprintf(" /Font <</F %d 0 R>>", d.font())
	}
	pages := d.object("<</Type /Pages /Kids [%d 0 R] /Count 1>>", len(d.offsets)+2)
	d.object("<</Type /Page /Parent %d 0 R /MediaBox [0 0 %s] /Resources <<%s>> /Contents %d 0 R>>", pages, point(p.Size), resources, contents)
	root, info := d.object("<</Type /Catalog /Pages %d 0 R>>", pages), d.object("<</Title <FEFF%s> /Producer (kontur)>>", utf16Hex(OneLine(p.Title)))

	start := d.written
	d.printf("xref\n0 %d\n0000000000 65535 f \n", len(d.offsets)+1)
	for _, offset := range d.offsets {
		d.printf("%010d 00000 n \n", offset)
	}
	d.printf("trailer\n<</Size %d /Root %d 0 R /Info %d 0 R>>\nstartxref\n%d\n%%%%EOF\n", len(d.offsets)+1, root, info, start)
	return nil
}

func utf16Hex(words string) string {
	var digits strings.Builder
	for _, unit := range utf16.Encode([]rune(words)) {
		fmt.Fprintf(&digits, "%04X", unit)
	}
	return digits.String()
}

func (d *pdf) image(pixels *image.NRGBA) int {
	var colors, alphas []byte
	for i := 0; i < len(pixels.Pix); i += 4 {
		colors, alphas = append(colors, pixels.Pix[i:i+3]...), append(alphas, pixels.Pix[i+3])
	}
	entries := fmt.Sprintf("/Type /XObject /Subtype /Image /Width %d /Height %d /BitsPerComponent 8", pixels.Rect.Dx(), pixels.Rect.Dy())
	mask := d.stream(entries+" /ColorSpace /DeviceGray", alphas)
	return d.stream(fmt.Sprintf("%s /ColorSpace /DeviceRGB /SMask %d 0 R", entries, mask), colors)
}
