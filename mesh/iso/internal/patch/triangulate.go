package patch

import (
	"math"
	"slices"

	"kontur/csg/geom"
)

// ringSize is the number of vertices around the throat of a tunnel.
const ringSize = 4

// MaxInner is the most vertices that a patch has inside its voxel.
const MaxInner = ringSize + 1

// Patch is the surface within one voxel.
type Patch struct {
	// Triangles name their corners by edge, and from Edges up by inner vertex.
	Triangles [][3]uint8
	// Diagonals has, for each triangle, a bit for each side that is not an arc on a face.
	Diagonals []uint8
	// Inner is the number of vertices inside the voxel: those of a ring, then any hubs.
	Inner int

	ring []geom.Vec // the directions from a tunnel's throat to its ring
	hubs [][]int    // the cycles that are spanned from a vertex in their middle
}

// newPatch joins the cycles in tube, if there are any, and spans each of the others.
func newPatch(g *graph, tube []int, mirrored bool) Patch {
	var p Patch
	if tube != nil {
		p.addTube(g.cycles[tube[0]], g.cycles[tube[1]])
	}
	for i, cycle := range g.cycles {
		if !slices.Contains(tube, i) {
			p.addDisc(cycle)
		}
	}
	for i, t := range p.Triangles {
		var diagonals uint8
		for side, from := range t {
			if from >= Edges || g.next[from] != int(t[(side+1)%3]) {
				diagonals |= 1 << side
			}
		}
		if mirrored {
			p.Triangles[i], diagonals = [3]uint8{t[0], t[2], t[1]}, diagonals>>2|diagonals&2|diagonals&1<<2
		}
		p.Diagonals = append(p.Diagonals, diagonals)
	}
	return p
}

func (p *Patch) add(a, b, c int) {
	p.Triangles = append(p.Triangles, [3]uint8{uint8(a), uint8(b), uint8(c)})
}

// addDisc spans a cycle with the shortest diagonals. None may lie in a face, where
// the neighbouring voxel might draw it too; if that leaves no way, it adds a hub.
func (p *Patch) addDisc(cycle []int) {
	var cost [Edges][Edges]float64
	var apex [Edges][Edges]int
	n := len(cycle)
	for gap := 2; gap < n; gap++ {
		for i, j := 0, gap; j < n; i, j = i+1, j+1 {
			cost[i][j] = math.Inf(1)
			if gap < n-1 && shareFace(cycle[i], cycle[j]) {
				continue
			}
			length := score(middle(cycle[i]).Sub(middle(cycle[j])))
			for k := i + 1; k < j; k++ {
				if total := cost[i][k] + cost[k][j] + length; total < cost[i][j] {
					cost[i][j], apex[i][j] = total, k
				}
			}
		}
	}
	if math.IsInf(cost[0][n-1], 1) {
		for i, edge := range cycle {
			p.add(edge, cycle[(i+1)%n], Edges+p.Inner)
		}
		p.Inner, p.hubs = p.Inner+1, append(p.hubs, cycle)
		return
	}
	var span func(i, j int)
	span = func(i, j int) {
		if j-i >= 2 {
			p.add(cycle[i], cycle[apex[i][j]], cycle[j])
			span(i, apex[i][j])
			span(apex[i][j], j)
		}
	}
	span(0, n-1)
}

// score is a length rounded so that equal sums tie on every processor.
func score(v geom.Vec) float64 { return math.Round(v.Len() * (1 << 20)) }

// outline returns the middle and twice the vector area of a cycle through the middles of its edges.
func outline(cycle []int) (center, area geom.Vec) {
	for i, edge := range cycle {
		center = center.AddScaled(1/float64(len(cycle)), middle(edge))
		area = area.Add(middle(edge).Cross(middle(cycle[(i+1)%len(cycle)])))
	}
	return center, area
}

// addTube joins two cycles by way of a ring inside the voxel, so that no side lies in a face.
func (p *Patch) addTube(first, second []int) {
	const typicalRadius = 0.2
	firstCenter, firstArea := outline(first)
	secondCenter, secondArea := outline(second)
	axis := firstArea.Sub(secondArea).Unit()
	u := axis.Perpendicular()
	v := axis.Cross(u)
	p.ring, p.Inner = []geom.Vec{u, v, u.Scale(-1), v.Scale(-1)}, ringSize
	place := func(vertex uint8) geom.Vec {
		if vertex < Edges {
			return middle(int(vertex))
		}
		return firstCenter.Lerp(secondCenter, 0.5).AddScaled(typicalRadius, p.ring[vertex-Edges])
	}
	p.addStrip(first, []int{Edges, Edges + 1, Edges + 2, Edges + 3}, place)
	p.addStrip(second, []int{Edges + 3, Edges + 2, Edges + 1, Edges}, place)
}

// addStrip joins a cycle to a ring that runs the same way, with the least twist.
func (p *Patch) addStrip(cycle, ring []int, place func(vertex uint8) geom.Vec) {
	var best Patch
	least := math.Inf(1)
	for start := range len(cycle) * len(ring) {
		onCycle := func(i int) int { return cycle[(start/len(ring)+i)%len(cycle)] }
		onRing := func(j int) int { return ring[(start+j)%len(ring)] }
		var strip Patch
		for i, j := 0, 0; i < len(cycle) || j < len(ring); {
			if (2*i+1)*len(ring) <= (2*j+1)*len(cycle) {
				strip.add(onCycle(i), onCycle(i+1), onRing(j))
				i++
			} else {
				strip.add(onCycle(i), onRing(j+1), onRing(j))
				j++
			}
		}
		length := 0.0
		for _, t := range strip.Triangles {
			length += score(place(t[0]).Sub(place(t[2])))
		}
		if length < least {
			best, least = strip, length
		}
	}
	p.Triangles = append(p.Triangles, best.Triangles...)
}
