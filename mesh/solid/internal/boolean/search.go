package boolean

import (
	"math"

	"kontur/csg/geom"
)

// node is a box of the search tree, with the formula that is left in it and the
// facets, ascending, of the sheets that are left in the formula.
type node struct {
	box     geom.Box
	formula Formula
	facets  []int32
	// work estimates the cost of trying the facets against each other.
	work int
}

const (
	// leafWork is the work per facet below which splitting costs more than it saves.
	leafWork = 20
	// maxStalls is how many splits may add to the work before it has to halve.
	// Facets that share a line or a point are never parted.
	maxStalls = 3
	maxDepth  = 48
	// splitAt is off the middle, where symmetric models have their vertices.
	splitAt = 0.4871937
)

// progress is how the splits that led to a node have paid.
type progress struct {
	depth int
	// stalls counts the splits that added work since it last halved, to work.
	stalls, work int
}

// search finds the vertices in a node's box.
func (c *Carver) search(n node, past progress) {
	if len(n.facets) == 0 || c.ctx.Err() != nil {
		return
	}
	if n.work <= past.work/2 {
		past.stalls, past.work = 0, n.work
	}
	if n.work <= leafWork*len(n.facets) || past.stalls == maxStalls || past.depth == maxDepth {
		c.findVertices(&n)
		return
	}
	lists, terms := len(c.lists), len(c.terms)
	lowBox, highBox := halves(n.box, c.bestAxis(&n))
	low, high := c.narrow(n, lowBox), c.narrow(n, highBox)
	if past.depth++; low.work+high.work > n.work+n.work/32 {
		past.stalls++
	}
	c.search(low, past)
	c.search(high, past)
	c.lists, c.terms = c.lists[:lists], c.terms[:terms]
}

func halves(box geom.Box, axis int) (low, high geom.Box) {
	at := box.Min.Lerp(box.Max, splitAt).At(axis)
	return geom.Box{Min: box.Min, Max: box.Max.With(axis, at)}, geom.Box{Min: box.Min.With(axis, at), Max: box.Max}
}

// bestAxis picks the split that leaves the fewest facets in both halves, judged
// by a sample of them, and of equal ones the split across the longest side.
func (c *Carver) bestAxis(n *node) (best int) {
	const sampleSize = 24
	stride, least := len(n.facets)/sampleSize|1, math.Inf(1)
	for axis := range 3 {
		low, high := halves(n.box, axis)
		inBoth := 0
		for i := 0; i < len(n.facets); i += stride {
			if f := &c.facets[n.facets[i]]; f.meets(&low) && f.meets(&high) {
				inBoth++
			}
		}
		const lengthWeight = 4 // in facets
		score := float64(inBoth) - lengthWeight*n.box.Size().At(axis)/n.box.Size().MaxAbs()
		if score < least {
			best, least = axis, score
		}
	}
	return best
}

// meets is false only if the facet misses the box.
func (f *polygon) meets(b *geom.Box) bool {
	if !overlap(&f.box, b) {
		return false
	}
	n := f.normal
	reach := math.Abs(n.X)*(b.Max.X-b.Min.X) + math.Abs(n.Y)*(b.Max.Y-b.Min.Y) + math.Abs(n.Z)*(b.Max.Z-b.Min.Z)
	return math.Abs(n.Dot(b.Min.Add(b.Max))-2*f.offset) <= reach
}

// overlap is Box.Overlaps without copying the boxes, for the innermost loops.
func overlap(a, b *geom.Box) bool {
	return a.Min.X <= b.Max.X && b.Min.X <= a.Max.X && a.Min.Y <= b.Max.Y && b.Min.Y <= a.Max.Y &&
		a.Min.Z <= b.Max.Z && b.Min.Z <= a.Max.Z
}

// narrow returns the node for a part of the parent's box.
func (c *Carver) narrow(parent node, box geom.Box) node {
	first, firstTerm := len(c.lists), len(c.terms)
	// A sheet with no facet in the box has one side there, and leaves the formula.
	c.probe.moveTo(box.Center())
	for _, i := range parent.facets {
		if f := &c.facets[i]; f.meets(&box) {
			c.lists = append(c.lists, i)
			c.probe.set(f.sheet, belowSheet[0])
		}
	}
	c.terms, _ = parent.formula.appendSimplified(c.terms, &c.probe)
	n := node{box: box, formula: c.terms[firstTerm:]}

	// That may take other sheets with it. The probe now only marks those that are left.
	c.probe.moveTo(box.Center())
	for _, t := range n.formula {
		if t.isSide() {
			c.probe.set(t.arg, always)
		}
	}
	kept := c.lists[:first]
	for _, i := range c.lists[first:] {
		if c.probe.isSet(c.facets[i].sheet) {
			kept = append(kept, i)
		}
	}
	c.lists, n.facets = kept, kept[first:]
	n.work = c.work(n.facets)
	return n
}

// work counts the pairs of facets of different sheets. Planes weigh more, in
// pairs and in triples, for unlike small facets they nearly always meet.
func (c *Carver) work(facets []int32) int {
	pairs, planes, earlier := 0, 0, 0
	for i, f := range facets {
		if i > 0 && c.facets[f].sheet != c.facets[facets[i-1]].sheet {
			earlier = i
		}
		if pairs += earlier; c.facets[f].isPlane {
			planes++
		}
	}
	return pairs + planes*(len(facets)+3*planes+planes*planes/8)
}

// holds reports whether p is in the box. Of the boxes that a point borders,
// only one holds it.
func holds(b *geom.Box, p geom.Vec) bool {
	return b.Min.X <= p.X && p.X < b.Max.X && b.Min.Y <= p.Y && p.Y < b.Max.Y && b.Min.Z <= p.Z && p.Z < b.Max.Z
}
