package stl

import (
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"testing"

	"kontur/scenes/internal/soup/souptest"
)

var reader = souptest.Reader(Read)

// tetrahedron has volume 0.25.
var tetrahedron = [][9]float32{
	{0, 0, 0, 0, 1, 0, 1.5, 0, 0}, {0, 0, 0, 1.5, 0, 0, 0, 0, 1}, {0, 0, 0, 0, 0, 1, 0, 1, 0}, {1.5, 0, 0, 0, 1, 0, 0, 0, 1},
}

func binaryFile(title string, count uint32, triangles [][9]float32) string {
	data := binary.LittleEndian.AppendUint32(fmt.Appendf(nil, "%-80s", title), count)
	for _, corners := range triangles {
		data, _ = binary.Append(append(data, make([]byte, 12)...), binary.LittleEndian, corners)
		data = append(data, 0, 0)
	}
	return string(data)
}

func facets(triangles [][9]float32) (text string) {
	for _, c := range triangles {
		text += fmt.Sprintf("facet normal 0 0 0\n outer loop\n  vertex %g %g %g\n  vertex %g %g %g\n  vertex %g %g %g\n endloop\nendfacet\n",
			c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7], c[8])
	}
	return text
}

var (
	textFile = "solid my facet\n" + facets(tetrahedron) + "endsolid my facet\n"
	solids   = map[string]string{
		"binary":                     binaryFile("", 4, tetrahedron),
		"binary that says solid":     binaryFile("solid part\nfacet", 4, tetrahedron),
		"the same with bytes after":  binaryFile("solid part\n", 4, tetrahedron) + "\r\n",
		"binary without a count":     binaryFile("", 0, tetrahedron),
		"text":                       textFile,
		"upper case":                 strings.ToUpper(textFile),
		"UTF-16":                     souptest.UTF16(textFile),
		"one line":                   strings.ReplaceAll("solid a\n"+facets(tetrahedron)+"endsolid", "\n", " "),
		"decimal commas":             strings.ReplaceAll(textFile, ".", ","),
		"normals that are no number": strings.ReplaceAll(textFile, "normal 0 0 0", "normal -1.#IND nan"),
		"split keywords":             strings.ReplaceAll(textFile, "end", "end "),
		"no endsolid":                "solid\n" + facets(tetrahedron),
		"a solid for each face":      "solid a\n" + facets(tetrahedron[:1]) + "endsolid\nsolid b\n" + facets(tetrahedron[1:]) + "endsolid",
	}
)

func TestEveryFormReadsTheSame(t *testing.T) { reader.CheckSolids(t, 0.25, solids) }

func TestFaults(t *testing.T) {
	reader.CheckFaults(t, map[string]string{
		"room for 4":                      binaryFile("", math.MaxUint32, tetrahedron),
		"room for 3":                      binaryFile("solid part\n", 4, tetrahedron)[:250],
		"too few":                         "\x01\x02",
		"triangle 1: a vertex at (NaN":    binaryFile("", 1, [][9]float32{{float32(math.NaN())}}),
		"f:6: a vertex's coordinate is":   strings.Replace(textFile, "1.5", "1.5.", 1),
		"f:4: the file ends inside":       textFile[:strings.Index(textFile, "  vertex 0 1 0")],
		"f:7: a face has fewer":           strings.Replace(textFile, "  vertex 0 1 0\n", "", 1),
		`f:2: want solid, facet or endso`: "solid\nfoo",
		"no faces":                        "solid a\nendsolid a\n",
	})
}

func FuzzRead(f *testing.F) { reader.Fuzz(f, solids) }
