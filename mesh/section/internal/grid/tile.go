package grid

import (
	"slices"

	"kontur/csg/geom"
)

// tile is a rectangle with its sides: the two rows and the two columns, lower first.
type tile struct {
	geom.Rect
	sides [2][2]line
}

func (t *tile) offset(direction, which int) float64 {
	across := extent(t.Rect, 1-direction)
	return [2]float64{across.Lo, across.Hi}[which]
}

// runsForward reports whether a side's own direction is counter-clockwise around the tile.
func runsForward(direction, which int) bool { return direction == which }

// segment is a straight piece of boundary with a face on its left.
type segment struct {
	from, to geom.Vec2
	face     int32
}

func (c *contour) add(from, to geom.Vec2, left, right int32) {
	if left != noFace {
		c.segments = append(c.segments, segment{from, to, left})
	}
	if right != noFace {
		c.segments = append(c.segments, segment{to, from, right})
	}
}

// followWindow closes the faces along the sides that a tile shares with the window.
func (c *contour) followWindow(t *tile) {
	window := tile{Rect: c.Window}
	for direction, sides := range t.sides {
		for which, side := range sides {
			offset, span := t.offset(direction, which), extent(t.Rect, direction)
			if offset != window.offset(direction, which) {
				continue
			}
			from := crossing{span.Lo, side.first}
			for _, to := range append(slices.Clip(side.crossings), crossing{at: span.Hi}) {
				left, right := from.then, int32(noFace)
				if !runsForward(direction, which) {
					left, right = right, left
				}
				c.add(at(direction, from.at, offset), at(direction, to.at, offset), left, right)
				from = to
			}
		}
	}
}

// follow adds the boundaries within a tile.
func (c *contour) follow(t *tile, depth int) {
	for k := 0; k < 4 && c.thin == Split && depth < deepestSplit; k++ {
		direction := (k + depth) % 2
		crossings := t.sides[direction][k/2].crossings
		if n := len(crossings); n > 1 {
			if low, high, ok := c.halves(t, direction, crossings[n/2-1].at/2+crossings[n/2].at/2); ok {
				c.follow(&low, depth+1)
				c.follow(&high, depth+1)
				return
			}
		}
	}
	if ring := t.around(); len(ring) > 0 && !c.joinInPairs(slices.Clone(ring)) {
		c.joinInStar(ring, t.Center())
	}
}

// halves cuts a tile across the sides of one direction, unless a crossing is in the way.
func (c *contour) halves(t *tile, direction int, place float64) (low, high tile, ok bool) {
	low, high = *t, *t
	for which, side := range t.sides[direction] {
		if slices.ContainsFunc(side.crossings, func(x crossing) bool { return max(x.at-place, place-x.at) <= c.Eps }) {
			return low, high, false
		}
		low.sides[direction][which], high.sides[direction][which] = side.split(place)
	}
	across, span := 1-direction, extent(t.Rect, 1-direction)
	high.Min, low.Max = at(across, span.Lo, place), at(across, span.Hi, place)
	var scanned line
	if c.isScanned(across) {
		scanned = c.lineOf(c.runs(across, place, span), span)
	}
	cut := c.between(scanned, across, span, high.sides[direction][0].first, high.sides[direction][1].first)
	low.sides[across][1], high.sides[across][0] = cut, cut
	return low, high, true
}

// gate is a crossing as it is met on the way counter-clockwise around a tile.
type gate struct {
	geom.Vec2
	side          int
	before, after int32
}

func (t *tile) around() (ring []gate) {
	for n, s := range [4][2]int{{row, 0}, {column, 1}, {row, 1}, {column, 0}} {
		direction, which := s[0], s[1]
		start, face := len(ring), t.sides[direction][which].first
		for _, x := range t.sides[direction][which].crossings {
			g := gate{at(direction, x.at, t.offset(direction, which)), n, face, x.then}
			if !runsForward(direction, which) {
				g.before, g.after = g.after, g.before
			}
			ring, face = append(ring, g), x.then
		}
		if !runsForward(direction, which) {
			slices.Reverse(ring[start:])
		}
	}
	return ring
}

// joinInPairs cuts off one corner after another with a chord, and reports whether
// that uses up the gates. If not, it adds nothing.
func (c *contour) joinInPairs(ring []gate) bool {
	start := len(c.segments)
	for i := 0; i < len(ring); i++ {
		j := (i + 1) % len(ring)
		if g, h := ring[i], ring[j]; g.side != h.side && g.before == h.after {
			c.add(g.Vec2, h.Vec2, g.before, g.after)
			ring = slices.Delete(ring, max(i, j), max(i, j)+1)
			ring, i = slices.Delete(ring, min(i, j), min(i, j)+1), -1
		}
	}
	if len(ring) > 0 {
		c.segments = c.segments[:start]
	}
	return len(ring) == 0
}

// joinInStar leads all gates to one point, as where three cells meet.
func (c *contour) joinInStar(ring []gate, center geom.Vec2) {
	const inward = 1.0 / 16 // keeps the point off a side that has all the gates
	hub := center
	for _, g := range ring {
		hub = hub.AddScaled((1-inward)/float64(len(ring)), g.Sub(center))
	}
	for _, g := range ring {
		c.add(g.Vec2, hub, g.before, g.after)
	}
}
