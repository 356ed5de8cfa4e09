package shape

import (
	"kontur/csg/geom"
	"kontur/mesh"
)

const (
	// pieceTriangles is the size above which a mesh is cut into pieces, so that
	// what is hidden or cut away can be left out.
	pieceTriangles = 4096
	// mortonBits is the number of times that a mesh's box is halved along each axis.
	mortonBits = 5
)

// chunks splits the numbers of a mesh's triangles into compact sets, by a
// counting sort along the Z-order curve through its box.
func chunks(m *mesh.Mesh) [][]uint32 {
	box := bounds(m)
	scale := (1<<mortonBits - 0.5) / box.Size().MaxAbs()
	codes := make([]uint16, len(m.Vertices))
	for v, p := range m.Vertices {
		codes[v] = morton(p.Sub(box.Min).Scale(scale))
	}
	starts := make([]uint32, 1<<(3*mortonBits)+2)
	for _, t := range m.Triangles {
		starts[codes[t[0]]+2]++
	}
	for i := 1; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	sorted := make([]uint32, len(m.Triangles))
	for i, t := range m.Triangles {
		next := &starts[codes[t[0]]+1]
		sorted[*next] = uint32(i)
		*next++
	}
	return appendChunks(nil, sorted, starts[:len(starts)-1])
}

// appendChunks halves a stretch of the curve until its triangles are few enough.
func appendChunks(chunks [][]uint32, sorted, starts []uint32) [][]uint32 {
	switch held := sorted[starts[0]:starts[len(starts)-1]]; {
	case len(held) == 0:
		return chunks
	case len(held) <= pieceTriangles || len(starts) == 2:
		return append(chunks, held)
	}
	half := len(starts) / 2
	return appendChunks(appendChunks(chunks, sorted, starts[:half+1]), sorted, starts[half:])
}

// dilated has the bits of each number moved three places apart.
var dilated = func() (table [1 << mortonBits]uint16) {
	for i := 1; i < len(table); i++ {
		table[i] = table[i/2]<<3 | uint16(i&1)
	}
	return table
}()

func morton(p geom.Vec) uint16 {
	const mask = 1<<mortonBits - 1
	return dilated[int(p.X)&mask] | dilated[int(p.Y)&mask]<<1 | dilated[int(p.Z)&mask]<<2
}
