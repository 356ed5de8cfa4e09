package sweep

import "math/bits"

// edge is a side of a ring that the sweep line crosses.
type edge struct {
	low, high uint32 // its ends, in the order of the sweep
	rising    bool   // whether the ring runs from low to high
	// front belongs to the gap on the edge's right, and is nil if that is outside.
	front *front
	// links has the neighbours on each level of the skip list that the edge is in.
	links []neighbours
	// sibling chains the edges that end at one point.
	sibling *edge
}

type neighbours struct{ left, right *edge }

func (e *edge) left() *edge  { return e.links[0].left }
func (e *edge) right() *edge { return e.links[0].right }

// activeEdges lists edges from left to right, as a ring through head. It is a
// skip list: W. Pugh, "Skip Lists: A Probabilistic Alternative to Balanced Trees" (1990).
type activeEdges struct {
	head   *edge
	random uint64
	spare  []*edge
}

func newActiveEdges(capacity int) *activeEdges {
	head := &edge{links: make([]neighbours, 1+bits.Len(uint(capacity))/2)}
	for level := range head.links {
		head.links[level] = neighbours{head, head}
	}
	return &activeEdges{head: head, random: 1}
}

// lastWhere returns the rightmost edge of the leading run that satisfies holds, or head.
func (a *activeEdges) lastWhere(holds func(*edge) bool) *edge {
	at := a.head
	for level := len(at.links) - 1; level >= 0; level-- {
		for next := at.links[level].right; next != a.head && holds(next); next = at.links[level].right {
			at = next
		}
	}
	return at
}

// insertAfter returns a new edge on the right of left.
func (a *activeEdges) insertAfter(left *edge) *edge {
	e := a.newEdge()
	for level := range e.links {
		for len(left.links) <= level {
			left = left.links[level-1].left
		}
		right := left.links[level].right
		e.links[level] = neighbours{left, right}
		left.links[level].right, right.links[level].left = e, e
	}
	return e
}

func (a *activeEdges) newEdge() *edge {
	if n := len(a.spare); n > 0 {
		e := a.spare[n-1]
		a.spare = a.spare[:n-1]
		return e
	}
	// Knuth's MMIX generator; a quarter of each level's edges reach the next.
	a.random = a.random*6364136223846793005 + 1442695040888963407
	return &edge{links: make([]neighbours, min(1+bits.LeadingZeros64(a.random)/2, len(a.head.links)))}
}

func (a *activeEdges) remove(e *edge) {
	for level, n := range e.links {
		n.left.links[level].right, n.right.links[level].left = n.right, n.left
	}
	a.spare = append(a.spare, e)
}
