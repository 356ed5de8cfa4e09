package stage

import (
	"context"
	"image"
	"math"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh/section"
	"kontur/scenes"
)

// Painting is a picture on a plane: a field's values, or an M-image.
type Painting struct {
	// Image covers Window, with its first row at the greatest v. It is transparent
	// where there is no value.
	Image  *image.NRGBA
	Window geom.Rect
}

// The pixels along a painting's longer side.
const (
	paintingSide = 1024
	draftSide    = 256
)

// newPainting returns nil if the view asks for none, or the scene has none to give.
func newPainting(ctx context.Context, scene *scenes.Scene, view *scenes.View, plane geom.Plane, within *geom.Rect, quality scenes.Quality) (*Painting, error) {
	window := plane.Window(scene.Box)
	if within != nil {
		window = window.Intersect(*within)
	}
	extent := window.Size()
	if !(extent.X > 0 && extent.Y > 0) {
		return nil, nil
	}
	side := float64(paintingSide)
	if quality == scenes.Draft || view.Mode == scenes.ModeStack && within == nil {
		side = draftSide
	}
	extent = extent.Scale(side / max(extent.X, extent.Y))
	size := image.Pt(int(math.Ceil(extent.X)), int(math.Ceil(extent.Y)))
	p := &Painting{Window: window}
	switch {
	case view.MImage > 0 && scene.HasMImages():
		var err error
		p.Image, err = scene.MImage(ctx, view.MImage, plane, window, size)
		return p, err
	case view.Values && len(scene.Fields) > 0:
		p.Image = image.NewNRGBA(image.Rectangle{Max: size})
		return p, p.fill(ctx, scene.Fields[0], plane)
	}
	return nil, nil
}

func (p *Painting) fill(ctx context.Context, f *scenes.Field, plane geom.Plane) error {
	size := p.Image.Rect.Size()
	step := geom.V2(p.Window.Size().X/float64(size.X), p.Window.Size().Y/float64(size.Y))
	return work.Each(ctx, "", size.Y, func(_, y int) error {
		for x := range size.X {
			at := plane.At(geom.V2(p.Window.Min.X+step.X*(float64(x)+0.5), p.Window.Max.Y-step.Y*(float64(y)+0.5)))
			if !f.Box.Contains(at) {
				continue
			}
			if value := f.Field.At(at); !math.IsNaN(value) {
				p.Image.SetNRGBA(x, y, scenes.Ramp((value-f.Values.Lo)/f.Values.Len()))
			}
		}
		return nil
	})
}

// PaintingOf returns what a view paints on a section's window, or nil.
func PaintingOf(ctx context.Context, scene *scenes.Scene, view *scenes.View, cut *section.Section) (*Painting, error) {
	return newPainting(ctx, scene, view, cut.Plane, &cut.Window, scenes.Display)
}
