package arc

import (
	"cmp"
	"slices"
)

// Curve is all that a surface shows in a part of the plane. Its arcs do not cross
// each other, and the surface's sign changes across each.
type Curve struct {
	Arcs []*Arc
	// NegativeBelow is the sign below all arcs, and everywhere if there are none.
	NegativeBelow bool
	// Unresolved is the size of the largest tile in which tracing gave up, or 0.
	Unresolved float64
	// reaches has the greatest Hi of each block of Arcs, if they are sorted by Lo.
	reaches []float64
}

const arcsPerBlock = 64

// indexed returns a curve in which Over need not look at every arc.
func indexed(arcs []*Arc) Curve {
	c := Curve{Arcs: arcs}
	slices.SortStableFunc(arcs, func(a, b *Arc) int { return cmp.Compare(a.Lo, b.Lo) })
	for block := range slices.Chunk(arcs, arcsPerBlock) {
		c.reaches = append(c.reaches, slices.MaxFunc(block, func(a, b *Arc) int { return cmp.Compare(a.Hi, b.Hi) }).Hi)
	}
	return c
}

// Over appends the arcs that have a part between x0 and x1.
func (c *Curve) Over(dst []*Arc, x0, x1 float64) []*Arc {
	for start := 0; start < len(c.Arcs); start += arcsPerBlock {
		if c.reaches != nil && (c.reaches[start/arcsPerBlock] <= x0 || c.Arcs[start].Lo >= x1) {
			continue
		}
		for _, a := range c.Arcs[start:min(start+arcsPerBlock, len(c.Arcs))] {
			if a.Hi > x0 && a.Lo < x1 {
				dst = append(dst, a)
			}
		}
	}
	return dst
}
