package arc

import "math"

// Slack returns the difference in height between two curves of the given
// slope that are about eps apart.
func Slack(eps, slope float64) float64 { return eps * (1 + math.Abs(slope)) }

// Probe returns the point at which a stretch is judged. It is off the middle,
// where symmetric shapes touch.
func Probe(x0, x1 float64) float64 {
	const goldenSection = 0.3819660112501051
	return x0 + goldenSection*(x1-x0)
}

// gap returns how far a is above b at x, or 0 if they are within eps.
func gap(a, b *Arc, x, eps float64) float64 {
	ya, sa := a.At(x)
	yb, sb := b.At(x)
	if areOne(a, b, ya-yb, min(math.Abs(sa), math.Abs(sb)), eps) {
		return 0
	}
	return ya - yb
}

// areOne reports whether a difference in height, where the lesser slope is given,
// is a distance of about eps or less. At two tips the slope would excuse any; there
// a shift by eps changes the height by √(eps·size).
func areOne(a, b *Arc, difference, slope, eps float64) bool {
	return math.Abs(difference) <= Slack(eps, slope) &&
		(a.IsStraight() || b.IsStraight() || difference*difference <= 64*eps*(eps+max(a.heights.Len(), b.heights.Len())))
}

// Compare is positive if a is above b from x0 to x1, where they do not cross,
// negative if it is below, and 0 if they are one curve there.
func Compare(a, b *Arc, x0, x1, eps float64) float64 {
	if d := gap(a, b, Probe(x0, x1), eps); d != 0 {
		return d
	}
	if d := gap(a, b, Probe(x1, Probe(x0, x1)), eps); d != 0 {
		return d
	}
	return gap(a, b, Probe(x0, Probe(x0, x1)), eps)
}
