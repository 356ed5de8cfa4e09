package outline

import (
	"cmp"
	"iter"
	"slices"
)

// A station is an x at which edges begin or end.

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

// byStation yields the ends of each station.
func byStation(ends []end) iter.Seq[[]end] {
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
	for here := range byStation(ends) {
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
