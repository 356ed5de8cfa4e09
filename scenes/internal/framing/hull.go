package framing

import (
	"slices"

	"kontur/csg/field"
	"kontur/csg/geom"
)

const (
	// farthest and smallest bound the places and the sizes of the surfaces that are looked for.
	farthest = 0x1p40
	smallest = 0x1p-40
	// maxPieces is how many boxes the hull is made of before it counts as found.
	maxPieces = 1500
	// maxRanges bounds the whole search.
	maxRanges = 60000
)

// hull returns a box that is sure to hold the level surfaces within the farthest
// cube. It halves boxes and drops those whose range leaves out every level.
func (s *search) hull() geom.Box {
	pieces := []geom.Box{geom.Cube(farthest)}
	if bounded, ok := s.field.(field.Bounded); ok && slices.Max(s.levels) <= 0 {
		pieces[0] = pieces[0].Intersect(bounded.Bounds())
	}
	var next []geom.Box
	for ranges := 0; len(pieces) > 0 && len(pieces) < maxPieces && ranges < maxRanges && s.ctx.Err() == nil; pieces, next = next, pieces[:0] {
		axis := s.longestUsedAxis(pieces[0])
		if axis < 0 {
			break
		}
		for _, piece := range pieces {
			span := piece.Span(axis)
			for _, half := range []geom.Interval{{Lo: span.Lo, Hi: span.Mid()}, {Lo: span.Mid(), Hi: span.Hi}} {
				if part := piece.WithSpan(axis, half); slices.ContainsFunc(s.levels, s.field.Range(part).Contains) {
					next = append(next, part)
				}
			}
		}
		ranges += 2 * len(pieces)
	}
	hull := geom.EmptyBox()
	for _, piece := range pieces {
		hull = hull.Union(piece)
	}
	return hull
}

// longestUsedAxis returns the axis across which to halve a box, or −1 if it is too small to halve.
func (s *search) longestUsedAxis(box geom.Box) int {
	longest, length := -1, 0.0
	for axis := range 3 {
		if span := box.Span(axis); s.uses(axis) && span.Len() > max(length, smallest/8, span.MaxAbs()*smallest) {
			longest, length = axis, span.Len()
		}
	}
	return longest
}
