package iso

import (
	"kontur/csg/field"
	"kontur/csg/geom"
)

// rectangle is some rows of samples, and of the bytes that take their bits.
type rectangle struct{ width, rows, sampleStride, markStride int }

// markPlain sets a bit for each sample that passes the test.
func markPlain[T field.Sample](samples []T, marks []byte, test sampleTest, r rectangle) {
	for row := range r.rows {
		for i := 0; i < r.width; i += blockSide {
			var passed byte
			for bit, sample := range samples[row*r.sampleStride+i:][:min(blockSide, r.width-i)] {
				if test.passes(float64(sample)) {
					passed |= 1 << bit
				}
			}
			marks[row*r.markStride+i/blockSide] = passed
		}
	}
}

// sampleTest says that a sample is inside if sign·sample ≥ threshold, which NaN never is.
type sampleTest struct{ sign, threshold float64 }

func (t sampleTest) passes(sample float64) bool { return t.sign*sample >= t.threshold }

func (t sampleTest) stateOf(samples geom.Interval, hasNaN bool) state {
	switch low, high := t.passes(samples.Lo), t.passes(samples.Hi); {
	case !low && !high || samples.IsEmpty():
		return outside
	case low && high && !hasNaN:
		return inside
	}
	return mixed
}
