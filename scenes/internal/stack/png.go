package stack

import (
	"bufio"
	"encoding/binary"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"os"
	"strings"

	"github.com/klauspost/compress/zlib"

	"kontur/scenes/internal/disk"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

// pngSlice is a PNG file whose header has been read.
type pngSlice struct {
	volume.Picture
	path string
	// least is the fewest bytes that its rows can take when unpacked.
	least int64
}

// pngHeaderSize covers the signature and the IHDR chunk.
const pngHeaderSize = 33

func openPNG(path string) (*pngSlice, error) {
	file, size, err := disk.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	s := &pngSlice{path: path}
	r := bufio.NewReader(file)
	header, _ := r.Peek(pngHeaderSize) // DecodeConfig fails if it is short
	header = append([]byte(nil), header...)
	config, err := png.DecodeConfig(r)
	if err != nil {
		return nil, s.explain(err)
	}
	depth, colourType := header[24], header[25]
	s.Picture = volume.Picture{Width: config.Width, Height: config.Height, Type: volume.Uint8, Colour: colourType&3 == 2, Stored: size}
	if depth == 16 {
		s.Type = volume.Uint16
	}
	n, err := volume.Count(s.Width, s.Height)
	if err != nil {
		return nil, text.Errorf(path, 0, "%w", err)
	}
	channels := map[byte]int64{0: 1, 2: 3, 3: 1, 4: 2, 6: 4}[colourType]
	if s.least = int64(n) * channels * int64(depth) / 8; s.least/volume.MaxDeflateRatio > size {
		return nil, s.explain(io.ErrUnexpectedEOF)
	}
	return s, nil
}

func (s *pngSlice) explain(err error) error {
	// The decoder passes these on as text only.
	if message := err.Error(); strings.Contains(message, "EOF") || strings.Contains(message, "not enough pixel data") {
		return text.Errorf(s.path, 0, "truncated: the file does not hold the whole picture")
	}
	return text.Errorf(s.path, 0, "%w", err)
}

// Verify implements volume.Slice, by unpacking the IDAT chunks into nothing.
func (s *pngSlice) Verify() error {
	file, err := os.Open(s.path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	var chunks []io.Reader
	var start [8]byte
	for at := int64(8); ; {
		if n, _ := file.ReadAt(start[:], at); n < len(start) {
			break
		}
		size := int64(binary.BigEndian.Uint32(start[:]))
		if string(start[4:]) == "IDAT" {
			chunks = append(chunks, io.NewSectionReader(file, at+8, size))
		}
		at += size + 12
	}
	r, err := zlib.NewReader(io.MultiReader(chunks...))
	if err == nil {
		_, err = io.CopyN(io.Discard, r, s.least)
	}
	if err != nil {
		return s.explain(err)
	}
	return nil
}

// ReadInto implements volume.Slice.
func (s *pngSlice) ReadInto(samples *volume.Samples, start int) error {
	file, err := os.Open(s.path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	picture, err := png.Decode(bufio.NewReader(file))
	if err != nil {
		return s.explain(err)
	}
	if grey, ok := picture.(*image.Gray); ok {
		copy(samples.Bytes(start, start+s.Width*s.Height), grey.Pix)
		return nil
	}
	for y := range s.Height {
		for x := range s.Width {
			samples.Set(start+y*s.Width+x, math.Round(greyAt(picture, x, y)))
		}
	}
	return nil
}

// greyAt returns a pixel's luma on the scale of its own depth, whatever its alpha.
func greyAt(picture image.Image, x, y int) float64 {
	if grey, ok := picture.(*image.Gray16); ok {
		return float64(grey.Gray16At(x, y).Y)
	}
	switch c := picture.At(x, y).(type) {
	case color.NRGBA:
		return volume.Luma(float64(c.R), float64(c.G), float64(c.B))
	case color.RGBA:
		return volume.Luma(float64(c.R), float64(c.G), float64(c.B))
	case color.NRGBA64:
		return volume.Luma(float64(c.R), float64(c.G), float64(c.B))
	default:
		r, g, b, _ := c.RGBA()
		return volume.Luma(float64(r), float64(g), float64(b))
	}
}
