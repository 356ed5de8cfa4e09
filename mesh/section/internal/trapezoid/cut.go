package trapezoid

import (
	"cmp"
	"slices"

	"kontur/mesh/section/internal/arc"
)

// layer is an arc that passes through the trapezoid, with its height at a probe.
type layer struct {
	arc *arc.Arc
	y   float64
}

// Cut appends the parts into which a curve divides the trapezoid.
func (k *Knife) Cut(dst []Part, c *arc.Curve) []Part {
	k.findBreaks(c)
	k.open, k.covers = k.open[:0], k.covers[:0]
	waiting := k.near
	for i, x1 := range k.breaks[1:] {
		x0 := k.breaks[i]
		probe := arc.Probe(x0, x1)
		for ; len(waiting) > 0 && waiting[0].Lo <= probe; waiting = waiting[1:] {
			k.covers = append(k.covers, waiting[0])
		}
		k.covers = slices.DeleteFunc(k.covers, func(a *arc.Arc) bool { return a.Hi <= probe })
		negative := c.NegativeBelow != k.stackUp(x0, x1)
		k.stillOn = k.stillOn[:0]
		floor := k.held.Floor
		for _, l := range append(k.stack, layer{arc: k.held.Roof}) {
			dst = k.extend(dst, Part{Trapezoid{x0, x1, floor, l.arc}, SignOf(negative)})
			floor, negative = l.arc, !negative
		}
		k.open, k.stillOn = k.stillOn, k.open
	}
	return dst
}

// findBreaks lists the arcs over the trapezoid's range by their left ends, and the x
// at which one begins, ends, enters or leaves. No two are within Eps.
func (k *Knife) findBreaks(c *arc.Curve) {
	t := &k.held
	k.near = slices.DeleteFunc(c.Over(k.near[:0], t.X0, t.X1), func(a *arc.Arc) bool { return k.placeByHeights(a.AllHeights()) == over })
	k.breaks = append(k.breaks[:0], t.X0)
	for _, a := range k.near {
		x0, x1 := max(a.Lo, t.X0), min(a.Hi, t.X1)
		k.breaks = append(k.breaks, x0, x1)
		if k.placeByHeights(a.AllHeights()) == through {
			k.breaks = arc.Crossings(k.breaks, a, t.Floor, x0, x1, k.Eps)
			k.breaks = arc.Crossings(k.breaks, a, t.Roof, x0, x1, k.Eps)
		}
	}
	slices.SortStableFunc(k.near, func(a, b *arc.Arc) int { return cmp.Compare(a.Lo, b.Lo) })
	slices.Sort(k.breaks)
	kept := k.breaks[:1]
	for _, x := range k.breaks[1:] {
		if x-kept[len(kept)-1] > k.Eps && t.X1-x > k.Eps {
			kept = append(kept, x)
		}
	}
	k.breaks = append(kept, t.X1)
}

// stackUp sorts the arcs that pass through a stretch from the bottom up, and
// reports whether the number of those under it is odd.
func (k *Knife) stackUp(x0, x1 float64) (odd bool) {
	k.stack = k.stack[:0]
	for _, a := range k.covers {
		where := k.placeByHeights(a.AllHeights())
		if where == through {
			where = k.placeBetween(a, max(x0, a.Lo), min(x1, a.Hi))
		}
		switch where {
		case under:
			odd = !odd
		case through:
			k.stack = append(k.stack, layer{arc: a})
		case over:
		}
	}
	if len(k.stack) > 1 {
		for i := range k.stack {
			k.stack[i].y = k.stack[i].arc.Y(arc.Probe(x0, x1))
		}
		slices.SortStableFunc(k.stack, func(a, b layer) int { return cmp.Compare(a.y, b.y) })
	}
	return odd
}

// extend appends a part, or lengthens the one that it continues.
func (k *Knife) extend(dst []Part, p Part) []Part {
	for _, i := range k.open {
		if old := &dst[i]; old.Floor == p.Floor && old.Roof == p.Roof && old.Sign == p.Sign {
			old.X1 = p.X1
			k.stillOn = append(k.stillOn, i)
			return dst
		}
	}
	k.stillOn = append(k.stillOn, len(dst))
	return append(dst, p)
}

// halve appends the parts of the trapezoid on both sides of its middle, across its
// longer extent. Their sign is Crossed.
func (k *Knife) halve(dst []Part) []Part {
	if t := k.held; t.X1-t.X0 >= k.heights.Len() {
		x := t.X0/2 + t.X1/2
		return append(dst, Part{Trapezoid: Trapezoid{t.X0, x, t.Floor, t.Roof}}, Part{Trapezoid: Trapezoid{x, t.X1, t.Floor, t.Roof}})
	}
	level, _ := arc.Line(0, 1, -k.heights.Mid())
	start := len(dst)
	dst = k.Cut(dst, &arc.Curve{Arcs: []*arc.Arc{&level}})
	for i := start; i < len(dst); i++ {
		dst[i].Sign = Crossed
	}
	return dst
}
