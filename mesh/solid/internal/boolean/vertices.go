package boolean

import (
	"math/bits"

	"kontur/csg/geom"
)

// findVertices tries all facets of a node against each other.
func (c *Carver) findVertices(n *node) {
	later := n.facets // those of the sheets after f's
	for _, f := range n.facets {
		c.visitCorners(n, &c.facets[f])
		later = c.afterSheet(later, f)
		rest, box := later, &c.facets[f].box
		for _, g := range later {
			if overlap(box, &c.facets[g].box) {
				rest = c.afterSheet(rest, g)
				c.visitPair(n, f, g, rest)
			}
		}
	}
}

// afterSheet drops the facets up to the end of f's sheet.
func (c *Carver) afterSheet(facets []int32, f int32) []int32 {
	for len(facets) > 0 && c.facets[facets[0]].sheet <= c.facets[f].sheet {
		facets = facets[1:]
	}
	return facets
}

func (c *Carver) visitCorners(n *node, f *polygon) {
	for _, i := range f.Corners[:f.Count] {
		if corner := &c.corners[i]; !corner.visited && holds(&n.box, c.points[i]) {
			t := c.probe.around(c.points[i], n.formula, f.sheet)
			if corner.visited, corner.facing = true, t.at(1)-t.at(0); corner.facing != 0 {
				corner.vertex = c.addVertex(c.points[i])
			}
		}
	}
}

// piercing is a point at which an edge of one facet passes through the plane of another.
type piercing struct {
	at                 geom.Vec
	facet, edge, plane int32
	// rising means that the edge leads from below the plane to above it.
	rising bool
}

// pierce finds where f's edges rise through g's plane and fall back, if they do.
func (c *Carver) pierce(f, g int32, rise, fall *piercing) bool {
	from, plane := &c.facets[f], &c.facets[g]
	var heights [4]float64
	below := 0 // a bit for each corner
	for k := range heights {
		if heights[k] = plane.height(c.points[from.Corners[k]]); heights[k] < 0 {
			below |= 1 << k
		}
	}
	if below == 0 || below == 0b1111 {
		return false
	}
	// A triangle's fourth corner repeats its third, so its last edge leaves from there.
	nextBelow := below>>1 | below&1<<3
	up, down := bits.TrailingZeros(uint(below&^nextBelow))&3, bits.TrailingZeros(uint(nextBelow&^below))&3
	// Both facets at an edge must compute the same point, so start from below.
	between := func(low, high int) geom.Vec {
		return c.points[from.Corners[low]].Lerp(c.points[from.Corners[high]], heights[low]/(heights[low]-heights[high]))
	}
	*rise = piercing{between(up, (up+1)&3), f, min(int32(up), from.Count-1), g, true}
	*fall = piercing{between((down+1)&3, down), f, min(int32(down), from.Count-1), g, false}
	return true
}

// visitPair finds the vertices on the segment that two facets share: its ends,
// and where it passes through one of the others.
func (c *Carver) visitPair(n *node, f, g int32, others []int32) {
	var ends [4]piercing
	if !c.pierce(g, f, &ends[3], &ends[2]) || !c.pierce(f, g, &ends[0], &ends[1]) {
		return
	}
	start, end, along := &ends[0], &ends[1], c.facets[f].normal.Cross(c.facets[g].normal)
	if along.Dot(ends[2].at.Sub(start.at)) > 0 {
		start = &ends[2]
	}
	if along.Dot(ends[3].at.Sub(end.at)) < 0 {
		end = &ends[3]
	}
	segment := geom.Ray{Origin: start.at, Dir: end.at.Sub(start.at)}
	if !(along.Dot(segment.Dir) > 0) {
		return
	}
	first, last, within := clip(&segment, &n.box)
	if !within {
		return
	}
	c.visitPiercing(n, start)
	c.visitPiercing(n, end)
	for _, h := range others {
		third := &c.facets[h]
		if (third.height(first) < 0) == (third.height(last) < 0) {
			continue
		}
		// The point is found on the whole segment, to be the same in every box.
		before, after := third.height(start.at), third.height(end.at)
		if p := segment.At(before / (before - after)); holds(&n.box, p) && c.covers(third, p) {
			c.visitTriple(n, p, [3]int32{f, g, h}, before < 0)
		}
	}
}

