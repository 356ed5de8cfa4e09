package arc

import (
	"slices"

	"kontur/csg/geom"
)

// side is a row or a column from left to right or from bottom to top.
type side struct {
	startsNegative bool
	crossings      []int32 // into points, in order
}

func (s side) endsNegative() bool { return s.startsNegative != (len(s.crossings)%2 == 1) }

// tile is a rectangle with its sides: rows are bottom and top, and columns left and right.
type tile struct {
	geom.Rect
	rows, columns [2]side
}

func (t *tile) size() float64 { return max(t.Size().X, t.Size().Y) }

func (t *tile) crossingCount() int {
	return len(t.rows[0].crossings) + len(t.rows[1].crossings) + len(t.columns[0].crossings) + len(t.columns[1].crossings)
}

// around returns a tile's crossings counter-clockwise from its lower left corner.
func (t *tile) around(dst []int32) []int32 {
	dst = append(append(dst, t.rows[0].crossings...), t.columns[1].crossings...)
	n := len(dst)
	dst = append(append(dst, t.columns[0].crossings...), t.rows[1].crossings...)
	slices.Reverse(dst[n:])
	return dst
}

func (s *scanner) firstTile(r geom.Rect) tile {
	corners := [4]geom.Vec2{r.Min, geom.V2(r.Max.X, r.Min.Y), geom.V2(r.Min.X, r.Max.Y), r.Max}
	join := func(i, j int) side {
		return s.side(corners[i], corners[j], s.shape.value(corners[i]) < 0, s.shape.value(corners[j]) < 0)
	}
	return tile{r, [2]side{join(0, 1), join(2, 3)}, [2]side{join(0, 2), join(1, 3)}}
}

// side scans from one point to another. It keeps to the signs that their own
// sides give them, whatever rounding says, so every curve closes.
func (s *scanner) side(from, to geom.Vec2, startsNegative, endsNegative bool) side {
	length := to.Sub(from).Len()
	along := to.Sub(from).Scale(1 / length)
	s.roots = append(s.shape.roots(s.roots[:0], from, along, length, min(length/4, s.coarsest/16)), length)
	result, start := side{startsNegative: startsNegative}, 0.0
	cross := func(t float64) {
		p := from.AddScaled(t, along)
		p = geom.V2(min(p.X, to.X), min(p.Y, to.Y))
		result.crossings = append(result.crossings, int32(len(s.points)))
		s.points = append(s.points, s.shape.pointAt(p, normalRadius*min(length, s.coarsest)))
	}
	for _, end := range s.roots {
		if end-start > min(s.shape.eps, length/4) && (s.shape.value(from.AddScaled(Probe(start, end), along)) < 0) != result.endsNegative() {
			cross(start)
		}
		start = end
	}
	if result.endsNegative() != endsNegative {
		cross(length)
	}
	return result
}

func (s *scanner) halves(t *tile) (low, high tile) {
	low, high = *t, *t
	middle := t.Center()
	if t.Size().X >= t.Size().Y {
		low.Max.X, high.Min.X = middle.X, middle.X
		for i, row := range t.rows {
			low.rows[i], high.rows[i] = s.part(row, func(p geom.Vec2) bool { return p.X >= middle.X })
		}
		column := s.side(high.Min, low.Max, high.rows[0].startsNegative, high.rows[1].startsNegative)
		low.columns[1], high.columns[0] = column, column
		return low, high
	}
	low.Max.Y, high.Min.Y = middle.Y, middle.Y
	for i, column := range t.columns {
		low.columns[i], high.columns[i] = s.part(column, func(p geom.Vec2) bool { return p.Y >= middle.Y })
	}
	row := s.side(high.Min, low.Max, high.columns[0].startsNegative, high.columns[1].startsNegative)
	low.rows[1], high.rows[0] = row, row
	return low, high
}

// part divides a side before the first crossing that is beyond.
func (s *scanner) part(whole side, beyond func(geom.Vec2) bool) (first, second side) {
	n := slices.IndexFunc(whole.crossings, func(i int32) bool { return beyond(s.points[i].Vec2) })
	if n < 0 {
		n = len(whole.crossings)
	}
	first = side{whole.startsNegative, whole.crossings[:n]}
	return first, side{first.endsNegative(), whole.crossings[n:]}
}
