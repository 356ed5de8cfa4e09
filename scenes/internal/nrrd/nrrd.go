// Package nrrd reads NRRD files, with the samples attached or in other files.
package nrrd

import (
	"context"
	"strings"

	"kontur/scenes/internal/disk"
	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

// Recognises reports whether a text starts as a NRRD header does.
func Recognises(head string) bool { return strings.HasPrefix(strings.TrimSpace(head), "NRRD00") }

// Read reads the first scalar volume of a file.
func Read(ctx context.Context, path string) (*volume.Volume, error) {
	lines, err := volume.OpenLines(path)
	if err != nil {
		return nil, err
	}
	defer lines.Close()
	h, listed, err := readHeader(path, lines)
	if err != nil {
		return nil, err
	}
	h.Require("type", "dimension", "sizes", "encoding")
	axes := readAxes(h)
	layout, encoding := axes.layout(h), encodingOf(h)
	layout.Type, layout.BigEndian = sampleType(h, encoding)
	steps, origin, spaced := axes.placement(h)
	if h.Err() != nil {
		return nil, h.Err()
	}
	parts, err := dataParts(h, lines, listed, encoding)
	if err != nil {
		return nil, err
	}
	v, err := volume.Read(ctx, path, layout, parts...)
	if err != nil {
		return nil, err
	}
	v.Place(steps, origin)
	v.Spaced, v.Space, v.Unit = spaced, spaceName(h.Text("space")), unitName(h)
	return v, nil
}

// readHeader also returns the file names that follow "data file: LIST".
func readHeader(path string, lines *volume.Lines) (h *text.Header, listed []string, err error) {
	if magic, err := lines.Need("the header"); err != nil {
		return nil, nil, err
	} else if !Recognises(magic) {
		return nil, nil, lines.Errorf("not a NRRD file")
	}
	h = &text.Header{Path: path}
	for {
		line, err := lines.Next()
		name, value, found := strings.Cut(line, ":")
		switch {
		case volume.IsEnd(err):
			return h, nil, nil
		case err != nil:
			return nil, nil, err
		case line == "" && (h.Has("sizes") && h.Has("encoding") && h.Has("type")) && !strings.HasSuffix(strings.ToLower(path), ".nhdr"):
			return h, nil, nil
		case line == "", line[0] == '#', strings.HasPrefix(value, "="): // the last is a key:=value pair
			continue
		case !found && h.Has("data file"):
			return h, nil, nil
		case !found:
			return nil, nil, lines.Errorf("%s is not a line of the form \"field: value\"", text.Quote(line))
		}
		h.Set(name, value, lines.Line())
		if words := strings.Fields(h.Text("data file")); len(words) > 0 && words[0] == "LIST" {
			listed, err = lines.Names()
			return h, append([]string{}, listed...), err
		}
	}
}

func encodingOf(h *text.Header) volume.Encoding {
	switch name := h.Text("encoding"); strings.ToLower(name) {
	case "raw":
	case "gzip", "gz":
		return volume.Gzip
	case "bzip2", "bz2":
		return volume.Bzip2
	case "ascii", "text", "txt":
		return volume.Text
	case "hex":
		return volume.Hex
	default:
		h.Fail("encoding", "unsupported compression %s; raw, gzip, bzip2, ascii and hex are read", text.Quote(name))
	}
	return volume.Raw
}

func sampleType(h *text.Header, encoding volume.Encoding) (kind scalar.Type, bigEndian bool) {
	if kind = scalar.TypeNamed(strings.Join(strings.Fields(strings.ToLower(h.Text("type"))), " ")); kind == 0 {
		h.Fail("type", "unsupported type %s", text.Quote(h.Text("type")))
	}
	if kind.Size() > 1 && encoding != volume.Text {
		h.Require("endian")
	}
	endian := strings.ToLower(h.Text("endian"))
	if endian != "" && endian != "big" && endian != "little" {
		h.Fail("endian", "%s is neither big nor little", text.Quote(endian))
	}
	return kind, endian == "big"
}

func dataParts(h *text.Header, lines *volume.Lines, names []string, encoding volume.Encoding) ([]volume.Part, error) {
	lineSkip, byteSkip := h.Integers("line skip", 0)[0], h.Integers("byte skip", 0)[0]
	if byteSkip < -1 || byteSkip == -1 && (encoding == volume.Text || encoding == volume.Hex) {
		h.Fail("byte skip", "%d is not possible here", byteSkip)
	}
	if format, n, ok := volume.Pattern(h.Text("data file")); ok && len(n) >= 3 {
		var err error
		if names, err = volume.Numbered(format, n[0], n[1], n[2]); err != nil {
			h.Fail("data file", "%w", err)
		}
	} else if names == nil && h.Has("data file") {
		names = []string{h.Text("data file")}
	}
	if h.Err() != nil {
		return nil, h.Err()
	}
	var parts []volume.Part
	if !h.Has("data file") {
		part, err := afterLines(lines, lineSkip, encoding)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	for _, name := range names {
		part, err := detached(disk.Beside(h.Path, name), lineSkip, encoding)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	for i := range parts {
		parts[i].Skip, parts[i].AtEnd, parts[i].Whole = int64(max(byteSkip, 0)), byteSkip == -1, encoding == volume.Text
	}
	return parts, nil
}

func detached(path string, lineSkip int, encoding volume.Encoding) (volume.Part, error) {
	if lineSkip == 0 {
		return volume.Part{Path: path, Encoding: encoding}, nil
	}
	lines, err := volume.OpenLines(path)
	if err != nil {
		return volume.Part{}, err
	}
	defer lines.Close()
	return afterLines(lines, lineSkip, encoding)
}

func afterLines(lines *volume.Lines, n int, encoding volume.Encoding) (volume.Part, error) {
	for range n {
		if _, err := lines.Next(); volume.IsEnd(err) {
			return volume.Part{}, lines.Errorf("truncated: the file ends within the %d lines to skip", n)
		} else if err != nil {
			return volume.Part{}, err
		}
	}
	return lines.Rest(encoding)
}

// spaceName shortens "left-posterior-superior" to LPS.
func spaceName(space string) string {
	switch strings.TrimSuffix(strings.ToLower(space), "-time") {
	case "left-posterior-superior", "lps", "lpst":
		return "LPS"
	case "right-anterior-superior", "ras", "rast":
		return "RAS"
	case "left-anterior-superior", "las", "last":
		return "LAS"
	case "3d-left-handed":
		return volume.LeftHanded
	}
	return ""
}

func unitName(h *text.Header) string {
	for unit := range strings.SplitSeq(h.Text(h.Which("space units", "units")), `"`) {
		if unit = strings.TrimSpace(unit); unit != "" {
			return unit
		}
	}
	return ""
}
