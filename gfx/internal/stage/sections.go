package stage

import (
	"context"
	"math"

	"kontur/csg/geom"
	"kontur/gfx/internal/shape"
	"kontur/mesh/section"
	"kontur/scenes"
)

// Sections is what is drawn on a view's planes. It never changes.
type Sections struct {
	// Plane is the view's. Surfaces are cut here, and not at a newer plane whose
	// section is not ready, so that a cap always fits.
	Plane geom.Plane
	// Slices has one entry, or in a stack many.
	Slices []Slice
	// Exact is unset for a comparison of methods.
	Exact bool
	// Warnings has a sentence for each part that is less accurate than it should be.
	Warnings []string
}

// Slice is one section, ready to draw.
type Slice struct {
	Section *section.Section
	Set     *shape.Set
	// Painting, if set, takes the place of the section's fill.
	Painting *Painting
}

// NewSections cuts a scene, which must already have the view's parameters, for the
// picture in space.
func NewSections(ctx context.Context, scene *scenes.Scene, view *scenes.View, quality scenes.Quality) (*Sections, error) {
	var heard Warnings
	s, options := newSections(view), CutOptions(view, quality, heard.Add)
	for _, plane := range planes(scene, view) {
		cut, err := cutFor(ctx, scene, view.Mode, plane, options)
		if err != nil {
			return nil, err
		}
		if err := s.add(ctx, scene, view, cut, nil, quality); err != nil {
			return nil, err
		}
	}
	s.Warnings = heard.Sentences
	return s, nil
}

// NewFlat cuts a scene at the view's plane, whatever its mode, for a flat picture
// that shows a window, or all of the section for nil.
func NewFlat(ctx context.Context, scene *scenes.Scene, view *scenes.View, quality scenes.Quality, window *geom.Rect) (*Sections, error) {
	if quality == scenes.Display && len(scene.Fields) > 0 {
		quality = scenes.Measured // the true curve, and not the one that meets the mesh
	}
	var heard Warnings
	s, options := newSections(view), CutOptions(view, quality, heard.Add)
	options.Window = window
	cut, err := scene.Section(ctx, view.Plane, options)
	if err != nil {
		return nil, err
	}
	s.Warnings = heard.Sentences
	return s, s.add(ctx, scene, view, cut, window, quality)
}

func newSections(view *scenes.View) *Sections {
	return &Sections{Plane: view.Plane, Exact: !IsComparison(view)}
}

// IsComparison reports whether a view has a method or a grid that is there to show its errors.
func IsComparison(view *scenes.View) bool {
	return (view.Method != "" && view.Method != section.Contour) || view.Grid != [2]int{}
}

func (s *Sections) add(ctx context.Context, scene *scenes.Scene, view *scenes.View, cut *section.Section, window *geom.Rect, quality scenes.Quality) (err error) {
	slice := Slice{Section: cut}
	if slice.Set, err = shape.Caps(ctx, cut.Root); err != nil {
		return err
	}
	slice.Painting, err = newPainting(ctx, scene, view, cut.Plane, window, quality)
	s.Slices = append(s.Slices, slice)
	return err
}

// CutOptions returns those with which a view is cut.
func CutOptions(view *scenes.View, quality scenes.Quality, warn func(sentence string)) scenes.CutOptions {
	return scenes.CutOptions{
		Options: section.Options{Method: view.Method, Thin: view.Thin, Grid: view.Grid, Warn: warn},
		Levels:  view.Levels, Quality: quality,
	}
}

// cutFor minds a plane that lies in a face of the model. A section shows the cell
// on the positive side there, but a cap must show the one that is left, if any is.
func cutFor(ctx context.Context, scene *scenes.Scene, mode scenes.Mode, plane geom.Plane, options scenes.CutOptions) (*section.Section, error) {
	if mode == scenes.ModeCut {
		cut, err := scene.Section(ctx, plane.Flipped(), options)
		if err != nil || len(cut.Root.Regions)+len(cut.Root.Instances) > 0 {
			return cut, err
		}
	}
	return scene.Section(ctx, plane, options)
}

// planes returns those on which a view has something to draw. A stack spreads
// evenly through the scene's box, has the view's plane among its own, and follows it.
func planes(scene *scenes.Scene, view *scenes.View) []geom.Plane {
	switch {
	case view.Mode == scenes.ModeWhole && !view.Values && view.MImage == 0:
		return nil
	case view.Mode != scenes.ModeStack:
		return []geom.Plane{view.Plane}
	}
	span, count := scene.Box.Along(view.Plane.Normal), min(max(view.Stack, 1), scenes.MaxStack)
	step := span.Len() / float64(count)
	if !(step > 0) {
		return []geom.Plane{view.Plane}
	}
	first := span.Lo - view.Plane.Offset() + step*fraction((view.Plane.Offset()-span.Lo)/step)
	stack := make([]geom.Plane, count)
	for i := range stack {
		stack[i] = view.Plane
		stack[i].Origin = view.Plane.Origin.AddScaled(first+float64(i)*step, view.Plane.Normal)
	}
	return stack
}

func fraction(x float64) float64 { return x - math.Floor(x) }
