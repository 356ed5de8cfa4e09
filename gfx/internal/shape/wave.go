package shape

import (
	"slices"

	"kontur/csg/geom"
)

// Wave is a list of things to draw, about in order from front to back.
type Wave struct {
	Batches []Batch
	// Quads has four corners for each face of the boxes that stand in for what
	// is too narrow to be made out. They are in the eye's frame.
	Quads []Vertex

	batches map[batchKey]int
}

// Batch is one piece at any number of places.
type Batch struct {
	Block            *Block
	Triangles, Lines []Run
	Places           []Place
	Treatment
}

// Treatment is what all places of a batch have in common.
type Treatment struct {
	// Mirrored places turn triangles clockwise, and Cut ones are crossed by the cut.
	Mirrored, Cut bool
	// Gaping ones are cut, and so wide that their chords may stray a pixel from the cap.
	Gaping bool
	// TwoSided is set if some of the triangles are of an Open surface.
	TwoSided bool
	// Outlined is set if some lines border things wide enough to have a border, and
	// Hairlines if some border rare things that are too thin to show otherwise.
	Outlined, Hairlines bool
}

// Widths in pixels, as in shaders/line.vert.
const (
	leastOutlined = 1.5
	widestHair    = 2.5
)

const leastGaping = 16 // pixels

// Place is the rows of the map from a block to the eye's frame.
type Place [3][4]float32

// NewPlace narrows a map to float32. It should lead to the eye's frame, where
// what is seen is near the origin, so that no digit that matters is lost.
func NewPlace(a geom.Affine) (p Place) {
	for i, row := range a.Linear {
		p[i] = [4]float32{float32(row.X), float32(row.Y), float32(row.Z), float32(a.Shift.At(i))}
	}
	return p
}

type batchKey struct {
	piece *Piece
	block *Block
	Treatment
}

// addPiece takes the pixels that a unit of the piece's lengths covers.
func (w *Wave) addPiece(piece *Piece, sum *summary, d *drawing, toEye geom.Affine, cut bool, pixels float64) {
	key := batchKey{piece, d.block, Treatment{
		Mirrored: toEye.Linear.Det() < 0, Cut: cut, Gaping: cut && piece.thick && median(sum.box.Size())*pixels > leastGaping,
		TwoSided: sum.marks&Open != 0,
		Outlined: piece.widest*pixels > leastOutlined, Hairlines: piece.thinnest*pixels < widestHair,
	}}
	i, known := w.batches[key]
	if !known {
		if w.batches == nil {
			w.batches = map[batchKey]int{}
		}
		i, w.batches[key] = len(w.Batches), len(w.Batches)
		w.Batches = append(w.Batches, Batch{Block: d.block, Triangles: d.triangles, Lines: d.lines, Treatment: key.Treatment})
	}
	toEye.Shift = toEye.Apply(piece.Block.Origin)
	w.Batches[i].Places = append(w.Batches[i].Places, NewPlace(toEye))
}

// addBox adds the faces of a box that look toward the eye. paint is its first face's.
func (w *Wave) addBox(f *eyeBox, towardEye geom.Vec, paint uint32) {
	for axis, out := range f.half {
		u, v := f.half[(axis+1)%3], f.half[(axis+2)%3]
		normal := u.Cross(v).Unit()
		if normal == (geom.Vec{}) {
			continue
		}
		if normal.Dot(towardEye) < 0 {
			u, v, normal = v, u, normal.Scale(-1)
		}
		face := uint32(2*axis + 1)
		if out.Dot(normal) < 0 {
			out, face = out.Scale(-1), face-1
		}
		w.addQuad(f.center.Add(out), u, v, normal, paint+face)
	}
}

func (w *Wave) addQuad(center, u, v, normal geom.Vec, paint uint32) {
	packed, low, high := packNormal(narrow(normal)), center.Sub(v), center.Add(v)
	if len(w.Quads)+4 > cap(w.Quads) {
		// Left to append, a long slice grows by a quarter, and copying it took a fifth of a frame.
		w.Quads = slices.Grow(w.Quads, max(4, 3*len(w.Quads)))
	}
	w.Quads = append(w.Quads,
		Vertex{narrow(low.Sub(u)), packed, paint}, Vertex{narrow(low.Add(u)), packed, paint},
		Vertex{narrow(high.Add(u)), packed, paint}, Vertex{narrow(high.Sub(u)), packed, paint})
}
