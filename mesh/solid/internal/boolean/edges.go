package boolean

import (
	"cmp"
	"slices"

	"kontur/mesh/solid/internal/soup"
)

// rim says how a line in a facet bounds the facet's two faces: the one that looks
// to the positive side and the one that looks back. For each it is 1 if the face
// is on the line's left, −1 if on its right, and 0 if the line is not its edge.
type rim [2]int8

// rimOf returns the rim along a facet's own edge, given corner.facing.
func rimOf(facing int8) rim { return rim{max(facing, 0), max(-facing, 0)} }

// rim returns the rim, in one sheet, of the line where another crosses it. The
// sheets are given by their bits in an octant, and rest has the third's. The
// line runs along own × other, which puts the other's negative side on its left.
func (t table) rim(own, other, rest int) rim {
	left, right := rimOf(t.at(rest|other|own)-t.at(rest|other)), rimOf(t.at(rest|own)-t.at(rest))
	return rim{left[0] - right[0], left[1] - right[1]}
}

// event is a vertex on a line in a facet.
type event struct {
	facet int32
	// line is the facet that crosses this one, or what ownEdge returns.
	line          int32
	along         float64
	vertex        int32
	before, after rim
}

// ownEdge numbers a facet's edges in order, and before all other lines.
func ownEdge(k int32) int32 { return k - 4 }

func (c *Carver) addEvent(e event, reversed bool) {
	if reversed {
		e.before, e.after = e.after, e.before
	}
	if e.before != (rim{}) || e.after != (rim{}) {
		c.events = append(c.events, e)
	}
}

// assemble joins the vertices into faces, and reports whether they fit.
func (c *Carver) assemble() bool {
	events := c.sortEvents()
	for i := range c.facets {
		count := 0
		for count < len(events) && events[count].facet == int32(i) {
			count++
		}
		if count == 0 && !c.addWhole(int32(i)) || count > 0 && !c.addTrimmed(int32(i), events[:count]) {
			return false
		}
		events = events[count:]
	}
	return true
}

func (c *Carver) sortEvents() []event {
	slices.SortFunc(c.events, func(a, b event) int {
		switch {
		case a.facet != b.facet:
			return int(a.facet - b.facet)
		case a.line != b.line:
			return int(a.line - b.line)
		}
		return cmp.Compare(a.along, b.along)
	})
	return c.events
}

// addWhole adds a facet that nothing trims, if it is on the boundary.
func (c *Carver) addWhole(i int32) bool {
	f := &c.facets[i]
	first := c.corners[f.Corners[0]]
	for k := int32(2); k < f.Count; k++ {
		second, third := c.corners[f.Corners[k-1]], c.corners[f.Corners[k]]
		if second.facing != first.facing || third.facing != first.facing {
			return false
		}
		if first.facing != 0 {
			c.addTriangle(i, first.facing < 0, [3]int32{first.vertex, second.vertex, third.vertex})
		}
	}
	return true
}

// addTriangle takes corners that run counter-clockwise about the facet's normal.
func (c *Carver) addTriangle(f int32, back bool, corners [3]int32) {
	if back {
		corners[1], corners[2] = corners[2], corners[1]
	}
	c.result.Triangles = append(c.result.Triangles, soup.Triangle{Corners: corners, Sheet: c.facets[f].sheet, Facet: f, Back: back})
}

func (c *Carver) addTrimmed(i int32, events []event) bool {
	f := &c.facets[i]
	for side := range 2 {
		if !c.collectEdges(f, side, events) {
			return false
		}
		if len(c.face.edges) == 0 {
			continue
		}
		across := c.points[f.Corners[1]].Sub(c.points[f.Corners[0]]).Unit()
		triangles, ok := c.face.triangulate(c.result.Points, across, f.normal.Cross(across))
		if !ok {
			return false
		}
		for _, corners := range triangles {
			c.addTriangle(i, side == 1, corners)
		}
	}
	return true
}

// collectEdges walks along each line of a facet, and gives c.face the edges of
// one of its two faces.
func (c *Carver) collectEdges(f *polygon, side int, events []event) bool {
	c.face.edges = c.face.edges[:0]
	var last event
	fits := true
	stepTo := func(e event) {
		switch fits = fits && e.before[side] == last.after[side]; last.after[side] {
		case 1:
			c.face.edges = append(c.face.edges, [2]int32{last.vertex, e.vertex})
		case -1:
			c.face.edges = append(c.face.edges, [2]int32{e.vertex, last.vertex})
		}
		last = e
	}
	atCorner := func(k int32) event {
		corner := c.corners[f.Corners[k%f.Count]]
		return event{vertex: corner.vertex, before: rimOf(corner.facing), after: rimOf(corner.facing)}
	}
	last = atCorner(0)
	for k := range f.Count {
		for ; len(events) > 0 && events[0].line == ownEdge(k); events = events[1:] {
			stepTo(events[0])
		}
		stepTo(atCorner(k + 1))
	}
	last = event{}
	for _, e := range events {
		fits = fits && (e.line == last.line || last.after[side] == 0)
		stepTo(e)
	}
	return fits && last.after[side] == 0
}
