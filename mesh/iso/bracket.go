package iso

import (
	"math"

	"kontur/csg/field"
	"kontur/csg/geom"
)

const (
	// newtonRounds is how long Newton's method is given; then the bracket is halved.
	newtonRounds = 8
	// halvings brings a bracket to 2⁻³² of its edge.
	halvings = 32
	// noise, relative to the values at a bracket's first ends, is as good as zero.
	noise = 0x1p-30
)

// bracket is a stretch of a line that is inside at one end and outside at the other.
type bracket struct {
	// The ends' places, and their values less the level.
	in, out           float64
	inValue, outValue float64
	// change is the difference between the values at the start, and earlier that
	// when half of the halvings were left.
	change, earlier float64
}

func (b *bracket) gap() float64 { return math.Abs(b.outValue - b.inValue) }

func (b *bracket) narrow(at, value float64, isInside bool) {
	if isInside {
		b.in, b.inValue = at, value
	} else {
		b.out, b.outValue = at, value
	}
}

// holdsRoot tells, after all halvings, a root from a wall. Across a root the
// values close in with the bracket, down to rounding; across a jump or a pole
// they do not, and at the edge of the domain one of them is NaN.
func (b *bracket) holdsRoot() bool {
	return b.gap() <= math.MaxFloat64 && (b.gap() < b.earlier/2 || b.gap() <= noise*b.change && b.change <= math.MaxFloat64)
}

// next returns the place to try after a round, given where Newton's method leads.
func (b *bracket) next(round int, newton float64) float64 {
	if round == newtonRounds+halvings/2 {
		b.earlier = b.gap()
	}
	if round < newtonRounds && newton > min(b.in, b.out) && newton < max(b.in, b.out) {
		return newton
	}
	return b.in/2 + b.out/2
}

// segmentSearch finds roots one at a time, along any segment.
type segmentSearch struct {
	*extraction
	sampled field.Field
}

func (s segmentSearch) isInsideAt(p geom.Vec) bool { return s.isInside(s.sampled.At(p) - s.level) }

// firstRoot looks ever farther from one point toward another for a change of side.
// It fails if there is none, or if the first is a wall or lies outside the field's domain.
func (s segmentSearch) firstRoot(from, to geom.Vec) (_ geom.Vec, ok bool) {
	var b bracket
	var places, values [2]float64 // of the last two tries
	try := func(t float64) (isInside bool) {
		places, values = [2]float64{places[1], t}, [2]float64{values[1], s.sampled.At(from.Lerp(to, t)) - s.level}
		b.narrow(t, values[1], s.isInside(values[1]))
		return s.isInside(values[1])
	}
	startsInside := try(0)
	for t := 1.0 / 8; try(t) == startsInside; t *= 2 {
		if t == 1 {
			return from, false
		}
	}
	b.change = b.gap()
	// The nearer end sets what counts as zero, so that neither a pole nor a plateau passes for a root.
	zero, at := noise*min(math.Abs(b.inValue), math.Abs(b.outValue)), math.NaN()
	for round := 0; round < newtonRounds+halvings && math.IsNaN(at); round++ {
		secant := places[1] - values[1]*(places[1]-places[0])/(values[1]-values[0])
		if try(b.next(round, secant)); math.Abs(values[1]) < zero {
			at = places[1]
		}
	}
	if math.IsNaN(at) && b.holdsRoot() {
		at = b.in
	}
	root := from.Lerp(to, at)
	return root, !math.IsNaN(at) && !math.IsNaN(s.field.At(root))
}
