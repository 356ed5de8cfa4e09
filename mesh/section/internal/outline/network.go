package outline

import (
	"kontur/csg/geom"
	"kontur/mesh/internal/disjoint"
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
	stations  []float64     // their x
	places    []geom.Vec2   // of nodes, in (x, y)
	welded    disjoint.Sets // of nodes
	walls     []link        // close the steps in boundaries at stations
}

// nodeOf makes a point a node, unless it is one.
func (n *network) nodeOf(p *point) int32 {
	if p.node == noNode {
		p.node = int32(len(n.places))
		n.places, n.welded = append(n.places, p.Vec2), append(n.welded, p.node)
	}
	return p.node
}

func (n *network) weld(p, q *point) {
	a, b := n.nodeOf(p), n.nodeOf(q) // before the sets are read, for these may add to them
	n.welded.Join(a, b)
}
