package framing

import (
	"kontur/csg"
	"kontur/csg/field"
	"kontur/csg/formula"
	"kontur/csg/geom"
	"kontur/mesh/iso"
)

// findThin looks in a box for a part of a level that is too thin for a sketch.
func (s *search) findThin(level float64, box geom.Box) (iso.ThinPart, bool) {
	return iso.FindThin(s.field, level, iso.Options{Box: box, Grid: [3]int{SketchGrid}})
}

// sketchWalls is sketch, but where a thin wall spoils that, it is of the formula's
// simple surfaces, each by itself: they are the wall's two sides.
func (s *search) sketchWalls(box geom.Box) Sketch {
	whole := s.sketch(box)
	f, isFormula := s.field.(*formula.Formula)
	if whole.isClear() || !isFormula || len(s.levels) != 1 {
		return whole
	}
	surfaces := f.Region(s.levels[0]).Surfaces()
	if len(surfaces) < 2 {
		return whole
	}
	if part, found := s.findThin(s.levels[0], box); !found || !part.IsFlat {
		return whole
	}
	sides := Sketch{Bounds: geom.EmptyBox()}
	for _, surface := range surfaces {
		var side field.Field = surface.Shape
		if implicit, ok := side.(*csg.Implicit); ok {
			side = implicit.Field // as a formula it is sampled in batches
		}
		if s.err == nil {
			s.err = sides.add(s.ctx, side, 0, box, false)
		}
	}
	return sides
}

// withThinParts widens a box toward the hull, along the axes that are not free, to
// take in the wires and specks that the sketches have missed.
func (s *search) withThinParts(box, hull geom.Box, free [3]bool) geom.Box {
	const mostParts = 16
	for range mostParts {
		at, found := s.thinPartBeyond(box, hull, free)
		if !found {
			return box
		}
		// The part is thinner than a voxel of the hull's sketch.
		around := geom.Box{Min: at, Max: at}.Grow(hull.Size().MaxAbs() / SketchGrid)
		box = box.Union(around.Intersect(hull))
	}
	return hull
}

func (s *search) thinPartBeyond(box, hull geom.Box, free [3]bool) (at geom.Vec, found bool) {
	for axis, isFree := range free {
		inner, outer := box.Span(axis), hull.Span(axis)
		for _, span := range []geom.Interval{{Lo: outer.Lo, Hi: inner.Lo}, {Lo: inner.Hi, Hi: outer.Hi}} {
			for i := 0; i < len(s.levels) && !isFree && span.Len() > 0; i++ {
				if part, found := s.findThin(s.levels[i], hull.WithSpan(axis, span)); found {
					return part.At, true
				}
			}
		}
	}
	return at, false
}
