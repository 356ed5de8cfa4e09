package ply

import (
	"encoding/binary"
	"strings"
	"testing"

	"kontur/scenes/internal/soup/souptest"
)

var reader = souptest.Reader(Read)

// The solid is a tetrahedron of volume 1.
const (
	vertexHeader = "element vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
	faceHeader   = "element face 4\nproperty list uchar int vertex_indices\n"
	vertices     = "0 0 0\n-1 0 0\n0 -2 0\n0 0 3\n"
	faces        = "3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n"
	plain        = "ply\nformat ascii 1.0\n" + vertexHeader + faceHeader + "end_header\n" + vertices + faces
)

// binaryFile has a property of each width, and data that start with a newline byte.
func binaryFile(format string, order binary.ByteOrder, lineEnd string) string {
	data := []byte(strings.ReplaceAll("ply\nformat "+format+" 1.0\ncomment end_header \xe6\nelement vertex 4\nproperty uchar red\n"+
		"property char x\nproperty int16 y\nproperty double z\nelement face 4\nproperty list ushort uint vertex_index\n"+
		"property list uint8 float texcoord\nend_header\n", "\n", lineEnd))
	type vertex struct {
		Red, X int8
		Y      int16
		Z      float64
	}
	type face struct {
		Count   uint16
		Corners [3]uint32
		Extra   uint8
		Texture float32
	}
	data, _ = binary.Append(data, order, []vertex{{'\n', 0, 0, 0}, {1, -1, 0, 0}, {1, 0, -2, 0}, {1, 0, 0, 3}})
	for _, corners := range [][3]uint32{{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}} {
		data, _ = binary.Append(data, order, face{3, corners, 1, 0.5})
	}
	return string(data)
}

var solids = map[string]string{
	"text":          plain,
	"UTF-16":        souptest.UTF16(plain),
	"little-endian": binaryFile("binary_little_endian", binary.LittleEndian, "\n"),
	"big-endian":    binaryFile("binary_big_endian", binary.BigEndian, "\n"),
	"binary, CR LF": binaryFile("binary_big_endian", binary.BigEndian, "\r\n"),
	"binary, CR":    binaryFile("binary_big_endian", binary.BigEndian, "\r"),
	"faces first":   "ply\nformat ascii 1.0\nMade by hand\n" + faceHeader + vertexHeader + "end_header\n" + faces + vertices,
	"other elements": "ply\nformat ascii 1.0\nelement none 999999999999\n" + vertexHeader + "property float nx\nelement edge 1\nproperty int a\n" +
		faceHeader + "end_header\n" + strings.ReplaceAll(vertices, "\n", " nan\n") + "7\n" + faces,
	"strips": "ply\nformat ascii 1.0\n" + vertexHeader + "element tristrips 1\nproperty list int int vertex_indices\nend_header\n" +
		vertices + "9 0 2 1 3 0 -1 0 3 2",
}

func TestEveryFormReadsTheSame(t *testing.T) { reader.CheckSolids(t, 1, solids) }

func TestFaults(t *testing.T) {
	short := solids["big-endian"]
	reader.CheckFaults(t, map[string]string{
		"claims more data":                        strings.Replace(short, "vertex 4", "vertex 4000000000", 1),
		"face 4 of 4: the file ends too early":    short[:len(short)-1],
		"f:17: face 4 of 4: there is no vertex 4": strings.Replace(plain, "3 1 2 3", "3 1 2 4", 1),
		"f:11: vertex 2 of 4: a vertex at (NaN":   strings.Replace(plain, "-1 0 0", "one 0 0", 1),
		"f:18: the data go on":                    plain + "3 0 1 2",
		`f:4: "real x" is not a valid property`:   strings.Replace(plain, "float x", "real x", 1),
		"lack one of":                             strings.Replace(plain, "float x", "float w", 1),
		"no end_header":                           "ply\nformat ascii 1.0",
		"no faces":                                "ply\nformat ascii 1.0\n" + vertexHeader + "end_header\n" + vertices,
	})
}

func FuzzRead(f *testing.F) { reader.Fuzz(f, solids) }
