// Package dem holds what the readers of terrain share: a raster of heights with
// its place on the map, ESRI's headers, and the step from degrees to metres.
package dem

import (
	"math"

	"kontur/csg/geom"
)

// Units is what a raster's x and y measure.
type Units uint8

// The kinds of unit.
const (
	Unknown Units = iota
	Degrees
	Lengths
)

// Raster is a digital elevation model.
type Raster struct {
	Format        string
	Columns, Rows int
	// Heights run east and then north, with NaN for no data.
	Heights []float64
	// Footprint is the outer edge of the cells, in the file's own Units.
	Footprint geom.Rect
	Units     Units
	// Files lists what was read beside the file that was named.
	Files, Notes []string
}

// Row returns the heights of a row, counted from the north as files do.
func (r *Raster) Row(fromNorth int) []float64 {
	return r.Heights[(r.Rows-1-fromNorth)*r.Columns:][:r.Columns]
}

// Cell returns the size of a cell.
func (r *Raster) Cell() geom.Vec2 {
	return geom.V2(r.Footprint.Size().X/float64(r.Columns), r.Footprint.Size().Y/float64(r.Rows))
}

// Statistics describes the heights that are data.
type Statistics struct {
	Span  geom.Interval
	Mean  float64
	Holes int
}

// Statistics measures the raster.
func (r *Raster) Statistics() Statistics {
	s, sum := Statistics{Span: geom.NoNumbers()}, 0.0
	for _, h := range r.Heights {
		if math.IsNaN(h) {
			s.Holes++
		} else if sum += h; !s.Span.Contains(h) {
			s.Span = s.Span.Extend(h)
		}
	}
	s.Mean = sum / float64(len(r.Heights)-s.Holes)
	return s
}

// IsHole reports whether a sample is no data. A header may give the marker more
// or fewer digits than the samples have, and the ends of float32 are never heights.
func IsHole(sample, noData float64) bool {
	const noHeight = 1e38
	return !(math.Abs(sample) < noHeight) || float32(sample) == float32(noData)
}
