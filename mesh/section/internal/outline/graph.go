package outline

import (
	"math"

	"kontur/csg/geom"
	"kontur/mesh/section/internal/arc"
	"kontur/mesh/section/internal/rings"
)

// graph is directed polylines between nodes, in (u, v), each with its face on its left.
type graph struct {
	places []geom.Vec2
	// idle marks the nodes that only divide a straight boundary.
	idle  []bool
	links []link
}

type link struct {
	face, from, to int32
	// inner has the points between the nodes, last first if reversed.
	inner    []geom.Vec2
	reversed bool
	// stretch is the length of the true boundary over that of the polyline.
	stretch float64
}

// graph breaks the edges at their nodes, and adds the area that they enclose to
// each face.
func (n *network) graph(faces []rings.Face) *graph {
	g := &graph{places: make([]geom.Vec2, len(n.places)), links: make([]link, 0, 2*len(n.edges))}
	for i, p := range n.places {
		g.places[i] = arc.ToPlane(p)
	}
	for i := range n.edges {
		e := &n.edges[i]
		measures := e.arc.Measure(e.x0, e.x1, n.eps)
		// The least break in a boundary would count with its distance from y = 0.
		measures.Under += e.points[0].Y*(e.x0-n.stations[e.first]) + e.points[len(e.points)-1].Y*(n.stations[e.last]-e.x1)
		if e.above > noFace {
			faces[e.above].Area -= measures.Under
		}
		if e.below > noFace {
			faces[e.below].Area += measures.Under
		}
		n.addLinks(g, e, measures.Length)
	}
	for _, wall := range n.walls {
		wall.from, wall.to = n.welded.Find(wall.from), n.welded.Find(wall.to)
		g.links = append(g.links, wall)
	}
	g.idle = n.idleNodes(g)
	return g
}

func (n *network) addLinks(g *graph, e *edge, length float64) {
	places, chords, excess := make([]geom.Vec2, len(e.points)), 0.0, 0.0
	for i, p := range e.points {
		if places[i] = arc.ToPlane(p.Vec2); i > 0 {
			chord, sag := places[i].Sub(places[i-1]).Len(), float64(p.sag)*n.eps
			chords, excess = chords+chord, excess+8*sag*sag/(3*max(chord, sag, n.eps))
		}
	}
	stretch := 1.0
	if !e.arc.IsStraight() && chords > 0 {
		// A rough gradient can spoil the integral, so it is held near what the sags suggest.
		const leeway = 4
		stretch = max(min(length, chords+leeway*excess)/chords, 1)
	}
	from := 0
	for i, p := range e.points {
		if p.node == noNode {
			continue
		}
		node := n.welded.Find(p.node)
		g.align(node, e.arc, weldDistance*n.eps)
		if i > 0 {
			start, inner := n.welded.Find(e.points[from].node), places[from+1:i]
			if e.above > noFace {
				g.links = append(g.links, link{e.above, start, node, inner, false, stretch})
			}
			if e.below > noFace {
				g.links = append(g.links, link{e.below, node, start, inner, true, stretch})
			}
		}
		from = i
	}
}

// align gives a node on a line along u or v that line's own coordinate, which the
// shear would have rounded.
func (g *graph) align(node int32, a *arc.Arc, reach float64) {
	p := &g.places[node]
	if u, ok := a.AlongV(); ok && math.Abs(p.X-u) <= reach {
		p.X = u
	}
	if v, ok := a.AlongU(); ok && math.Abs(p.Y-v) <= reach {
		p.Y = v
	}
}

// idleNodes finds where one straight edge continues another between the same
// faces, as happens where two equal surfaces take turns.
func (n *network) idleNodes(g *graph) []bool {
	type meeting struct {
		count            int
		ending, starting *edge
	}
	meetings := make([]meeting, len(g.places))
	for i := range n.edges {
		e := &n.edges[i]
		meetings[n.welded.Find(e.points[0].node)].starting = e
		meetings[n.welded.Find(e.points[len(e.points)-1].node)].ending = e
	}
	for node := range n.places {
		meetings[n.welded.Find(int32(node))].count++
	}
	idle := make([]bool, len(g.places))
	for node, m := range meetings {
		e, f := m.ending, m.starting
		if m.count != 2 || e == nil || f == nil || e.above != f.above || e.below != f.below {
			continue
		}
		if len(e.points) == 2 && len(f.points) == 2 {
			across := f.points[1].Sub(e.points[0].Vec2)
			idle[node] = math.Abs(across.Cross(n.places[node].Sub(e.points[0].Vec2))) <= n.eps*across.Len()
		}
	}
	return idle
}
