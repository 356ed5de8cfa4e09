package csg

import (
	"container/heap"
	"math"

	"kontur/csg/geom"
)

const (
	// searchBudget is how many boxes TightBounds splits for each side.
	searchBudget = 4000
	// searchResolution ends a side's search at a box this share of the region's size.
	searchResolution = 1.0 / 128
)

// TightBounds is BoundsIn with more effort: it splits the box and drops the
// pieces that the region misses, which also bounds formulas and hollowed shapes.
// The result always holds the region's part in the box.
func (r Region) TightBounds(box geom.Box) geom.Box { return r.tighten(box, geom.EmptyBox()) }

// tighten is TightBounds that leaves a side alone once it is within known.
func (r Region) tighten(box, known geom.Box) geom.Box {
	// The resolution follows the box, so search again while the box shrinks much.
	for box = r.BoundsIn(box); !box.IsEmpty(); {
		before := box.Diagonal()
		for side := 0; side < 6 && !box.IsEmpty(); side++ {
			box = r.shave(box, known, side/2, float64(side%2*2-1))
		}
		if !(box.Diagonal() < before/2) {
			return box
		}
	}
	return geom.EmptyBox()
}

// searchBounds is tighten for a box whose sides may be infinite.
func (r Region) searchBounds(loose, known geom.Box) geom.Box {
	if loose.IsFinite() {
		return r.tighten(loose, known)
	}
	horizon := horizonFactor * r.reach()
	box := r.tighten(loose.Intersect(geom.Cube(horizon)), known)
	if !box.IsEmpty() && !beyondHorizon(box, horizon).IsFinite() {
		// With the size unknown, so was the resolution: the search's finite sides mean little.
		return loose
	}
	return box
}

func (r Region) hasImplicit() (found bool) {
	r.eachSide(func(side Region) {
		_, implicit := side.Surface.Shape.(*Implicit)
		found = found || implicit
	})
	return found
}

// shave moves one side of the box in as far as the region allows. It always
// splits the piece that reaches farthest out, so it may stop at any time.
func (r Region) shave(box, known geom.Box, axis int, sign float64) geom.Box {
	outward := geom.Axis(axis).Scale(sign)
	smallest, enough := searchResolution*box.Diagonal(), known.Along(outward).Hi
	pieces := &pieceHeap{{box, r, box.Along(outward).Hi}}
	for range searchBudget {
		top := (*pieces)[0]
		if top.reach <= enough || top.box.Diagonal() <= smallest || top.region.Contains(top.box.Center().With(axis, sign*top.reach)) {
			break
		}
		heap.Pop(pieces)
		low, high := top.box.Halves()
		for _, half := range [2]geom.Box{low, high} {
			if region := top.region.Within(half); !region.IsNothing() {
				heap.Push(pieces, piece{half, region, half.Along(outward).Hi})
			}
		}
		if pieces.Len() == 0 {
			return geom.EmptyBox()
		}
	}
	limit := geom.Interval{Lo: math.Inf(-1), Hi: (*pieces)[0].reach}.Scale(sign)
	return box.WithSpan(axis, box.Span(axis).Intersect(limit))
}

// piece is a part of the box that the region may meet, and how far out it reaches.
type piece struct {
	box    geom.Box
	region Region
	reach  float64
}

// pieceHeap has the farthest-reaching piece on top and, among equals, the
// smallest, which ends the search soonest.
type pieceHeap []piece

func (h pieceHeap) Len() int      { return len(h) }
func (h pieceHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *pieceHeap) Push(p any)   { *h = append(*h, p.(piece)) }

func (h pieceHeap) Less(i, j int) bool {
	if h[i].reach != h[j].reach {
		return h[i].reach > h[j].reach
	}
	return h[i].box.Diagonal() < h[j].box.Diagonal()
}

func (h *pieceHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
