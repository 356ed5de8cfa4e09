package film

import (
	"context"
	"fmt"
	"image"
	"image/draw"

	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/gfx/internal/stage"
	"kontur/gfx/internal/ui"
	"kontur/gfx/render"
	"kontur/scenes"
)

// Options is what all of a studio's pictures have in common.
type Options struct {
	Size image.Point
	// Transparent leaves the background clear.
	Transparent bool
	// Rate is a film's frames a second.
	Rate float64
	// Warn, if set, hears once of each cell that is left out because it cannot be meshed.
	Warn func(sentence string)
}

// Limits on a picture's size.
const (
	MaxSide   = 1 << 15
	MaxPixels = 1 << 28
)

// Studio makes pictures, and keeps from one to the next what has not changed.
// Only one goroutine may use it.
type Studio struct {
	options Options
	content stage.Content
	warned  map[string]bool
	screen  *render.Offscreen // opened when first needed
}

// NewStudio checks the options. Close the studio when done.
func NewStudio(options Options) (*Studio, error) {
	size := options.Size
	if min(size.X, size.Y) < 1 || max(size.X, size.Y) > MaxSide || size.X*size.Y > MaxPixels {
		return nil, fmt.Errorf("a picture of %dx%d is not within the limits of 1 to %d pixels along a side, and %d in all",
			size.X, size.Y, MaxSide, MaxPixels)
	}
	return &Studio{options: options, warned: map[string]bool{}}, nil
}

// Close frees the OpenGL context.
func (s *Studio) Close() {
	if s.screen != nil {
		s.screen.Close()
		s.screen = nil
	}
}

// Open starts OpenGL, which Picture would do, so that its lack shows before long
// work. Its errors are of type *render.UnavailableError.
func (s *Studio) Open() (err error) {
	if s.screen == nil {
		s.screen, err = render.NewOffscreen()
	}
	return err
}

func (s *Studio) update(ctx context.Context, shot *Shot) error {
	if err := s.content.Update(ctx, shot.Scene, &shot.View); err != nil || s.content.Surfaces == nil {
		return err
	}
	for _, sentence := range s.content.Surfaces.Warnings {
		if !s.warned[sentence] && s.options.Warn != nil {
			s.options.Warn(sentence)
		}
		s.warned[sentence] = true
	}
	return nil
}

// scale is the pixels to a point of text: a picture looks the same at any size,
// until its text would be too small to read.
func (s *Studio) scale() float64 {
	const usualHeight, leastScale = 720, 0.7
	return max(float64(min(s.options.Size.X, s.options.Size.Y))/usualHeight, leastScale)
}

// solidPart returns where the picture in space is, or would be. The flat one has the rest.
func (s *Studio) solidPart(view *scenes.View) image.Rectangle {
	part := image.Rectangle{Max: s.options.Size}
	if view.Layout == scenes.LayoutBoth {
		part.Max.X = (part.Max.X + 1) / 2
	}
	return part
}

// axisHeight is the points that a flat picture's lower axis takes.
const axisHeight = 24

// Picture draws a shot, with its key, axes and caption.
func (s *Studio) Picture(ctx context.Context, shot Shot) (*image.RGBA, error) {
	view, content := &shot.View, &s.content
	if err := s.Open(); err != nil {
		return nil, err
	}
	if err := s.update(ctx, &shot); err != nil {
		return nil, err
	}
	picture := image.NewRGBA(image.Rectangle{Max: s.options.Size})
	canvas := ui.NewCanvas(picture, s.scale(), view.Dark)
	flatPart := picture.Rect
	if view.Layout != scenes.LayoutFlat {
		part := s.solidPart(view)
		if err := s.drawSolid(ctx, canvas, part, view); err != nil {
			return nil, err
		}
		flatPart.Min.X = part.Max.X
	}
	if !flatPart.Empty() {
		if err := s.drawFlat(ctx, canvas, flatPart, view); err != nil {
			return nil, err
		}
	}
	room := canvas.Bounds()
	if !flatPart.Empty() && view.Axes {
		room.CutBottom(axisHeight)
	}
	if view.Legend {
		labels := stage.Labels(content.Surfaces, content.Sections, content.Flat)
		stage.NewKey(content.Scene, view, labels).Draw(canvas, room)
	}
	canvas.Caption(room, shot.Caption)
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