// clip returns the ends of the part of a segment, from 0 to 1, that is in a box.
func clip(segment *geom.Ray, box *geom.Box) (first, last geom.Vec, within bool) {
	from, to := 0.0, 1.0
	narrow := func(lo, hi, step float64) {
		enter, leave := lo/step, hi/step
		if enter > leave {
			enter, leave = leave, enter
		}
		if enter > from {
			from = enter
		}
		if leave < to {
			to = leave
		}
	}
	lo, hi := box.Min.Sub(segment.Origin), box.Max.Sub(segment.Origin)
	narrow(lo.X, hi.X, segment.Dir.X)
	narrow(lo.Y, hi.Y, segment.Dir.Y)
	narrow(lo.Z, hi.Z, segment.Dir.Z)
	return segment.At(from), segment.At(to), from <= to
}

// covers reports whether a point of a facet's plane is in the facet.
func (c *Carver) covers(f *polygon, p geom.Vec) bool {
	for k := int32(0); k < f.Count && !f.isPlane; k++ {
		a, b := c.points[f.Corners[k]], c.points[f.Corners[(k+1)%f.Count]]
		if b.Sub(a).Cross(p.Sub(a)).Dot(f.normal) < 0 {
			return false
		}
	}
	return true
}

func (c *Carver) visitPiercing(n *node, x *piercing) {
	if !holds(&n.box, x.at) {
		return
	}
	f, g := &c.facets[x.facet], &c.facets[x.plane]
	t := c.probe.around(x.at, n.formula, f.sheet, g.sheet)
	if !t.dependsOn(2) {
		return
	}
	a, b := f.Corners[x.edge], f.Corners[(x.edge+1)%f.Count]
	key := [3]int32{min(a, b), max(a, b), x.plane}
	vertex, known := c.piercing[key]
	if !known {
		vertex = c.addVertex(x.at)
		c.piercing[key] = vertex
	}
	alongEdge := c.points[b].Sub(c.points[a]).Dot(x.at)
	c.addEvent(event{x.facet, ownEdge(x.edge), alongEdge, vertex, rimOf(t.at(3) - t.at(2)), rimOf(t.at(1) - t.at(0))}, !x.rising)
	// The line that the facets share starts here for one, and ends for the other.
	alongLine := f.normal.Cross(g.normal).Dot(x.at)
	c.addEvent(event{x.facet, x.plane, alongLine, vertex, rim{}, t.rim(1, 2, 0)}, !x.rising)
	c.addEvent(event{x.plane, x.facet, -alongLine, vertex, t.rim(2, 1, 0), rim{}}, !x.rising)
}

// visitTriple takes whether the three facets' normals are right-handed.
func (c *Carver) visitTriple(n *node, p geom.Vec, facets [3]int32, rightHanded bool) {
	t := c.probe.around(p, n.formula, c.facets[facets[0]].sheet, c.facets[facets[1]].sheet, c.facets[facets[2]].sheet)
	if !t.dependsOn(3) {
		return
	}
	vertex := c.addVertex(p)
	for i, f := range facets {
		j, k := (i+1)%3, (i+2)%3
		g := facets[j]
		along := c.facets[f].normal.Cross(c.facets[g].normal).Dot(p)
		c.addEvent(event{f, g, along, vertex, t.rim(1<<i, 1<<j, 1<<k), t.rim(1<<i, 1<<j, 0)}, !rightHanded)
		c.addEvent(event{g, f, -along, vertex, t.rim(1<<j, 1<<i, 0), t.rim(1<<j, 1<<i, 1<<k)}, !rightHanded)
	}
}
