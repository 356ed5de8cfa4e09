package boolean

import "kontur/csg/geom"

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

// pierce returns where f's edges rise through g's plane and fall back, if they do.
func (c *Carver) pierce(f, g int32) (rise, fall piercing, ok bool) {
	from, plane := &c.facets[f], &c.facets[g]
	var heights [4]float64
	below := 0
	for k, i := range from.Corners {
		if heights[k] = plane.height(c.points[i]); heights[k] < 0 {
			below++
		}
	}
	if below == 0 || below == len(heights) {
		return rise, fall, false
	}
	for k := range from.Count {
		next := (k + 1) % from.Count
		if (heights[k] < 0) == (heights[next] < 0) {
			continue
		}
		// Both facets at an edge must compute the same point, so start from below.
		if heights[k] < 0 {
			rise = piercing{c.points[from.Corners[k]].Lerp(c.points[from.Corners[next]], heights[k]/(heights[k]-heights[next])), f, k, g, true}
		} else {
			fall = piercing{c.points[from.Corners[next]].Lerp(c.points[from.Corners[k]], heights[next]/(heights[next]-heights[k])), f, k, g, false}
		}
	}
	return rise, fall, true
}

// visitPair finds the vertices on the segment that two facets share: its ends,
// and where it passes through one of the others.
func (c *Carver) visitPair(n *node, f, g int32, others []int32) {
	gEnd, gStart, ok := c.pierce(g, f)
	if !ok {
		return
	}
	start, end, ok := c.pierce(f, g)
	if !ok {
		return
	}
	along := c.facets[f].normal.Cross(c.facets[g].normal)
	if along.Dot(gStart.at.Sub(start.at)) > 0 {
		start = gStart
	}
	if along.Dot(gEnd.at.Sub(end.at)) < 0 {
		end = gEnd
	}
	box := geom.Box{Min: start.at, Max: start.at}.Extend(end.at).Intersect(n.box)
	if !(along.Dot(end.at.Sub(start.at)) > 0) || box.IsEmpty() {
		return
	}
	c.visitPiercing(n, &start)
	c.visitPiercing(n, &end)
	for _, h := range others {
		third := &c.facets[h]
		if !overlap(&box, &third.box) {
			continue
		}
		if before, after := third.height(start.at), third.height(end.at); (before < 0) != (after < 0) {
			if p := start.at.Lerp(end.at, before/(before-after)); holds(&n.box, p) && c.covers(third, p) {
				c.visitTriple(n, p, [3]int32{f, g, h}, before < 0)
			}
		}
	}
}

// covers reports whether a point of a facet's plane is in the facet.
func (c *Carver) covers(f *polygon, p geom.Vec) bool {
	for k := int32(0); k < f.Count && !f.whole; k++ {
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
