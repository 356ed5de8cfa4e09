package iso

import (
	"errors"

	"kontur/mesh/iso/internal/patch"
)

// counters has the next vertex in each of the eight lines of edges that a row of
// voxels touches. Vertices are numbered in the order in which voxels are met, so
// these find them with no look-up.
type counters [8]uint32

// lineOf gives each edge's counter. The edges along y and z at a voxel's far side
// are next in the lines of those at its near side.
var lineOf = [patch.Edges]uint8{0, 1, 2, 3, 4, 4, 5, 5, 6, 6, 7, 7}

func isFar(edge int) bool { return edge >= 4 && edge%2 == 1 }

const (
	// usualVariant is the one that stencils are made of. It has at most five triangles and no inner vertex.
	usualVariant = patch.Usual
	// A stencil's corners fill two vectors, and its marks one word.
	stencilCorners   = 16
	stencilTriangles = 8
)

// stencil is a mask's usual patch in terms of counters.
type stencil struct {
	// A corner is the counter of its line plus its offset.
	lines, offsets [stencilCorners]uint8
	diagonals      [stencilTriangles]uint8
	// steps moves the counters on to the next voxel.
	steps     [len(counters{})]uint8
	triangles int
}

type stencils [256]stencil

func newStencils(table *patch.Table) *stencils {
	all := &stencils{}
	for m := range all {
		s, mask, usual := &all[m], patch.Mask(m), &table.Usual[m]
		for edge, line := range lineOf {
			if !isFar(edge) && mask.Crosses(edge) {
				s.steps[line] = 1
			}
		}
		s.triangles = copy(s.diagonals[:], usual.Diagonals)
		for corner := range 3 * s.triangles {
			s.lines[corner], s.offsets[corner] = s.locate(usual.Triangles[corner/3][corner%3])
		}
	}
	return all
}

func (s *stencil) locate(edge uint8) (line, offset uint8) {
	if isFar(int(edge)) {
		offset = s.steps[lineOf[edge]]
	}
	return lineOf[edge], offset
}

func (c *counters) advance(s *stencil) {
	for line, step := range s.steps {
		c[line] += uint32(step)
	}
}

// writePlain writes the triangles of voxels until one is not of the usual variant.
// It returns how many voxels and triangles that was.
func (c *counters) writePlain(stencils *stencils, voxels []voxel, triangles [][3]uint32, diagonals []uint8) (done, written int) {
	for ; done < len(voxels) && voxels[done].variant == usualVariant; done++ {
		s := &stencils[voxels[done].mask]
		corner := func(i int) uint32 { return c[s.lines[i]] + uint32(s.offsets[i]) }
		for i := range s.triangles {
			triangles[written], diagonals[written] = [3]uint32{corner(3 * i), corner(3*i + 1), corner(3*i + 2)}, s.diagonals[i]
			written++
		}
		c.advance(s)
	}
	return done, written
}

var errUnsoundRange = errors.New("the field takes values outside the range that it gives")

// connect writes a layer's triangles.
func (f *filler) connect(k int) error {
	if k == len(f.layers)-1 {
		return nil
	}
	l, above := &f.layers[k], &f.layers[k+1]
	var c counters
	for line, first := range [...]int{
		l.start(0), l.start(0) + l.inFirstRow[0], above.start(0), above.start(0) + above.inFirstRow[0],
		l.start(1), above.start(1), l.start(2), l.start(2) + l.inFirstRow[2],
	} {
		c[line] = uint32(first)
	}
	triangles, diagonals := f.mesh.Triangles[l.firstTriangle:][:l.triangles], f.mesh.Diagonals[l.firstTriangle:][:l.triangles]
	for voxels, inner := l.voxels, uint32(l.firstInner()); len(voxels) > 0; {
		done, written := c.write(f.stencils, voxels, triangles, diagonals)
		if done == 0 {
			p := f.patchOf(voxels[0])
			c.writePatch(&f.stencils[voxels[0].mask], p, inner, triangles)
			done, written, inner = 1, copy(diagonals, p.Diagonals), inner+uint32(p.Inner)
		}
		voxels, triangles, diagonals = voxels[done:], triangles[written:], diagonals[written:]
	}
	if int(c[2]) != above.start(1) || int(c[5]) != above.start(2) {
		return errUnsoundRange
	}
	return nil
}

// writePatch writes any patch, whose inner vertices are numbered on from inner.
func (c *counters) writePatch(s *stencil, p *patch.Patch, inner uint32, triangles [][3]uint32) {
	for i, t := range p.Triangles {
		for corner, vertex := range t {
			if vertex >= patch.Edges {
				triangles[i][corner] = inner + uint32(vertex-patch.Edges)
			} else {
				line, offset := s.locate(vertex)
				triangles[i][corner] = c[line] + uint32(offset)
			}
		}
	}
	c.advance(s)
}
