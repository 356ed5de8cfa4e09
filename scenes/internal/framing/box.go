// Package framing picks a box and a level that show something of a field.
package framing

import (
	"context"
	"math"

	"kontur/csg/field"
	"kontur/csg/formula"
	"kontur/csg/geom"
	"kontur/mesh/iso"
)

// UsualBox is the box of a function that gives no reason for another.
var UsualBox = geom.Cube(5)

// SketchGrid is the grid of the quick meshes by which a surface is judged.
const SketchGrid = 40

const (
	// minTriangles is the least that a sketch needs to show a shape. With more than
	// maxTriangles it shows only a tangle.
	minTriangles = 200
	maxTriangles = 25 * SketchGrid * SketchGrid
)

// Sketch is what quick meshes of some levels show.
type Sketch struct {
	Triangles int
	Bounds    geom.Box
}

// NewSketch meshes levels of a function on the SketchGrid. A solid keeps its walls.
func NewSketch(ctx context.Context, f field.Field, levels []float64, box geom.Box, solid bool) (Sketch, error) {
	s := Sketch{Bounds: geom.EmptyBox()}
	for _, level := range levels {
		m, err := iso.Extract(ctx, f, level, iso.Options{Box: box, Grid: [3]int{SketchGrid, SketchGrid, SketchGrid}, Walls: solid})
		if err != nil {
			return s, err
		}
		s.Triangles += len(m.Triangles)
		for _, p := range m.Vertices {
			s.Bounds = s.Bounds.Extend(p)
		}
	}
	return s, nil
}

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
// where they may be, or else the UsualBox.
func Box(ctx context.Context, f field.Field, levels []float64, solid bool) (box geom.Box, seen bool, err error) {
	s := &search{ctx: ctx, field: f, levels: levels, solid: solid}
	box, seen = s.find()
	return rounded(box), seen, s.err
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

func (s *search) find() (_ geom.Box, seen bool) {
	hull := s.hull()
	if hull.IsEmpty() {
		return UsualBox, false
	}
	free := touching(hull, geom.Cube(farthest))
	isBounded := hull.Size().MaxAbs() > 0
	for axis, isFree := range free {
		isBounded = isBounded && (!isFree || !s.uses(axis))
	}
	if isBounded = isBounded && free != [3]bool{true, true, true}; isBounded {
		hull = framed(hull, free, 0)
		if box, ok := s.tighten(hull, free); ok {
			return box, true
		}
	}
	if box, ok := s.tryCubes(); ok {
		return box, true
	}
	if isBounded && hull.Size().MaxAbs() > smallest {
		return hull, false
	}
	return UsualBox, false
}

// tighten shrinks a box onto what its sketches show, along the axes that are not free.
func (s *search) tighten(box geom.Box, free [3]bool) (_ geom.Box, seen bool) {
	const rounds = 4
	for range rounds {
		sketch := s.sketch(box)
		if sketch.Triangles == 0 {
			break
		}
		// Between two planes of the sketch the surface may reach a voxel farther.
		voxel, before := box.Size().Scale(1.0/SketchGrid), box
		box, seen = framed(geom.Box{Min: sketch.Bounds.Min.Sub(voxel), Max: sketch.Bounds.Max.Add(voxel)}, free, 0), true
		if box.Diagonal() > 0.8*before.Diagonal() {
			break
		}
	}
	return box, seen
}

// halfSides are those of the cubes about the origin that are tried for a surface without end.
var halfSides = []float64{5, 2, 10, 1, 20, 0.5, 50, 0.2, 100, 0.1, 200, 0.05, 500, 0.02, 1e3, 0.01, 3e3, 3e-3, 1e4, 1e-3, 1e5, 1e-4, 1e6, 1e-5}

func (s *search) tryCubes() (_ geom.Box, seen bool) {
	fallback := 0.0
	for _, half := range halfSides {
		switch triangles := s.sketch(geom.Cube(half)).Triangles; {
		case triangles >= minTriangles && triangles <= maxTriangles*len(s.levels):
			return s.fit(half), true
		case triangles > 0 && fallback == 0:
			fallback = half
		}
	}
	if fallback == 0 {
		return UsualBox, false
	}
	return s.fit(fallback), true
}

// fit takes a cube that shows the surface. Along an axis on which a wider cube shows
// it to end, the box fits the surface; along the others it stays as wide as the cube.
func (s *search) fit(half float64) geom.Box {
	const wider = 3
	near, far := s.sketch(geom.Cube(half)), s.sketch(geom.Cube(wider*half))
	bounds := near.Bounds.Union(far.Bounds)
	free := touching(bounds, geom.Cube(wider*half))
	if free == [3]bool{true, true, true} || far.Triangles == 0 {
		return geom.Cube(half)
	}
	box := framed(bounds.Grow(half/SketchGrid), free, half)
	if free == [3]bool{} {
		box, _ = s.tighten(box, free)
	} else if s.sketch(box).Triangles < minTriangles {
		return geom.Cube(half)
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
	} else if free != [3]bool{} {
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
	exponent := int(math.Floor(math.Log10(box.Size().MaxAbs() / 16)))
	for axis := range 3 {
		span := box.Span(axis)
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
