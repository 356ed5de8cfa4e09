package page

import (
	"context"
	"image"
	"math"
	"slices"

	"golang.org/x/image/draw"

	"kontur/csg/geom"
	"kontur/csg/work"
)

// stripHeight is the rows of pixels that one worker draws at a time.
const stripHeight = 64

// Raster draws the page with scale pixels to a point.
func (p *Page) Raster(ctx context.Context, size image.Point, scale float64) (*image.RGBA, error) {
	picture := image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(picture, picture.Rect, image.NewUniform(p.Background), image.Point{}, draw.Src)
	for _, im := range p.Images {
		draw.ApproxBiLinear.Scale(picture, pixelsOf(im.Place, scale), im.Pixels, im.Pixels.Rect, draw.Over, nil)
	}
	letters := &Group{}
	for _, t := range p.Texts {
		letters.Shapes = append(letters.Shapes, t.outline())
	}
	whole := Page{Layers: append(slices.Clip(p.Layers), Layer{Group: letters})}
	groups, sheets := whole.catalogue(), make([]coverage, work.Workers())
	return picture, work.Each(ctx, "drawing", (size.Y+stripHeight-1)/stripHeight, func(worker, i int) error {
		strip := image.Rect(0, i*stripHeight, size.X, (i+1)*stripHeight).Intersect(picture.Rect)
		for _, layer := range whole.Layers {
			b := brush{catalogue: groups, coverage: &sheets[worker], scale: scale}
			area := strip
			if layer.Clip != nil {
				area = area.Intersect(pixelsOf(*layer.Clip, scale))
			}
			b.paint(picture, area, Use{layer.Group, layer.Shift})
		}
		return nil
	})
}

func pixelsOf(r geom.Rect, scale float64) image.Rectangle {
	pixel := func(x float64) int { return int(math.Round(x * scale)) }
	return image.Rect(pixel(r.Min.X), pixel(r.Min.Y), pixel(r.Max.X), pixel(r.Max.Y))
}

// brush draws one layer within an area.
type brush struct {
	*catalogue
	*coverage
	scale float64
	seen  geom.Rect // the area, in points
}

func (b *brush) paint(picture *image.RGBA, area image.Rectangle, u Use) {
	if area.Empty() {
		return
	}
	corner := func(p image.Point) geom.Vec2 { return geom.V2(float64(p.X), float64(p.Y)).Scale(1 / b.scale) }
	b.seen = geom.Rect{Min: corner(area.Min), Max: corner(area.Max)}
	b.reset(area)
	b.each(u.Group, u.Shift, b.fill)
	b.blendOnto(picture)
	b.each(u.Group, u.Shift, b.stroke)
	b.blendOnto(picture)
}

func (b *brush) each(g *Group, shift geom.Vec2, draw func(*Shape, geom.Vec2)) {
	e := b.entries[g]
	if !e.bounds.Shift(shift).Overlaps(b.seen) {
		return
	}
	for i := range g.Shapes {
		if e.shapeBounds[i].Shift(shift).Overlaps(b.seen) {
			draw(&g.Shapes[i], shift.Sub(b.seen.Min))
		}
	}
	for _, u := range g.Uses {
		b.each(u.Group, shift.Add(u.Shift), draw)
	}
}

func (b *brush) fill(s *Shape, shift geom.Vec2) {
	if s.Fill.A == 0 {
		return
	}
	ink := inkOf(s.Fill)
	for _, line := range s.Lines {
		from := line[len(line)-1].Add(shift).Scale(b.scale)
		for _, p := range line {
			to := p.Add(shift).Scale(b.scale)
			b.edge(from, to, ink)
			from = to
		}
	}
}

// stroke draws each segment as a rectangle. The corners of a line, and a line
// too short to see, get a square.
func (b *brush) stroke(s *Shape, shift geom.Vec2) {
	if s.Stroke.A == 0 {
		return
	}
	ink, half := inkOf(s.Stroke), s.Width*b.scale/2
	bar := func(from, to, along geom.Vec2) {
		side := geom.V2(-along.Y, along.X).Scale(half)
		corners := [4]geom.Vec2{from.Add(side), to.Add(side), to.Sub(side), from.Sub(side)}
		for i, p := range corners {
			b.edge(p, corners[(i+1)%4], ink)
		}
	}
	for _, line := range s.Lines {
		from, last := line[0].Add(shift).Scale(b.scale), geom.Vec2{}
		for i := 1; i < len(line) || s.Closed && i == len(line); i++ {
			to := line[i%len(line)].Add(shift).Scale(b.scale)
			length := to.Sub(from).Len()
			if length == 0 {
				continue
			}
			along := to.Sub(from).Scale(1 / length)
			if turns := along.Dot(last) < math.Sqrt2/2; turns {
				bar(from.AddScaled(-half, along), from, along)
			}
			bar(from, to, along)
			from, last = to, along
		}
	}
}
