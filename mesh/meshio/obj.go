package meshio

import (
	"bufio"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"kontur/mesh"
)

// writeOBJ leaves out normals: readers split a vertex that has several, which
// would open the surface along every sharp edge.
func writeOBJ(w *bufio.Writer, g *mesh.Group, _ Options) error {
	fmt.Fprintln(w, "# Written by kontur")
	first := uint64(1)
	for _, list := range placedParts(g) {
		fmt.Fprintln(w, "o", objName(list[0].Label))
		for _, p := range list {
			if err := writeOBJPart(w, p, first); err != nil {
				return err
			}
			first += uint64(len(p.Mesh.Vertices))
		}
	}
	return nil
}

func writeOBJPart(w *bufio.Writer, p placed, first uint64) error {
	var line []byte
	for _, v := range p.Mesh.Vertices {
		line = append(line[:0], 'v')
		for _, x := range p.place.Apply(v).Array() {
			line = strconv.AppendFloat(append(line, ' '), x+0, 'g', -1, 64)
		}
		if _, err := w.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	order := outward(p.mirrored())
	for _, triangle := range p.Mesh.Triangles {
		line = append(line[:0], 'f')
		for _, corner := range order {
			line = strconv.AppendUint(append(line, ' '), first+uint64(triangle[corner]), 10)
		}
		if _, err := w.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	return nil
}

// objName makes one word of a name. The format has no quoting: a blank ends a
// name, # starts a comment and a backslash joins two lines.
func objName(label mesh.Label) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || !unicode.IsPrint(r) || r == '#' || r == '\\' {
			return '_'
		}
		return r
	}, nameOf(label))
}
