package meshio

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"kontur/mesh"
)

const plyHeader = `ply
format binary_little_endian 1.0
comment Written by kontur
element vertex %.0f
property double x
property double y
property double z
property uchar red
property uchar green
property uchar blue
element face %.0f
property list uchar int vertex_indices
end_header
`

func writePLY(w *bufio.Writer, g *mesh.Group, options Options) error {
	total, parts := newCensus(g).total, slices.Concat(placedParts(g)...)
	fmt.Fprintf(w, plyHeader, total.vertices, total.triangles)
	var record []byte
	for _, p := range parts {
		c := options.color(p.Label)
		for _, v := range p.Mesh.Vertices {
			record = record[:0]
			for _, x := range p.place.Apply(v).Array() {
				record = binary.LittleEndian.AppendUint64(record, math.Float64bits(x))
			}
			if _, err := w.Write(append(record, c.R, c.G, c.B)); err != nil {
				return err
			}
		}
	}
	first := uint32(0)
	for _, p := range parts {
		order := outward(p.mirrored())
		for _, triangle := range p.Mesh.Triangles {
			record = append(record[:0], 3)
			for _, corner := range order {
				record = binary.LittleEndian.AppendUint32(record, first+triangle[corner])
			}
			if _, err := w.Write(record); err != nil {
				return err
			}
		}
		first += uint32(len(p.Mesh.Vertices))
	}
	return nil
}
