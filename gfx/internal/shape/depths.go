package shape

import (
	"image"
	"math/bits"

	"kontur/csg/geom"
)

// DepthTile is the side, in pixels, of the squares that Depths starts from.
const DepthTile = 4

// Depths knows the greatest depth drawn in each part of a picture, and so what
// is hidden. See N. Greene, M. Kass and G. Miller, "Hierarchical Z-Buffer Visibility".
type Depths struct {
	levels []depthLevel
}

type depthLevel struct {
	size     image.Point
	farthest []float32
}

// NewDepths takes the greatest depth in each tile, in rows from the bottom.
func NewDepths(farthest []float32, tiles image.Point) *Depths {
	level := depthLevel{tiles, farthest}
	d := &Depths{[]depthLevel{level}}
	for level.size.X > 1 || level.size.Y > 1 {
		level = level.halved()
		d.levels = append(d.levels, level)
	}
	return d
}

func (l depthLevel) halved() depthLevel {
	size := l.size.Add(image.Pt(1, 1)).Div(2)
	half := depthLevel{size, make([]float32, size.X*size.Y)}
	for y := range l.size.Y {
		row, into := l.farthest[y*l.size.X:][:l.size.X], half.farthest[y/2*size.X:]
		for x, depth := range row {
			if depth > into[x/2] {
				into[x/2] = depth
			}
		}
	}
	return half
}

// hides reports whether everything drawn in a rectangle of pixels is nearer than depth.
func (d *Depths) hides(pixels geom.Rect, depth float64) bool {
	size := d.levels[0].size
	tile := func(pixel float64, tiles int) int { return int(min(max(pixel/DepthTile, 0), float64(tiles-1))) }
	x0, x1 := tile(pixels.Min.X, size.X), tile(pixels.Max.X, size.X)
	y0, y1 := tile(pixels.Min.Y, size.Y), tile(pixels.Max.Y, size.Y)
	// The level leaves at most 5 squares across the shorter side, and 33 along the longer.
	shift := bits.Len(uint(max(min(x1-x0, y1-y0)/4, max(x1-x0, y1-y0)/32)))
	level, limit := d.levels[shift], float32(depth)
	for y := y0 >> shift; y <= y1>>shift; y++ {
		for _, farthest := range level.farthest[y*level.size.X+x0>>shift : y*level.size.X+x1>>shift+1] {
			if farthest >= limit {
				return false
			}
		}
	}
	return true
}
