// Package shape packs groups of meshes into arrays that a GPU can draw, and
// decides, for one point of view, which of them are worth drawing. It calls no OpenGL.
package shape

import (
	"math"

	"kontur/csg/geom"
	"kontur/mesh"
)

// Set is a packed group of meshes. It does not depend on looks, and never changes.
type Set struct {
	// Labels is indexed by the Paint of the vertices.
	Labels []mesh.Label

	flat  bool
	items int // the number of its distinct meshes
	// nodes is a hierarchy of boxes in which a repeated group occurs once. Each
	// node comes after those that it refers to, so the last is the root.
	nodes []node
}

// node is a piece, or a placed node, or a pair of nodes.
type node struct {
	piece       *Piece
	place       *geom.Affine // of left
	left, right int32
}

// Block is what goes to the GPU in one set of buffers: one large mesh, or some
// small ones that lie together.
type Block struct {
	// Origin is subtracted from all positions, so that float32 resolves them
	// however far the block is from (0,0,0).
	Origin   geom.Vec
	Vertices []Vertex
	Indices  []uint32
	Lines    []LineEnd
	// OfLayer is set for a block that belongs to a Layer, and not to its Set.
	OfLayer bool
}

// Vertex is a corner of a triangle.
type Vertex struct {
	At [3]float32
	// Normal has ten signed bits for each of x, y and z, from the lowest up, and
	// then thickBit.
	Normal uint32
	Paint  uint32
}

// LineEnd is one end of a crease, an outline or a beam.
type LineEnd struct {
	At [3]float32
	// Width is that of the thing that the line borders.
	Width float32
	Paint uint32
	// Rare is 1 if the thing must be seen however thin it is, and 0 if it is one
	// of so many that their lines would hide everything else.
	Rare float32
}

// Piece is a compact part of a block, which is drawn or left out as a whole.
type Piece struct {
	Block *Block
	spans []span
	// widest is the greatest Width of its lines, and thinnest the least of a rare one.
	widest, thinnest float64
	// repeated is set if it is placed so often that simplifying it pays.
	repeated bool
	// thick is set if some of its vertices have thickBit.
	thick bool
}

// span is the part of a piece that comes from one mesh.
type span struct {
	paint          uint32
	indices, lines Run
	box            geom.Box
	area           float64 // in a flat set only
	rare           bool
	item           int
	// walls, if set, divides indices by what the triangles lie against.
	walls []wallRun
}

type wallRun struct {
	Run
	backing
}

// Run is a range of a block's Indices or Lines.
type Run struct{ First, Count int32 }

// thickBit marks the vertices of a solid whose two sides the z-buffer can tell apart.
const thickBit = 1 << 30

func packNormal(n mesh.Normal) uint32 {
	bits := func(x float32) uint32 { return uint32(int32(x*511+512.5)-512) & 1023 }
	return bits(n[0]) | bits(n[1])<<10 | bits(n[2])<<20
}

func narrow(v geom.Vec) [3]float32 { return [3]float32{float32(v.X), float32(v.Y), float32(v.Z)} }

func widen(v [3]float32) geom.Vec { return geom.V(float64(v[0]), float64(v[1]), float64(v[2])) }

// median returns the middle one of three lengths: of a box's sides, the width
// that a rod or a plate seems to have.
func median(v geom.Vec) float64 { return max(min(v.X, v.Y), min(max(v.X, v.Y), v.Z)) }

func newPiece(block *Block) *Piece { return &Piece{Block: block, thinnest: math.Inf(1)} }
