// Package plot writes sections as drawings and as data, and models as line
// drawings with hidden lines removed. It needs no OpenGL.
package plot

import (
	"bufio"
	"context"
	"fmt"
	"image"
	"image/png"
	"io"
	"path/filepath"
	"strings"

	"kontur/csg"
	"kontur/gfx/plot/internal/page"
	"kontur/mesh"
	"kontur/mesh/section"
	"kontur/scenes"
)

// Format is a kind of file, named by its extension.
type Format string

// The formats.
const (
	SVG     Format = ".svg"
	PDF     Format = ".pdf"
	PNG     Format = ".png"
	DXF     Format = ".dxf"     // closed polylines in (u, v), a layer for each material
	GeoJSON Format = ".geojson" // a feature in (u, v) for each label
)

// FormatOf returns the format that a file's name asks for.
func FormatOf(path string) (Format, error) {
	switch format := Format(strings.ToLower(filepath.Ext(path))); format {
	case SVG, PDF, PNG, DXF, GeoJSON:
		return format, nil
	}
	return "", fmt.Errorf("%s: the name of a section's file must end in .svg, .pdf, .png, .dxf or .geojson", path)
}

// Options tunes a drawing. The zero value colours by material, with axes and a legend.
type Options struct {
	// Scene gives colours, names and the unit of length.
	Scene *scenes.Scene
	// View says what is shown, by its ColorBy, Overrides, Levels, Axes, Legend,
	// Edges, Dark and Values. If it is nil, the scene's own does.
	View *scenes.View
	// Size is that of the whole picture in pixels. Zero fits it to what is drawn.
	Size image.Point
	// Labels writes each cell's number in it, where there is room.
	Labels bool
	// Transparent leaves the background clear.
	Transparent bool
}

// The limits on output.
const (
	maxSide   = 1 << 15
	maxPixels = 1 << 28
	// maxDrawn counts the vertices of a PNG, and maxListed those of a GeoJSON
	// file, as often as they are placed. Other formats reuse what repeats.
	maxDrawn  = 4_000_000_000
	maxListed = 100_000_000
)

// complete fills in a scene and a view that can paint the labels.
func (o Options) complete(labels []mesh.Label) (Options, error) {
	if o.Scene == nil {
		o.Scene = &scenes.Scene{Model: &csg.Model{}, View: scenes.View{Axes: true, Legend: true, Edges: true}}
		for _, label := range labels {
			for label.Kind == mesh.Level && len(o.Scene.Fields) <= label.Field {
				o.Scene.Fields = append(o.Scene.Fields, &scenes.Field{})
			}
			if label.Kind == mesh.Level {
				o.Scene.Fields[label.Field].Levels = append(o.Scene.Fields[label.Field].Levels, label.Level)
			}
		}
	}
	if o.View == nil {
		o.View = &o.Scene.View
	}
	if size := o.Size; size != (image.Point{}) && (min(size.X, size.Y) < 1 || max(size.X, size.Y) > maxSide || size.X*size.Y > maxPixels) {
		return o, fmt.Errorf("a picture of %dx%d is not within the limits of 1 to %d pixels along a side, and %d in all", size.X, size.Y, maxSide, maxPixels)
	}
	return o, nil
}

// subject is a section with what all formats need to know of it.
type subject struct {
	*section.Section
	Options
	format   Format
	labels   []mesh.Label
	vertices int
}

func newSubject(cut *section.Section, format Format, options Options) (s *subject, err error) {
	s = &subject{Section: cut, format: format}
	for _, total := range cut.Totals() {
		s.labels, s.vertices = append(s.labels, total.Label), s.vertices+total.Vertices
	}
	s.Options, err = options.complete(s.labels)
	return s, err
}

func (s *subject) within(limit int64) error {
	if int64(s.vertices) > limit {
		return fmt.Errorf("the section has %d vertices, over the limit of %d for a %s file: choose a smaller --window or a larger --tol, or write SVG or PDF",
			s.vertices, limit, s.format)
	}
	return nil
}

// Write writes a section. In SVG and PDF, and in a large DXF file, a group that
// is placed many times is written once.
func Write(ctx context.Context, w io.Writer, format Format, cut *section.Section, options Options) error {
	s, err := newSubject(cut, format, options)
	if err != nil {
		return err
	}
	switch format {
	case PNG:
		picture, err := s.image(ctx)
		if err != nil {
			return err
		}
		return png.Encode(w, picture)
	case DXF:
		return buffered(w, func(b *bufio.Writer) error { return s.writeDXF(ctx, b) })
	case GeoJSON:
		return buffered(w, func(b *bufio.Writer) error { return s.writeGeoJSON(ctx, b) })
	}
	sheet, err := s.figure(ctx)
	if err != nil {
		return err
	}
	return writePage(w, format, &sheet.Page)
}

// Image returns the anti-aliased picture that Write stores as PNG.
func Image(ctx context.Context, cut *section.Section, options Options) (*image.RGBA, error) {
	s, err := newSubject(cut, PNG, options)
	if err != nil {
		return nil, err
	}
	return s.image(ctx)
}

func (s *subject) image(ctx context.Context) (*image.RGBA, error) {
	if err := s.within(maxDrawn); err != nil {
		return nil, err
	}
	sheet, err := s.figure(ctx)
	if err != nil {
		return nil, err
	}
	return sheet.raster(ctx)
}

func writePage(w io.Writer, format Format, p *page.Page) error {
	switch format {
	case SVG:
		return buffered(w, p.WriteSVG)
	case PDF:
		return buffered(w, p.WritePDF)
	}
	return fmt.Errorf("cannot write this drawing as %q", format)
}

func buffered(w io.Writer, write func(*bufio.Writer) error) error {
	b := bufio.NewWriterSize(w, 1<<16)
	if err := write(b); err != nil {
		return err
	}
	return b.Flush()
}
