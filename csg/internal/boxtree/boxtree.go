// Package boxtree finds, among many boxes, the few that pass a test.
package boxtree

import (
	"cmp"
	"math"
	"slices"

	"kontur/csg/geom"
)

// Tree is a hierarchy of boxes, which are known by their positions in a list.
type Tree struct {
	boxes     []geom.Box
	unbounded []int // the boxes with no middle on any axis, which would spoil the hierarchy
	order     []int // the others, grouped by node
	nodes     []node
}

// node covers order[first:last]. Nodes are stored in depth-first order, and
// skip is the first node after this one's subtree.
type node struct {
	box               geom.Box
	first, last, skip int
}

const boxesPerLeaf = 4

// New keeps the list. Boxes may be infinite, and empty ones are never found.
func New(boxes []geom.Box) *Tree {
	t := &Tree{boxes: boxes}
	centers := make([]geom.Vec, len(boxes))
	for i, box := range boxes {
		if box.IsEmpty() {
			continue
		}
		// A rod that is infinite along one axis can still be sorted along the others.
		sortable := false
		for axis := range 3 {
			if span := box.Span(axis); !math.IsInf(span.Len(), 0) {
				centers[i], sortable = centers[i].With(axis, span.Mid()), true
			}
		}
		if sortable {
			t.order = append(t.order, i)
		} else {
			t.unbounded = append(t.unbounded, i)
		}
	}
	if len(t.order) > 0 {
		t.build(centers, 0, len(t.order))
	}
	return t
}

func (t *Tree) build(centers []geom.Vec, first, last int) {
	box, spread := geom.EmptyBox(), geom.EmptyBox()
	for _, i := range t.order[first:last] {
		box, spread = box.Union(t.boxes[i]), spread.Extend(centers[i])
	}
	n := len(t.nodes)
	t.nodes = append(t.nodes, node{box: box, first: first, last: last})
	if last-first > boxesPerLeaf {
		axis := spread.LongestAxis()
		slices.SortFunc(t.order[first:last], func(i, j int) int { return cmp.Compare(centers[i].At(axis), centers[j].At(axis)) })
		t.build(centers, first, (first+last)/2)
		t.build(centers, (first+last)/2, last)
	}
	t.nodes[n].skip = len(t.nodes)
}

// Box returns the box at a position.
func (t *Tree) Box(i int) geom.Box { return t.boxes[i] }

// Where appends, in ascending order, the positions of the boxes that pass the
// test. A box that holds one that passes must pass too.
func (t *Tree) Where(dst []int, passes func(geom.Box) bool) []int {
	start := len(dst)
	for _, i := range t.unbounded {
		if passes(t.boxes[i]) {
			dst = append(dst, i)
		}
	}
	for n := 0; n < len(t.nodes); n++ {
		switch node := &t.nodes[n]; {
		case !passes(node.box):
			n = node.skip - 1
		case node.skip == n+1:
			for _, i := range t.order[node.first:node.last] {
				if passes(t.boxes[i]) {
					dst = append(dst, i)
				}
			}
		}
	}
	slices.Sort(dst[start:])
	return dst
}
