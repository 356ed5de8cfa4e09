package iso

import "math"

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
