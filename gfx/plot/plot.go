// Package plot writes sections as drawings and as data, and models as line
// drawings with hidden lines removed. It needs no OpenGL.
//
// [Write] takes a section, and [Draw] a model as a camera sees it.
package plot

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"kontur/mesh"
	"kontur/mesh/section"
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

// isPicture reports whether a format holds a page, and not data.
func (f Format) isPicture() bool { return f == SVG || f == PDF || f == PNG }

// maxDrawn limits the vertices of a PNG, and maxListed those of a GeoJSON file, counted
// as often as they are placed. Other formats reuse what repeats.
const maxDrawn, maxListed = 4_000_000_000, 100_000_000

// Write writes a section. In SVG and PDF, and in a large DXF file, a group that
// is placed many times is written once.
func Write(ctx context.Context, w io.Writer, format Format, cut *section.Section, options Options) error {
	s, err := newSubject(cut, format, options)
	switch {
	case err != nil:
		return err
	case format == DXF:
		return buffered(w, func(b *bufio.Writer) error { return s.writeDXF(ctx, b) })
	case format == GeoJSON:
		return buffered(w, func(b *bufio.Writer) error { return s.writeGeoJSON(ctx, b) })
	case !format.isPicture():
		return fmt.Errorf("cannot write a section as %q", format)
	}
	sheet, err := s.figure(ctx)
	if err != nil {
		return err
	}
	return sheet.write(ctx, w, format)
}

// subject is a section with what all formats need to know of it.
type subject struct {
	*section.Section
	Options
	format   Format
	labels   []mesh.Label
	vertices int // as often as they are placed
}

func newSubject(cut *section.Section, format Format, options Options) (s *subject, err error) {
	s = &subject{Section: cut, format: format}
	for _, total := range cut.Totals() {
		s.labels, s.vertices = append(s.labels, total.Label), s.vertices+total.Vertices
	}
	if limit, has := map[Format]int64{PNG: maxDrawn, GeoJSON: maxListed}[format]; has && int64(s.vertices) > limit {
		return nil, fmt.Errorf("the section has %d vertices, over the limit of %d for a %s file: choose a smaller --window or a larger --tol, or write SVG or PDF",
			s.vertices, limit, format)
	}
	s.Options, err = options.complete(s.labels)
	return s, err
}

func buffered(w io.Writer, write func(*bufio.Writer) error) error {
	b := bufio.NewWriterSize(w, 1<<16)
	if err := write(b); err != nil {
		return err
	}
	return b.Flush()
}
