// Package metaimage reads ITK's MetaImage files, .mha and .mhd.
package metaimage

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"kontur/csg/geom"
	"kontur/scenes/internal/disk"
	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

var sizeLine = regexp.MustCompile(`(?mi)^\s*DimSize\s*=`)

// Recognises reports whether a file, by its lower-case name and its first text, is a MetaImage.
func Recognises(name, head string) bool {
	return strings.HasSuffix(name, ".mha") || strings.HasSuffix(name, ".mhd") || sizeLine.MatchString(head[:min(len(head), 4096)])
}

const (
	dataField = "ElementDataFile"
	// maxDims is the format's own limit on the number of axes.
	maxDims = 10
)

// Read reads the first volume of a file.
func Read(ctx context.Context, path string) (*volume.Volume, error) {
	lines, err := volume.OpenLines(path)
	if err != nil {
		return nil, err
	}
	defer lines.Close()
	h, err := readHeader(path, lines)
	if err != nil {
		return nil, err
	}
	h.Require("NDims", "DimSize", "ElementType")
	n := h.Integers("NDims", 3)[0]
	if n < 1 || n > maxDims {
		h.Fail("NDims", "%d is not from 1 to %d", n, maxDims)
		return nil, h.Err()
	}
	layout := layoutOf(h, n)
	steps, origin := placement(h, n)
	parts, err := dataParts(h, lines, layout)
	if err != nil {
		return nil, err
	}
	v, err := volume.Read(ctx, path, layout, parts...)
	if err != nil {
		return nil, err
	}
	v.Place(steps, origin)
	v.Spaced = h.Has("ElementSpacing") || h.Has("ElementSize")
	return v, nil
}

func readHeader(path string, lines *volume.Lines) (*text.Header, error) {
	h := &text.Header{Path: path}
	for !h.Has(dataField) {
		line, err := lines.Need(dataField)
		if err != nil {
			return nil, err
		}
		if at := strings.IndexAny(line, "=:"); at >= 0 {
			h.Set(line[:at], line[at+1:], lines.Line())
		} else if line[0] != '#' && !strings.HasPrefix(line, "//") {
			return nil, lines.Errorf("%s is not a line of the form \"Field = value\"", text.Quote(line))
		}
	}
	return h, nil
}

func flag(h *text.Header, name string, absent bool) bool {
	switch value := strings.ToLower(h.Text(name)); value {
	case "true", "t", "1":
		return true
	case "false", "f", "0":
		return false
	case "":
	default:
		h.Fail(name, "%s is neither True nor False", text.Quote(value))
	}
	return absent
}

func layoutOf(h *text.Header, n int) volume.Layout {
	l := volume.Layout{
		Dims:      [3]int{1, 1, 1},
		BigEndian: flag(h, h.Which("BinaryDataByteOrderMSB", "ElementByteOrderMSB"), false),
		Channels:  h.Integers("ElementNumberOfChannels", 1)[0],
	}
	name := strings.TrimSuffix(strings.TrimPrefix(strings.ToLower(h.Text("ElementType")), "met_"), "_array")
	if name == "long" || name == "ulong" { // four bytes, whatever the machine
		name = strings.Replace(name, "long", "int", 1)
	}
	if l.Type = scalar.TypeNamed(strings.ReplaceAll(name, "_", "")); l.Type == 0 {
		h.Fail("ElementType", "unsupported type %s", text.Quote(h.Text("ElementType")))
	}
	l.Colour = l.Type == scalar.Uint8 && (l.Channels == 3 || l.Channels == 4)
	sizes := h.Integers("DimSize", make([]int, n)...)
	if len(sizes) != n {
		h.Fail("DimSize", "has %d numbers for %d axes", len(sizes), n)
	}
	var err error
	if l.Frames, err = volume.Count(sizes[copy(l.Dims[:], sizes):]...); err != nil {
		h.Fail("DimSize", "%w", err)
	}
	return l
}

// placement takes each run of n numbers in the matrix as the direction of one axis.
func placement(h *text.Header, n int) (steps [3]geom.Vec, origin geom.Vec) {
	identity := make([]float64, n*n)
	for i := range n {
		identity[i*n+i] = 1
	}
	matrix := h.Numbers(h.Which("TransformMatrix", "Rotation", "Orientation"), identity...)
	spacing := h.Numbers(h.Which("ElementSpacing", "ElementSize"), slices.Repeat([]float64{1}, n)...)
	offset := h.Numbers(h.Which("Offset", "Origin", "Position"), make([]float64, n)...)
	steps = geom.Diagonal(geom.V(1, 1, 1))
	for axis := range min(n, 3) {
		for c := range min(n, 3) {
			steps[axis] = steps[axis].With(c, matrix[axis*n+c]*spacing[axis])
		}
		origin = origin.With(axis, offset[axis])
	}
	return steps, origin
}

func dataParts(h *text.Header, lines *volume.Lines, layout volume.Layout) ([]volume.Part, error) {
	encoding := volume.Raw
	if flag(h, "CompressedData", false) {
		encoding = volume.Gzip // CompressedDataSize is often wrong, and the stream knows its own end
	} else if !flag(h, "BinaryData", true) {
		encoding = volume.Text
	}
	skip := h.Integers("HeaderSize", 0)[0]
	if h.Err() != nil {
		return nil, h.Err()
	}
	atEnd := skip == -1 && encoding == volume.Raw
	if strings.EqualFold(h.Text(dataField), "LOCAL") {
		part, err := lines.Rest(encoding)
		part.Offset, part.AtEnd, part.Whole = max(part.Offset, int64(skip)), atEnd, encoding == volume.Text
		return []volume.Part{part}, err
	}
	names, err := dataNames(h, lines, layout.Dims[2]*layout.Frames)
	var parts []volume.Part
	for _, name := range names {
		parts = append(parts, volume.Part{
			Path: disk.Beside(h.Path, name), Encoding: encoding, Offset: int64(max(skip, 0)), AtEnd: atEnd, Whole: encoding == volume.Text,
		})
	}
	return parts, err
}

func dataNames(h *text.Header, lines *volume.Lines, sliceCount int) ([]string, error) {
	value := h.Text(dataField)
	if strings.EqualFold(strings.Fields(value)[0], "LIST") {
		return lines.Names()
	}
	format, given, ok := volume.Pattern(value)
	if !ok {
		return []string{value}, nil
	}
	count := [3]int{1, sliceCount, 1} // first, last and step
	if copy(count[:], given) == 1 {
		count[1] = count[0] + sliceCount - 1
	}
	names, err := volume.Numbered(format, count[0], count[1], count[2])
	if err != nil {
		h.Fail(dataField, "%w", err)
	}
	return names, h.Err()
}
