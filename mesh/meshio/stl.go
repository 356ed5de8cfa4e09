package meshio

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
)

func writeSTL(w *bufio.Writer, g *mesh.Group, options Options) error {
	// A header that began with "solid" would be taken for a text file's.
	header := fmt.Appendf(nil, "%-80s", "Binary STL written by kontur")
	if _, err := w.Write(binary.LittleEndian.AppendUint32(header, uint32(newCensus(g).total.triangles))); err != nil {
		return err
	}
	var record []byte
	collapsed := 0
	for _, p := range slices.Concat(placedParts(g)...) {
		order := outward(p.mirrored())
		for _, triangle := range p.Mesh.Triangles {
			corner := func(i int) geom.Vec { return p.place.Apply(p.Mesh.Vertices[triangle[order[i]]]) }
			a, b, c := rounded(corner(0)), rounded(corner(1)), rounded(corner(2))
			if a == b || b == c || c == a {
				collapsed++
			}
			record = appendFloat32s(record[:0], b.Sub(a).Cross(c.Sub(a)).Unit(), a, b, c)
			if _, err := w.Write(append(record, 0, 0)); err != nil {
				return err
			}
		}
	}
	if collapsed > 0 && options.Warn != nil {
		options.Warn(fmt.Sprintf("%d triangles have corners too close for STL's 32-bit numbers to tell apart; OBJ and PLY keep them", collapsed))
	}
	return nil
}

func rounded(v geom.Vec) geom.Vec {
	// Adding zero turns −0 into 0, for readers that weld by comparing bytes.
	return geom.V(float64(float32(v.X)), float64(float32(v.Y)), float64(float32(v.Z))).Add(geom.Vec{})
}

func appendFloat32s(dst []byte, vectors ...geom.Vec) []byte {
	for _, v := range vectors {
		for _, x := range v.Array() {
			dst = binary.LittleEndian.AppendUint32(dst, math.Float32bits(float32(x)))
		}
	}
	return dst
}
