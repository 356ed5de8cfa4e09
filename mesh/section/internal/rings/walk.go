// Package rings joins directed pieces of boundary into rings, and rings into polygons.
//
// The inside is always on the left, so outer rings run counter-clockwise and holes
// clockwise. Rings may touch each other at a node, and no ring touches itself.
package rings

import (
	"math"
	"slices"

	"kontur/csg/geom"
)

// Link is a piece of boundary between two nodes, which are numbered from 0.
type Link struct {
	From, To int32
	// Leaving and Arriving are its directions at its two ends, of any length.
	Leaving, Arriving geom.Vec2
	// IsStraight lets it cancel a straight link that runs the other way.
	IsStraight bool
}

// Walker follows links. It keeps its storage, so that walking many small sets of
// links among many nodes costs no more than the links. The zero value is ready.
type Walker struct {
	links []Link
	nodes []node
	// sibling leads from a link to the next that leaves the same node.
	sibling []int32
	used    []bool
	// path is the links walked and not yet closed into a loop.
	path []int32
}

// node has the first link that leaves it, and the position in the path of the one that was taken.
type node struct{ first, inPath int32 }

const none = -1

var unvisited = node{none, none}

// Walk visits each loop as positions in links, which last only until visit returns.
// It reports whether the loops have taken in every link that was not cancelled.
func (w *Walker) Walk(links []Link, visit func(loop []int32)) (closed bool) {
	w.index(links)
	w.cancelSlivers()
	closed = true
	for first := range int32(len(links)) {
		if !w.used[first] && !w.walkFrom(first, visit) {
			closed = false
		}
	}
	for _, l := range links {
		w.nodes[l.From] = unvisited
	}
	return closed
}

func (w *Walker) index(links []Link) {
	w.links = links
	w.used = append(w.used[:0], make([]bool, len(links))...)
	w.sibling = append(w.sibling[:0], make([]int32, len(links))...)
	for i, l := range slices.Backward(links) {
		for len(w.nodes) <= int(max(l.From, l.To)) {
			w.nodes = append(w.nodes, unvisited)
		}
		w.sibling[i], w.nodes[l.From].first = w.nodes[l.From].first, int32(i)
	}
}

// cancelSlivers drops the straight links that have no length, or lie on one that
// runs the other way. There is nothing between the two.
func (w *Walker) cancelSlivers() {
	for i := range w.links {
		l := &w.links[i]
		if !l.IsStraight || w.used[i] {
			continue
		}
		w.used[i] = l.From == l.To
		for j := w.nodes[l.To].first; j != none && !w.used[i]; j = w.sibling[j] {
			if back := &w.links[j]; !w.used[j] && back.IsStraight && back.To == l.From {
				w.used[i], w.used[j] = true, true
			}
		}
	}
}

// walkFrom goes around one connected piece, and closes a loop each time it comes to
// a node again.
func (w *Walker) walkFrom(first int32, visit func(loop []int32)) (closed bool) {
	for i := first; i != none; i = w.next(i, first) {
		w.nodes[w.links[i].From].inPath = int32(len(w.path))
		w.used[i], w.path = true, append(w.path, i)
		if start := w.nodes[w.links[i].To].inPath; start != none {
			visit(w.path[start:])
			w.forgetFrom(start)
		}
	}
	closed = len(w.path) == 0
	w.forgetFrom(0)
	return closed
}

func (w *Walker) forgetFrom(start int32) {
	for _, i := range w.path[start:] {
		w.nodes[w.links[i].From].inPath = none
	}
	w.path = w.path[:start]
}

// next returns the link that turns most sharply left after link i, which keeps apart
// pieces that only touch. It returns none if there is none, or that is the first again.
func (w *Walker) next(i, first int32) int32 {
	in, best := &w.links[i], int32(none)
	for j := w.nodes[in.To].first; j != none; j = w.sibling[j] {
		if (!w.used[j] || j == first) && (best == none || leftTurn(in, &w.links[j]) > leftTurn(in, &w.links[best])) {
			best = j
		}
	}
	if best == first {
		return none
	}
	return best
}

// leftTurn returns the angle from one link to the next. To go straight back is the
// sharpest turn to the right, so the products are rounded and can cancel exactly.
func leftTurn(in, out *Link) float64 {
	a, b := in.Arriving, out.Leaving
	cross, dot := float64(a.X*b.Y)-float64(a.Y*b.X), a.Dot(b)
	if cross == 0 && dot < 0 {
		return -math.Pi
	}
	return math.Atan2(cross, dot)
}
