package mcnp

import (
	"math"
	"slices"

	"kontur/csg/geom"
)

const (
	// transformValues is the displacement, the matrix and M.
	transformValues = 13
	// warnedSkew is the angle, in radians, by which axes may miss a right angle unremarked, as in MCNP.
	warnedSkew = 1e-3
)

// transformCard is a TR card. Like all moves here, it leads from the local
// coordinates to the main ones.
type transformCard struct {
	*subject
	move geom.Affine
}

func (r *reader) readTransform(c *card, n name, words []word) {
	s := r.subject(c, "TR%d", n.index)
	if first := r.transforms[n.index]; first != nil {
		s.errorf("duplicate number, first defined at %s", first.at)
	}
	r.transforms[n.index] = &transformCard{s, s.transform(words, n.starred)}
}

// move reads what follows TRCL or a universe: a TR card's number, or its values.
func (r *reader) move(s *subject, words []word, inDegrees bool) geom.Affine {
	words = slices.DeleteFunc(slices.Clone(words), word.isComma)
	if len(words) == 1 {
		if id, ok := words[0].integer(); ok {
			return r.numberedMove(s, id)
		}
	}
	if len(words) < 2 {
		s.errorf("a transformation is the number of a TR card, or its values")
	}
	return s.transform(words, inDegrees)
}

func (r *reader) numberedMove(s *subject, id int) geom.Affine {
	if t := r.transforms[id]; t != nil {
		return t.move
	}
	if id != 0 {
		s.errorf("transformation TR%d is not defined", id)
	}
	return geom.Identity()
}

func (s *subject) transform(words []word, inDegrees bool) geom.Affine {
	values := s.values(words, transformValues)
	for len(values) < transformValues {
		values = append(values, math.NaN())
	}
	origin, b := vector(zeroJumps(values[:3])), values[3:12]
	if inDegrees {
		for i, angle := range b {
			_, b[i] = geom.SinCosDegrees(angle)
		}
	}
	toMain := s.orthonormal(s.complete(geom.Mat{vector(b), vector(b[3:]), vector(b[6:])})).Transpose()
	switch m := values[12]; {
	case m == -1:
		origin = geom.Vec{}.Sub(toMain.Apply(origin))
	case m != 1 && !math.IsNaN(m):
		s.errorf("the last of a transformation's 13 values must be 1 or -1")
	}
	return geom.Affine{Linear: toMain, Shift: origin}
}

// complete fills in the NaNs of a matrix whose rows are the local axes.
func (s *subject) complete(b geom.Mat) geom.Mat {
	for i, row := range b {
		if row == (geom.Vec{}) {
			s.notef("an axis of the transformation is zero, and is taken as not given")
			b[i] = geom.V(math.NaN(), math.NaN(), math.NaN())
		}
	}
	given := 0
	for _, row := range b {
		for _, x := range row.Array() {
			if !math.IsNaN(x) {
				given++
			}
		}
	}
	rows, columns := wholeRows(b), wholeRows(b.Transpose())
	switch {
	case given == 9:
		return b
	case given == 0:
	case len(rows) < len(columns):
		return s.complete(b.Transpose()).Transpose()
	case len(rows) == 2:
		if given > 6 {
			s.notef("the third axis of the transformation is given only in part, and is made from the other two")
		}
		return withThirdRow(b, 3-rows[0]-rows[1])
	case given == 5 && len(columns) == 1:
		return s.fromRowAndColumn(b, rows[0], columns[0])
	case given == 3 && len(rows) == 1:
		s.notef("the transformation gives one axis, so the turn about it may not be MCNP's")
		i := rows[0]
		if b[(i+1)%3] = b[i].Perpendicular(); b[i].Unit() == geom.Axis(i) {
			break
		}
		return withThirdRow(b, (i+2)%3)
	default:
		s.errorf("the rotation has %d values, which are not whole rows or columns", given)
	}
	return geom.Identity().Linear
}

func wholeRows(b geom.Mat) []int {
	var rows []int
	for i, row := range b {
		if row.IsFinite() {
			rows = append(rows, i)
		}
	}
	return rows
}

func withThirdRow(b geom.Mat, i int) geom.Mat {
	b[i] = b[(i+1)%3].Cross(b[(i+2)%3])
	return b
}

// fromRowAndColumn solves for the next row: it is at right angles to the given
// one, and each element of a rotation equals its cofactor.
func (s *subject) fromRowAndColumn(b geom.Mat, row, column int) geom.Mat {
	next, last, j, k := (row+1)%3, (row+2)%3, (column+1)%3, (column+2)%3
	u, v := b[row].At(j), b[row].At(k)
	dot, cofactor, size := -b[row].At(column)*b[next].At(column), b[last].At(column), u*u+v*v
	if size == 0 {
		s.errorf("a row and a column do not fix a rotation when their shared element is 1")
		return geom.Identity().Linear
	}
	b[next] = b[next].With(j, (dot*u-cofactor*v)/size).With(k, (dot*v+cofactor*u)/size)
	return withThirdRow(b, last)
}

// orthonormal returns the nearest rotation or reflection, by Newton's iteration
// for the polar decomposition.
func (s *subject) orthonormal(b geom.Mat) geom.Mat {
	for i := range b {
		b[i] = b[i].Unit()
	}
	if !(math.Abs(b.Det()) > warnedSkew) {
		s.errorf("the axes of the transformation lie in one plane")
		return geom.Identity().Linear
	}
	if angle := skew(b[:]...); angle > warnedSkew {
		s.notef("the axes of the transformation are %.2g rad from right angles, and are set right", angle)
	}
	// Halving takes a determinant of warnedSkew near 1 in ten steps; then the error squares.
	const steps = 20
	for i := 0; i < steps && skew(b[:]...) > rounding; i++ {
		for j, row := range b.Inverse().Transpose() {
			b[j] = b[j].Lerp(row, 0.5)
		}
	}
	return geom.Mat{b[0].Unit(), b[1].Unit(), b[2].Unit()}
}

// skew returns the largest cosine between any two of the vectors.
func skew(vectors ...geom.Vec) float64 {
	worst := 0.0
	for i, a := range vectors {
		for _, b := range vectors[:i] {
			worst = max(worst, math.Abs(a.Unit().Dot(b.Unit())))
		}
	}
	return worst
}
