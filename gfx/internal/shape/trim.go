package shape

import "kontur/csg/geom"

// A box is tried in sections if it is more than slender times as long as it is wide,
// down to sections of sectionPixels. One narrower than leastTrimmed pixels gains too
// little over the box that it came from.
const (
	slender       = 2
	sectionPixels = 12
	leastTrimmed  = 2 * DepthTile
)

// trim takes the hidden ends off a long box, such as a fuel pin's, of which only the
// top shows. The box may come out empty. pixels is what a unit of its lengths covers.
func (p *Plan) trim(box geom.Box, toEye *geom.Affine, pixels float64) geom.Box {
	axis, width := box.LongestAxis(), median(box.Size())
	span := box.Span(axis)
	if p.depths == nil || span.Len() < slender*width || width*pixels < leastTrimmed {
		return box
	}
	shortest := max(width/4, sectionPixels/pixels)
	// end returns where the first section that shows begins, on the way from a to b.
	var end func(a, b float64) (float64, bool)
	end = func(a, b float64) (float64, bool) {
		section := newEyeBox(box.WithSpan(axis, geom.Interval{Lo: min(a, b), Hi: max(a, b)}), toEye)
		if foot, seen := p.sight.locate(&section); !seen || p.hidden(foot) {
			return 0, false
		}
		if max(a-b, b-a) < 2*shortest {
			return a, true
		}
		if at, shows := end(a, (a+b)/2); shows {
			return at, true
		}
		return end((a+b)/2, b)
	}
	lo, shows := end(span.Lo, span.Hi)
	if !shows {
		return geom.EmptyBox()
	}
	hi, shows := end(span.Hi, lo)
	if !shows {
		return geom.EmptyBox()
	}
	return box.WithSpan(axis, geom.Interval{Lo: lo, Hi: hi})
}
