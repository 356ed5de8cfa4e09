package arc

import (
	"math"
	"slices"

	"kontur/csg/geom"
)

// Spacing says where the vertices of a curved arc go.
type Spacing struct {
	// Tol is the greatest distance between a chord and its arc, and Turn the
	// greatest angle by which the arc turns along one chord.
	Tol, Turn float64
	// Step, if set, puts them on the lines of a grid instead, which has a node
	// at Corner. Both are in (u, v).
	Step, Corner geom.Vec2
}

// OnGrid reports whether vertices go on the lines of a grid.
func (s Spacing) OnGrid() bool { return s.Step != geom.Vec2{} }

// Vertex is a point (x, y) of an arc.
type Vertex struct {
	geom.Vec2
	// Sag is about how far the arc is from the chord that ends here.
	Sag float64
}

// Vertices appends the ends of the chords that stand for the arc from x0 to x1.
// The extremes of u and v are among them, except on a grid.
func (a *Arc) Vertices(dst []Vertex, x0, x1 float64, spacing Spacing, eps float64) []Vertex {
	s := sampler{Spacing: spacing, arc: a, vertices: dst}
	from, last := s.at(x0), s.at(x1)
	s.add(from, 0)
	if a.IsStraight() {
		s.add(last, 0)
		return s.vertices
	}
	var buffer [8]float64
	ends := append(a.extremes(buffer[:0], x0, x1, eps), x1)
	sag := s.sag(from, last)
	if s.OnGrid() {
		s.onGrid(from, ends)
	} else {
		// Without a floor, the turn at a slight crease would be chased down to eps.
		const finestDetail = 1e-4
		s.floor = max(min(finestDetail*sag, s.Tol/2), eps)
		s.divideAt(from, ends)
	}
	// One chord would lose a lens between this arc and another with the same ends.
	if middle := s.xOf(from.phase.Add(last.phase)); len(s.vertices) == len(dst)+2 && sag > eps && x0 < middle && middle < x1 {
		s.vertices = s.vertices[:len(dst)+1]
		s.add(s.at(middle), sag/2)
		s.add(last, sag/2)
	}
	return s.vertices
}

func (s *sampler) divideAt(from sample, ends []float64) {
	for _, x := range ends {
		to := s.at(x)
		s.divide(from, to)
		from = to
	}
}

// extremes appends, ascending, the x well between x0 and x1 at which u or v turns back.
func (a *Arc) extremes(dst []float64, x0, x1, eps float64) []float64 {
	for _, slope := range [2]float64{0, 1 / shear} {
		if a.conic != nil {
			dst = append(dst, a.conicWhereSlope(slope))
		} else {
			dst = a.trace.whereSlope(dst, slope, x0, x1)
		}
	}
	// An extreme by an end that is as far out adds only a needless chord.
	margin := max(1e-6*(x1-x0), 16*eps)
	dst = slices.DeleteFunc(dst, func(x float64) bool { return !(x0+margin < x && x < x1-margin) })
	slices.Sort(dst)
	return slices.Compact(dst)
}

type sampler struct {
	Spacing
	arc      *Arc
	floor    float64
	vertices []Vertex
}

// sample is a point of the arc, with what the choice of its neighbours needs.
type sample struct {
	geom.Vec2
	// tangent is a unit vector in (u, v).
	tangent geom.Vec2
	// phase is (√(Hi − x), √(x − Lo)). Equal steps of its angle are equal steps
	// around an ellipse, and do not crowd away from a tip as steps of x do.
	phase geom.Vec2
}

func (s *sampler) at(x float64) sample {
	y, slope := s.arc.At(x)
	along := ToPlane(geom.V2(1, slope))
	if math.IsInf(slope, 0) {
		along = ToPlane(geom.V2(0, math.Copysign(1, slope)))
	}
	phase := geom.V2(math.Sqrt(max(s.arc.Hi-x, 0)), math.Sqrt(max(x-s.arc.Lo, 0)))
	return sample{geom.V2(x, y), along.Scale(1 / along.Len()), phase}
}

func (s *sampler) xOf(phase geom.Vec2) float64 {
	return s.arc.Lo + (s.arc.Hi-s.arc.Lo)*phase.Y*phase.Y/phase.Dot(phase)
}

func (s *sampler) add(p sample, sag float64) { s.vertices = append(s.vertices, Vertex{p.Vec2, sag}) }

