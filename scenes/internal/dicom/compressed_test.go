package dicom

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"strconv"
	"strings"

	vt "kontur/scenes/internal/volume/volumetest"
)

// pieces is the value of compressed pixel data: its fragments, after an empty table of offsets.
type pieces []string

// rleOf stores 16-bit numbers as two literal runs.
func rleOf(values []float64) string {
	high, low := []byte{byte(len(values) - 1)}, []byte{byte(len(values) - 1)}
	for _, value := range values {
		high, low = append(high, byte(int(value)>>8)), append(low, byte(int(value)))
	}
	header := vt.Binary[uint32](binary.LittleEndian, 2, 64, float64(64+len(high)))
	return header + strings.Repeat("\x00", 64-len(header)) + string(high) + string(low)
}

// jpegOf stores 4×3 numbers of 12 bits in lossless JPEG. The code of a length is that number in 4 bits.
func jpegOf(values []float64) string {
	coded, guess := "", 1<<11
	for i, value := range values {
		if i > 0 && i%4 == 0 {
			guess = int(values[i-4]) & 0xfff
		}
		difference := int(value)&0xfff - guess
		length := bits.Len(uint(max(difference, -difference)))
		if guess += difference; difference < 0 {
			difference--
		}
		coded += fmt.Sprintf("%04b", length) + fmt.Sprintf("%016b", uint16(difference))[16-length:]
	}
	var data []byte
	for coded += "1111111"; len(coded) >= 8; coded = coded[8:] {
		b, _ := strconv.ParseUint(coded[:8], 2, 8)
		if data = append(data, byte(b)); b == 0xff {
			data = append(data, 0)
		}
	}
	return "\xff\xd8\xff\xc3\x00\x0b\x0c\x00\x03\x00\x04\x01\x01\x11\x00" +
		"\xff\xc4\x00\x20\x00\x00\x00\x00\x0d" + strings.Repeat("\x00", 12) + "\x00\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b\x0c" +
		"\xff\xda\x00\x08\x01\x01\x00\x01\x00\x00" + string(data) + "\xff\xd9"
}

func compressedCases() []vt.Case {
	const lossless = jpegSyntax + "70"
	negated := func(z float64) []float64 { return mapped(layer(z), func(x float64) float64 { return -x }) }
	minus := func(i, j, k int) float64 { return -vt.Value(i, j, k) }
	twoFrames := func(syntax string, data pieces, more set) []string {
		return []string{"a.dcm", sliceAt(0).with(set{numberOfFrames: "2", bitsStored: 12, pixelData: data}).with(more).file(syntax)}
	}
	first, second := jpegOf(negated(0)), jpegOf(negated(1))
	return []vt.Case{
		{Name: "RLE", Value: minus, Files: twoFrames(rleSyntax, pieces{rleOf(negated(0)), rleOf(negated(1))}, nil)},
		{Name: "JPEG in fragments", Value: minus, Files: twoFrames(lossless, pieces{first[:20], first[20:], second[:60], second[60:]}, nil)},
		{Name: "a series in two compressions", Files: []string{
			"a", sliceAt(0).with(set{pixelData: pieces{rleOf(layer(0))}}).file(rleSyntax),
			"b", sliceAt(1).with(set{pixelData: pieces{jpegOf(layer(1))}}).file(lossless),
		}},
		{Name: "a frame too few", Error: "truncated", Files: twoFrames(lossless, pieces{first}, nil)},
		{Name: "a frame too many", Error: "not 2 frames", Files: twoFrames(lossless, pieces{first, first, first}, nil)},
		{Name: "half a frame", Error: "truncated", Files: twoFrames(lossless, pieces{first, second[:64]}, nil)},
		{Name: "huge claim in RLE", Error: "truncated", Files: twoFrames(rleSyntax, pieces{rleOf(layer(0)), rleOf(layer(1))}, set{rows: 30000, columns: 30000})},
		{Name: "huge claim in JPEG", Error: "4×3×1 samples", Files: twoFrames(lossless, pieces{first, second}, set{rows: 30000, columns: 30000})},
		{Name: "compressed in name only", Error: "said to be compressed", Files: []string{"a", sliceAt(0).file(rleSyntax)}},
	}
}
