package framing

import (
	"cmp"
	"math"
	"slices"

	"kontur/csg/field"
	"kontur/csg/geom"
)

// sample is a function's value at a place.
type sample struct {
	at    geom.Vec
	value float64
}

// Samples is the finite values of a function at places all over a box, the lowest first.
type Samples struct {
	field   field.Field
	box     geom.Box
	samples []sample
}

// NewSamples reads a function at the corners and the middle of a box, and at the
// points of M. Roberts's sequence, which no periodic function is in step with.
func NewSamples(f field.Field, box geom.Box) *Samples {
	const count, root = 4096, 1.2207440846057596 // of x⁴ = x + 1
	s := &Samples{field: f, box: box}
	for i := range count {
		p := box.Corner(i)
		if n := float64(i - 8); n >= 0 {
			along := func(axis int) float64 {
				_, fraction := math.Modf(0.5 + n*math.Pow(root, -1-float64(axis)))
				return box.Min.At(axis) + fraction*box.Size().At(axis)
			}
			p = geom.V(along(0), along(1), along(2))
		}
		if value := f.At(p); value-value == 0 {
			s.samples = append(s.samples, sample{p, value})
		}
	}
	slices.SortStableFunc(s.samples, func(a, b sample) int { return cmp.Compare(a.value, b.value) })
	return s
}

// Range returns the least and the greatest value found, after a search from the best samples.
func (s *Samples) Range() geom.Interval {
	if len(s.samples) == 0 {
		return geom.NoNumbers()
	}
	return geom.Interval{Lo: s.climb(s.samples[0], -1).value, Hi: s.climb(s.samples[len(s.samples)-1], 1).value}
}

// climb is a compass search for a nearby maximum, or with sign −1 a minimum. It
// stops early, since a pole has no top.
func (s *Samples) climb(from sample, sign float64) sample {
	const rounds, firstStep, lastStep = 64, 1.0 / 32, 1.0 / 4096
	for round, step := 0, firstStep; round < rounds && step >= lastStep; round++ {
		before := from
		for move := range 6 {
			p := s.clamp(from.at.AddScaled(float64(move%2*2-1)*step*s.box.Size().At(move/2), geom.Axis(move/2)))
			if value := s.field.At(p); value-value == 0 && sign*value > sign*from.value {
				from = sample{p, value}
			}
		}
		if from == before {
			step /= 2
		}
	}
	return from
}

func (s *Samples) clamp(p geom.Vec) geom.Vec {
	for axis := range 3 {
		p = p.With(axis, min(max(p.At(axis), s.box.Min.At(axis)), s.box.Max.At(axis)))
	}
	return p
}

// Level returns a short number near the median of the levels, each weighted by
// its surface's area. By the coarea formula, that weights samples by their slopes.
func (s *Samples) Level() float64 {
	if len(s.samples) == 0 {
		return 0
	}
	// The few steepest samples count no more than the next, so that a pole does not decide.
	const steepest = 8
	slopes := make([]float64, len(s.samples))
	for i, sample := range s.samples {
		if slope := s.field.Gradient(sample.at).Len(); slope-slope == 0 {
			slopes[i] = slope
		}
	}
	limit, total := slices.Sorted(slices.Values(slopes))[max(0, len(slopes)-steepest)], 0.0
	for i, slope := range slopes {
		total += min(slope, limit)
		slopes[i] = total
	}
	lowest, highest := s.samples[0].value, s.samples[len(s.samples)-1].value
	median, _ := slices.BinarySearch(slopes, total/2)
	if level := s.samples[median].value; level > lowest && level < highest {
		return shortNumber(level, min(level-lowest, highest-level)/4)
	}
	return shortNumber(lowest/2+highest/2, (highest-lowest)/8)
}

