package check

import (
	"math"
	"slices"

	"kontur/csg"
	"kontur/csg/check/internal/solve"
	"kontur/csg/geom"
)

const (
	// rounding is the margin, as a share of the coordinates. It is a million
	// times the error of a float64, which allows for numbers that have been
	// through a CAD system, and is far below anything that is made on purpose.
	rounding = 1e-10
	// shellRatio is how much larger each shell of space is than the one inside.
	shellRatio = 8
	// horizonRatio is how far beyond the model's largest length the search goes.
	horizonRatio = 16
)

// scale is the lengths by which a model is judged.
type scale struct {
	// typical is the median of the model's lengths, which neither a huge
	// graveyard nor a plane at 10⁻¹³ moves.
	typical float64
	horizon float64
	// tol is the user's thickness.
	tol float64
}

func newScale(scopes []*scope, tol float64) scale {
	var lengths []float64
	largest := 0.0
	for _, s := range scopes {
		cells := s.universe.DistinctCells()
		all := csg.Region{Op: csg.Union}
		for _, cell := range cells {
			if all.Terms = append(all.Terms, cell.Region); cell.Fill != nil {
				largest = max(largest, cell.Fill.ToLocal.Shift.MaxAbs())
			}
		}
		for _, surface := range all.Surfaces() {
			lengths = append(lengths, solve.Reach(surface.Shape))
		}
		if l := s.universe.Lattice; l != nil {
			largest = max(largest, l.Shift(l.Min).Len(), l.Shift(l.Max).Len())
		}
	}
	root := scopes[0].universe
	for i := range root.Cells {
		if box := root.CellBounds(i); box.IsFinite() {
			lengths = append(lengths, max(box.Min.MaxAbs(), box.Max.MaxAbs()))
		}
	}
	lengths = slices.DeleteFunc(lengths, func(x float64) bool { return !(x > 0) || math.IsInf(x, 0) })
	if slices.Sort(lengths); len(lengths) == 0 {
		lengths = []float64{1}
	}
	// An odd factor keeps the shells' faces off the model's planes.
	const odd = 1.2345
	return scale{odd * lengths[len(lengths)/2], odd * horizonRatio * max(largest, lengths[len(lengths)-1]), tol}
}

// margin returns how deep a fault must be where coordinates reach to half.
func (s scale) margin(half float64) float64 { return max(rounding*half, s.tol/2) }

func (s scale) finestMargin() float64 { return s.margin(shellRatio * s.typical) }

// spaces divides a box among cubic shells about the origin, so that the margin
// can grow with the coordinates. The nearest come first.
func (s scale) spaces(box geom.Box) []solve.Piece {
	var spaces []solve.Piece
	add := func(part geom.Box, half float64) {
		margin := s.margin(half)
		if size := part.Size(); min(size.X, size.Y, size.Z) > 2*margin {
			spaces = append(spaces, solve.Space(part, margin))
		}
	}
	inner := shellRatio * s.typical
	add(box.Intersect(geom.Cube(inner)), inner)
	for ; !box.IsEmpty() && !geom.Cube(inner).ContainsBox(box); inner *= shellRatio {
		outer := shellRatio * inner
		rest := box.Intersect(geom.Cube(outer))
		for axis := range 3 {
			span := rest.Span(axis)
			add(rest.WithSpan(axis, geom.Interval{Lo: span.Lo, Hi: min(span.Hi, -inner)}), outer)
			add(rest.WithSpan(axis, geom.Interval{Lo: max(span.Lo, inner), Hi: span.Hi}), outer)
			rest = rest.WithSpan(axis, span.Intersect(geom.Interval{Lo: -inner, Hi: inner}))
		}
	}
	return spaces
}
