package meshio

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"image/color"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"kontur/csg/geom"
	"kontur/mesh"
)

// tetrahedron has volume 1, and sharp edges.
func tetrahedron(at geom.Vec) *mesh.Mesh {
	m := &mesh.Mesh{
		Vertices:  []geom.Vec{at, at.Add(geom.V(1, 0, 0)), at.Add(geom.V(0, 2, 0)), at.Add(geom.V(0, 0, 3))},
		Triangles: [][3]uint32{{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}},
	}
	for _, n := range []mesh.Normal{{0, 0, -1}, {0, -1, 0}, {-1, 0, 0}, {6.0 / 7, 3.0 / 7, 2.0 / 7}} {
		m.CornerNormals = append(m.CornerNormals, [3]mesh.Normal{n, n, n})
	}
	return m
}

const awkwardName = "a \"b\"\nv 1 2 3 #\\ твэл"

// sample has volume 4: cell 7 three times, once mirrored, and cell 2 once.
func sample() *mesh.Group {
	pin := &mesh.Group{Parts: []mesh.Part{{Label: mesh.Label{Cell: 7, Name: awkwardName}, Mesh: tetrahedron(geom.Vec{})}}}
	return &mesh.Group{
		Parts: []mesh.Part{{Label: mesh.Label{Cell: 2}, Mesh: tetrahedron(geom.V(64, 0, 0))}, {Mesh: &mesh.Mesh{}}},
		Instances: []mesh.Instance{
			{Group: pin, Place: geom.Identity()},
			{Group: pin, Place: geom.Placement(geom.V(1, -1, 1), geom.Vec{}, geom.V(5, 0, 0))},
			{Group: pin, Place: geom.Placement(geom.V(1, 1, 1), geom.V(0, 0, 90), geom.V(10, 0, 0))},
		},
	}
}

func written(t *testing.T, g *mesh.Group, format Format) []byte {
	t.Helper()
	var out bytes.Buffer
	red := func(mesh.Label) color.NRGBA { return color.NRGBA{R: 255, A: 51} }
	if err := Write(&out, g, format, Options{Color: red}); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestOBJHasOneOutwardObjectPerLabel(t *testing.T) {
	var names []string
	vertices, volume := []geom.Vec{{}}, 0.0
	for line := range strings.Lines(string(written(t, sample(), OBJ))) {
		var v geom.Vec
		var a, b, c int
		if _, err := fmt.Sscanf(line, "v %g %g %g", &v.X, &v.Y, &v.Z); err == nil {
			vertices = append(vertices, v)
		} else if _, err := fmt.Sscanf(line, "f %d %d %d", &a, &b, &c); err == nil {
			volume += vertices[a].Dot(vertices[b].Cross(vertices[c])) / 6
		} else if line[0] != '#' {
			names = append(names, line)
		}
	}
	if want := []string{"o 2\n", "o 7_a_\"b\"_v_1_2_3____твэл\n"}; !slices.Equal(names, want) {
		t.Errorf("got objects %q, want %q", names, want)
	}
	if len(vertices)-1 != 16 || math.Abs(volume-4) > 1e-12 {
		t.Errorf("got %d vertices and volume %v, want 16 and 4", len(vertices)-1, volume)
	}
}

func TestGLBIsNamedColouredAndInstanced(t *testing.T) {
	data := written(t, sample(), GLB)
	var doc gltfDocument
	if err := json.Unmarshal(data[20:20+binary.LittleEndian.Uint32(data[12:])], &doc); err != nil {
		t.Fatal(err)
	}
	if got := binary.LittleEndian.Uint32(data[8:]); int(got) != len(data) {
		t.Errorf("the header gives %d bytes of %d", got, len(data))
	}
	pins := doc.Nodes[doc.Nodes[0].Children[1]]
	if pins.Name != "7 "+awkwardName || len(pins.Children) != 3 || len(doc.Meshes) != 3 {
		t.Errorf("got node %+v and %d meshes, want 3 placements and 3 meshes", pins, len(doc.Meshes))
	}
	if m := doc.Materials[0]; m.PBR.BaseColor != [4]float64{1, 0, 0, 0.2} || m.AlphaMode != "BLEND" {
		t.Errorf("got material %+v, want translucent red", m)
	}
	if got := doc.Nodes[doc.Nodes[0].Children[0]].Translation; !slices.Equal(got, []float64{64.5, 1, 1.5}) {
		t.Errorf("the far part is stored about %v, want its centre", got)
	}
}

func TestOtherProgramsReadEveryFormat(t *testing.T) {
	run := func(name string, args ...string) string {
		if _, err := exec.LookPath(name); err != nil {
			t.Skip(name, "is not installed")
		}
		out, err := exec.CommandContext(t.Context(), name, args...).CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", name, err, out)
		}
		return string(out)
	}
	for format := range writers {
		path := filepath.Join(t.TempDir(), "sample"+string(format))
		if err := os.WriteFile(path, written(t, sample(), format), 0o600); err != nil {
			t.Fatal(err)
		}
		if format != STL {
			run("assimp", "export", path, path+".stl", "-fstlb", "-ptv")
			path += ".stl"
		}
		report := run("admesh", path)
		for _, want := range []string{`parts +: +4 +Volume +: +(4\.0000|3\.9999)`, `Total disconnected facets +: +0 `, `Facets reversed +: +0`} {
			if !regexp.MustCompile(want).MatchString(report) {
				t.Errorf("%s: no %q in\n%s", format, want, report)
			}
		}
	}
}

// nested repeats a group 1000 times at each of several depths.
func nested(g *mesh.Group, depth int) *mesh.Group {
	for range depth {
		g = &mesh.Group{Instances: slices.Repeat([]mesh.Instance{{Group: g, Place: geom.Identity()}}, 1000)}
	}
	return g
}

func TestLimitsNeedNoWalk(t *testing.T) {
	for format := range writers {
		var out bytes.Buffer
		err := Write(&out, nested(sample(), 8), format, Options{})
		if limit, ok := errors.AsType[*LimitError](err); !ok || limit.Count < 1e24 || out.Len() > 0 {
			t.Errorf("%s: got %v after %d bytes, want a refusal before any", format, err, out.Len())
		}
		if err := Write(io.Discard, nested(&mesh.Group{}, 8), format, Options{}); err != nil {
			t.Errorf("%s: an empty group: %v", format, err)
		}
		if err := Write(io.Discard, sample(), format, Options{MaxTriangles: 8}); (err == nil) != (format == GLB) {
			t.Errorf("%s: 8 distinct triangles of 16: got %v", format, err)
		}
	}
}

func TestSTLWarnsOfLostDetail(t *testing.T) {
	for x, want := range map[float64]int{0: 0, 1e9: 1} {
		warnings := 0
		g := &mesh.Group{Parts: []mesh.Part{{Mesh: tetrahedron(geom.V(x, 0, 0))}}}
		if err := Write(io.Discard, g, STL, Options{Warn: func(string) { warnings++ }}); err != nil || warnings != want {
			t.Errorf("at x=%g: got %d warnings and %v, want %d", x, warnings, err, want)
		}
	}
}
