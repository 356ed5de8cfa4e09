package bands

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
)

// ErrOpen means that an outline ends before it reaches the border.
var ErrOpen = errors.New("an outline of the section does not close")

// Fill clips the outlines, one for each of the function's thresholds, closes
// them along the border, and returns the band below each threshold.
func Fill(fn *Function, outlines [][]Chord, border Border) ([]Band, error) {
	f := border.fence()
	var stops []stop
	trimmed := make([][]Chord, len(outlines))
	for i, outline := range outlines {
		trimmed[i], stops = f.trim(outline, stops)
	}
	bands := make([]Band, len(outlines))
	for i, edges := range f.stretches(stops, fn) {
		edges = append(edges, trimmed[i]...)
		if i > 0 {
			for _, c := range trimmed[i-1] {
				edges = append(edges, c.reversed())
			}
		}
		loops, err := newGraph(edges).loops()
		if err != nil {
			return nil, err
		}
		bands[i] = newBand(loops, nil, border.Grain)
	}
	return bands, nil
}

// graph is the directed edges around a band, with its vertices numbered.
type graph struct {
	edges    []Chord
	from, to []int32
	first    []int32 // by vertex: an edge that leaves it, or −1
	sibling  []int32 // by edge: another that leaves the same vertex, or −1
	gone     []bool  // by edge: cancelled by its opposite
}

func newGraph(edges []Chord) *graph {
	n := len(edges)
	g := &graph{edges: edges, from: make([]int32, n), to: make([]int32, n), sibling: make([]int32, n), gone: make([]bool, n)}
	numbers := make(map[geom.Vec2]int32, n)
	number := func(p geom.Vec2) int32 {
		v, known := numbers[p]
		if !known {
			v, g.first = int32(len(g.first)), append(g.first, -1)
			numbers[p] = v
		}
		return v
	}
	for e, c := range edges {
		from, to := number(c.From), number(c.To)
		g.from[e], g.to[e], g.sibling[e], g.first[from] = from, to, g.first[from], int32(e)
		// Where two levels run together, as at a jump, the band between them has no width.
		for back := g.first[to]; back >= 0 && !g.gone[e]; back = g.sibling[back] {
			if g.to[back] == from && !g.gone[back] {
				g.gone[e], g.gone[back] = true, true
			}
		}
	}
	return g
}

// next returns the unused edge that turns most to the left after e, which
// keeps apart pieces that only touch, or −1.
func (g *graph) next(e int32, used []bool) int32 {
	in := g.edges[e].To.Sub(g.edges[e].From)
	turn := func(k int32) float64 {
		out := g.edges[k].To.Sub(g.edges[k].From)
		return math.Atan2(in.Cross(out), in.Dot(out))
	}
	best := int32(-1)
	for k := g.first[g.to[e]]; k >= 0; k = g.sibling[k] {
		if !used[k] && (best < 0 || turn(k) > turn(best)) {
			best = k
		}
	}
	return best
}

// loops follows the edges, and cuts off a loop whenever the path comes back to
// one of its own vertices, so that no ring touches itself.
func (g *graph) loops() ([][]Chord, error) {
	var loops [][]Chord
	var path []int32
	used := slices.Clone(g.gone)
	place := make([]int, len(g.first)) // by vertex: 1 + where in the path an edge leaves it
	for start := range g.edges {
		for e := int32(start); !used[e]; {
			used[e], path = true, append(path, e)
			place[g.from[e]] = len(path)
			if back := place[g.to[e]] - 1; back >= 0 {
				loop := make([]Chord, len(path)-back)
				for i, k := range path[back:] {
					loop[i], place[g.from[k]] = g.edges[k], 0
				}
				loops, path = append(loops, loop), path[:back]
			}
			if len(path) == 0 {
				break
			}
			if e = g.next(e, used); e < 0 {
				return nil, ErrOpen
			}
		}
	}
	return loops, nil
}

// ring is a loop with what is needed to nest it.
type ring struct {
	points mesh.Ring
	area   float64
	bounds geom.Rect
}

func newRing(points mesh.Ring) ring { return ring{points, points.Area(), points.Bounds()} }

// newBand measures loops, and nests them together with any other rings.
func newBand(loops [][]Chord, rings []ring, grain float64) Band {
	var band Band
	for _, loop := range loops {
		points := make(mesh.Ring, len(loop))
		var extraArea, length float64
		for i, c := range loop {
			l := c.length()
			points[i] = c.From
			extraArea += 2 * l * c.Bulge / 3
			length += l + 8*c.Bulge*c.Bulge/(3*l)
		}
		// A ring with no width goes around a point or a line at which the function equals a threshold.
		if r := newRing(points); math.Abs(r.area) >= 2*grain*length {
			rings = append(rings, r)
			band.Area += r.area + extraArea
			band.Perimeter += length
		}
	}
	band.Polygons = nest(rings)
	return band
}

// nest gives each hole to the least outer ring around it, and returns the
// polygons from the largest down.
func nest(rings []ring) []mesh.Polygon {
	var outers, holes []ring
	for _, r := range rings {
		if r.area > 0 {
			outers = append(outers, r)
		} else {
			holes = append(holes, r)
		}
	}
	slices.SortStableFunc(outers, func(a, b ring) int { return cmp.Compare(b.area, a.area) })
	var polygons []mesh.Polygon
	for _, outer := range outers {
		polygons = append(polygons, mesh.Polygon{Outer: outer.points})
	}
	for _, hole := range holes {
		probe := hole.points[0].Lerp(hole.points[1], 0.5) // rings may share a vertex, but no edge
		parent := -1
		for i := 0; i < len(outers) && outers[i].area > -hole.area; i++ {
			// The first candidate, the longest to test, is the parent if no other is.
			if o := outers[i]; o.bounds.Contains(probe) && (parent < 0 || o.points.Encloses(probe)) {
				parent = i
			}
		}
		if parent >= 0 {
			polygons[parent].Holes = append(polygons[parent].Holes, hole.points)
		}
	}
	return polygons
}
