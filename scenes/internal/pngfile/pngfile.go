// Package pngfile reads a PNG picture as numbers, and checks its size before it
// takes memory for it.
package pngfile

import (
	"bufio"
	"bytes"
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
	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

// File is a PNG file whose header has been read. It is a volume.Slice.
type File struct {
	volume.Picture
	path string
}

// headerSize covers the signature and the IHDR chunk.
const headerSize = 33

// Recognises reports whether bytes start a PNG file.
func Recognises(head []byte) bool { return bytes.HasPrefix(head, []byte("\x89PNG\r\n\x1a\n")) }

// Open reads a file's header.
func Open(path string) (*File, error) {
	file, size, err := disk.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	f := &File{path: path}
	r := bufio.NewReader(file)
	header, _ := r.Peek(headerSize) // DecodeConfig fails if it is short
	header = append([]byte(nil), header...)
	config, err := png.DecodeConfig(r)
	if err != nil {
		return nil, f.explain(err)
	}
	depth, colourType := header[24], header[25]
	f.Picture = volume.Picture{Width: config.Width, Height: config.Height, Type: scalar.Uint8, Colour: colourType&3 == 2, Stored: size}
	if depth == 16 {
		f.Type = scalar.Uint16
	}
	n, err := volume.Count(f.Width, f.Height)
	if err != nil {
		return nil, text.InFile(path, err)
	}
	channels := map[byte]int64{0: 1, 2: 3, 3: 1, 4: 2, 6: 4}[colourType]
	if f.Unpacked = int64(n) * channels * int64(depth) / 8; f.Unpacked/volume.MaxDeflateRatio > size {
		return nil, f.explain(io.ErrUnexpectedEOF)
	}
	return f, nil
}

func (f *File) explain(err error) error {
	// The decoder passes these on as text only.
	if message := err.Error(); strings.Contains(message, "EOF") || strings.Contains(message, "not enough pixel data") {
		return text.Errorf(f.path, 0, "truncated: the file does not hold the whole picture")
	}
	return text.InFile(f.path, err)
}

// Verify implements volume.Slice, by unpacking the IDAT chunks into nothing.
func (f *File) Verify() error {
	file, err := os.Open(f.path)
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
		_, err = io.CopyN(io.Discard, r, f.Unpacked)
	}
	if err != nil {
		return f.explain(err)
	}
	return nil
}

func (f *File) decode() (image.Image, error) {
	return disk.With(f.path, func(file *os.File, _ int64) (image.Image, error) {
		picture, err := png.Decode(bufio.NewReader(file))
		if err != nil {
			return nil, f.explain(err)
		}
		return picture, nil
	})
}

// ReadInto implements volume.Slice. A colour becomes its luma, whatever its alpha.
func (f *File) ReadInto(samples *volume.Samples, start int) error {
	picture, err := f.decode()
	if err != nil {
		return err
	}
	if grey, ok := picture.(*image.Gray); ok {
		copy(samples.Bytes(start, start+f.Width*f.Height), grey.Pix)
		return nil
	}
	for y := range f.Height {
		for x := range f.Width {
			c := storedAt(picture, x, y)
			samples.Set(start+y*f.Width+x, math.Round(volume.Luma(float64(c.R), float64(c.G), float64(c.B))))
		}
	}
	return nil
}

// storedAt returns a pixel on the scale of its own depth, and not multiplied by its alpha.
func storedAt(picture image.Image, x, y int) color.NRGBA64 {
	if grey, ok := picture.(*image.Gray16); ok { // the usual deep picture, without a call through an interface
		v := grey.Gray16At(x, y).Y
		return color.NRGBA64{v, v, v, math.MaxUint16}
	}
	switch c := picture.At(x, y).(type) {
	case color.NRGBA64:
		return c
	case color.RGBA64: // it is opaque
		return color.NRGBA64(c)
	default:
		n := color.NRGBAModel.Convert(c).(color.NRGBA)
		return color.NRGBA64{uint16(n.R), uint16(n.G), uint16(n.B), uint16(n.A)}
	}
}
