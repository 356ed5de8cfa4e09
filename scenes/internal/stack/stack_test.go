package stack

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"strings"
	"testing"

	"golang.org/x/image/tiff"

	vt "kontur/scenes/internal/volume/volumetest"
)

var bounds = image.Rect(0, 0, vt.Dims[0], vt.Dims[1])

func painted(picture draw.Image, k int, shade func(value uint8) color.Color) image.Image {
	for j := range bounds.Dy() {
		for i := range bounds.Dx() {
			picture.Set(i, j, shade(uint8(vt.Value(i, j, k))))
		}
	}
	return picture
}

func grey(k int) image.Image {
	return painted(image.NewGray(bounds), k, func(v uint8) color.Color { return color.Gray{Y: v} })
}

func pngOf(picture image.Image) string {
	var b bytes.Buffer
	_ = png.Encode(&b, picture) // memory takes any write
	return b.String()
}

func tiffOf(picture image.Image) string {
	var b bytes.Buffer
	_ = tiff.Encode(&b, picture, &tiff.Options{Compression: tiff.Deflate}) // likewise
	return b.String()
}

// claiming gives a PNG file another size, and padding that makes the size possible.
func claiming(side float64, padding int) string {
	file := pngOf(grey(0))
	header := "IHDR" + vt.Binary[uint32](binary.BigEndian, side, side) + file[24:29]
	return file[:12] + header + vt.Binary[uint32](binary.BigEndian, float64(crc32.ChecksumIEEE([]byte(header)))) + file[33:] + strings.Repeat("\x00", padding)
}

func cases() []vt.Case {
	deep := func(k int) string {
		return pngOf(painted(image.NewGray16(bounds), k, func(v uint8) color.Color { return color.Gray16{Y: 300 * uint16(v)} }))
	}
	faint := func(k int) string {
		return pngOf(painted(image.NewNRGBA(bounds), k, func(v uint8) color.Color { return color.NRGBA{v, v, v, 9} }))
	}
	first, second := pngOf(grey(0)), pngOf(grey(1))
	all := []vt.Case{
		{Name: "unpadded numbers", Files: []string{"ct 2024 s9.PNG", first, "ct 2024 s10.PNG", second}},
		{Name: "every other number", Files: []string{"0.tif", tiffOf(grey(0)), "2.tif", tiffOf(grey(1))}},
		{Name: "no numbers", Files: []string{"a.png", first, "B.png", second}},
		{Name: "16 bits", Files: []string{"1.png", deep(0), "2.png", deep(1)}, Value: func(i, j, k int) float64 { return 300 * vt.Value(i, j, k) }},
		{Name: "with alpha", Files: []string{"1.png", faint(0), "2.png", faint(1)}},
		{Name: "strays", Note: "not named like s1.png: 1", Files: []string{"s1.png", first, "notes.txt", "x", "._s1.png", "x", "preview.png", "x", "s2.png", second}},
		{Name: "missing slice", Error: "a slice is missing between s02.png and s04.png", Files: []string{"s01.png", first, "s02.png", first, "s04.png", first}},
		{Name: "mixed depths", Error: "2.png is 4×3 uint16", Files: []string{"1.png", first, "2.png", deep(1)}},
		{Name: "huge claim", Error: "truncated", Files: []string{"1.png", claiming(30000, 0), "2.png", claiming(30000, 0)}},
		{Name: "claim that deflate could meet", Error: "truncated", Files: []string{"1.png", claiming(8000, 70000), "2.png", claiming(8000, 70000)}},
	}
	for i := range all {
		all[i].Folder = true
	}
	return all
}

func TestRead(t *testing.T) { vt.Run(t, Read, cases()) }

func FuzzRead(f *testing.F) { vt.Fuzz(f, Read, cases()) }
