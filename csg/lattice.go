package csg

import (
	"errors"
	"math"
	"slices"

	"kontur/csg/geom"
)

// Index names an element of a lattice.
type Index [3]int

// Lattice tiles space with copies of one convex element. Element i is element
// [0,0,0] moved by Shift(i), and so are its contents: the cell At(i) is written
// in the frame of element [0,0,0], and its Region is Element().
type Lattice struct {
	// Min and Max are the inclusive index ranges of Elements, which lists i
	// fastest, then j, then k. A nil entry is no element. Equal elements share
	// one *Cell, which lets their sections and meshes be made once.
	Min, Max Index
	Elements []*Cell
	// Outer is the element at every other index, or nil for none.
	Outer *Cell

	center  geom.Vec
	steps   [3]geom.Vec
	dual    geom.Mat // rows give an offset's coordinates along steps
	slabs   []slab
	hex     bool
	element Region
}

// slab is a pair of opposite faces: the element has |normal·(p − center)| ≤ ½,
// and the neighbour beyond the face that normal points to is one step away.
type slab struct {
	normal geom.Vec
	step   Index
}

// NewRectLattice returns a lattice of parallelepipeds, possibly skew, whose
// element [0,0,0] has its middle at center. A zero step means that elements are
// infinite, at right angles to the other steps, and that index is always 0.
func NewRectLattice(center geom.Vec, steps [3]geom.Vec) (*Lattice, error) {
	return newLattice(center, steps, nil)
}

// NewHexLattice returns a lattice of hexagonal prisms. The faces toward the
// neighbours +i, +j and −i+j have the given normals; for a regular hexagon they
// are steps[0], steps[1] and steps[1] − steps[0]. steps[2] may be zero.
func NewHexLattice(center geom.Vec, steps, normals [3]geom.Vec) (*Lattice, error) {
	return newLattice(center, steps, normals[:])
}

func newLattice(center geom.Vec, steps [3]geom.Vec, hexNormals []geom.Vec) (*Lattice, error) {
	l := &Lattice{center: center, steps: steps, hex: hexNormals != nil, Max: Index{-1, -1, -1}}
	l.dual = completeBasis(steps).Transpose().Inverse()
	for i, step := range []Index{{1, 0, 0}, {0, 1, 0}, {-1, 1, 0}}[:len(hexNormals)] {
		l.slabs = append(l.slabs, slab{hexNormals[i].Scale(1 / hexNormals[i].Dot(l.Shift(step))), step})
	}
	for axis, step := range steps {
		if step == (geom.Vec{}) {
			l.dual[axis] = geom.Vec{}
		} else if !l.hex || axis == 2 {
			var unit Index
			unit[axis] = 1
			l.slabs = append(l.slabs, slab{l.dual[axis], unit})
		}
	}
	if slices.ContainsFunc(l.slabs, func(s slab) bool { return !s.normal.IsFinite() || s.normal == geom.Vec{} }) {
		return nil, errors.New("the lattice's element is flat: its steps are not independent")
	}
	var sides []Region
	for pair := range slices.Chunk(l.Faces(), 2) {
		front, back := pair[0], pair[1]
		sides = append(sides, Below(&Surface{Shape: NewPlane(front.Normal, front.Offset)}), Above(&Surface{Shape: NewPlane(front.Normal, -back.Offset)}))
	}
	l.element = And(sides...)
	return l, nil
}

// completeBasis replaces zero steps by unit vectors at right angles to the rest.
func completeBasis(steps geom.Mat) geom.Mat {
	for axis := range steps {
		if steps[axis] != (geom.Vec{}) {
			continue
		}
		a, b := steps[(axis+1)%3], steps[(axis+2)%3]
		switch {
		case a == b: // both are zero
			steps[axis] = geom.Axis(axis)
		case a == geom.Vec{} || b == geom.Vec{}:
			steps[axis] = a.Add(b).Perpendicular()
		default:
			steps[axis] = a.Cross(b).Unit()
		}
	}
	return steps
}

// IsHex reports whether the elements are hexagonal prisms.
func (l *Lattice) IsHex() bool { return l.hex }

// Center returns the middle of element [0,0,0].
func (l *Lattice) Center() geom.Vec { return l.center }

// Steps returns the moves from an element to its neighbours +i, +j and +k.
func (l *Lattice) Steps() [3]geom.Vec { return l.steps }

