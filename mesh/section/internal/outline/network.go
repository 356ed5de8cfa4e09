package outline

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"sort"

	"kontur/csg/geom"
	"kontur/mesh/section/internal/arc"
)

// Distances, in units of eps.
const (
	// weldDistance makes two points one. Curves within eps of each other in the
	// middle of a trapezoid can be four times as far apart at its end.
	weldDistance = 4
	// stepDistance is the longest step in a boundary that is closed by welding and
	// not by a wall. It allows for steep edges.
	stepDistance = 256
)

// network is the edges, and the nodes at which they meet.
type network struct {
	eps float64
	// exactGaps keeps the distance between close polylines near that between
	// their arcs. Otherwise they are only kept from crossing.
	exactGaps bool
	edges     []edge
	stations  []float64   // their x
	places    []geom.Vec2 // of nodes, in (x, y)
	parents   []int32     // of nodes, as disjoint sets
	walls     []link
}

func (n *network) nodeOf(p *point) int32 {
	if p.node == noNode {
		p.node = int32(len(n.places))
		n.places, n.parents = append(n.places, p.Vec2), append(n.parents, p.node)
	}
	return p.node
}

func (n *network) find(node int32) int32 {
	for n.parents[node] != node {
		n.parents[node] = n.parents[n.parents[node]]
		node = n.parents[node]
	}
	return node
}

func (n *network) weld(p, q *point) {
	a, b := n.find(n.nodeOf(p)), n.find(n.nodeOf(q))
	n.parents[max(a, b)] = min(a, b)
}

// end is one end of an edge. Ends whose x are within eps have the same station.
type end struct {
	x             float64
	edge, station int32
	starts        bool
}

func (n *network) pointAt(e end) *point {
	points := n.edges[e.edge].points
	if e.starts {
		return &points[0]
	}
	return &points[len(points)-1]
}

// findStations returns the ends in order of station, and drops the edges that
// begin and end at the same one.
func (n *network) findStations() []end {
	ends := make([]end, 0, 2*len(n.edges))
	for i, e := range n.edges {
		ends = append(ends, end{x: e.x0, edge: int32(i), starts: true}, end{x: e.x1, edge: int32(i)})
	}
	slices.SortFunc(ends, func(a, b end) int { return cmp.Compare(a.x, b.x) })
	for i := range ends {
		if i == 0 || ends[i].x-ends[i-1].x > n.eps {
			n.stations = append(n.stations, ends[i].x)
		}
		station := int32(len(n.stations) - 1)
		if ends[i].station = station; ends[i].starts {
			n.edges[ends[i].edge].first = station
		} else {
			n.edges[ends[i].edge].last = station
		}
	}
	renumbered, kept := make([]int32, len(n.edges)), n.edges[:0]
	for i, e := range n.edges {
		if renumbered[i] = -1; e.first != e.last {
			renumbered[i], kept = int32(len(kept)), append(kept, e)
		}
	}
	n.edges = kept
	for i := range ends {
		ends[i].edge = renumbered[ends[i].edge]
	}
	return slices.DeleteFunc(ends, func(e end) bool { return e.edge < 0 })
}

// stations yields the ends of each station.
func stations(ends []end) iter.Seq[[]end] {
	return runs(ends, func(a, b end) bool { return a.station == b.station })
}

// surplus is how many more of a face's boundaries leave a set of nodes than enter it.
type surplus struct{ face, count int32 }

func addSurplus(list []surplus, face, count int32) []surplus {
	if face <= noFace {
		return list
	}
	i := slices.IndexFunc(list, func(s surplus) bool { return s.face == face })
	if i < 0 {
		return append(list, surplus{face, count})
	}
	if list[i].count += count; list[i].count == 0 {
		return slices.Delete(list, i, i+1)
	}
	return list
}

// closeStations joins the ends at each station. A trapezoid's floor and roof end at
// the same x, so as many of a face's boundaries leave a station as enter it, and
// every face closes.
func (n *network) closeStations(ends []end) {
	var open []surplus
	for here := range stations(ends) {
		slices.SortFunc(here, func(a, b end) int { return cmp.Compare(n.pointAt(a).Y, n.pointAt(b).Y) })
		open = open[:0]
		for i, e := range here {
			if i > 0 {
				n.bridge(n.pointAt(here[i-1]), n.pointAt(e), open)
			}
			leaving := int32(-1)
			if e.starts {
				leaving = 1
			}
			open = addSurplus(addSurplus(open, n.edges[e.edge].above, leaving), n.edges[e.edge].below, -leaving)
		}
	}
}

// bridge joins two ends that follow each other at a station, given the faces whose
// boundaries must pass between them.
func (n *network) bridge(low, high *point, open []surplus) {
	if step := high.Y - low.Y; step <= weldDistance*n.eps || (len(open) > 0 && step <= stepDistance*n.eps) {
		n.weld(low, high)
		return
	}
	for _, s := range open {
		wall := link{face: s.face, from: low.node, to: high.node, stretch: 1}
		if s.count > 0 {
			wall.from, wall.to = wall.to, wall.from
		}
		for range max(s.count, -s.count) {
			n.walls = append(n.walls, wall)
		}
	}
}

// neighbours are two edges with no other between them from x0 to x1.
type neighbours struct {
	lower, upper int32
	x0, x1       float64
}

// neighbours sweeps a line across the edges to find them.
func (n *network) neighbours(ends []end) (pairs []neighbours) {
	var order []int32 // the edges on the line, from the bottom up
	since := make([]end, len(n.edges))
	for here := range stations(ends) {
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
