package body

import (
	"iter"
	"math"

	"kontur/csg"
	"kontur/csg/geom"
)

// probePoint returns the points of a sequence that fills the box evenly and has no
// symmetry: multiples of three irrational steps.
func probePoint(box geom.Box, i int) geom.Vec {
	var p geom.Vec
	for axis, step := range [3]float64{0.8191725133961644, 0.6710436067037892, 0.5497004779019703} {
		_, share := math.Modf(step * float64(i+1))
		p = p.With(axis, box.Min.At(axis)+share*box.Span(axis).Len())
	}
	return p
}

// Stretches yields the parts that a region has of some rays, which run along the
// axes and are spread evenly through a box.
func Stretches(region csg.Region, box geom.Box, rays int) iter.Seq2[geom.Ray, geom.Interval] {
	return func(yield func(geom.Ray, geom.Interval) bool) {
		var spans []geom.Interval
		for i := range rays {
			ray := geom.Ray{Origin: probePoint(box, i), Dir: geom.Axis(i % 3)}
			spans = region.Spans(spans[:0], ray, box.Clip(ray, geom.AllNumbers()))
			for _, span := range spans {
				if !yield(ray, span) {
					return
				}
			}
		}
	}
}

// longestSpan returns the longest stretch that a region has on some rays through a box.
func longestSpan(region csg.Region, box geom.Box) (longest float64) {
	const rays = 96
	for _, span := range Stretches(region, box, rays) {
		longest = max(longest, span.Len())
	}
	return longest
}
