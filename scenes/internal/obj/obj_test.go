package obj

import (
	"strings"
	"testing"

	"kontur/scenes/internal/soup/souptest"
)

var reader = souptest.Reader(Read)

// The solid is a prism of volume 3 on an L, whose top and bottom would fold over as fans.
const (
	vertices = "v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0\nv 2 1 1\nv 1 1 1\nv 1 2 1\nv 0 2 1\nv 0 0 1\nv 2 0 1\n"
	lids     = "f 1 6 5 4 3 2\nf 7 8 9 10 11 12\n"
	walls    = "f 1 2 8 7\nf 2 3 9 8\nf 3 4 10 9\nf 4 5 11 10\nf 5 6 12 11\nf 6 1 7 12\n"
	prism    = vertices + lids + walls
)

var solids = map[string]string{
	"plain":               prism,
	"UTF-16":              souptest.UTF16(prism),
	"faces first":         lids + walls + vertices,
	"textures and others": "mtllib a.mtl\nvt 0 0\nvn 0 0 1\ns off\nl 1 2\n" + strings.Replace(prism, "f 1 2 8 7", "f 1/1 2//1 8/1/1 7/ # wall", 1),
	"a loose edge":        prism + "f 1 9\n",
	"counting back":       strings.Replace(prism, "f 7 8 9 10 11 12", "f -6 -5 -4 -3 -2 -1", 1),
	"continued lines":     strings.Replace(prism, "f 7 8 9 10", "f 7 \\\n8 9\\  \n10", 1),
	"coloured vertices":   strings.ReplaceAll(vertices, "\n", " 0.5 0.5 1\n") + lids + walls,
	"groups of faces":     vertices + "g lids\n" + lids + "g walls\n" + walls,
	"unshared vertices":   vertices + walls + vertices + "f 13 18 17 16 15 14\nf 19 20 21 22 23 24",
}

func TestEveryFormReadsTheSame(t *testing.T) { reader.CheckSolids(t, 3, solids) }

func TestConcaveFacesKeepTheirArea(t *testing.T) {
	if parts, err := reader.Parts(t, prism); err != nil || parts[0].Measures.Area != 14 {
		t.Errorf("got %+v and %v, want area 14", parts, err)
	}
}

func TestClosedObjectsAreParts(t *testing.T) {
	const tetrahedron = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 -1\nf -4 -3 -2\nf -4 -1 -3\nf -4 -2 -1\nf -3 -1 -2\n"
	parts, err := reader.Parts(t, "o big one\n"+vertices+"g lids\n"+lids+"g walls\n"+walls+"o \xed\xee\xe6\xea\xe0\n"+tetrahedron)
	if err != nil || len(parts) != 2 || parts[0].Name != "big one" || parts[1].Name != "ножка" {
		t.Errorf("got %+v and %v, want two named parts", parts, err)
	}
}

func TestFaults(t *testing.T) {
	reader.CheckFaults(t, map[string]string{
		"f:21: a face has vertex 13":            prism + "f 1 2 13",
		`f:13: "0" names no vertex`:             vertices + "f 0 1 2",
		`f:1: "-1" names no vertex`:             "f -1 -2 -3",
		"f:3: a vertex's coordinate is missing": "v 1 \\\n2 3\nv 1 2\n3",
		"beyond the limit":                      "v 1e300 0 0",
		"no faces":                              vertices,
	})
}

func FuzzRead(f *testing.F) { reader.Fuzz(f, solids) }
