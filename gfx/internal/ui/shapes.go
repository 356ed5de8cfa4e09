package ui

import (
	"image"
	"image/color"
	"math"

	"kontur/csg/geom"
)

// shade paints the pixels of r by a shape's signed distance, in pixels, from
// their middles.
func (c *Canvas) shade(r image.Rectangle, paint color.NRGBA, distance func(p geom.Vec2) float64) {
	r = c.claim(r)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		row := c.row(y, r.Min.X, r.Max.X)
		for x := r.Min.X; x < r.Max.X; x++ {
			if coverage := 0.5 - distance(geom.V2(float64(x)+0.5, float64(y)+0.5)); coverage > 0 {
				blend(row[4*(x-r.Min.X):], paint, uint8(255*min(coverage, 1)))
			}
		}
	}
}

// Fill paints a rectangle, at least a pixel wide and high, with its sides
// between pixels.
func (c *Canvas) Fill(r Rect, paint color.NRGBA) {
	if r.IsEmpty() {
		return
	}
	p := c.Pixels(r)
	p.Max = image.Pt(max(p.Max.X, p.Min.X+1), max(p.Max.Y, p.Min.Y+1))
	c.fillPixels(p, paint)
}

// Round paints a rectangle with round corners.
func (c *Canvas) Round(r Rect, radius float64, paint color.NRGBA) {
	p := c.Pixels(r)
	if p.Empty() {
		return
	}
	n := min(c.pixel(radius), p.Dx()/2, p.Dy()/2)
	c.fillPixels(image.Rect(p.Min.X, p.Min.Y+n, p.Max.X, p.Max.Y-n), paint)
	for _, y := range [2]int{p.Min.Y, p.Max.Y - n} {
		c.fillPixels(image.Rect(p.Min.X+n, y, p.Max.X-n, y+n), paint)
		for _, x := range [2]int{p.Min.X, p.Max.X - n} {
			center := geom.V2(float64(max(p.Min.X+n, x)), float64(max(p.Min.Y+n, y)))
			c.shade(image.Rect(x, y, x+n, y+n), paint, func(q geom.Vec2) float64 { return q.Sub(center).Len() - float64(n) })
		}
	}
}

// Box paints a round-cornered rectangle with a border one point wide.
func (c *Canvas) Box(r Rect, radius float64, fill, border color.NRGBA) {
	c.Round(r, radius, border)
	c.Round(r.Inset(1, 1), radius-1, fill)
}

// Card paints a box that floats over what is under it.
func (c *Canvas) Card(r Rect) {
	for _, spread := range []float64{3, 1.5} {
		c.Round(Rect{r.X, r.Y + 1.5, r.W, r.H}.Inset(-spread, -spread), cardRadius+spread, color.NRGBA{A: 14})
	}
	c.Box(r, cardRadius, c.Theme.Raised, c.Theme.Border)
}

const cardRadius = 8

// Disc paints a filled circle.
func (c *Canvas) Disc(center geom.Vec2, radius float64, paint color.NRGBA) {
	c.Line(center, center, 2*radius, paint)
}

// Line paints a straight stroke with round ends.
func (c *Canvas) Line(a, b geom.Vec2, width float64, paint color.NRGBA) {
	a, b = a.Scale(c.scale), b.Scale(c.scale)
	along, radius := b.Sub(a), width*c.scale/2
	distance := func(p geom.Vec2) float64 {
		t := 0.0
		if a != b {
			t = min(max(p.Sub(a).Dot(along)/along.Dot(along), 0), 1)
		}
		return p.Sub(a.AddScaled(t, along)).Len() - radius
	}
	c.shadeAround([]geom.Vec2{a, b}, radius+1, paint, distance)
}

// Triangle paints a filled triangle.
func (c *Canvas) Triangle(p, q, r geom.Vec2, paint color.NRGBA) {
	corners := []geom.Vec2{p.Scale(c.scale), q.Scale(c.scale), r.Scale(c.scale)}
	turn := math.Copysign(1, q.Sub(p).Cross(r.Sub(p)))
	c.shadeAround(corners, 1, paint, func(at geom.Vec2) float64 {
		farthest := math.Inf(-1)
		for i, a := range corners {
			side := corners[(i+1)%3].Sub(a)
			farthest = max(farthest, turn*at.Sub(a).Cross(side)/side.Len())
		}
		return farthest
	})
}

// shadeAround shades the pixels within margin of a convex outline, row by row,
// so that a long slanted line costs its length and not its square.
func (c *Canvas) shadeAround(outline []geom.Vec2, margin float64, paint color.NRGBA, distance func(geom.Vec2) float64) {
	bounds := geom.EmptyRect()
	for _, p := range outline {
		bounds = bounds.Extend(p)
	}
	limit := c.visible(c.img.Rect)
	top, bottom := max(bounds.Min.Y-margin, float64(limit.Min.Y)), min(bounds.Max.Y+margin, float64(limit.Max.Y))
	for y := math.Floor(top); y < bottom; y++ {
		span := spanBetween(outline, y-margin, y+1+margin).Widen(margin)
		left, right := max(span.Lo, float64(limit.Min.X)), min(span.Hi, float64(limit.Max.X))
		if left < right {
			c.shade(image.Rect(int(left), int(y), int(right)+1, int(y)+1), paint, distance)
		}
	}
}

// spanBetween returns the range of x over the part of an outline between two heights.
func spanBetween(outline []geom.Vec2, top, bottom float64) geom.Interval {
	span := geom.NoNumbers()
	for i, a := range outline {
		b := outline[(i+1)%len(outline)]
		switch {
		case max(a.Y, b.Y) < top || min(a.Y, b.Y) > bottom:
		case a.Y == b.Y:
			span = span.Extend(a.X).Extend(b.X)
		default:
			for _, y := range [2]float64{top, bottom} {
				span = span.Extend(a.Lerp(b, min(max((y-a.Y)/(b.Y-a.Y), 0), 1)).X)
			}
		}
	}
	return span
}