// sag estimates the greatest distance between the arc and a chord. For a conic it
// goes by a point between and the tangents at the ends. A traced arc's tangents may
// be rough, so it goes by more points, and the knots.
func (s *sampler) sag(from, to sample) float64 {
	chord := ToPlane(to.Sub(from.Vec2))
	off := func(p geom.Vec2) float64 { return math.Abs(chord.Cross(ToPlane(p.Sub(from.Vec2)))) }
	offAt := func(t float64) float64 {
		x := s.xOf(from.phase.Lerp(to.phase, t))
		return off(geom.V2(x, s.arc.Y(x)))
	}
	if s.arc.trace == nil {
		sag := offAt(0.5) / chord.Len()
		if ends := max(math.Abs(chord.Cross(from.tangent)), math.Abs(chord.Cross(to.tangent))) / 4; ends > sag {
			return ends
		}
		return sag
	}
	most := max(offAt(0.2), offAt(0.5), offAt(0.8))
	for _, k := range s.arc.trace.between(from.X, to.X) {
		most = max(most, off(k.Vec2))
	}
	return most / chord.Len()
}

// divide adds the vertices after from, up to and with to.
func (s *sampler) divide(from, to sample) {
	// The estimate of the sag can be a fifth short where a hyperbola has a knee.
	const caution, mostSteps = 1.25, 64
	sag := s.sag(from, to)
	steps := max(math.Sqrt(caution*sag/s.Tol), 8*sag/(s.Turn*ToPlane(to.Sub(from.Vec2)).Len()))
	if !(steps > 1 && sag > s.floor) {
		s.add(to, sag)
		return
	}
	n := min(math.Ceil(1.03*steps), mostSteps)
	if s.arc.trace != nil {
		n = min(n, 3) // its bends can be anywhere
	}
	sin, cos := math.Sincos(math.Atan2(from.phase.Cross(to.phase), from.phase.Dot(to.phase)) / n)
	phase, start := from.phase, from.X
	for ; n > 1; n-- {
		phase = geom.V2(cos*phase.X-sin*phase.Y, sin*phase.X+cos*phase.Y)
		if x := s.xOf(phase); from.X < x && x < to.X {
			next := s.at(x)
			s.divide(from, next)
			from = next
		}
	}
	if from.X == start {
		s.add(to, sag)
		return
	}
	s.divide(from, to)
}

// onGrid adds the arc's crossings with the rows and columns, given the ends of
// the stretches on which u and v each go one way. An arc that crosses none
// keeps those ends, so that it is not lost.
func (s *sampler) onGrid(from sample, ends []float64) {
	var xs []float64
	x0, last := from.X, ends[len(ends)-1]
	for _, x1 := range ends {
		xs = s.gridCrossings(xs, x0, x1, geom.V2(1, -shear), s.Corner.X, s.Step.X)
		xs = s.gridCrossings(xs, x0, x1, geom.V2(0, 1), s.Corner.Y, s.Step.Y)
		x0 = x1
	}
	xs = slices.DeleteFunc(xs, func(x float64) bool { return x <= from.X || x >= last })
	if len(xs) == 0 {
		xs = append(xs, ends...)
	}
	xs = append(xs, last)
	slices.Sort(xs)
	for _, x := range slices.Compact(xs) {
		to := s.at(x)
		s.add(to, s.sag(from, to))
		from = to
	}
}

// gridCrossings appends where across·(x, y) is corner plus a whole number of steps.
func (s *sampler) gridCrossings(xs []float64, x0, x1 float64, across geom.Vec2, corner, step float64) []float64 {
	place := func(x float64) (float64, float64) {
		y, slope := s.arc.At(x)
		return (across.Dot(geom.V2(x, y)) - corner) / step, across.Dot(geom.V2(1, slope)) / step
	}
	first, _ := place(x0)
	last, _ := place(x1)
	const touching = 1e-9 // of a step: a line that the arc reaches but for rounding counts
	for line := math.Ceil(min(first, last) - touching); line <= max(first, last)+touching; line++ {
		switch {
		case math.Abs(line-last) <= touching:
			xs = append(xs, x1)
		case math.Abs(line-first) > touching:
			xs = append(xs, root(x0, x1, x0+(x1-x0)*(line-first)/(last-first), first < line, func(x float64) (float64, float64) {
				value, slope := place(x)
				return value - line, slope
			}))
		}
	}
	return xs
}
