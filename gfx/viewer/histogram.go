package viewer

import (
	"context"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/scenes"
)

// histogram counts a field's values over the range of the level's slider.
type histogram struct {
	span   geom.Interval
	counts []int
}

const (
	histogramBins = 64
	// histogramSamples is enough for a shape that does not flicker from bin to bin.
	histogramSamples = 60000
)

func newHistogram(ctx context.Context, f *scenes.Field) (histogram, error) {
	// Roberts's sequence, unlike a grid, cannot fall into step with a periodic function.
	const root = 1.2207440846057596 // of x⁴ = x + 1
	stride, size := geom.V(1/root, 1/(root*root), 1/(root*root*root)), f.Box.Size()
	values := make([]float64, 0, histogramSamples)
	for i := range histogramSamples {
		if i%1024 == 0 && ctx.Err() != nil {
			return histogram{}, ctx.Err()
		}
		t := stride.Scale(float64(i) + 0.5)
		p := f.Box.Min.Add(geom.V(size.X*math.Mod(t.X, 1), size.Y*math.Mod(t.Y, 1), size.Z*math.Mod(t.Z, 1)))
		if value := f.Field.At(p); !math.IsNaN(value) {
			values = append(values, value)
		}
	}
	h := histogram{span: usefulLevels(f, values), counts: make([]int, histogramBins)}
	for _, value := range values {
		if h.span.Contains(value) && h.span.Len() > 0 {
			h.counts[min(int(histogramBins*(value-h.span.Lo)/h.span.Len()), histogramBins-1)]++
		}
	}
	return h, nil
}

// usefulLevels leaves out a formula's far tails: a polynomial is huge in the
// corners of its box, and a slider over all of that could not find its shape.
func usefulLevels(f *scenes.Field, values []float64) geom.Interval {
	if f.InsideAbove || len(values) == 0 {
		return f.Values
	}
	slices.Sort(values)
	bulk := geom.Interval{Lo: values[len(values)/4], Hi: values[len(values)*3/4]}
	span := bulk.Widen(1.5 * bulk.Len()).Intersect(f.Values)
	if !(span.Len() > 0) {
		return f.Values
	}
	for _, level := range f.Levels {
		span = span.Extend(level)
	}
	return span
}
