// Package page describes a flat picture once, and writes it as SVG, PDF or pixels.
//
// Lengths are in points, 72 to the inch, from the top left corner with y down.
package page

import (
	"image"
	"image/color"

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
