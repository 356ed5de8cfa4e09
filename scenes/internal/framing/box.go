// Package framing picks a box and a level that show something of a field.
package framing

import (
	"cmp"
	"context"
	"math"

	"kontur/csg/field"
	"kontur/csg/formula"
	"kontur/csg/geom"
)

// usualHalf is half the side of the box of a function that gives no reason for another.
const usualHalf = 5

// search looks for a box around level surfaces. After an error it sees nothing.
type search struct {
	ctx    context.Context
	field  field.Field
	levels []float64
	solid  bool
	err    error
}

// Box returns a box around a function's level surfaces or, if they go on for ever,
// around a telling part of them. Where they are not to be seen, it is one around
// where they may be, or else the usual one.
func Box(ctx context.Context, f field.Field, levels []float64, solid bool) (geom.Box, error) {
	s := &search{ctx: ctx, field: f, levels: levels, solid: solid}
	box := s.find()
	return rounded(box), cmp.Or(s.err, ctx.Err())
}

func (s *search) sketch(box geom.Box) Sketch {
	sketch := Sketch{Bounds: geom.EmptyBox()}
	if s.err == nil {
		sketch, s.err = NewSketch(s.ctx, s.field, s.levels, box, s.solid)
	}
	return sketch
}

func (s *search) uses(axis int) bool {
	f, ok := s.field.(*formula.Formula)
	return !ok || f.Uses(axis)
}

func (s *search) find() geom.Box {
	hull := s.hull()
	if hull.IsEmpty() {
		return geom.Cube(usualHalf)
	}
	free, used, size := touching(hull, geom.Cube(farthest)), 0, 0.0
	for axis, isFree := range free {
		if s.uses(axis) && isFree {
			return s.tryCubes(geom.Cube(usualHalf))
		} else if s.uses(axis) {
			span := hull.Span(axis)
			used, size = used+1, max(size, span.Len()/max(1, span.MaxAbs()))
		}
	}
	const resolution = 16 * smallest
	switch {
	case size < resolution && used == 1: // a plane
		return framed(hull, free, usualHalf)
	case size < resolution: // a point or a line
		return geom.Cube(usualHalf)
	}
	hull = framed(hull, free, 0)
	if box, seen := s.tighten(hull, free); seen {
		return s.withThinParts(box, hull, free)
	}
	return s.tryCubes(hull)
}

// tighten shrinks a box onto what its sketches show, along the axes that are not free.
func (s *search) tighten(box geom.Box, free [3]bool) (_ geom.Box, seen bool) {
	const rounds, enough = 4, 0.8
	for range rounds {
		sketch := s.sketch(box)
		if sketch.Triangles == 0 {
			break
		}
		// Between two planes of the sketch the surface may reach a voxel farther.
		voxel := box.Size().Scale(1.0 / SketchGrid)
		tighter := framed(geom.Box{Min: sketch.Bounds.Min.Sub(voxel), Max: sketch.Bounds.Max.Add(voxel)}, free, 0)
		if sketch.tangled && !s.sketch(tighter).isClear() { // it has seen only specks of something thin
			return box, true
		}
		if seen = true; tighter.Diagonal() > enough*box.Diagonal() {
			return tighter, true
		}
		box = tighter
	}
	return box, seen
}

// halfSides are those of the cubes about the origin that are tried for a surface without end.
var halfSides = []float64{usualHalf, 2, 10, 1, 20, 0.5, 50, 0.2, 100, 0.1, 200, 0.05, 500, 0.02, 1e3, 0.01, 3e3, 3e-3, 1e4, 1e-3, 1e5, 1e-4, 1e6, 1e-5}

