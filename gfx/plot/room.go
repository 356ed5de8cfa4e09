package plot

import (
	"cmp"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
)

// roomIn finds the centre of a rectangle of the given size that lies in a
// polygon. It tries rows across the polygon and takes the widest free stretch,
// with a liking for the middle row.
func roomIn(polygon mesh.Polygon, size geom.Vec2) (center geom.Vec2, found bool) {
	const rows = 12 // on either side of the middle
	bounds, best := polygon.Outer.Bounds(), 0.0
	slack := bounds.Size().Sub(size)
	if slack.X < 0 || slack.Y < 0 {
		return center, false
	}
	for row := -rows; row <= rows; row++ {
		share := float64(row) / (rows + 1)
		y := bounds.Center().Y + share*slack.Y/2
		blocked := blockedSpans(polygon, geom.Interval{Lo: y - size.Y/2, Hi: y + size.Y/2})
		for i, reach := 0, math.Inf(-1); i < len(blocked); i++ {
			free := geom.Interval{Lo: reach, Hi: blocked[i].Lo}
			score := min(free.Len(), 3*size.X) * (1 - share*share/2)
			if at := geom.V2(free.Mid(), y); i > 0 && free.Len() >= size.X && score > best && polygon.Contains(at) {
				center, best = at, score
			}
			reach = max(reach, blocked[i].Hi)
		}
	}
	return center, best > 0
}

// blockedSpans returns, in order, the ranges of x over which edges pass through a strip of y.
func blockedSpans(polygon mesh.Polygon, strip geom.Interval) (spans []geom.Interval) {
	for _, ring := range polygon.Rings() {
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			if max(a.Y, b.Y) < strip.Lo || min(a.Y, b.Y) > strip.Hi {
				continue
			}
			from, to := a.X, b.X
			if a.Y != b.Y {
				xAt := func(y float64) float64 { return a.X + (b.X-a.X)*min(max((y-a.Y)/(b.Y-a.Y), 0), 1) }
				from, to = xAt(strip.Lo), xAt(strip.Hi)
			}
			spans = append(spans, geom.Interval{Lo: min(from, to), Hi: max(from, to)})
		}
	}
	slices.SortFunc(spans, func(a, b geom.Interval) int { return cmp.Compare(a.Lo, b.Lo) })
	return spans
}