// Element returns the region of element [0,0,0].
func (l *Lattice) Element() Region { return l.element }

// Face is one side of a lattice's element [0,0,0], which lies where
// Normal·p ≤ Offset. Normal is a unit vector.
type Face struct {
	Normal geom.Vec
	Offset float64
	// Step leads to the neighbour beyond the face.
	Step Index
}

// Faces returns the sides of element [0,0,0], in opposite pairs.
func (l *Lattice) Faces() []Face {
	faces := make([]Face, 0, 2*len(l.slabs))
	for _, s := range l.slabs {
		n := s.normal.Unit()
		middle, half := n.Dot(l.center), n.Dot(l.Shift(s.step))/2
		faces = append(faces,
			Face{n, middle + half, s.step}, Face{n.Scale(-1), half - middle, Index{-s.step[0], -s.step[1], -s.step[2]}})
	}
	return faces
}

// Shift returns the move from element [0,0,0] to element i.
func (l *Lattice) Shift(i Index) geom.Vec {
	return geom.Mat(l.steps).ApplyTransposed(geom.V(float64(i[0]), float64(i[1]), float64(i[2])))
}

// At returns the cell of element i, or nil where the lattice has none.
func (l *Lattice) At(i Index) *Cell {
	offset := 0
	for axis := 2; axis >= 0; axis-- {
		if i[axis] < l.Min[axis] || i[axis] > l.Max[axis] {
			return l.Outer
		}
		offset = offset*(l.Max[axis]-l.Min[axis]+1) + i[axis] - l.Min[axis]
	}
	return l.Elements[offset]
}

// farthestIndex keeps indices of absurdly distant points from overflowing.
const farthestIndex = 1 << 40

func floorIndex(x float64) int { return int(math.Floor(min(max(x, -farthestIndex), farthestIndex))) }

// IndexOf returns the element that holds p.
func (l *Lattice) IndexOf(p geom.Vec) Index {
	d := p.Sub(l.center)
	c := l.dual.Apply(d)
	nearest := Index{floorIndex(c.X + 0.5), floorIndex(c.Y + 0.5), floorIndex(c.Z + 0.5)}
	if !l.hex {
		return nearest
	}
	// The hexagon is at one of the four corners of the rhombus around p: the
	// one whose faces p is least far beyond.
	least := math.Inf(1)
	for corner := range 4 {
		i := Index{floorIndex(c.X) + corner&1, floorIndex(c.Y) + corner>>1, nearest[2]}
		e := d.Sub(l.Shift(i))
		beyond := max(math.Abs(l.slabs[0].normal.Dot(e)), math.Abs(l.slabs[1].normal.Dot(e)), math.Abs(l.slabs[2].normal.Dot(e)))
		if beyond <= least {
			least, nearest = beyond, i
		}
	}
	return nearest
}

// IndexRange returns inclusive ranges that hold every element that meets the
// box. Without Outer they stay within Min and Max.
func (l *Lattice) IndexRange(box geom.Box) (lo, hi Index) {
	for axis, row := range l.dual {
		reach := 0.5
		if l.hex && axis < 2 {
			reach = 1 // a hexagon's corners stop short of its neighbours' centres
		}
		c := box.Shift(l.center.Scale(-1)).Along(row)
		lo[axis], hi[axis] = -floorIndex(reach-c.Lo), floorIndex(c.Hi+reach)
		if l.Outer == nil {
			lo[axis], hi[axis] = max(lo[axis], l.Min[axis]), min(hi[axis], l.Max[axis])
		}
	}
	return lo, hi
}

// leave returns where the ray leaves element i, and the element it enters there.
func (l *Lattice) leave(i Index, ray geom.Ray) (t float64, next Index) {
	t, next = math.Inf(1), i
	d := ray.Origin.Sub(l.center).Sub(l.Shift(i))
	for _, s := range l.slabs {
		speed, sign := s.normal.Dot(ray.Dir), 1
		if speed < 0 {
			sign = -1
		}
		if exit := (float64(sign)/2 - s.normal.Dot(d)) / speed; speed != 0 && exit < t {
			t, next = exit, Index{i[0] + sign*s.step[0], i[1] + sign*s.step[1], i[2] + sign*s.step[2]}
		}
	}
	return t, next
}
