package outline

import (
	"math"
	"slices"
	"sort"

	"kontur/mesh/section/internal/arc"
)

// neighbours are two edges with no other between them from x0 to x1.
type neighbours struct {
	lower, upper int32
	x0, x1       float64
}

// neighbours sweeps a line across the edges to find them.
func (n *network) neighbours(ends []end) (pairs []neighbours) {
	var order []int32 // the edges on the line, from the bottom up
	since := make([]end, len(n.edges))
	for here := range byStation(ends) {
		// part ends the time that the edges at i and i+1 have been neighbours.
		part := func(i int) {
			if i < 0 || i >= len(order) {
				return
			}
			if from := since[order[i]]; i+1 < len(order) && from.station != here[0].station {
				pairs = append(pairs, neighbours{order[i], order[i+1], from.x, here[0].x})
			}
			since[order[i]] = here[0]
		}
		for _, e := range here {
			if !e.starts {
				i := slices.Index(order, e.edge)
				part(i - 1)
				part(i)
				order = slices.Delete(order, i, i+1)
			}
		}
		for _, e := range here {
			if e.starts {
				i := sort.Search(len(order), func(i int) bool { return n.edges[e.edge].isUnder(&n.edges[order[i]], n.eps) })
				part(i - 1)
				order, since[e.edge] = slices.Insert(order, i, e.edge), here[0]
			}
		}
	}
	return pairs
}

// isUnder orders two edges that share a range of x.
func (e *edge) isUnder(f *edge, eps float64) bool {
	if e.heights.Intersect(f.heights).IsEmpty() {
		return e.heights.Hi < f.heights.Lo
	}
	x0, x1 := max(e.x0, f.x0), min(e.x1, f.x1)
	if d := arc.Compare(e.arc, f.arc, x0, x1, eps); d != 0 {
		return d < 0
	}
	// They are as good as one line, so the face between them tells, if anything.
	if under := e.above == f.below; under != (e.below == f.above) {
		return under
	}
	x := arc.Probe(x0, x1)
	return math.Signbit(e.arc.Y(x) - f.arc.Y(x))
}
