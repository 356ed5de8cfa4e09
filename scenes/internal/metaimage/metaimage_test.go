package metaimage

import (
	"encoding/binary"
	"testing"

	"kontur/csg/geom"
	vt "kontur/scenes/internal/volume/volumetest"
)

func cases() []vt.Case {
	const small, local = "\ufeffNDims = 3\r\nDimSize =\t4 3 2 \r\n", "ElementDataFile = LOCAL\r\n"
	const bytes = small + "ElementType = MET_UCHAR\n"
	values := vt.Values()
	u8 := func(values []float64) string { return vt.Binary[uint8](binary.BigEndian, values...) }
	one := func(text string) []string { return []string{"a.mha", text} }
	return []vt.Case{
		{Name: "long is 4 bytes", Files: one(small + "ElementType = MET_LONG\nElementByteOrderMSB = True\n" + local + vt.Binary[int32](binary.BigEndian, values...))},
		{Name: "compressed", Files: one(small + "ElementType = MET_ULONG_LONG\nCompressedData = True\nCompressedDataSize = 5\n" + local + vt.Zlib(vt.Binary[uint64](binary.LittleEndian, values...)))},
		{Name: "text", Files: one(small + "ElementType = MET_DOUBLE\nBinaryData = False\n" + local + vt.Text(values))},
		{Name: "header size", Files: []string{"a.mhd", bytes + "HeaderSize = 3\nElementDataFile = my scan.raw", "my scan.raw", "abc" + u8(values)}},
		{Name: "at the end", Files: []string{"a.mhd", bytes + "HeaderSize = -1\nElementDataFile = a.raw", "a.raw", "abc" + u8(values)}},
		{Name: "a data file too long", Note: "a.raw has 3 bytes more", Files: []string{"a.mhd", bytes + "ElementDataFile = a.raw", "a.raw", u8(values) + "abc"}},
		{Name: "list", Files: []string{"a.mhd", bytes + "ElementDataFile = LIST 2D\nb\na\n", "b", u8(values[:12]), "a", u8(values[12:])}},
		{Name: "pattern", Files: []string{"a.mhd", bytes + "ElementDataFile = s.%03d", "s.001", u8(values[:12]), "s.002", u8(values[12:])}},
		{Name: "channels", Note: "2 values", Files: one(bytes + "ElementNumberOfChannels = 2\n" + local + u8(vt.Interleaved(values, 1, 2)))},
		{
			Name: "turned", Place: vt.Place(geom.V(0, 2, 0), geom.V(0, 0, 3), geom.V(4, 0, 0), geom.V(7, 8, 9)),
			Files: one(bytes + "TransformMatrix = 0 1 0 0 0 1 1 0 0\nPosition = 7 8 9\nElementSize = 1 1 1\nElementSpacing = 2 3 4\n" + local + u8(values)),
		},
		{
			Name: "frames", Place: vt.Spacing(2, -3, 4),
			Files: one("NDims = 4\nDimSize = 4 3 2 2\nElementType = MET_CHAR\nElementSpacing = 2 3 4 5\nRotation = 1 0 0 0 0 -1 0 0 0 0 1 0 0 0 0 1\n" + local + u8(vt.Interleaved(values, 24, 2))),
		},
		{Name: "huge claim", Error: "truncated", Files: one("NDims = 3\nDimSize = 999 999 999\nElementType = MET_FLOAT\nCompressedData = True\n" + local + vt.Zlib("abc"))},
		{Name: "decimal comma", Place: vt.Spacing(0.5, 1, 1), Files: one(bytes + "ElementSpacing = 0,5 1 1\n" + local + u8(values))},
		{Name: "commas between numbers", Error: `a.mha:4: ElementSpacing: "2,1,1" is not a number`, Files: one(bytes + "ElementSpacing = 2,1,1\n" + local + u8(values))},
		{Name: "no data file", Error: "truncated", Files: one(bytes)},
		{Name: "strings", Error: "unsupported type", Files: one(small + "ElementType = MET_STRING\n" + local)},
	}
}

func TestRead(t *testing.T) { vt.Run(t, Read, cases()) }

func FuzzRead(f *testing.F) { vt.Fuzz(f, Read, cases()) }
