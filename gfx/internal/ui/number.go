package ui

import (
	"math"
	"strconv"
	"strings"

	"kontur/csg/geom"
)

// Number writes a value with the digits that tell it from one that is a step
// away, and no more.
func Number(value, step float64) string {
	if math.IsNaN(value) {
		return "undefined"
	}
	if step <= 0 || math.IsInf(value, 0) || math.IsInf(step, 0) {
		return strconv.FormatFloat(value, 'g', 6, 64)
	}
	value = Snap(value, step)
	if size := math.Abs(value); size >= 1e7 || (size < 1e-4 && size > 0) {
		return strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-").Replace(strconv.FormatFloat(value, 'e', -1, 64))
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// Snap rounds a value to the last decimal place that is no coarser than step.
// It goes through text, to give the very number that typing those digits gives.
func Snap(value, step float64) float64 {
	if !(step > 0) || math.IsInf(step, 0) || math.IsInf(value, 0) || math.IsNaN(value) {
		return value
	}
	const slack = 1e-9 // a step of 0.1 must not count as 0.0999…
	place := int(math.Floor(math.Log10(step) + slack))
	digits := strconv.FormatFloat(math.Round(value/math.Pow10(place)), 'f', 0, 64)
	snapped, err := strconv.ParseFloat(digits+"e"+strconv.Itoa(place), 64)
	if err != nil {
		return value
	}
	return snapped + 0 // adding zero turns −0 into 0
}

// RoundStep returns the least of 1, 2 and 5 times a power of ten that is no less than size.
func RoundStep(size float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(size))))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= size {
			return factor * power
		}
	}
	return 10 * power
}

// Ticks returns round values in a range, at most about count of them, and their step.
func Ticks(span geom.Interval, count float64) (values []float64, step float64) {
	if !(span.Len() > 0) || math.IsInf(span.Len(), 0) || count < 1 {
		return nil, 0
	}
	step = RoundStep(span.Len() / count)
	first := math.Ceil(span.Lo / step)
	for i := 0.0; i <= count && (first+i)*step <= span.Hi; i++ {
		values = append(values, (first+i)*step)
	}
	return values, step
}
