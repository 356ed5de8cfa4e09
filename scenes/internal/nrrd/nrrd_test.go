package nrrd

import (
	"encoding/binary"
	"encoding/hex"
	"strings"
	"testing"

	"kontur/csg/geom"
	vt "kontur/scenes/internal/volume/volumetest"
)

func utf16(text string) string {
	return "\xff\xfe" + strings.Join(strings.Split(text, ""), "\x00") + "\x00"
}

func cases() []vt.Case {
	const start = "NRRD0005\n# a comment: with a colon\nkey:=value\n"
	const small = start + "dimension: 3\nsizes: 4 3 2\ntype: unsigned char\n"
	const shorts = start + "dimension: 3\nsizes: 4 3 2\ntype: short\nendian: big\n"
	const four = start + "dimension: 4\ntype: uint8\nencoding: raw\n"
	const huge = start + "dimension: 3\nsizes: 1000 1000 1000\ntype: uint8\n"
	values := vt.Values()
	u8 := func(values []float64) string { return vt.Binary[uint8](binary.BigEndian, values...) }
	i16, one := vt.Binary[int16](binary.BigEndian, values...), func(text string) []string { return []string{"a.nrrd", text} }
	bzipped, _ := hex.DecodeString("425a6839314159265359a80950c20000006180781e07800781e0782000228001a6864c85068d1a0c80d15cf84653a56d7c64343be748fc8bf177245385090a80950c20")
	damaged := []byte(vt.Gzip(u8(values)))
	damaged[len(damaged)-6]++
	return []vt.Case{
		{Name: "raw", Files: one(shorts + "encoding: raw\n\n" + i16)},
		{Name: "gzip with CRLF", Files: one(strings.ReplaceAll(shorts+"Encoding: GZ\n\n", "\n", "\r\n") + vt.Gzip(i16))},
		{Name: "bzip2", Files: one(small + "encoding: bz2\n\n" + string(bzipped))},
		{Name: "hex", Files: one(shorts + "encoding: hex\n\n" + hex.EncodeToString([]byte(i16)))},
		{Name: "text in UTF-16", Files: []string{"a.nhdr", utf16(small + "encoding: text\ndatafile: a.txt"), "a.txt", vt.Text(values)}},
		{Name: "int64", Files: one(start + "dimension: 3\nsizes: 4 3 2\ntype: long long\nendian: little\nencoding: raw\n\n" + vt.Binary[int64](binary.LittleEndian, values...))},
		{Name: "skips", Files: []string{"a.nhdr", small + "encoding: gzip\nline skip: 2\nbyte skip: 3\ndata file: sub\\Срез 1.GZ\n", "sub/срез 1.gz", "a\nb\n" + vt.Gzip("abc"+u8(values))}},
		{Name: "at the end", Files: []string{"a.nhdr", small + "encoding: raw\nbyte skip: -1\ndata file: a.raw\n", "a.raw", "header" + u8(values)}},
		{Name: "list", Files: []string{"a.nhdr", small + "encoding: raw\ndata file: LIST 2\nb\na\n", "b", u8(values[:12]), "a", u8(values[12:])}},
		{Name: "pattern", Files: []string{"a.nhdr", small + "encoding: raw\ndata file: s%02d 10 8 -2\n", "s10", u8(values[:12]), "s08", u8(values[12:])}},
		{
			Name: "directions", Place: vt.Place(geom.V(0, 2, 0), geom.V(-1, 0, 0), geom.V(0, 0.5, 3), geom.V(7, 8, 9)),
			Files: one(small + "encoding: raw\nspace directions: ( 0, 2, 0 ) (-1,0,0)(0,0.5,3)\nspace origin: (7,8,9)\n\n" + u8(values)),
		},
		{
			Name: "mins and maxs", Place: vt.Place(geom.V(2, 0, 0), geom.V(0, 3, 0), geom.V(0, 0, 5), geom.V(1, 0, -1)),
			Files: one(small + "encoding: raw\naxis mins: 0 0 -1\naxis maxs: 8 6 nan\nspacings: nan NaN 5\ncenters: cell node ???\n\n" + u8(values)),
		},
		{Name: "commas between numbers", Files: one(small + "encoding: text\n\n" + strings.ReplaceAll(vt.Text(values), " ", ","))},
		{
			Name: "decimal commas", Place: vt.Spacing(1.5, 1, 1), Value: func(i, j, k int) float64 { return vt.Value(i, j, k) + 0.5 },
			Files: one(small + "type: float\nspacings: 1,5 1 1\nencoding: text\n\n" + strings.NewReplacer(" ", ",5 ", "\n", ",5\n").Replace(vt.Text(values))),
		},
		{
			Name: "a slice that stands", Value: vt.FirstSlice, Place: vt.Place(geom.V(0, 2, 0), geom.V(0, 0, 3), geom.V(1, 0, 0), geom.V(-0.5, 0, 0)),
			Files: one(start + "dimension: 2\nsizes: 4 3\ntype: short\nendian: big\nencoding: raw\nspace directions: (0,2,0) (0,0,3)\n\n" + i16[:24]),
		},
		{Name: "colour", Note: "grey", Files: one(four + "sizes: 3 4 3 2\nkinds: RGB-color space space space\n\n" + u8(vt.Greys(values)))},
		{Name: "list first", Note: "5 values", Files: one(four + "sizes: 5 4 3 2\nspace directions: none (1,0,0) (0,1,0) (0,0,1)\n\n" + u8(vt.Interleaved(values, 1, 5)))},
		{Name: "list within", Files: one(four + "sizes: 4 3 2 2\nkinds: space space list space\n\n" + u8(vt.Interleaved(values, 12, 2)))},
		{Name: "frames", Files: one(four + "sizes: 4 3 2 3\nkinds: domain domain domain time\n\n" + u8(vt.Interleaved(values, 24, 3)))},

		{Name: "huge claim", Error: "truncated", Files: one(huge + "encoding: raw\n\nabc")},
		{Name: "huge claim in text", Error: "truncated", Files: one(huge + "encoding: text\n\n1 2 3")},
		{Name: "huge claim in gzip", Error: "truncated", Files: one(huge + "encoding: gzip\n\n" + vt.Gzip("abc"))},
		{Name: "huge claim in bzip2", Error: "truncated", Files: one(huge + "encoding: bzip2\n\n" + string(bzipped))},
		{Name: "claim that gzip could meet", Error: "truncated", Files: one(start + "dimension: 3\nsizes: 500 500 400\ntype: uint8\nencoding: gzip\n\n" + vt.Gzip("abc") + strings.Repeat(vt.Gzip(""), 5000))},
		{Name: "over the limit", Error: "limit of 4294967296 voxels", Files: one(start + "dimension: 3\nsizes: 99999 99999 99999\ntype: uint8\nencoding: raw\n\n")},
		{Name: "checksum", Error: "damaged", Files: one(small + "encoding: gzip\n\n" + string(damaged))},
		{Name: "zstd", Error: "a.nrrd:7: encoding: unsupported compression", Files: one(small + "encoding: zstd\n\n")},
		{Name: "no endian", Error: `no "endian"`, Files: one(start + "dimension: 3\nsizes: 4 3 2\ntype: short\nencoding: raw\n\n" + i16)},
		{Name: "missing slice", Error: "s2: the file is missing", Files: []string{"a.nhdr", small + "encoding: raw\ndata file: s%d 1 2 1\n", "s1", u8(values[:12])}},
		{Name: "word among the numbers", Error: `a.nrrd:10: "x" is not a number`, Files: one(small + "encoding: text\n\n1 2\nx " + vt.Text(values))},
		{Name: "too many numbers", Error: "more than the 24 samples", Files: one(small + "encoding: text\n\n" + strings.Repeat("1, 5 ", 24))},
		{Name: "decimal comma in a vector", Error: "a decimal comma cannot be told", Files: one(small + "encoding: raw\nspace: LPS\nspace directions: (1,5,0,0) (0,1,0) (0,0,1)\n\n" + u8(values))},
		{Name: "too large for its type", Error: "does not fit the type uint8", Files: one(small + "encoding: text\n\n300 " + vt.Text(values[1:]))},
		{Name: "flat axes", Error: "do not span space", Files: one(small + "encoding: raw\nspacings: 1 0 1\n\n" + u8(values))},
	}
}

func TestRead(t *testing.T) { vt.Run(t, Read, cases()) }

func FuzzRead(f *testing.F) { vt.Fuzz(f, Read, cases()) }
