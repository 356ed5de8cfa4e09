package csg

import (
	"cmp"
	"iter"
	"slices"

	"kontur/csg/geom"
)

// Segment is a stretch of a ray in one innermost cell. Cell is nil where no
// cell holds the ray.
type Segment struct {
	geom.Interval
	Cell *Cell
}

// Trace yields the segments that cover a finite span of the ray, in order. The
// end of the first is the distance to the next boundary. Lattice elements give
// a segment each, and rounding may leave slivers where surfaces coincide.
func (m *Model) Trace(ray geom.Ray, span geom.Interval) iter.Seq[Segment] {
	return func(yield func(Segment) bool) { m.Root.trace(ray, span, yield) }
}

func (u *Universe) trace(ray geom.Ray, span geom.Interval, yield func(Segment) bool) bool {
	if u.Lattice != nil {
		return u.Lattice.trace(ray, span, yield)
	}
	reached := span.Lo
	for _, s := range u.claims(ray, span) {
		if s.Lo > reached && !yield(Segment{Interval: geom.Interval{Lo: reached, Hi: s.Lo}}) {
			return false
		}
		if !s.Cell.trace(ray, s.Interval, yield) {
			return false
		}
		reached = s.Hi
	}
	return reached >= span.Hi || yield(Segment{Interval: geom.Interval{Lo: reached, Hi: span.Hi}})
}

// claims returns the stretches that the universe's cells hold, in order along
// the ray. Each cell gets only what the cells before it have left.
func (u *Universe) claims(ray geom.Ray, span geom.Interval) []Segment {
	var claimed []Segment
	var buffer [32]int
	var stretches []geom.Interval
	isMet := func(bounds geom.Box) bool { return !bounds.Clip(ray, span).IsEmpty() }
	for _, i := range u.CellsWhere(buffer[:0], isMet) {
		stretches = u.Cells[i].Region.Spans(stretches[:0], ray, span)
		for _, s := range stretches {
			at, _ := slices.BinarySearchFunc(claimed, s.Lo, func(c Segment, t float64) int { return cmp.Compare(c.Hi, t) })
			for ; s.Lo < s.Hi; at++ {
				free := s
				if at < len(claimed) {
					free.Hi = min(s.Hi, claimed[at].Lo)
				}
				if free.Lo < free.Hi {
					claimed = slices.Insert(claimed, at, Segment{free, u.Cells[i]})
				}
				s.Lo = max(s.Lo, claimed[at].Hi)
			}
		}
	}
	return claimed
}

func (c *Cell) trace(ray geom.Ray, span geom.Interval, yield func(Segment) bool) bool {
	if c == nil || c.Fill == nil || c.Outside {
		return yield(Segment{span, c})
	}
	return c.Fill.Universe.trace(c.Fill.ToLocal.ApplyRay(ray), span, yield)
}

func (l *Lattice) trace(ray geom.Ray, span geom.Interval, yield func(Segment) bool) bool {
	for i := l.IndexOf(ray.At(span.Lo)); span.Lo < span.Hi; {
		exit, next := l.leave(i, ray)
		if exit > span.Lo {
			shifted := geom.Ray{Origin: ray.Origin.Sub(l.Shift(i)), Dir: ray.Dir}
			if !l.At(i).trace(shifted, geom.Interval{Lo: span.Lo, Hi: min(exit, span.Hi)}, yield) {
				return false
			}
			span.Lo = exit
		}
		i = next
	}
	return true
}
