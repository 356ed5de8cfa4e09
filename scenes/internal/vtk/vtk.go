// Package vtk reads structured points from legacy VTK files, ASCII or binary.
package vtk

import (
	"cmp"
	"context"
	"errors"
	"math"
	"regexp"
	"strings"

	"kontur/csg/geom"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

// Recognises reports whether a text starts as a VTK file does. Of the XML ones, Read only says what to do.
func Recognises(head string) bool { return isLegacy(head) || xmlStart.MatchString(head) }

var xmlStart = regexp.MustCompile(`^\s*(<\?xml[^>]*>\s*)?<VTKFile\s`)

func isLegacy(head string) bool {
	first, _, _ := strings.Cut(strings.TrimSpace(head), "\n")
	return strings.HasPrefix(strings.Join(strings.Fields(strings.ToLower(first)), ""), "#vtkdatafile")
}

// Read reads the first scalar array on the points, or else the first on the
// cells, whose samples it puts at the cells' centres.
func Read(ctx context.Context, path string) (*volume.Volume, error) {
	lines, err := volume.OpenLines(path)
	if err != nil {
		return nil, err
	}
	defer lines.Close()
	p := &parser{lines: lines, header: &text.Header{Path: path}}
	if err := p.preamble(); err != nil {
		return nil, err
	}
	for p.found == nil || p.found.onCells {
		line, err := lines.Next()
		if volume.IsEnd(err) {
			break
		}
		if err == nil && line != "" {
			err = p.statement(line)
		}
		if err != nil {
			return nil, err
		}
	}
	if p.found == nil {
		return nil, lines.Errorf("the file ends with no array of scalars: it has none, or is truncated")
	}
	return p.read(ctx)
}

type parser struct {
	lines    *volume.Lines
	header   *text.Header
	encoding volume.Encoding
	// tuples is the count that the last POINT_DATA or CELL_DATA gave.
	tuples  int
	onCells bool
	found   *array
}

func (p *parser) preamble() error {
	if magic, err := p.lines.Need("the header"); err != nil {
		return err
	} else if !isLegacy(magic) {
		return p.lines.Errorf("not a legacy VTK file, and XML ones are not read; save a scan as .vtk or .mhd, and a surface as STL or PLY")
	}
	for i := range 2 { // the title comes first, unless it is blank
		line, err := p.lines.Need("ASCII or BINARY")
		switch {
		case err != nil:
			return err
		case strings.EqualFold(line, "ASCII"):
			p.encoding = volume.Text
			return nil
		case strings.EqualFold(line, "BINARY"):
			return nil
		case i > 0:
			return p.lines.Errorf("%s is neither ASCII nor BINARY", text.Quote(line))
		}
	}
	return nil
}

func (p *parser) statement(line string) error {
	words := strings.Fields(line)
	switch keyword, rest := strings.ToUpper(words[0]), strings.Join(words[1:], " "); keyword {
	case "DATASET":
		if !strings.EqualFold(rest, "STRUCTURED_POINTS") {
			return p.lines.Errorf("unsupported dataset %s; only STRUCTURED_POINTS is a scan, and a surface can be saved as STL or PLY", text.Quote(rest))
		}
	case "DIMENSIONS", "EXTENT", "SPACING", "ASPECT_RATIO", "ORIGIN", "DIRECTION":
		p.header.Set(keyword, rest, p.lines.Line())
	case "POINT_DATA", "CELL_DATA":
		count, err := text.Integers(rest, 1)
		if err != nil {
			return p.lines.Errorf("%s: %w", keyword, err)
		}
		p.tuples, p.onCells = count[0], keyword == "CELL_DATA"
	case "ASCII", "BINARY": // the title was one of these words
		p.encoding = map[string]volume.Encoding{"ASCII": volume.Text, "BINARY": volume.Raw}[keyword]
	case "METADATA":
		return p.skipMetadata()
	case "FIELD":
		return p.field(words)
	default:
		if keyword[0] != '#' {
			return p.attribute(keyword, words)
		}
	}
	return nil
}

func (p *parser) skipMetadata() error {
	for {
		if line, err := p.lines.Next(); line == "" {
			if volume.IsEnd(err) {
				return nil
			}
			return err
		}
	}
}

func (p *parser) read(ctx context.Context) (*volume.Volume, error) {
	h, a := p.header, p.found
	h.Require(h.Which("DIMENSIONS", "EXTENT"))
	dims, extent := h.Integers("DIMENSIONS", 0, 0, 0), h.Integers("EXTENT", 0, 0, 0, 0, 0, 0)
	spacing, origin := h.Numbers(h.Which("SPACING", "ASPECT_RATIO"), 1, 1, 1), h.Numbers("ORIGIN", 0, 0, 0)
	d := h.Numbers("DIRECTION", 1, 0, 0, 0, 1, 0, 0, 0, 1)
	layout := volume.Layout{Type: a.kind, BigEndian: true, Channels: a.components, Colour: a.isColour && a.components >= 3}
	var steps [3]geom.Vec
	first := geom.V(origin[0], origin[1], origin[2])
	for axis := range 3 {
		size, start := dims[axis], float64(extent[2*axis])
		if !h.Has("DIMENSIONS") {
			size = extent[2*axis+1] - extent[2*axis] + 1
		}
		if a.onCells && size > 1 {
			size, start = size-1, start+0.5
		}
		layout.Dims[axis], steps[axis] = size, geom.V(d[axis], d[3+axis], d[6+axis]).Scale(spacing[axis])
		first = first.AddScaled(start, steps[axis])
	}
	if n, err := volume.Count(layout.Dims[:]...); err != nil || n != a.tuples {
		h.Fail(h.Which("DIMENSIONS", "EXTENT"), "%w", cmp.Or(err, errors.New("the sizes do not match the count of the array's values")))
	}
	if h.Err() != nil {
		return nil, h.Err()
	}
	v, err := volume.Read(ctx, h.Path, layout, a.part)
	if err != nil {
		return nil, err
	}
	v.Place(steps, first)
	v.Spaced = h.Has("SPACING") || h.Has("ASPECT_RATIO")
	if a.inField {
		v.Notef("of the file's arrays, %s is shown", text.Quote(a.name))
	}
	if a.isColour && p.encoding == volume.Text { // bytes are written as fractions of 255
		for i := range a.tuples {
			v.Samples.Set(i, math.Round(255*v.Samples.At(i)))
		}
	}
	return v, nil
}
