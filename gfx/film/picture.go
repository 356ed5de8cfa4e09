package film

import (
	"context"
	"image"
	"image/draw"
	"slices"

	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/gfx/internal/stage"
	"kontur/gfx/internal/ui"
	"kontur/gfx/render"
	"kontur/scenes"
)

// scale is the pixels to a point of text: a picture looks the same at any size,
// until its text would be too small to read.
func (s *Studio) scale() float64 {
	const usualHeight, leastScale = 720, 0.7
	return max(float64(min(s.options.Size.X, s.options.Size.Y))/usualHeight, leastScale)
}

// layout is where the parts of a picture are. solid is where the one in space is, or would be.
type layout struct {
	solid, flat image.Rectangle
	// caption is the height of the band under them, in points.
	caption float64
}

func (s *Studio) layout(shot *Shot) (l layout) {
	ruler, whole := ui.NewCanvas(&image.RGBA{}, s.scale(), false), s.points(image.Rectangle{Max: s.options.Size})
	if _, known := s.talkBands[shot.talk]; !known && shot.talk != nil {
		s.talkBands[shot.talk] = ruler.CaptionHeight(whole, stage.Captions(shot.talk.Slides))
	}
	l.caption = max(s.talkBands[shot.talk], ruler.CaptionHeight(whole, slices.Values([]string{shot.Caption})))
	whole.CutBottom(l.caption)
	switch l.solid = ruler.Pixels(whole); shot.View.Layout {
	case scenes.LayoutFlat:
		l.flat = l.solid
	case scenes.LayoutBoth:
		l.flat, l.solid.Max.X = l.solid, (l.solid.Max.X+1)/2
		l.flat.Min.X = l.solid.Max.X
	}
	return l
}

// Picture draws a shot, with its key, axes and caption.
func (s *Studio) Picture(ctx context.Context, shot Shot) (*image.RGBA, error) {
	view, content := &shot.View, &s.content
	if err := s.open(); err != nil {
		return nil, err
	}
	if err := s.update(ctx, &shot); err != nil {
		return nil, err
	}
	picture, l := image.NewRGBA(image.Rectangle{Max: s.options.Size}), s.layout(&shot)
	canvas := ui.NewCanvas(picture, s.scale(), view.Dark)
	if view.Layout != scenes.LayoutFlat {
		if err := s.drawSolid(ctx, canvas, l.solid, view); err != nil {
			return nil, err
		}
	}
	if !l.flat.Empty() {
		if err := s.drawFlat(ctx, canvas, l.flat, view); err != nil {
			return nil, err
		}
	}
	room := canvas.Bounds()
	if band := room.CutBottom(l.caption); !s.options.Transparent {
		canvas.Fill(band, stage.Background(view))
	}
	if !l.flat.Empty() && view.Axes {
		room.CutBottom(ui.AxisHeight)
	}
	if view.Legend {
		labels := stage.Labels(content.Surfaces, content.Sections, content.Flat)
		stage.NewKey(content.Scene, view, labels).Draw(canvas, room)
	}
	canvas.Caption(canvas.Bounds(), l.caption, shot.Caption)
	return picture, nil
}

func (s *Studio) drawSolid(ctx context.Context, canvas *ui.Canvas, part image.Rectangle, view *scenes.View) error {
	c := stage.Camera(s.content.Scene, view, s.content.Surfaces, part.Size(), s.content.Sections)
	frame := render.Frame{View: view, Camera: c, Surfaces: s.content.Surfaces, Sections: s.content.Sections}
	if err := s.draw(ctx, canvas.Image(), part, frame); err != nil {
		return err
	}
	if right, up, _ := c.Axes(); view.Axes {
		canvas.Triad(s.points(part), right, up)
	}
	return nil
}

// flatMargin, as a share of a section's size, keeps it clear of the axes.
const flatMargin = 0.09

func (s *Studio) drawFlat(ctx context.Context, canvas *ui.Canvas, part image.Rectangle, view *scenes.View) error {
	cut, size := s.content.Flat.Slices[0].Section, part.Size()
	window := cut.Window
	if view.Window != nil {
		window = *view.Window
	} else if window.IsEmpty() {
		window = view.Plane.Window(s.content.Scene.Box)
	}
	c := camera.Flat(cut.Plane, window, size)
	if view.Window == nil {
		c = c.Zoom(1 - 2*flatMargin)
	}
	if err := s.draw(ctx, canvas.Image(), part, render.Frame{View: view, Camera: c, Sections: s.content.Flat, Flat: true}); err != nil {
		return err
	}
	if view.Axes {
		center, half := cut.Plane.Project(c.Target), geom.V2(float64(size.X), float64(size.Y)).Scale(c.PixelSize(size)/2)
		canvas.Axes(s.points(part), cut.Plane, geom.Rect{Min: center.Sub(half), Max: center.Add(half)})
	}
	return nil
}

func (s *Studio) points(r image.Rectangle) ui.Rect {
	scale := s.scale()
	return ui.Rect{X: float64(r.Min.X) / scale, Y: float64(r.Min.Y) / scale, W: float64(r.Dx()) / scale, H: float64(r.Dy()) / scale}
}

func (s *Studio) draw(ctx context.Context, picture *image.RGBA, part image.Rectangle, frame render.Frame) error {
	frame.Scene, frame.Size, frame.Transparent = s.content.Scene, part.Size(), s.options.Transparent
	frame.Scale, frame.Fine = max(s.scale(), 1), true
	drawn, err := s.screen.Picture(ctx, frame)
	if err == nil {
		draw.Draw(picture, part, drawn, image.Point{}, draw.Src)
	}
	return err
}
