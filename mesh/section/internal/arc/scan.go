package arc

// This file finds curves that have no closed form by the scans of
// D. V. Mogilenskikh, "CONTOUR Algorithm for Finding and Visualizing Flat
// Sections of 3D-objects" (2002): the crossings of rows and columns are stored
// on the sides of tiles, and a tile is split until one flat piece is left in it.

import (
	"context"

	"kontur/csg"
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
	// maxTentativePoints ends a tentative scan. Endless detail gets there long before maxSplits.
	maxTentativePoints = 1 << 16
	// smallTile is the fraction of the coarsest tile below which rounding may matter.
	smallTile = 1.0 / 1024
	// normalRadius is the fraction of a tile within which a normal is sought.
	normalRadius = 1.0 / 1024
)

// implicit traces any shape, less than eps off the plane's positive side.
func (v *View) implicit(ctx context.Context, shape csg.Shape) Curve {
	lifted := geom.Translation(geom.V(0, 0, v.Eps/8)).Then(v.sheared())
	if s, ok := shape.(*csg.Implicit); ok {
		return v.scan(ctx, &csg.Implicit{Field: s.Field, ToLocal: lifted.Then(s.ToLocal)}, implicitTiles)
	}
	return v.scan(ctx, shape.Moved(lifted.Inverse()), implicitTiles)
}

// scan traces a shape on its plane z = 0, with at least so many tiles along its bounds.
func (v *View) scan(ctx context.Context, shape csg.Shape, tiles float64) Curve {
	if values := shape.Range(flatBox(v.Rect)); values.Lo >= 0 || values.Hi < 0 {
		return Curve{NegativeBelow: values.Hi < 0}
	}
	box := csg.Below(&csg.Surface{Shape: shape}).BoundsIn(flatBox(v.Rect).Grow(v.Eps))
	if box.IsEmpty() {
		return Curve{}
	}
	rect := geom.Rect{Min: geom.V2(box.Min.X, box.Min.Y), Max: geom.V2(box.Max.X, box.Max.Y)}
	size := max(rect.Size().X, rect.Size().Y)
	// Uneven margins keep the rows and columns off a shape's lines of symmetry.
	rect.Min, rect.Max = rect.Min.Sub(geom.V2(0.0137*size, 0.0171*size)), rect.Max.Add(geom.V2(0.0219*size, 0.0113*size))
	s := scanner{shape: newFlatShape(shape, rect, v.Eps), coarsest: 1.04 * size / tiles}
	whole := s.firstTile(rect)
	for generation := []tile{whole}; len(generation) > 0 && ctx.Err() == nil; {
		var next []tile
		for i := range generation {
			next = s.visit(next, &generation[i])
			if v.Tentative && (s.unresolved > 0 || len(s.points) > maxTentativePoints) {
				return Curve{Unresolved: generation[i].size()}
			}
		}
		generation = next
	}
	curve := indexed(append(s.floor(&whole), s.arcs()...))
	curve.Unresolved = s.unresolved
	return curve
}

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
