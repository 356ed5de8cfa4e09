// Package npy reads NumPy's .npy arrays. The last axis of an array is x.
package npy

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

const (
	magic = "\x93NUMPY"
	// maxHeader is the limit on the header, in bytes: that of the format's first version.
	maxHeader = 1 << 16
)

// Recognises reports whether a file, by its lower-case name and first bytes, is an array.
func Recognises(name string, head []byte) bool {
	return bytes.HasPrefix(head, []byte(magic)) || strings.HasSuffix(name, ".npy") || strings.HasSuffix(name, ".npy.gz")
}

// Read reads an array of three axes, or the first volume in one of more.
func Read(ctx context.Context, path string) (*volume.Volume, error) {
	start, part, err := volume.ReadStart(path, maxHeader+12)
	if err != nil {
		return nil, err
	}
	header, end, err := splitHeader(start)
	if err != nil {
		return nil, text.InFile(path, err)
	}
	layout, err := layoutOf(header)
	if err != nil {
		return nil, text.InFile(path, err)
	}
	part.Skip = int64(end)
	return volume.Read(ctx, path, layout, part)
}

func splitHeader(start []byte) (header string, end int, err error) {
	truncated := errors.New("truncated: the file ends within its header")
	switch {
	case len(start) < 12:
		return "", 0, truncated
	case !bytes.HasPrefix(start, []byte(magic)):
		return "", 0, errors.New("not a NumPy array")
	}
	at, size := 10, uint32(binary.LittleEndian.Uint16(start[8:]))
	if version := start[6]; version > 1 {
		at, size = 12, binary.LittleEndian.Uint32(start[8:])
	}
	if size > maxHeader {
		return "", 0, fmt.Errorf("the header is longer than the limit of %d bytes", maxHeader)
	}
	if end = at + int(size); end > len(start) {
		return "", 0, truncated
	}
	return string(start[at:end]), end, nil
}

var (
	descrPattern = regexp.MustCompile(`['"]descr['"]\s*:\s*['"]([<>|=]?)([uifb])(\d)['"]`)
	orderPattern = regexp.MustCompile(`['"]fortran_order['"]\s*:\s*(True|False)`)
	shapePattern = regexp.MustCompile(`['"]shape['"]\s*:\s*\(([\dL,\s]*)\)`)
)

func layoutOf(header string) (volume.Layout, error) {
	descr, order, shape := descrPattern.FindStringSubmatch(header), orderPattern.FindStringSubmatch(header), shapePattern.FindStringSubmatch(header)
	if order == nil || shape == nil {
		return volume.Layout{}, errors.New("the header gives no shape or no order")
	}
	l := volume.Layout{Dims: [3]int{1, 1, 1}, Transposed: order[1] == "True"}
	if descr != nil {
		size, _ := strconv.Atoi(descr[3]) // it is one digit
		l.Type, l.BigEndian = scalar.TypeOf(strings.Replace(descr[2], "b", "u", 1)[0], size), descr[1] == ">"
	}
	if l.Type == 0 {
		return l, errors.New("unsupported dtype; integers, reals and booleans are read")
	}
	sizes, err := text.Integers(strings.NewReplacer(",", " ", "L", " ").Replace(shape[1]), 0)
	if err != nil {
		return l, err
	}
	if slices.Contains(sizes, 0) {
		return l, errors.New("the array is empty")
	}
	slices.Reverse(sizes)
	// Beyond three axes, a short last one holds channels, and the first ones frames.
	fast := 1
	if len(sizes) > 3 && sizes[0] <= 4 {
		fast, sizes = sizes[0], sizes[1:]
	}
	slow, err := volume.Count(sizes[copy(l.Dims[:], sizes):]...)
	if l.Transposed {
		fast, slow = slow, fast
	}
	l.Channels, l.Frames = fast, slow
	return l, err
}
