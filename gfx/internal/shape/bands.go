package shape

import (
	"slices"

	"kontur/csg/geom"
)

// band is a stretch of a strip, with the paint of its first face.
type band struct {
	box   geom.Box
	paint uint32
}

const (
	// stripAspect is how many times longer than wide a strip is, at least.
	stripAspect = 8
	// mostBands limits the bands of a strip.
	mostBands = 256
)

// isStrip is true of a pin cut lengthwise, whose layers one colour would hide.
func (l *Layer) isStrip(sum *summary) bool {
	return l.set.flat && sum.box.Size().MaxAbs() > stripAspect*median(sum.box.Size())
}

// bands cuts a strip across wherever one of its polygons ends. Each band has the mean
// colour of its stretch, and so shows no moiré where the polygons are under a pixel wide.
func (l *Layer) bands(piece *Piece, whole *summary) (bands []band) {
	axis := whole.box.LongestAxis()
	var ends []float64
	for _, s := range piece.spans {
		if l.Palette[s.paint].Color.A > 0 {
			ends = append(ends, s.box.Min.At(axis), s.box.Max.At(axis))
		}
	}
	slices.Sort(ends)
	from, last := ends[0], ends[len(ends)-1]
	for _, to := range ends {
		if to-from < (last-ends[0])/mostBands && to != last || to == from {
			continue
		}
		if sum := l.stretch(piece, axis, geom.Interval{Lo: from, Hi: to}); sum.bulk > 0 {
			bands = append(bands, band{sum.box, l.addFaces(&sum)})
		}
		from = to
	}
	return bands
}

func (l *Layer) stretch(piece *Piece, axis int, along geom.Interval) summary {
	sum := summary{box: geom.EmptyBox()}
	for _, s := range piece.spans {
		paint, all := l.Palette[s.paint], s.box.Span(axis)
		if part := all.Intersect(along); paint.Color.A > 0 && part.Len() > 0 {
			s.box, s.area = s.box.WithSpan(axis, part), s.area*part.Len()/all.Len()
			sum = join(&sum, new(summarise(s, paint, true)), true)
		}
	}
	return sum
}
