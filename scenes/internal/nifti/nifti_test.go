package nifti

import (
	"encoding/binary"
	"math"
	"testing"

	"kontur/csg/geom"
	vt "kontur/scenes/internal/volume/volumetest"
)

// laid returns a header of zeros with pieces at their offsets.
func laid(size int, pieces ...map[int]string) string {
	data := make([]byte, size)
	for _, set := range pieces {
		for at, piece := range set {
			copy(data[at:], piece)
		}
	}
	return string(data)
}

func version1(order binary.ByteOrder, more map[int]string) string {
	return laid(352, map[int]string{
		0: vt.Binary[int32](order, 348), 40: vt.Binary[int16](order, 3, 4, 3, 2), 70: vt.Binary[int16](order, 4),
		76: vt.Binary[float32](order, 1, 2, 3, 4), 108: vt.Binary[float32](order, 352), 344: "n+1",
	}, more)
}

func cases() []vt.Case {
	little, big, values := binary.LittleEndian, binary.BigEndian, vt.Values()
	i16, f32 := func(x ...float64) string { return vt.Binary[int16](little, x...) }, func(x ...float64) string { return vt.Binary[float32](little, x...) }
	with := func(more map[int]string, data string) []string {
		return []string{"a.nii", version1(little, more) + data}
	}
	data, spaced := i16(values...), vt.Spacing(2, 3, 4)
	quarterTurn := f32(0, 0, math.Sqrt2/2, 7, 8, 9)
	version2 := laid(544, map[int]string{
		0: vt.Binary[int32](little, 540), 4: "n+2", 12: i16(4), 16: vt.Binary[int64](little, 3, 4, 3, 2),
		104: vt.Binary[float64](little, 1, 2, 3, 4), 168: vt.Binary[int64](little, 544),
	})
	return []vt.Case{
		{Name: "plain", Place: spaced, Files: with(nil, data)},
		{Name: "big-endian in gzip", Place: spaced, Files: []string{"A.NII.GZ", vt.Gzip(version1(big, nil) + vt.Binary[int16](big, values...))}},
		{Name: "version 2", Place: spaced, Files: []string{"a.nii", version2 + data}},
		{Name: "pair", Place: spaced, Files: []string{"a.hdr", version1(little, map[int]string{108: f32(0), 344: "ni1"}), "a.img.gz", vt.Gzip(data)}},
		{Name: "Analyze", Place: spaced, Files: []string{"A.HDR", version1(little, map[int]string{108: f32(0), 252: "junk", 344: "\x00\x00\x00"}), "A.IMG", data}},
		{Name: "no offset", Place: spaced, Files: with(map[int]string{108: f32(0)}, data)},
		{Name: "scaled", Place: spaced, Files: with(map[int]string{112: f32(-0.5, 3)}, data), Value: func(i, j, k int) float64 { return 3 - vt.Value(i, j, k)/2 }},
		{Name: "slope NaN", Place: spaced, Files: with(map[int]string{112: f32(math.NaN(), math.NaN())}, data)},
		{Name: "colour", Place: spaced, Files: with(map[int]string{70: i16(128)}, vt.Binary[uint8](little, vt.Greys(values)...))},
		{Name: "frames", Place: spaced, Files: with(map[int]string{40: i16(5, 4, 3, 2, 1, 3)}, i16(vt.Interleaved(values, 24, 3)...))},
		{
			Name: "left-handed qform", Files: with(map[int]string{76: f32(-1), 252: i16(1), 256: quarterTurn}, data),
			Place: vt.Place(geom.V(0, 2, 0), geom.V(-3, 0, 0), geom.V(0, 0, -4), geom.V(7, 8, 9)),
		},
		{
			Name: "sform before qform", Files: with(map[int]string{252: i16(1, 2), 256: quarterTurn, 280: f32(1, 0, 0.5, 4, 0, 2, 0, 5, 0, 0, 3, 6)}, data),
			Place: vt.Place(geom.V(1, 0, 0), geom.V(0, 2, 0), geom.V(0.5, 0, 3), geom.V(4, 5, 6)),
		},
		{Name: "huge claim", Error: "truncated", Files: with(map[int]string{40: i16(3, 1000, 1000, 1000)}, data)},
		{Name: "negative size", Error: "not possible", Files: with(map[int]string{40: i16(3, 4, -3, 2)}, data)},
		{Name: "complex", Error: "unsupported datatype 32", Files: with(map[int]string{70: i16(32)}, data)},
		{
			Name: "one slice", Files: with(map[int]string{40: i16(2)}, data[:24]),
			Value: vt.FirstSlice, Place: vt.Place(geom.V(2, 0, 0), geom.V(0, 3, 0), geom.V(0, 0, 4), geom.V(0, 0, -2)),
		},
		{Name: "half a header", Error: "truncated", Files: []string{"a.nii", version1(little, nil)[:200]}},
		{Name: "half a pair", Error: "a.img: the file is missing", Files: []string{"a.hdr", version1(little, map[int]string{344: "ni1"})}},
	}
}

func TestRead(t *testing.T) { vt.Run(t, Read, cases()) }

func FuzzRead(f *testing.F) { vt.Fuzz(f, Read, cases()) }