// tryCubes fits a box to the first cube that shows a clear shape or, failing that,
// takes the first that shows anything.
func (s *search) tryCubes(otherwise geom.Box) geom.Box {
	// A periodic surface may fall into step with one sketch, but not with two whose sizes are in this ratio.
	const offBeat = 1 / math.Phi
	const patience = 6
	seen, tooLarge := 0, math.Inf(1)
	for _, half := range halfSides {
		if half > tooLarge || seen == patience {
			continue
		}
		sketch := s.sketchWalls(geom.Cube(half))
		if sketch.isClear() && !s.sketchWalls(geom.Cube(half*offBeat)).tangled {
			return s.fit(half, sketch.Bounds)
		}
		if sketch.Triangles >= minTriangles {
			tooLarge = half
		}
		if sketch.Triangles > 0 {
			if seen++; seen == 1 {
				otherwise = geom.Cube(half)
			}
		}
	}
	return otherwise
}

// fit takes a cube in which the surface has the given bounds. If a wider cube shows
// the surface to end along an axis, the box takes in all of it along that axis.
func (s *search) fit(half float64, bounds geom.Box) geom.Box {
	const wider = 3
	far := s.sketchWalls(geom.Cube(wider * half))
	free, box := touching(bounds.Union(far.Bounds), geom.Cube(wider*half)), geom.Cube(half)
	if far.isClear() && free != [3]bool{true, true, true} {
		box = framed(bounds.Union(far.Bounds).Grow(half/SketchGrid), free, half)
		if sketch := s.sketchWalls(box); sketch.isClear() {
			bounds = sketch.Bounds
		} else {
			box = geom.Cube(half)
		}
	}
	// A side is drawn in only where that saves much room.
	const worthSaving = 0.25
	tight := framed(bounds.Grow(2*half/SketchGrid), [3]bool{}, 0).Intersect(box)
	for axis := range 3 {
		if tight.Size().At(axis) < (1-worthSaving)*box.Size().At(axis) {
			box = box.WithSpan(axis, tight.Span(axis))
		}
	}
	return box
}

// touching says along which axes a box reaches a side of another.
func touching(inner, outer geom.Box) (touches [3]bool) {
	for axis := range touches {
		margin := outer.Size().At(axis) / SketchGrid
		touches[axis] = inner.Min.At(axis) < outer.Min.At(axis)+margin || inner.Max.At(axis) > outer.Max.At(axis)-margin
	}
	return touches
}

// framed gives bounds a margin and some thickness. Free axes run from −half to
// half or, if that is zero, are somewhat longer than the others.
func framed(bounds geom.Box, free [3]bool, half float64) geom.Box {
	const margin, leastThickness, freeLength = 0.02, 0.2, 1.5
	longest := 0.0
	for axis, isFree := range free {
		if !isFree {
			longest = max(longest, bounds.Size().At(axis))
		}
	}
	if half == 0 {
		half = freeLength * longest / 2
	} else {
		longest = max(longest, 2*half)
	}
	for axis, isFree := range free {
		span := geom.Interval{Lo: -half, Hi: half}
		if !isFree {
			span = bounds.Span(axis).Widen(max(margin*longest, (leastThickness*longest-bounds.Size().At(axis))/2))
		}
		bounds = bounds.WithSpan(axis, span)
	}
	return bounds
}

// rounded moves a box's sides outward to numbers that are short to write.
func rounded(box geom.Box) geom.Box {
	widest := box.Size().MaxAbs() / 2
	exponent := int(math.Floor(math.Log10(widest / 8)))
	for axis := range 3 {
		span := box.Span(axis)
		if math.Abs(span.Mid()) < span.Len()/SketchGrid { // a sketch cannot tell it from a symmetric one
			half := span.MaxAbs()
			if half > widest*(1-1.0/SketchGrid) {
				half = widest
			}
			span = geom.Interval{Lo: -half, Hi: half}
		}
		box = box.WithSpan(axis, geom.Interval{Lo: roundTo(span.Lo, exponent, math.Floor), Hi: roundTo(span.Hi, exponent, math.Ceil)})
	}
	return box
}

// roundTo returns the float64 nearest a whole multiple of a power of ten.
func roundTo(x float64, exponent int, round func(float64) float64) float64 {
	if exponent < 0 {
		return round(x*math.Pow10(-exponent))/math.Pow10(-exponent) + 0 // adding zero turns −0 into 0
	}
	return round(x/math.Pow10(exponent))*math.Pow10(exponent) + 0
}
