package csg

import (
	"math"

	"kontur/csg/geom"
)

// slopedFunc returns a function's value and its derivative.
type slopedFunc func(t float64) (value, slope float64)

// signChanges appends the roots of f in span, given ascending stops between any
// two of which f has at most one.
func signChanges(dst []float64, span geom.Interval, stops []float64, f slopedFunc) []float64 {
	from := span.Lo
	before, _ := f(from)
	for i := 0; i <= len(stops); i++ {
		to := span.Hi
		if i < len(stops) {
			if to = stops[i]; !(from < to && to < span.Hi) {
				continue
			}
		}
		after, _ := f(to)
		if (before < 0) != (after < 0) {
			dst = append(dst, bracketedRoot(from, to, before < 0, f))
		}
		from, before = to, after
	}
	return dst
}

// bracketedRoot finds where f changes sign between lo and hi, by Newton's steps
// while they stay in the bracket and shrink, and by halving otherwise.
func bracketedRoot(lo, hi float64, negativeAtLo bool, f slopedFunc) float64 {
	resolution := 0x1p-52 * max(math.Abs(lo), math.Abs(hi))
	t, stride := lo/2+hi/2, hi-lo
	for hi-lo > resolution {
		value, slope := f(t)
		if (value < 0) == negativeAtLo {
			lo = t
		} else {
			hi = t
		}
		next := t - value/slope
		if math.Abs(next-t) <= resolution && !math.IsInf(slope, 0) {
			break
		}
		if !(lo < next && next < hi && math.Abs(next-t) < stride/2) {
			if next = lo/2 + hi/2; next == lo || next == hi {
				break
			}
		}
		t, stride = next, math.Abs(next-t)
	}
	return t
}
