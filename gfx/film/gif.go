package film

import (
	"bytes"
	"compress/lzw"
	"context"
	"encoding/binary"
	"image"
	"io"
	"math"
	"slices"
)

// writeGIF streams a looping GIF89a file; image/gif would hold all frames at once.
// Each frame has its own palette, and covers only what has changed.
func (s *Studio) writeGIF(ctx context.Context, w io.Writer, f Film) error {
	size := s.options.Size
	head := appendWords([]byte("GIF89a"), size.X, size.Y)
	head = append(head, "\x70\x00\x00\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"...)
	if _, err := w.Write(head); err != nil {
		return err
	}
	// A picture is held until the next one tells how long it lasts.
	var before, held *image.RGBA
	heldFrom := 0
	flush := func(until int) error {
		hundredths := func(frame int) int { return int(math.Round(100 * float64(frame) / s.options.Rate)) }
		_, err := w.Write(gifFrame(held, before, s.options.Transparent, hundredths(until)-hundredths(heldFrom)))
		before, heldFrom = held, until
		return err
	}
	err := s.shoot(ctx, f, func(frame int, picture *image.RGBA) (err error) {
		if held != nil && picture != held {
			err = flush(frame)
		}
		held = picture
		return err
	})
	if err == nil {
		err = flush(f.Frames)
	}
	if err == nil {
		_, err = io.WriteString(w, ";")
	}
	return err
}

// clearIndex is the palette's transparent entry, and the number of the others.
const clearIndex = 255

// gifFrame encodes a picture that follows another, or nil.
func gifFrame(picture, before *image.RGBA, transparent bool, hundredths int) []byte {
	const keep, erase, hasClear, ownPalette = 1 << 2, 2 << 2, 1, 0x87
	disposal := byte(keep)
	if transparent {
		disposal, before = erase, nil
	}
	part := changed(picture, before)
	colors := make([]rgb, 0, part.Dx()*part.Dy())
	for y := part.Min.Y; y < part.Max.Y; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			if c := picture.RGBAAt(x, y); c.A < 128 || before != nil && c == before.RGBAAt(x, y) {
				colors = append(colors, noColor)
			} else {
				colors = append(colors, straight(c))
			}
		}
	}
	palette, indices := quantize(colors)

	frame := appendWords([]byte{0x21, 0xf9, 4, disposal | hasClear}, min(hundredths, math.MaxUint16))
	frame = append(appendWords(append(frame, clearIndex, 0, ','), part.Min.X, part.Min.Y, part.Dx(), part.Dy()), ownPalette)
	for _, c := range palette {
		frame = append(frame, c.channel(0), c.channel(1), c.channel(2))
	}
	return appendPixels(frame, indices)
}

// changed returns a rectangle, of at least a pixel, outside which two pictures agree.
func changed(picture, before *image.RGBA) image.Rectangle {
	if before == nil {
		return picture.Rect
	}
	var part image.Rectangle
	for y := range picture.Rect.Dy() {
		first, last := 0, picture.Rect.Dx()
		for first < last && picture.RGBAAt(first, y) == before.RGBAAt(first, y) {
			first++
		}
		for first < last && picture.RGBAAt(last-1, y) == before.RGBAAt(last-1, y) {
			last--
		}
		part = part.Union(image.Rect(first, y, last, y+1))
	}
	if part.Empty() {
		return image.Rect(0, 0, 1, 1)
	}
	return part
}

func appendPixels(frame, indices []byte) []byte {
	const bits, longestBlock = 8, 255
	var packed bytes.Buffer
	packer := lzw.NewWriter(&packed, lzw.LSB, bits)
	_, _ = packer.Write(indices) // a buffer takes everything
	_ = packer.Close()
	frame = append(frame, bits)
	for block := range slices.Chunk(packed.Bytes(), longestBlock) {
		frame = append(append(frame, byte(len(block))), block...)
	}
	return append(frame, 0)
}

func appendWords(data []byte, words ...int) []byte {
	for _, word := range words {
		data = binary.LittleEndian.AppendUint16(data, uint16(word))
	}
	return data
}
