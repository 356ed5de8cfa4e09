package arc

import "math"

// root finds where f, which is negative at one end only, changes sign between lo
// and hi. It takes Newton's steps from start while they shrink, or secant steps
// where f gives NaN for its slope, and halves the bracket otherwise.
func root(lo, hi, start float64, negativeAtLo bool, f func(x float64) (value, slope float64)) float64 {
	return rootWithin(0, lo, hi, start, negativeAtLo, f)
}

// rootWithin is root that stops at an error of the given size.
func rootWithin(resolution, lo, hi, start float64, negativeAtLo bool, f func(x float64) (value, slope float64)) float64 {
	resolution = max(resolution, 0x1p-52*max(math.Abs(lo), math.Abs(hi)))
	x, stride, earlier := start, 2*(hi-lo), 2*(hi-lo)
	lastX, lastValue := math.NaN(), math.NaN()
	for hi-lo > resolution {
		if !(lo < x && x < hi) {
			if x = lo/2 + hi/2; x == lo || x == hi {
				break
			}
		}
		value, slope := f(x)
		if (value < 0) == negativeAtLo {
			lo = x
		} else {
			hi = x
		}
		if math.IsNaN(slope) {
			slope = (value - lastValue) / (x - lastX)
		}
		next := x - value/slope
		if math.Abs(next-x) <= resolution && !math.IsInf(slope, 0) {
			return x
		}
		if !(lo < next && next < hi && math.Abs(next-x) < earlier/2) {
			next = lo/2 + hi/2
		}
		lastX, lastValue, earlier, stride, x = x, value, stride, math.Abs(next-x), next
	}
	return min(max(x, lo), hi)
}
