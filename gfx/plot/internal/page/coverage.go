package page

import (
	"image"
	"image/color"
	"slices"

	"kontur/csg/geom"
)

// ink is red, green and blue from 0 to 255, each times the last, which is the
// share of a pixel that is covered.
type ink [4]float64

func inkOf(c color.NRGBA) *ink { return &ink{float64(c.R), float64(c.G), float64(c.B), 1} }

// coverage sums, for each pixel, the exact area that each colour covers. Fills
// that abut therefore leave no seam, and those far smaller than a pixel mix in
// their true shares.
//
// An edge adds the area to its right, signed by its direction. What is stored is the
// change from the pixel before, so an edge touches only the pixels that it crosses.
type coverage struct {
	area    image.Rectangle
	changes []ink // all zero between uses; each row has two beyond the area's width
	touched []bool
}

func (c *coverage) reset(area image.Rectangle) {
	n := (area.Dx() + 2) * area.Dy()
	c.area, c.changes, c.touched = area, slices.Grow(c.changes[:0], n)[:n], make([]bool, area.Dy())
}

// edge takes points in pixels from the area's corner.
func (c *coverage) edge(from, to geom.Vec2, paint *ink) {
	sign := 1.0
	if from.Y > to.Y {
		from, to, sign = to, from, -1
	}
	width, height := float64(c.area.Dx()), float64(c.area.Dy())
	if to.Y <= 0 || from.Y >= height || from.Y == to.Y {
		return
	}
	slope, bottom := (to.X-from.X)/(to.Y-from.Y), min(to.Y, height)
	for top := max(from.Y, 0); top < bottom; {
		y := int(top)
		next := min(float64(y+1), bottom)
		x0, x1 := from.X+slope*(top-from.Y), from.X+slope*(next-from.Y)
		c.touched[y] = true
		addSpan(c.changes[y*(c.area.Dx()+2):], min(x0, x1), max(x0, x1), width, sign*(next-top), paint)
		top = next
	}
}

// addSpan adds a piece of an edge that runs from left to right within one row.
func addSpan(row []ink, left, right, width, rise float64, paint *ink) {
	add := func(x, rise float64) {
		i := int(x)
		beyond := rise * (x - float64(i))
		for k, channel := range paint {
			row[i][k] += channel * (rise - beyond)
			row[i+1][k] += channel * beyond
		}
	}
	switch {
	case left >= width:
	case right <= 0:
		add(0, rise)
	case left >= 0 && right <= float64(int(left)+1):
		add((left+right)/2, rise)
	default:
		rate := rise / (right - left)
		if left < 0 {
			add(0, -left*rate)
		}
		for x, end := max(left, 0), min(right, width); x < end; {
			next := min(float64(int(x)+1), end)
			add((x+next)/2, (next-x)*rate)
			x = next
		}
	}
}

// blendOnto lays what has been summed over a picture, and clears it.
func (c *coverage) blendOnto(picture *image.RGBA) {
	const faintest = 1.0 / 1024
	for y, touched := range c.touched {
		if !touched {
			continue
		}
		row, pixels := c.changes[y*(c.area.Dx()+2):][:c.area.Dx()+2], picture.Pix[picture.PixOffset(c.area.Min.X, c.area.Min.Y+y):]
		var sum ink
		for x := range c.area.Dx() {
			for k := range sum {
				sum[k] += row[x][k]
			}
			// The sign is that of the rings' direction. Where strokes overlap, the share passes 1.
			if share := min(max(sum[3], -sum[3]), 1); share > faintest {
				for k, level := range [4]float64{sum[0] / sum[3], sum[1] / sum[3], sum[2] / sum[3], 255} {
					pixels[4*x+k] = uint8(share*min(max(level, 0), 255) + (1-share)*float64(pixels[4*x+k]) + 0.5)
				}
			}
		}
		clear(row)
		c.touched[y] = false
	}
}
