// Package page describes a flat picture once, and writes it as SVG, PDF or pixels.
//
// Lengths are in points, 72 to the inch, from the top left corner with y down.
package page

import (
	"image"
	"image/color"
	"math"
	"strconv"

	"kontur/csg/geom"
	"kontur/mesh"
)

// Page is a picture: its images, then its layers, then its texts.
type Page struct {
	Size geom.Vec2
	// Pixels, if set, is the size at which the page is shown.
	Pixels     image.Point
	Title      string
	Background color.NRGBA
	Images     []Image
	Layers     []Layer
	Texts      []Text
}

// Image is pixels stretched over a rectangle.
type Image struct {
	Place  geom.Rect
	Pixels *image.NRGBA
}

// Layer is a group whose fills do not overlap, unless they have one colour.
type Layer struct {
	*Group
	Name  string
	Shift geom.Vec2
	// Clip, if set, is the part of the page that the layer may paint.
	Clip *geom.Rect
}

// Group is shapes, and other groups placed among them. A group is written once
// however often it is used.
type Group struct {
	Shapes []Shape
	Uses   []Use
}

// Use places a group in another.
type Use struct {
	*Group
	Shift geom.Vec2
}

// Paint is how a shape is drawn. Colours are opaque, or zero for none.
type Paint struct {
	Fill, Stroke color.NRGBA
	Width        float64
}

// Shape is lines that share a paint. If they are closed, all outer rings run
// one way and all holes the other.
type Shape struct {
	Paint
	Lines  []mesh.Ring
	Closed bool
	// Title is shown where a pointer rests on the shape.
	Title string
}

// Box returns a rectangle as a shape.
func Box(r geom.Rect, paint Paint) Shape {
	return Shape{Paint: paint, Closed: true, Lines: []mesh.Ring{{r.Min, geom.V2(r.Max.X, r.Min.Y), r.Max, geom.V2(r.Min.X, r.Max.Y)}}}
}

// Add puts shapes in a new layer.
func (p *Page) Add(name string, shapes ...Shape) {
	p.Layers = append(p.Layers, Layer{Name: name, Group: &Group{Shapes: shapes}})
}

func (s *Shape) bounds() geom.Rect {
	bounds := geom.EmptyRect()
	for _, line := range s.Lines {
		bounds = bounds.Union(line.Bounds())
	}
	return bounds.Grow(s.Width)
}

// catalogue lists a page's groups, each after those that it uses.
type catalogue struct {
	order   []*Group
	entries map[*Group]*entry
}

type entry struct {
	number, uses int
	bounds       geom.Rect
	shapeBounds  []geom.Rect
}

func (p *Page) catalogue() *catalogue {
	c := &catalogue{entries: map[*Group]*entry{}}
	for _, layer := range p.Layers {
		c.add(layer.Group)
	}
	return c
}

func (c *catalogue) add(g *Group) *entry {
	e := c.entries[g]
	if e == nil {
		e = &entry{bounds: geom.EmptyRect()}
		for i := range g.Shapes {
			e.shapeBounds = append(e.shapeBounds, g.Shapes[i].bounds())
			e.bounds = e.bounds.Union(e.shapeBounds[i])
		}
		for _, use := range g.Uses {
			e.bounds = e.bounds.Union(c.add(use.Group).bounds.Shift(use.Shift))
		}
		e.number, c.entries[g], c.order = len(c.order), e, append(c.order, g)
	}
	e.uses++
	return e
}

// resolution is the steps in a point that a file keeps. A wall a millionth of
// the picture thick still has two sides.
const resolution = 1e4

func rounded(p geom.Vec2) geom.Vec2 {
	return geom.V2(math.Round(p.X*resolution)/resolution, math.Round(p.Y*resolution)/resolution)
}

// appendPoint writes two numbers with no exponent, which PDF does not have.
func appendPoint(dst []byte, p geom.Vec2) []byte {
	p = rounded(p).Add(geom.Vec2{}) // adding zero turns −0 into 0
	dst = append(strconv.AppendFloat(dst, p.X, 'f', -1, 64), ' ')
	return strconv.AppendFloat(dst, p.Y, 'f', -1, 64)
}

func point(p geom.Vec2) string { return string(appendPoint(nil, p)) }

func number(x float64) string { return strconv.FormatFloat(rounded(geom.V2(x, 0)).X, 'f', -1, 64) }
