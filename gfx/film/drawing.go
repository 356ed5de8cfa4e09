package film

import (
	"context"
	"errors"
	"io"

	"kontur/gfx/internal/stage"
	"kontur/gfx/plot"
	"kontur/scenes"
)

// writeDrawing writes a shot as lines, with the hidden ones removed.
func (s *Studio) writeDrawing(ctx context.Context, w io.Writer, format plot.Format, shot Shot) error {
	view, content := &shot.View, &s.content
	if view.Layout == scenes.LayoutBoth {
		return errors.New("a line drawing shows one picture: choose --layout 3d or --layout flat")
	}
	if err := s.update(ctx, &shot); err != nil {
		return err
	}
	options := plot.Options{Scene: content.Scene, View: view, Size: s.options.Size, Transparent: s.options.Transparent}
	if view.Layout == scenes.LayoutFlat {
		return plot.Write(ctx, w, format, content.Flat.Slices[0].Section, options)
	}
	sight := plot.Sight{Camera: stage.Camera(content.Scene, view, content.Surfaces, s.options.Size, content.Sections)}
	if stage.ShowsSurfaces(view) {
		sight.Surfaces = content.Surfaces.Group
	}
	if view.Mode == scenes.ModeCut {
		sight.Cut = &view.Plane
	}
	for _, slice := range content.Sections.Slices {
		sight.Sections = append(sight.Sections, slice.Section)
	}
	return plot.Draw(ctx, w, format, sight, options)
}
