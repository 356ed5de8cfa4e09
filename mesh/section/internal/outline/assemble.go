package outline

import (
	"cmp"
	"slices"

	"kontur/mesh"
	"kontur/mesh/section/internal/rings"
)

// assemble gives each face its polygons and its perimeter.
func (g *graph) assemble(faces []rings.Face) {
	slices.SortFunc(g.links, func(a, b link) int {
		return cmp.Or(cmp.Compare(a.face, b.face), cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to))
	})
	var walker rings.Walker
	var bare []rings.Link
	var found []mesh.Ring
	for own := range runs(g.links, func(a, b link) bool { return a.face == b.face }) {
		face := &faces[own[0].face]
		bare, found = bare[:0], found[:0]
		for i := range own {
			bare = append(bare, g.bare(&own[i]))
		}
		// Every face closes: see closeStations.
		walker.Walk(bare, func(loop []int32) {
			if ring, length := g.ring(own, loop); ring.Area() != 0 {
				found, face.Perimeter = append(found, ring), face.Perimeter+length
			}
		})
		face.Polygons = rings.Nest(found)
	}
}

// bare returns what a walk needs to know of a link.
func (g *graph) bare(l *link) rings.Link {
	start, end := g.places[l.from], g.places[l.to]
	second, lastButOne := end, start
	if n := len(l.inner); n > 0 {
		if second, lastButOne = l.inner[0], l.inner[n-1]; l.reversed {
			second, lastButOne = lastButOne, second
		}
	}
	return rings.Link{From: l.from, To: l.to, Leaving: second.Sub(start), Arriving: end.Sub(lastButOne), IsStraight: len(l.inner) == 0}
}

// ring returns the points of a loop of links, and the length of its true curves.
func (g *graph) ring(links []link, loop []int32) (ring mesh.Ring, length float64) {
	count := len(loop)
	for _, i := range loop {
		count += len(links[i].inner)
	}
	ring = make(mesh.Ring, 0, count)
	for _, i := range loop {
		l := &links[i]
		if !g.idle[l.from] {
			ring = append(ring, g.places[l.from])
		}
		start := len(ring)
		if ring = append(ring, l.inner...); l.reversed {
			slices.Reverse(ring[start:])
		}
		at := g.places[l.from]
		for _, p := range ring[start:] {
			at, length = p, length+l.stretch*p.Sub(at).Len()
		}
		length += l.stretch * g.places[l.to].Sub(at).Len()
	}
	return ring, length
}
