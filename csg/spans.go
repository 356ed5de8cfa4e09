package csg

import (
	"cmp"
	"slices"

	"kontur/csg/geom"
)

// Spans appends the stretches of a finite span over which the ray is in the
// region: ascending, apart from each other, and of positive length. A surface's
// crossings do not depend on the region, so neighbours' stretches meet exactly.
func (r Region) Spans(dst []geom.Interval, ray geom.Ray, span geom.Interval) []geom.Interval {
	t := regionTracer{ray: ray, whole: span}
	return t.spans(dst, &r, span)
}

type regionTracer struct {
	ray       geom.Ray
	whole     geom.Interval
	crossings []float64
}

// spans appends the stretches of r within part.
func (t *regionTracer) spans(dst []geom.Interval, r *Region, part geom.Interval) []geom.Interval {
	start := len(dst)
	switch r.Op {
	case Intersection:
		dst = append(dst, part)
		for i := 0; i < len(r.Terms) && len(dst) > start; i++ {
			middle := len(dst)
			dst = t.spans(dst, &r.Terms[i], geom.Interval{Lo: dst[start].Lo, Hi: dst[middle-1].Hi})
			end := len(dst)
			dst = appendCommon(dst, dst[start:middle], dst[middle:end])
			dst = append(dst[:start], dst[end:]...)
		}
		return dst
	case Union:
		for i := range r.Terms {
			dst = t.spans(dst, &r.Terms[i], part)
		}
		slices.SortFunc(dst[start:], func(a, b geom.Interval) int { return cmp.Compare(a.Lo, b.Lo) })
		pieces := dst[start:]
		dst = dst[:start]
		for _, piece := range pieces {
			dst = appendJoined(dst, start, piece)
		}
		return dst
	}
	shape := r.Surface.Shape
	t.crossings = append(shape.Crossings(t.crossings[:0], t.ray, t.whole), t.whole.Hi)
	from := t.whole.Lo
	for _, to := range t.crossings {
		stretch := geom.Interval{Lo: from, Hi: to}
		if piece := stretch.Intersect(part); piece.Lo < piece.Hi && (shape.At(t.probe(stretch)) < 0) == (r.Op == Negative) {
			dst = appendJoined(dst, start, piece)
		}
		from = to
	}
	return dst
}

// probe returns the point that decides a stretch's side. It is off the middle,
// which is where a symmetric ray touches a surface without crossing it.
func (t *regionTracer) probe(stretch geom.Interval) geom.Vec {
	const goldenSection = 0.3819660112501051
	return t.ray.At(stretch.Lo + goldenSection*stretch.Len())
}

// appendJoined appends piece, or extends the last stretch after start if they meet.
func appendJoined(dst []geom.Interval, start int, piece geom.Interval) []geom.Interval {
	if last := len(dst) - 1; last >= start && piece.Lo <= dst[last].Hi {
		dst[last].Hi = max(dst[last].Hi, piece.Hi)
		return dst
	}
	return append(dst, piece)
}

func appendCommon(dst, a, b []geom.Interval) []geom.Interval {
	for len(a) > 0 && len(b) > 0 {
		if common := a[0].Intersect(b[0]); common.Lo < common.Hi {
			dst = append(dst, common)
		}
		if a[0].Hi < b[0].Hi {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return dst
}
