package page

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"image"
	"image/color"
	"image/png"

	"kontur/csg/geom"
)

// svg writes a page as SVG 1.1. Errors stay in the buffer until it is flushed.
type svg struct {
	*bufio.Writer
	*catalogue
	scratch []byte
}

// WriteSVG writes the page. The caller flushes w, and finds there any error in writing.
func (p *Page) WriteSVG(w *bufio.Writer) error {
	s := &svg{Writer: w, catalogue: p.catalogue()}
	width, height := number(p.Size.X)+"pt", number(p.Size.Y)+"pt"
	if p.Pixels != (image.Point{}) {
		width, height = fmt.Sprint(p.Pixels.X), fmt.Sprint(p.Pixels.Y)
	}
	fmt.Fprintf(s, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" version="1.1" width="%s" height="%s" viewBox="0 0 %s" stroke-linejoin="round" stroke-linecap="round">
<title>%s</title>
`, width, height, point(p.Size), escaped(p.Title))
	s.definitions(p)
	if p.Background.A != 0 {
		fmt.Fprintf(s, "<rect %s fill=\"%s\"/>\n", rectAttributes(geom.Rect{Max: p.Size}), hex(p.Background))
	}
	for _, picture := range p.Images {
		var encoded bytes.Buffer
		if err := png.Encode(&encoded, picture.Pixels); err != nil {
			return err
		}
		fmt.Fprintf(s, "<image %s preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,%s\"/>\n",
			rectAttributes(picture.Place), base64.StdEncoding.EncodeToString(encoded.Bytes()))
	}
	for i, layer := range p.Layers {
		fmt.Fprintf(s, `<g class="%s"`, layer.Name)
		if layer.Clip != nil {
			fmt.Fprintf(s, ` clip-path="url(#clip%d)"`, i)
		}
		fmt.Fprintln(s, ">")
		s.use(Use{layer.Group, layer.Shift})
		fmt.Fprintln(s, "</g>")
	}
	fmt.Fprintln(s, `<g font-family="Go, Helvetica, Arial, sans-serif">`)
	for _, text := range p.Texts {
		s.text(&text)
	}
	fmt.Fprintln(s, "</g>\n</svg>")
	return nil
}

func (s *svg) definitions(p *Page) {
	fmt.Fprintln(s, "<defs>")
	for i, layer := range p.Layers {
		if layer.Clip != nil {
			fmt.Fprintf(s, "<clipPath id=\"clip%d\"><rect %s/></clipPath>\n", i, rectAttributes(*layer.Clip))
		}
	}
	for _, g := range s.order {
		if e := s.entries[g]; e.uses > 1 {
			fmt.Fprintf(s, "<g id=\"g%d\">\n", e.number)
			s.group(g)
			fmt.Fprintln(s, "</g>")
		}
	}
	fmt.Fprintln(s, "</defs>")
}

func (s *svg) use(u Use) {
	switch e := s.entries[u.Group]; {
	case e.uses > 1:
		fmt.Fprintf(s, "<use xlink:href=\"#g%d\" x=\"%s\" y=\"%s\"/>\n", e.number, number(u.Shift.X), number(u.Shift.Y))
	case u.Shift == geom.Vec2{}:
		s.group(u.Group)
	default:
		fmt.Fprintf(s, "<g transform=\"translate(%s)\">\n", point(u.Shift))
		s.group(u.Group)
		fmt.Fprintln(s, "</g>")
	}
}

// maxPathPoints keeps a path's text far below the 10 MB that XML readers take
// for one attribute, where the path can be split.
const maxPathPoints = 20_000

func (s *svg) group(g *Group) {
	for _, shape := range g.Shapes {
		for len(shape.Lines) > 0 {
			part := shape
			part.Lines = shape.Lines[:shape.splitAt()]
			s.path(&part)
			shape.Lines = shape.Lines[len(part.Lines):]
		}
	}
	for _, u := range g.Uses {
		s.use(u)
	}
}

// splitAt returns how many lines go in one path. Holes stay with the ring before them.
func (s *Shape) splitAt() int {
	points, outward := 0, s.Lines[0].Area() > 0
	for i, line := range s.Lines {
		if points > maxPathPoints && (s.Fill.A == 0 || line.Area() > 0 == outward) {
			return i
		}
		points += len(line)
	}
	return len(s.Lines)
}

func (s *svg) path(shape *Shape) {
	fmt.Fprintf(s, `<path fill="%s"`, hex(shape.Fill))
	if shape.Stroke.A != 0 {
		fmt.Fprintf(s, ` stroke="%s" stroke-width="%s"`, hex(shape.Stroke), number(shape.Width))
	}
	d := append(s.scratch[:0], ` d="`...)
	for _, line := range shape.Lines {
		for i, p := range line {
			d = appendPoint(append(d, "ML "[min(i, 2)]), p)
		}
		if shape.Closed {
			d = append(d, 'Z')
		}
	}
	if s.scratch = d; shape.Title == "" {
		fmt.Fprintf(s, "%s\"/>\n", d)
	} else {
		fmt.Fprintf(s, "%s\"><title>%s</title></path>\n", d, escaped(shape.Title))
	}
}

func (s *svg) text(t *Text) {
	at := t.baseline()
	fmt.Fprintf(s, `<text x="%s" y="%s" font-size="%s" fill="%s"`, number(at.X), number(at.Y), number(t.Size), hex(t.Color))
	if t.Align != Start {
		fmt.Fprintf(s, ` text-anchor="%s"`, map[Align]string{Middle: "middle", End: "end"}[t.Align])
	}
	if t.Upward {
		fmt.Fprintf(s, ` transform="rotate(-90 %s)"`, point(at))
	}
	fmt.Fprintf(s, ">%s</text>\n", escaped(t.Words))
}

func escaped(words string) string { return html.EscapeString(OneLine(words)) }

func rectAttributes(r geom.Rect) string {
	return fmt.Sprintf(`x="%s" y="%s" width="%s" height="%s"`, number(r.Min.X), number(r.Min.Y), number(r.Size().X), number(r.Size().Y))
}

func hex(c color.NRGBA) string {
	if c.A == 0 {
		return "none"
	}
	return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
}