// shortNumber returns the number with the fewest digits within slack of x.
func shortNumber(x, slack float64) float64 {
	const digits = 15
	first := int(math.Floor(math.Log10(math.Abs(x)+slack))) + 1
	for exponent := first; exponent > first-digits && slack > 0; exponent-- {
		if short := roundTo(x, exponent, math.Round); math.Abs(short-x) <= slack {
			return short
		}
	}
	return x
}

// Meeting is how a function meets a level at which no surface is seen.
type Meeting uint8

// The ways to meet a level.
const (
	Misses  Meeting = iota // it stays on one side
	Touches                // it takes the level, but does not pass it
	Dips                   // it passes the level only in something very small
	Jumps                  // it is on both sides, but does not take the level between them
)

// Meet tells how the function meets a level at which no surface is seen. If it
// touches it or dips through it, instead is a level nearby that shows where.
func (s *Samples) Meet(level float64) (_ Meeting, instead float64) {
	if len(s.samples) == 0 {
		return Misses, level
	}
	lowest, highest := s.samples[0].value, s.samples[len(s.samples)-1].value
	nearest, side := slices.Clone(s.samples), 1.0
	if s.samples[len(s.samples)/2].value < level || highest == level {
		slices.Reverse(nearest)
		side = -1
	}
	const tries = 16
	meeting := Misses
	for _, start := range nearest[:min(tries, len(nearest))] {
		switch end, found := s.approach(start, level, side); {
		case found == Dips && !s.isContinuous(end.at, nearest[len(nearest)/2].at, level):
			return Jumps, level
		case found > meeting:
			meeting, instead = found, s.levelAround(end.at, level, side)
		}
	}
	if meeting == Misses || lowest == highest {
		return Misses, level
	}
	return meeting, instead
}

// approach follows Newton's method toward a level from one side of it.
func (s *Samples) approach(from sample, level, side float64) (sample, Meeting) {
	const rounds, arrived, rounding = 200, 1e-9, 1e-12
	noise := rounding * math.Abs(s.samples[len(s.samples)/2].value-level)
	for range rounds {
		gradient := s.field.Gradient(from.at)
		step := gradient.Unit().Scale((level - from.value) / gradient.Len())
		switch {
		case side*(from.value-level) < -noise:
			return from, Dips
		case side*(from.value-level) <= 0 && s.levelAround(from.at, level, side) != level:
			return from, Touches
		case !step.IsFinite():
			return from, Misses
		case step.Len() < arrived*s.box.Diagonal():
			if beyond := from.at.AddScaled(s.box.Diagonal()*arrived*4, step.Unit()); side*(s.field.At(beyond)-level) < -noise {
				return sample{beyond, s.field.At(beyond)}, Dips
			}
			return from, Touches
		}
		// A step that leaves the domain is halved until it does not.
		next := sample{value: math.NaN()}
		for ; math.IsNaN(next.value); step = step.Scale(0.5) {
			next.at = s.clamp(from.at.Add(step))
			next.value = s.field.At(next.at)
		}
		from = next
	}
	return from, Misses
}

// isContinuous reports whether the function takes the level between two points on either side of it.
func (s *Samples) isContinuous(a, b geom.Vec, level float64) bool {
	const halvings = 48
	gap := func() float64 { return math.Abs(s.field.At(a) - s.field.At(b)) }
	first, aIsBelow := gap(), s.field.At(a) < level
	for range halvings {
		if middle := a.Lerp(b, 0.5); s.field.At(middle) < level == aIsBelow {
			a = middle
		} else {
			b = middle
		}
	}
	return gap() < first/1000
}

// levelAround returns a level that passes a visible distance from p.
func (s *Samples) levelAround(p geom.Vec, level, side float64) float64 {
	const visible = 1.0 / 32
	rise := 0.0
	for move := range 6 {
		q := p.AddScaled(float64(move%2*2-1)*visible*s.box.Size().MaxAbs(), geom.Axis(move/2))
		if change := side * (s.field.At(q) - level); change > rise && !math.IsInf(change, 0) {
			rise = change
		}
	}
	return shortNumber(level+side*rise, rise/2)
}
