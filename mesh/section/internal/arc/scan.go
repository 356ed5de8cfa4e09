package arc

// This file finds curves that have no closed form by the scans of
// D. V. Mogilenskikh, "CONTOUR Algorithm for Finding and Visualizing Flat
// Sections of 3D-objects" (2002): the crossings of rows and columns are stored
// on the sides of tiles, and a tile is split until one flat piece is left in it.

import (
	"slices"

	"kontur/csg/geom"
)

const (
	// A tile that a curve passes through is split until it is one of this many
	// along the view. Only in such a tile can interval bounds not look for more.
	torusTiles, implicitTiles = 8, 64
	// maxSplits ends the refinement of a curve that has detail at every scale.
	maxSplits = 1 << 17
	// maxSearches limits the splits of tiles with no crossing, beyond a share for
	// those with crossings. A function that is zero on a whole line or patch
	// without changing sign would be searched for ever.
	maxSearches, searchesPerSplit = 1 << 14, 2
	// smallTile is the fraction of the coarsest tile below which rounding may matter.
	smallTile = 1.0 / 1024
	// normalRadius is the fraction of a tile within which a normal is sought.
	normalRadius = 1.0 / 1024
)

// scanner traces one shape.
type scanner struct {
	shape            flatShape
	coarsest         float64
	points           []curvePoint
	pieces           []piece
	splits, searches int
	unresolved       float64 // the size of the largest tile that a limit has left unsettled
	roots            []float64
}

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

// visit settles a tile, or appends its halves.
func (s *scanner) visit(next []tile, t *tile) []tile {
	size, crossings := t.size(), t.crossingCount()
	isPoint := size <= s.shape.eps/4
	switch {
	case crossings == 0:
		if isPoint || !s.mayHide(t) {
			return next
		}
		if s.splits >= maxSplits || s.searches > maxSearches+searchesPerSplit*s.splits {
			// Around a point where the shape touches the plane, the search always ends so.
			if size > smallTile*s.coarsest {
				s.unresolved = max(s.unresolved, size)
			}
			return next
		}
		s.searches++
	case crossings == 2 && size <= s.coarsest && s.joinSmoothly(t):
		return next
	case crossings > 2 && size <= s.coarsest && s.joinSideBySide(t):
		return next
	case isPoint || s.isBlurred(t, size):
		s.joinStraight(t)
		return next
	case s.splits >= maxSplits:
		s.unresolved = max(s.unresolved, size)
		s.joinStraight(t)
		return next
	default:
		s.splits++
	}
	low, high := s.halves(t)
	return append(next, low, high)
}

// mayHide reports whether the shape's bounds allow both signs in a tile, by more than noise.
func (s *scanner) mayHide(t *tile) bool {
	values := s.shape.Range(flatBox(t.Rect))
	return values.Lo < 0 && values.Hi >= 0 && values.Len() > 8*s.shape.noise
}

// isBlurred reports whether a small tile holds a point that rounding makes unsure, or
// a cusp too thin to follow.
func (s *scanner) isBlurred(t *tile, size float64) bool {
	const cusp = 16 // in units of eps
	if size > smallTile*s.coarsest {
		return false
	}
	var buffer [8]int32
	ring := t.around(buffer[:0])
	for k, i := range ring {
		p, q := &s.points[i], &s.points[ring[(k+1)%len(ring)]]
		if size <= p.blur && p.blur > s.shape.eps {
			return true
		}
		if size > cusp*cusp*s.shape.eps && p.Sub(q.Vec2).Len() <= cusp*s.shape.eps {
			return true
		}
	}
	return false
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

// floor returns arcs along the negative stretches of the bottom row, so that the
// sign below all arcs is the same everywhere.
func (s *scanner) floor(t *tile) (arcs []*Arc) {
	from, negative := t.Min.X, t.rows[0].startsNegative
	for i := 0; i <= len(t.rows[0].crossings); i++ {
		to := t.Max.X
		if i < len(t.rows[0].crossings) {
			to = s.points[t.rows[0].crossings[i]].X
		}
		if negative && from < to {
			arcs = append(arcs, segment(geom.V2(from, t.Min.Y), geom.V2(to, t.Min.Y)))
		}
		from, negative = to, !negative
	}
	return arcs
}
