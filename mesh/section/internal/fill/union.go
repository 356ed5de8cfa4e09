package fill

import (
	"cmp"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section/internal/rings"
)

// Union joins polygons that do not overlap, but may share sides to within
// grain. A ring that is sealed, by polygon and then ring, is known to share none.
func Union(polygons []mesh.Polygon, sealed [][]bool, grain float64) []mesh.Polygon {
	var apart []mesh.Polygon
	var kept []mesh.Ring
	var sides []Chord
	for i, polygon := range polygons {
		if !slices.Contains(sealed[i], false) {
			apart = append(apart, polygon)
			continue
		}
		for k, ring := range polygon.Rings() {
			if sealed[i][k] {
				kept = append(kept, ring)
			} else {
				sides = appendSides(sides, ring)
			}
		}
	}
	// Every vertex has as many sides in as out, so the loops close. Most shared
	// sides cancel whole, and only the rest need be split.
	loops, _ := loopsOf(weld(sides, grain))
	loops, _ = loopsOf(splitAtVertices(slices.Concat(loops...), grain))
	for _, loop := range loops {
		if ring := ringOf(loop); !isHairline(ring.Area(), ring.Length(), grain) {
			kept = append(kept, ring)
		}
	}
	return append(rings.Nest(kept), apart...)
}

// weld makes coordinates that differ only by rounding equal.
func weld(edges []Chord, grain float64) []Chord {
	coordinates := make([]*float64, 0, 2*len(edges))
	for axis := range 2 {
		coordinates = coordinates[:0]
		for i := range edges {
			c := &edges[i]
			coordinates = append(coordinates, [2]*float64{&c.From.X, &c.From.Y}[axis], [2]*float64{&c.To.X, &c.To.Y}[axis])
		}
		slices.SortFunc(coordinates, func(a, b *float64) int { return cmp.Compare(*a, *b) })
		first, last := 0.0, math.Inf(-1)
		for _, x := range coordinates {
			if *x-last > grain {
				first = *x
			}
			last, *x = *x, first
		}
	}
	return slices.DeleteFunc(edges, func(c Chord) bool { return c.From == c.To })
}

// splitAtVertices cuts each edge at the vertices that lie on it, so that sides
// which overlap in part cancel.
func splitAtVertices(edges []Chord, grain float64) (pieces []Chord) {
	bounds := geom.EmptyRect()
	for _, c := range edges {
		bounds = bounds.Extend(c.From)
	}
	pitch := bounds.Size().Len() / math.Sqrt(float64(len(edges)))
	tileOf := func(p geom.Vec2) [2]int {
		return [2]int{int((p.X - bounds.Min.X) / pitch), int((p.Y - bounds.Min.Y) / pitch)}
	}
	vertices := map[[2]int][]geom.Vec2{}
	for _, c := range edges {
		vertices[tileOf(c.From)] = append(vertices[tileOf(c.From)], c.From)
	}
	for _, c := range edges {
		d, reach := c.To.Sub(c.From), 4*grain*c.Len()
		along := func(p geom.Vec2) float64 { return p.Sub(c.From).Dot(d) }
		near := geom.EmptyRect().Extend(c.From).Extend(c.To).Grow(4 * grain)
		stops := []geom.Vec2{c.From, c.To}
		lo, hi := tileOf(near.Min), tileOf(near.Max)
		for x := lo[0]; x <= hi[0]; x++ {
			for y := lo[1]; y <= hi[1]; y++ {
				for _, p := range vertices[[2]int{x, y}] {
					if t := along(p); t > 0 && t < along(c.To) && math.Abs(d.Cross(p.Sub(c.From))) <= reach {
						stops = append(stops, p)
					}
				}
			}
		}
		slices.SortStableFunc(stops, func(p, q geom.Vec2) int { return cmp.Compare(along(p), along(q)) })
		stops = slices.Compact(stops)
		for i := 1; i < len(stops); i++ {
			pieces = append(pieces, Chord{From: stops[i-1], To: stops[i]})
		}
	}
	return pieces
}
