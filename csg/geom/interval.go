package geom

import "math"

// Interval is the closed range of numbers from Lo to Hi; it is empty when
// Lo > Hi. Its arithmetic rounds to nearest, so code that claims containment
// calls Widen on its result.
type Interval struct{ Lo, Hi float64 }

// AllNumbers returns the interval from −∞ to +∞.
func AllNumbers() Interval { return Interval{math.Inf(-1), math.Inf(1)} }

// NoNumbers returns the empty interval, from which Extend starts.
func NoNumbers() Interval { return Interval{math.Inf(1), math.Inf(-1)} }

// IsEmpty reports whether the interval holds no number.
func (a Interval) IsEmpty() bool { return !(a.Lo <= a.Hi) }

// Len returns Hi − Lo.
func (a Interval) Len() float64 { return a.Hi - a.Lo }

// Mid returns the middle.
func (a Interval) Mid() float64 { return a.Lo/2 + a.Hi/2 }

// MaxAbs returns the largest magnitude in the interval.
func (a Interval) MaxAbs() float64 { return max(-a.Lo, a.Hi) }

// Contains reports whether Lo ≤ x ≤ Hi.
func (a Interval) Contains(x float64) bool { return a.Lo <= x && x <= a.Hi }

// Extend returns the least interval that holds a and x.
func (a Interval) Extend(x float64) Interval { return Interval{min(a.Lo, x), max(a.Hi, x)} }

// Union returns the least interval that holds a and b.
func (a Interval) Union(b Interval) Interval {
	if a.IsEmpty() {
		return b
	}
	if b.IsEmpty() {
		return a
	}
	return Interval{min(a.Lo, b.Lo), max(a.Hi, b.Hi)}
}

// Intersect returns the numbers in both.
func (a Interval) Intersect(b Interval) Interval { return Interval{max(a.Lo, b.Lo), min(a.Hi, b.Hi)} }

// Add returns the range of x + y for x in a and y in b.
func (a Interval) Add(b Interval) Interval { return Interval{a.Lo + b.Lo, a.Hi + b.Hi} }

// Shift returns the range of x + d.
func (a Interval) Shift(d float64) Interval { return Interval{a.Lo + d, a.Hi + d} }

// Scale returns the range of s·x. Zero times an infinite end is zero.
func (a Interval) Scale(s float64) Interval {
	switch {
	case s > 0:
		return Interval{a.Lo * s, a.Hi * s}
	case s < 0:
		return Interval{a.Hi * s, a.Lo * s}
	}
	return Interval{}
}

// Square returns the range of x².
func (a Interval) Square() Interval {
	near, far := max(a.Lo, -a.Hi, 0), a.MaxAbs()
	return Interval{near * near, far * far}
}

// Widen moves both ends outward by margin.
func (a Interval) Widen(margin float64) Interval { return Interval{a.Lo - margin, a.Hi + margin} }
