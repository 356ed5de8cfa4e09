//go:build cgo

package render

import (
	"context"
	"image"
	"image/draw"
	"math"
)

// Offscreen draws pictures of any size without showing a window. Only the goroutine
// that made it may use it. Off Linux that must be the main one, while no window is open.
type Offscreen struct {
	target  *Target
	release func()
	// tileSide is the most pixels along a tile, its margins included.
	tileSide int
}

// largestTile keeps the buffers of one tile to a few hundred megabytes.
const largestTile = 2560

// NewOffscreen opens an OpenGL context. Its errors are of type *UnavailableError.
func NewOffscreen() (*Offscreen, error) {
	release, err := openContext()
	if err != nil {
		return nil, err
	}
	r, err := New(procAddress)
	if err != nil {
		release()
		return nil, err
	}
	return &Offscreen{r.NewTarget(), release, min(largestTile, r.largestSide)}, nil
}

// Close frees the context, and all that is in it.
func (o *Offscreen) Close() { o.release() }

// Picture draws a frame, in tiles if it is large.
func (o *Offscreen) Picture(ctx context.Context, frame Frame) (*image.RGBA, error) {
	whole := image.Rectangle{Max: frame.Size}
	if max(frame.Size.X, frame.Size.Y) <= o.tileSide {
		return o.tile(&frame, whole)
	}
	// Occlusion and wide lines reach across a tile's sides. Tiles start at multiples
	// of 8 pixels from the lower left, so that they share occlusion's pattern.
	margin := int(math.Ceil(occlusionReach(frame.Size)/8+frame.Scale/8)+2) * 8
	margin = min(margin, o.tileSide/32*8)
	step := (o.tileSide - 2*margin) / 8 * 8
	picture := image.NewRGBA(whole)
	for y := frame.Size.Y; y > 0; y -= step {
		for x := 0; x < frame.Size.X; x += step {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			inner := image.Rect(x, y-step, x+step, y)
			outer := inner.Inset(-margin).Intersect(whole)
			tile, err := o.tile(&frame, outer)
			if err != nil {
				return nil, err
			}
			draw.Draw(picture, inner, tile, inner.Min.Sub(outer.Min), draw.Src)
		}
	}
	return picture, nil
}

func (o *Offscreen) tile(frame *Frame, part image.Rectangle) (*image.RGBA, error) {
	if err := o.target.draw(frame, part); err != nil {
		return nil, err
	}
	return o.target.Read(), nil
}
