package page

import (
	"bytes"
	"fmt"
	"image/color"
	"strings"
)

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
	if s.Fill.A != 0 {
		fmt.Fprintf(c, "%s rg ", components(s.Fill))
	}
	if s.Stroke.A != 0 {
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
	fmt.Fprintln(c, paintOperator(s.Paint))
}

func paintOperator(p Paint) string {
	switch fills, strokes := p.Fill.A != 0, p.Stroke.A != 0; {
	case fills && strokes:
		return "B"
	case fills:
		return "f"
	case strokes:
		return "S"
	}
	return "n"
}

func components(c color.NRGBA) string {
	return number(float64(c.R)/255) + " " + number(float64(c.G)/255) + " " + number(float64(c.B)/255)
}
