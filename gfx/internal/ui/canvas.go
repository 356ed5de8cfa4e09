// Package ui draws what lies over a picture: legends, captions and the widgets
// of the window. It paints in software into an image, so the same code serves
// the screen, files and tests.
//
// Lengths are in points; a canvas has some number of pixels to the point.
// Widgets keep no copy of what they edit: each is a call that draws it, handles
// the current event, and reports what the user did.
package ui

import (
	"image"
	"image/color"
	"math"
)

// tileSize is the side, in pixels, of the squares in which painting is recorded.
// Most of a window is bare picture, which then is neither cleared nor uploaded.
const tileSize = 32

// Canvas paints shapes and text, anti-aliased, over an image.
type Canvas struct {
	Theme Theme

	img   *image.RGBA
	scale float64
	clip  Rect
	// muted is set while widgets only handle an event.
	muted   bool
	painted []bool // by tile, row after row
	columns int
	faces   map[faceKey]*face
}

// NewCanvas returns a canvas over img, whose bounds start at (0, 0), with scale
// pixels to the point.
func NewCanvas(img *image.RGBA, scale float64, dark bool) *Canvas {
	size := img.Rect.Size()
	c := &Canvas{img: img, scale: scale, columns: size.X/tileSize + 1, faces: map[faceKey]*face{}}
	c.painted = make([]bool, c.columns*(size.Y/tileSize+1))
	c.clip = c.Bounds()
	c.SetDark(dark)
	return c
}

// SetDark chooses between the dark and the light theme.
func (c *Canvas) SetDark(dark bool) {
	c.Theme = lightTheme
	if dark {
		c.Theme = darkTheme
	}
}

// Image returns what the canvas paints on.
func (c *Canvas) Image() *image.RGBA { return c.img }

// Bounds returns the whole canvas.
func (c *Canvas) Bounds() Rect {
	return Rect{W: float64(c.img.Rect.Dx()) / c.scale, H: float64(c.img.Rect.Dy()) / c.scale}
}

// Pixels returns the pixels that a rectangle covers.
func (c *Canvas) Pixels(r Rect) image.Rectangle {
	return image.Rectangle{image.Pt(c.pixel(r.X), c.pixel(r.Y)), image.Pt(c.pixel(r.Right()), c.pixel(r.Bottom()))}
}

func (c *Canvas) pixel(points float64) int {
	const farOff = 1 << 24 // beyond any picture, and well within an int
	return int(math.Round(min(max(points*c.scale, -farOff), farOff)))
}

// Within runs draw with painting, and the pointer, limited to r.
func (c *Canvas) Within(r Rect, draw func()) {
	outer := c.clip
	c.clip = outer.intersect(r)
	draw()
	c.clip = outer
}

// Covered returns rectangles, apart from each other, that hold all that was
// painted since the last Clear.
func (c *Canvas) Covered() []image.Rectangle {
	var covered []image.Rectangle
	above := map[[2]int]int{} // from a run of tiles to the latest rectangle with its sides
	for row := range len(c.painted) / c.columns {
		tiles := c.painted[row*c.columns:][:c.columns]
		for end := 0; end < len(tiles); end++ {
			start := end
			for end < len(tiles) && tiles[end] {
				end++
			}
			run := image.Rect(start*tileSize, row*tileSize, end*tileSize, (row+1)*tileSize).Intersect(c.img.Rect)
			if i, ok := above[[2]int{start, end}]; ok && covered[i].Max.Y == run.Min.Y {
				covered[i].Max.Y = run.Max.Y
			} else if !run.Empty() {
				above[[2]int{start, end}] = len(covered)
				covered = append(covered, run)
			}
		}
	}
	return covered
}

// Clear makes all that was painted transparent.
func (c *Canvas) Clear() {
	for _, r := range c.Covered() {
		for y := r.Min.Y; y < r.Max.Y; y++ {
			clear(c.row(y, r.Min.X, r.Max.X))
		}
	}
	clear(c.painted)
}

// claim returns the pixels of r that may be painted, and records them as painted.
func (c *Canvas) claim(r image.Rectangle) image.Rectangle {
	r = c.visible(r)
	if r.Empty() {
		return r
	}
	for row := r.Min.Y / tileSize; row <= (r.Max.Y-1)/tileSize; row++ {
		for column := r.Min.X / tileSize; column <= (r.Max.X-1)/tileSize; column++ {
			c.painted[row*c.columns+column] = true
		}
	}
	return r
}

func (c *Canvas) visible(r image.Rectangle) image.Rectangle {
	if c.muted {
		return image.Rectangle{}
	}
	return r.Intersect(c.Pixels(c.clip)).Intersect(c.img.Rect)
}

func (c *Canvas) row(y, x0, x1 int) []uint8 {
	return c.img.Pix[c.img.PixOffset(x0, y):][:4*(x1-x0)]
}

func (c *Canvas) fillPixels(r image.Rectangle, paint color.NRGBA) {
	r = c.claim(r)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		row := c.row(y, r.Min.X, r.Max.X)
		if paint.A == 255 && y > r.Min.Y {
			copy(row, c.row(r.Min.Y, r.Min.X, r.Max.X))
			continue
		}
		for i := 0; i < len(row); i += 4 {
			blend(row[i:], paint, 255)
		}
	}
}

// blend lays paint, with a coverage out of 255, over a premultiplied pixel.
func blend(pixel []uint8, paint color.NRGBA, coverage uint8) {
	alpha := (uint32(paint.A)*uint32(coverage) + 127) / 255
	over := func(top, under uint8) uint8 {
		return uint8((uint32(top)*alpha + uint32(under)*(255-alpha) + 127) / 255)
	}
	pixel[3] = over(255, pixel[3])
	pixel[0], pixel[1], pixel[2] = over(paint.R, pixel[0]), over(paint.G, pixel[1]), over(paint.B, pixel[2])
}
