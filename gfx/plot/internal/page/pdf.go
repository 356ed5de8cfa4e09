package page

import (
	"bufio"
	"bytes"
	"fmt"
	"image"
	"image/color"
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

// content is the drawing operators of a page or a form, with the objects that they name.
type content struct {
	bytes.Buffer
	*pdf
	named   map[int]bool
	listing strings.Builder
}

func (c *content) resources() string { return "/XObject <<" + c.listing.String() + ">>" }

func (c *content) name(object int) string {
	if c.named == nil {
		c.named = map[int]bool{}
	}
	if !c.named[object] {
		c.named[object] = true
		fmt.Fprintf(&c.listing, "/X%d %d 0 R ", object, object)
	}
	return fmt.Sprint("/X", object)
}

func (c *content) page(p *Page) {
	fmt.Fprintf(c, "1 0 0 -1 0 %s cm 1 J 1 j\n", number(p.Size.Y))
	if p.Background.A != 0 {
		fmt.Fprintf(c, "%s rg 0 0 %s re f\n", components(p.Background), point(p.Size))
	}
	for _, picture := range p.Images {
		r := picture.Place
		fmt.Fprintf(c, "q %s 0 0 %s %s %s cm %s Do Q\n",
			number(r.Size().X), number(-r.Size().Y), number(r.Min.X), number(r.Max.Y), c.name(c.image(picture.Pixels)))
	}
	for _, layer := range p.Layers {
		fmt.Fprintln(c, "q")
		if layer.Clip != nil {
			fmt.Fprintf(c, "%s %s re W n\n", point(layer.Clip.Min), point(layer.Clip.Size()))
		}
		c.use(Use{layer.Group, layer.Shift})
		fmt.Fprintln(c, "Q")
	}
	for _, t := range p.Texts {
		along, down := t.axes()
		fmt.Fprintf(c, "BT /F %s Tf %s rg %s %s %s Tm <%s> Tj ET\n",
			number(t.Size), components(t.Color), point(along), point(down.Scale(-1)), point(t.start()), c.letters.encode(OneLine(t.Words)))
	}
}

func (c *content) use(u Use) {
	fmt.Fprintf(c, "q 1 0 0 1 %s cm ", point(u.Shift))
	if form, repeated := c.forms[u.Group]; repeated {
		fmt.Fprintf(c, "%s Do ", c.name(form))
	} else {
		c.group(u.Group)
	}
	fmt.Fprintln(c, "Q")
}

func (c *content) group(g *Group) {
	for i := range g.Shapes {
		c.shape(&g.Shapes[i])
	}
	for _, u := range g.Uses {
		c.use(u)
	}
}

func (c *content) shape(s *Shape) {
	if len(s.Lines) == 0 {
		return
	}
	operator := "n"
	if s.Fill.A != 0 {
		operator = "f"
		fmt.Fprintf(c, "%s rg ", components(s.Fill))
	}
	if s.Stroke.A != 0 {
		operator = map[string]string{"n": "S", "f": "B"}[operator]
		fmt.Fprintf(c, "%s RG %s w ", components(s.Stroke), number(s.Width))
	}
	for _, line := range s.Lines {
		for i, p := range line {
			c.Write(append(appendPoint(c.AvailableBuffer(), p), ' ', "ml"[min(i, 1)], '\n'))
		}
		if s.Closed {
			c.WriteString("h\n")
		}
	}
	fmt.Fprintln(c, operator)
}

func components(c color.NRGBA) string {
	return number(float64(c.R)/255) + " " + number(float64(c.G)/255) + " " + number(float64(c.B)/255)
}
