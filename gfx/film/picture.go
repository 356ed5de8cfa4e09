package film

import (
	"cmp"
	"context"
	"image"
	"image/draw"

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

// panes returns where the parts of a shot's picture are on a canvas.
func (s *Studio) panes(canvas *ui.Canvas, shot *Shot) stage.Panes {
	whole := canvas.Bounds()
	if _, known := s.talkBands[shot.talk]; !known && shot.talk != nil {
		s.talkBands[shot.talk] = canvas.CaptionHeight(whole, stage.Captions(shot.talk.Slides)...)
	}
	return stage.NewPanes(whole, shot.View.Layout, max(s.talkBands[shot.talk], canvas.CaptionHeight(whole, shot.Caption)))
}

// Picture draws a shot, with its key, axes and caption.
func (s *Studio) Picture(ctx context.Context, shot Shot) (*image.RGBA, error) {
	if err := s.open(); err != nil {
		return nil, err
	}
	if err := s.update(ctx, &shot); err != nil {
		return nil, err
	}
	view, content, picture := &shot.View, &s.content, image.NewRGBA(image.Rectangle{Max: s.options.Size})
	canvas := ui.NewCanvas(picture, s.scale(), view.Dark)
	decor := stage.Decor{Panes: s.panes(canvas, &shot), View: view, Caption: shot.Caption, Transparent: s.options.Transparent}
	if part := canvas.Pixels(decor.Flat); !part.Empty() {
		frame := render.Frame{View: view, Sections: content.Flat, Flat: true}
		frame.Camera, decor.Window = s.flatCamera(view, part.Size())
		decor.Key = stage.NewKey(content.Scene, view, nil, content.Flat)
		if err := s.draw(ctx, picture, part, frame); err != nil {
			return nil, err
		}
	}
	if part := canvas.Pixels(decor.Solid); !part.Empty() {
		frame := render.Frame{View: view, Surfaces: content.Surfaces, Sections: content.Sections}
		frame.Camera = stage.Camera(content.Scene, view, content.Surfaces, part.Size(), content.Sections)
		decor.Camera, decor.Key = &frame.Camera, stage.NewKey(content.Scene, view, content.Surfaces, content.Sections)
		if err := s.draw(ctx, picture, part, frame); err != nil {
			return nil, err
		}
	}
	decor.Draw(canvas)
	return picture, nil
}

// flatMargin, as a share of a section's size, keeps it clear of the axes.
const flatMargin = 0.09

// flatCamera returns that of a flat picture, and the part of the plane that it sees.
func (s *Studio) flatCamera(view *scenes.View, size image.Point) (c camera.Camera, seen geom.Rect) {
	cut := s.content.Flat.Slices[0].Section
	switch {
	case view.Window != nil:
		c = camera.Flat(cut.Plane, *view.Window, size)
	case cut.Window.IsEmpty():
		c = camera.Flat(cut.Plane, view.Plane.Window(s.content.Scene.Box), size).Zoom(1 - 2*flatMargin)
	default:
		c = camera.Flat(cut.Plane, cut.Window, size).Zoom(1 - 2*flatMargin)
	}
	center, half := cut.Plane.Project(c.Target), geom.V2(float64(size.X), float64(size.Y)).Scale(c.PixelSize(size)/2)
	return c, geom.Rect{Min: center.Sub(half), Max: center.Add(half)}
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

// solidSize returns that of a shot's picture in space, also while it is not shown.
func (s *Studio) solidSize(shot *Shot) image.Point {
	ruler := ui.NewCanvas(&image.RGBA{Rect: image.Rectangle{Max: s.options.Size}}, s.scale(), false) // only measures, so needs no pixels
	panes := s.panes(ruler, shot)
	return ruler.Pixels(cmp.Or(panes.Solid, panes.Flat)).Size()
}
