package ui

import (
	"image/color"

	"kontur/csg/geom"
)

// Icon is a small drawing on a button.
type Icon uint8

// The icons.
const (
	NoIcon Icon = iota
	IconPanel
	IconDown
	IconRight
	IconLeft
	IconPlay
	IconPause
	IconPlus
	IconMinus
	IconCross
	IconCheck
	IconEye
	IconEyeShut
)

var eyeOutline = []float64{-7, 0, -5, -2.5, -2.6, -3.9, 0, -4.3, 2.6, -3.9, 5, -2.5, 7, 0, 5, 2.5, 2.6, 3.9, 0, 4.3, -2.6, 3.9, -5, 2.5, -7, 0}

// iconStrokes has each icon's lines, as x and y in points from its middle.
var iconStrokes = map[Icon][][]float64{
	IconPanel:   {{-7, -5.5, 7, -5.5, 7, 5.5, -7, 5.5, -7, -5.5}, {-2, -5.5, -2, 5.5}},
	IconDown:    {{-3.5, -1.7, 0, 1.8, 3.5, -1.7}},
	IconRight:   {{-1.7, -3.5, 1.8, 0, -1.7, 3.5}},
	IconLeft:    {{1.7, -3.5, -1.8, 0, 1.7, 3.5}},
	IconPause:   {{-3, -4, -3, 4}, {-2, -4, -2, 4}, {2, -4, 2, 4}, {3, -4, 3, 4}},
	IconPlus:    {{-4, 0, 4, 0}, {0, -4, 0, 4}},
	IconMinus:   {{-4, 0, 4, 0}},
	IconCross:   {{-3.3, -3.3, 3.3, 3.3}, {-3.3, 3.3, 3.3, -3.3}},
	IconCheck:   {{-3.7, 0.2, -1.2, 2.8, 3.7, -2.8}},
	IconEye:     {eyeOutline},
	IconEyeShut: {eyeOutline, {-5.5, 5.5, 5.5, -5.5}},
}

// Icon paints an icon around a point.
func (c *Canvas) Icon(icon Icon, center geom.Vec2, paint color.NRGBA) {
	at := func(x, y float64) geom.Vec2 { return center.Add(geom.V2(x, y)) }
	for _, stroke := range iconStrokes[icon] {
		for i := 2; i < len(stroke); i += 2 {
			c.Line(at(stroke[i-2], stroke[i-1]), at(stroke[i], stroke[i+1]), 1.4, paint)
		}
	}
	switch icon {
	case IconPlay:
		c.Triangle(at(-3.5, -5), at(5, 0), at(-3.5, 5), paint)
	case IconEye:
		c.Disc(center, 2.1, paint)
	}
}
