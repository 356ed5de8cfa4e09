package relief

import (
	"math"
	"slices"

	"kontur/csg/geom"
)

// tracer follows one ray over a table. Its x and y count samples, and its z is a height.
type tracer struct {
	table *Table
	ray   geom.Ray
	found []float64
}

// crossings appends the parameters at which a ray passes through the heights,
// whose (u,v) is its x and y.
func (t *Table) crossings(dst []float64, ray geom.Ray, span geom.Interval) []float64 {
	start := t.index(geom.V2(ray.Origin.X, ray.Origin.Y))
	tr := tracer{t, geom.Ray{
		Origin: geom.V(start.X, start.Y, ray.Origin.Z),
		Dir:    geom.V(ray.Dir.X/t.step.X, ray.Dir.Y/t.step.Y, ray.Dir.Z),
	}, dst}
	// The margin only has to keep a flat table's crossing inside the span.
	margin := max(t.span.Len(), t.span.MaxAbs(), math.Abs(ray.Origin.Z), t.step.X) / 1024
	span = geom.AllSpace().WithSpan(2, t.span.Widen(margin)).Clip(tr.ray, span)
	if span.IsEmpty() {
		return dst
	}
	// Between the lines of the table's sides, the clamped ray is straight.
	var buffer [6]float64
	cuts := tr.cutAt(append(buffer[:0], span.Lo, span.Hi), span, 0, 0)
	cuts = tr.cutAt(cuts, span, t.columns-1, t.rows-1)
	top := len(t.tiers()) - 1
	for k := 1; k < len(cuts); k++ {
		// Along an endless piece neither the ray's height nor the table's changes.
		if piece := (geom.Interval{Lo: cuts[k-1], Hi: cuts[k]}); !math.IsInf(piece.Len(), 0) {
			tr.descend(top, piece)
		}
	}
	return tr.found
}

// cutAt adds to a sorted list the parameters within span at which the ray meets a column and a row.
func (tr *tracer) cutAt(cuts []float64, span geom.Interval, column, row int) []float64 {
	o, d := tr.ray.Origin, tr.ray.Dir
	for _, t := range [2]float64{(float64(column) - o.X) / d.X, (float64(row) - o.Y) / d.Y} {
		if span.Lo < t && t < span.Hi {
			cuts = append(cuts, t)
		}
	}
	slices.Sort(cuts)
	return cuts
}

func (tr *tracer) over(t float64) geom.Vec2 {
	p := tr.ray.At(t)
	return tr.table.clamp(geom.V2(p.X, p.Y))
}

func (tr *tracer) z(t float64) float64 { return tr.ray.Origin.Z + t*tr.ray.Dir.Z }

// descend searches a span over which the ray stays in one block of tier n.
func (tr *tracer) descend(n int, span geom.Interval) {
	i, j := tr.table.tileOf(tr.over(span.Mid()))
	heights := tr.table.blockRange(n, i>>n, j>>n)
	// Rounding may put the span's ends a little into the next block.
	heights = heights.Widen(tr.table.slack() * float64(tr.table.columns+tr.table.rows))
	if a, b := tr.z(span.Lo), tr.z(span.Hi); min(a, b) > heights.Hi || max(a, b) < heights.Lo {
		return
	}
	if n == 0 {
		tr.solveTile(span)
		return
	}
	var buffer [4]float64
	half := 1 << (n - 1)
	cuts := tr.cutAt(append(buffer[:0], span.Lo, span.Hi), span, i>>n<<n+half, j>>n<<n+half)
	for k := 1; k < len(cuts); k++ {
		tr.descend(n-1, geom.Interval{Lo: cuts[k-1], Hi: cuts[k]})
	}
}

// solveTile finds the roots of the ray's height above one tile, which is a
// parabola. Neighbouring tiles compute the same value at their common end, so a
// crossing there is found exactly once.
func (tr *tracer) solveTile(span geom.Interval) {
	above := func(t float64) float64 { return tr.z(t) - tr.table.atIndex(tr.over(t)) }
	first, last := above(span.Lo), above(span.Hi)
	a := 2 * (first + last - 2*above(span.Mid()))
	b := last - first - a
	root := math.Sqrt(max(b*b-4*a*first, 0))
	q := -(b + math.Copysign(root, b)) / 2
	falling, rising := q/a, first/q // which is which depends on the sign of b
	if math.Signbit(b) {
		falling, rising = rising, falling
	}
	add := func(s float64) {
		if !(s > 0) {
			s = 0
		}
		tr.found = append(tr.found, min(span.Lo+s*span.Len(), span.Hi))
	}
	switch {
	case first < 0 && last >= 0:
		add(rising)
	case first >= 0 && last < 0:
		add(falling)
	case root > 0 && (a < 0) == (first < 0) && 0 < -b/a && -b/a < 2:
		add(min(falling, rising))
		add(max(falling, rising))
	}
}
